"""The true values are those of the mathematics: 2/λmax = 0.0724 at (0.0764, 1.1711), blow-up above 2/3."""

import pytest

from grader.findings.notation import plain
from grader.labs.loading import built_in, load_assignment
from grader.model.text import Location
from grader.sandbox.protocol.contract import Loaded
from tests.grader.findings.studies import findings_of, fixed


def cases(table):
    return [line.strip().split(" ", 1) for line in table.strip().splitlines()]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (r"$\alpha \approx 0{,}07$", "alpha ≈ 0.07"),
        ("(0,08 ; −1,17)", "(0.08 ; -1.17)"),
        ("(0,076,1,171)", "(0.076 ; 1.171)"),
        ("(0.07,1.17)", "(0.07,1.17)"),
        ("(9,9)", "(9 ; 9)"),
        ("7,2 × 10⁻²", "7.2e-2"),
        (r"\frac{2}{27,6}", "2/27.6"),
        ("12 000 itérations", "12000 iterations"),
        ("array([1., 2.])", "[1, 2]"),
    ],
)
def test_notations_come_to_one_spelling(written, expected):
    assert plain(written) == expected


@pytest.mark.parametrize(
    ("verdict", "text"),
    cases(r"""
    yes Le seuil de divergence est d'environ 0,07.
    yes Il faut $\alpha < \frac{2}{\lambda_{\max}} = \frac{2}{27{,}6}$ pour converger.
    yes Comme λmax = 27,6, le pas critique vaut 0,072.
    yes It stops converging once the step exceeds 0.073.
    yes Le pas limite est entre 0,07 et 0,08.
    yes La suite explose au-delà de α = 2/3.
    yes Ça oscille à partir de 0,08 et ça explose pour α > 0,7.
    yes Le pas ne doit pas excéder 0,07.
    yes Convergence is lost around α = 0.075.
    unknown Sur Rosenbrock il faut un pas inférieur à 0,002 sinon ça diverge.
    no La divergence apparaît pour α de l'ordre de 3.
    no It diverges from α = 5, and the minimum is at (9, 9).
    no La méthode ne converge plus à partir de α = 0,67.
    no Le gradient converge tant que α < 0,5.
    no The critical step is 0.01.
    unknown Avec α = 0,5 la suite diverge.
    unknown Pour α < 0,001 la convergence est très lente.
    unknown Le seuil d'arrêt est 1e-6, avec un pas de 0,01.
    unknown On bascule vers Newton quand le pas passe sous le seuil de 0,01.
    unknown Le pas adaptatif converge même pour α > 5.
    unknown Le point critique (2,26 ; 0,64) est un maximum, atteint avec un pas de 1.
    unknown Le seuil de divergence est-il 5 ?
    unknown Le seuil de divergence est 0,07. Le seuil de divergence est 3.
    no Le pas diverge à partir de 1e999 ou de 1/0.
    """),
)
def test_threshold(verdict, text):
    assert findings_of(text)["threshold-claim"].verdict == verdict


@pytest.mark.parametrize(("start", "verdict"), [((2, 2), "yes"), ((0, 0), "unknown")])
def test_another_minimums_threshold_is_right_for_those_who_went_there(start, verdict):
    calls = {"fixed_step": fixed(0.03, start=start)}
    assert findings_of("Le seuil de divergence est 0,116.", calls=calls)["threshold-claim"].verdict == verdict


@pytest.mark.parametrize(("steps", "verdict"), [((0.05, 0.1), "yes"), ((0.01, 5), "no")])
def test_their_first_failing_step_is_a_threshold_only_if_they_came_close(steps, verdict):
    found = findings_of(f"Ça diverge à partir de α = {steps[1]}.", calls={"fixed_step": fixed(*steps)})
    assert found["threshold-claim"].verdict == verdict


@pytest.mark.parametrize(
    ("verdict", "text"),
    cases(r"""
    yes Le minimum global est en $(0{,}076\,;\,1{,}171)$.
    yes (0.07, 1.17) is the global minimum.
    yes Le minimum global vaut −7,23.
    yes (−1,95 ; −0,46) est un minimum local, le minimum global est (0,08 ; 1,17).
    yes Ce n'est pas le minimum global, qui est en (0,08 ; 1,17).
    yes Depuis (1, 1) on atteint (0.076, 1.171). C'est le minimum global.
    no It diverges from α = 5, and the minimum is at (9, 9).
    no Le minimum global est en x = −1,95 et y = −0,46.
    no Le minimum global vaut J = −5,56.
    no Le point (2.09, 2.72) trouvé par Newton est le minimum global.
    yes Le minimum global de J est égal à −7,229.
    unknown Sur Rosenbrock, le minimum est en (1, 1).
    unknown Le minimum trouvé est (−1,95 ; −0,46).
    unknown (−1,95 ; −0,46) n'est pas le minimum global.
    unknown On atteint le minimum global en partant de (1, 1).
    unknown The global minimum is reached from (3, 3) too.
    unknown Le minimum global est près de (0, 1).
    unknown On trouve un minimum local en (0,08 ; 1,17).
    unknown Minimum : (0.076, 1.171). Minimum : (-1.949, -0.456).
    """),
)
def test_minimum(verdict, text):
    assert findings_of(text)["minimum-claim"].verdict == verdict


@pytest.mark.parametrize(
    ("lab", "id", "verdict", "text"),
    [
        line.strip().split(" ", 3)
        for line in r"""
        tp3 order-claim yes Le gradient converge linéairement et Newton quadratiquement.
        tp3 order-claim no The gradient method converges quadratically.
        tp3 order-claim unknown Newton résout un système linéaire à chaque pas, d'où sa convergence rapide.
        tp3 order-claim unknown La convergence du gradient n'est pas quadratique.
        tp3 order-claim unknown Newton remplace J par son développement d'ordre 2 et converge vite.
        tp3 order-claim unknown On aurait pu croire que le gradient converge quadratiquement.
        tp3 minimum-claim unknown We first thought that the global minimum was at (2, 2).
        tp3 minimum-claim no Valeur minimale de J : -9,1 (minimum global).
        tp3 minimum-claim yes The lowest value of J is about -7.23.
        tp3 minimum-claim unknown Valeur minimale de J depuis ce départ : -3,1.
        conjugate-gradient minimum-claim yes Le minimum vaut $-1$.
        tp3 order-claim unknown *Newton est-il quadratique ?* Nous ne savons pas.
        conjugate-gradient polak-ribiere-claim no The Polak-Ribiere beta tends to 1.
        quasi-newton order-claim yes Gradient: linear; BFGS: superlinear; Newton: quadratic.
        quasi-newton order-claim no La convergence de BFGS est quadratique.
        quasi-newton minimum-claim yes Le minimum est en (1, 1).
        least-squares order-claim yes Sans bruit la convergence est quadratique, avec bruit linéaire.
        least-squares order-claim no With noise, the convergence is quadratic.
        line-search order-claim yes La section dorée converge linéairement.
        line-search order-claim no Parabolic search has a linear rate.
        line-search minimum-claim yes Le minimum est atteint en σ = ln 3 ≈ 1,0986.
        line-search minimum-claim no Le minimum est en σ = 2.
        optimal-step order-claim yes La convergence est linéaire.
        optimal-step order-claim no The convergence is quadratic.
        optimal-step order-claim unknown Sur une quadratique, la convergence dépend de κ.
        numerics exponent-claim yes D'où l'exposant $\log_2 7 \approx 2{,}81$.
        numerics exponent-claim no L'exposant de Strassen est 2,37.
        numerics exponent-claim unknown Le produit usuel coûte n^3.
        constrained multiplier-claim yes La pente en 0 vaut −0,4, et le multiplicateur est 0,4.
        constrained multiplier-claim no The multiplier is 0.8.
        constrained multiplier-claim unknown Sur la figure log-log, l'erreur a une pente de 1.
        constrained threshold-claim yes La contrainte est gratuite à partir de u = 1.
        constrained threshold-claim no For u > 2 the constraint is inactive.
        conjugate-gradient minimum-claim yes Le minimum est en (−0,841 ; 0,595).
        conjugate-gradient fletcher-reeves-claim yes $\beta_{FR} \approx 1$ et $\beta_{PR} \approx 0$.
        conjugate-gradient polak-ribiere-claim yes β vaut 1 pour Fletcher-Reeves, et pour Polak-Ribière β ≈ 0.
        conjugate-gradient polak-ribiere-claim no For Polak-Ribière, β is close to 1.
        duality limit-claim yes La limite de ρ vaut 19,7.
        duality limit-claim no The limit on rho is 0.5.
        acceleration condition-claim yes Le conditionnement vaut 681.
        acceleration condition-claim no The condition number is 26.
        trust-region iterations-claim yes Cauchy : 14 000 itérations ; CG tronqué : 27 itérations.
        trust-region iterations-claim no With cauchy_point it takes 25 iterations.
        """.strip().splitlines()
    ],
)
def test_each_lab_has_the_claims_of_its_analysis(lab, id, verdict, text):
    assert findings_of(text, lab)[id].verdict == verdict


@pytest.mark.parametrize(
    ("verdict", "text"),
    cases("""
    yes Le gradient converge en 20 itérations.
    no Le gradient converge en 900 itérations.
    unknown Le gradient converge en 40 itérations.
    unknown Le gradient est limité à 900 itérations.
    """),
)
def test_iterations(verdict, text):
    """From (0, 0), the step 0.05 takes 20."""
    assert findings_of(text, calls={"fixed_step": fixed(0.05)})["iterations-claim"].verdict == verdict


def test_a_claim_is_quoted_with_its_place_beside_the_truth():
    code = 'x = "# le minimum global est en (1, 1)"\n\n# Le minimum global est\n# en (9, 9).\n'
    found = findings_of({"tp.py": code})["minimum-claim"]
    assert (found.verdict, found.where) == ("no", Location("tp.py", None, 3))
    assert "« Le minimum global est en (9, 9). »" in found.evidence.fr
    assert "(0,07638 ; 1,171)" in found.evidence.fr.replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("output", "verdict"),
    [
        ("minimum global : [0.0764 1.1711]", "yes"),
        ("minimum global : [9. 9.]", "no"),
        ("minimum : [9. 9.]", "unknown"),
    ],
)
def test_printed_output(output, verdict):
    assert findings_of({}, loaded=Loaded(output=output))["minimum-claim"].verdict == verdict


def test_the_statement_copied_into_a_report_is_no_claim():
    for lab in built_in():
        copied = "\n\n".join(load_assignment(lab).statement(language) for language in ("fr", "en"))
        claims = {id: each.verdict for id, each in findings_of(copied, lab).items() if id.endswith("claim")}
        assert set(claims.values()) == {"unknown"}, (lab, claims)
