"""Results to render. The names in them are fictional."""

import io

import PIL.Image
from msgspec.structs import replace

from grader.model import plot as p
from grader.model.overview import Anomaly, Excerpt, MovedMark, Overview, SimilarPair, StaleMark, summarise
from grader.model.result import CheckResult, Lateness, Result, TaskResult
from grader.model.text import Location, Notice, Text
from grader.model.work import Cell, Document, Image, Work

T = Text.same
STAFF = "for-staff-eyes-only"
HOSTILE = (
    "\"'></title></style></svg></textarea><script>window.pwned=1</script>"
    '<img src=/x onerror="window.pwned=1">'
    "\x1b[2J\x1b]0;title\x07\x00\u202e\ud800 ]]> `<b onclick=x>` {n} | [a](/x) @all"
)
CODE = '''import numpy as np

def descente(J, grad, X, alpha=0.01):
    """Pas fixe."""
    for n in range(100):  # au plus 100 pas
        X = X + alpha * grad(X)
    return X
'''
WITNESS = """def pente(X):
    return 2 * X
print(descente(lambda X: X * X, pente, 1.0, alpha=0.01))  # attendu : 0.1326, soit 0.98 ** 100"""
FAULT = Location("tp3.ipynb", 2, 6)


def png(size=(8, 8), noise=None):
    picture = PIL.Image.new("RGB", size, "teal") if noise is None else PIL.Image.frombytes("RGB", size, noise)
    picture.save(saved := io.BytesIO(), "PNG", compress_level=0)
    return Image("image/png", saved.getvalue())


def plot(*layers, x=None, y=None, **options):
    return p.Plot(T("Titre"), T("Légende."), x or p.Axis(T("x")), y or p.Axis(T("y")), layers, **options)


def check(name, outcome="passed", **fields):
    points = {"points": float(outcome in ("passed", "grader_error")), "max_points": 1.0}
    return CheckResult(id=name, outcome=outcome, **{"title": T(f"Check {name}"), **points, **fields})


def task(name, *checks, **fields):
    defaults = {
        "title": T(f"Task {name}"),
        "outcome": "failed" if any(check.outcome == "failed" for check in checks) else "passed",
        "points": sum(check.points for check in checks),
        "max_points": sum(check.max_points for check in checks),
        "diagnoses": tuple({check.diagnosis: None for check in checks if check.diagnosis}),
    }
    return TaskResult(id=name, checks=checks, **{**defaults, **fields})


def result(*tasks, **fields):
    defaults = {
        "title": T("TP 3"),
        "team": "b07",
        "status": "graded",
        "score": sum(task.points for task in tasks),
        "max_score": sum(task.max_points for task in tasks if not task.bonus),
    }
    return Result(assignment="tp3", tasks=tasks, **{**defaults, **fields})


def typical():
    """4.5 points earned, 0.25 lost for lateness, 3 pending, out of 10."""
    path = plot(p.Line((0, 1, 2), (0, 2, 1), role="student", label=T("vous"), markers=True))
    ascent = check(
        "direction",
        "failed",
        message=Text("Vous montez : `J` augmente.", "You go uphill: `J` grows."),
        seen=T("X + a g"),
        expected=T("X - a g"),
        hint=T("Regardez le signe."),
        diagnosis="ascent-sign",
        diagnosis_title=T("Signe du pas"),
        where=FAULT,
        plots=(path,),
        staff_note=STAFF,
        witness=WITNESS,
    )
    cells = (
        Cell("markdown", "# Analyse\nAvec $\\alpha < 0{,}07$, **tout** va bien.", 1),
        Cell("code", CODE, 2, output="fini", execution_count=12),
    )
    return result(
        task("gradient", check("values", seen=T("1e-9"), plots=(path,)), understood=T("`grad(X)`")),
        task(
            "fixed_step",
            check("start", points=1.5, max_points=1.5),
            ascent,
            check(
                "minimum", "failed", hidden=True, charged_to="direction", points=1.0, seen=T("hidden-seen")
            ),
            check("cap", "blocked", hidden=True, message=T("Il faut d’abord converger."), max_points=0.5),
            check("flag", "grader_error", hidden=True, staff_note=STAFF, staff_witness=STAFF),
            function="descente",
            where=Location("tp3.ipynb", 2, 3),
            fault=FAULT,
            fault_words=Text("Cette ligne donne 1,02 au lieu de 0,98.", "This line gives 1.02, not 0.98."),
            patch=f"--- a\n+++ b\n@@ -6 +6 @@\n-X = X + d\n+X = X - d  # {STAFF}\n",
        ),
        task("analysis", outcome="pending", manual=True, max_points=3.0, rubric=T("Clarté")),
        task("newton", outcome="missing", max_points=1.0),
        score=4.25,
        members=("Zoé Exemple", "Noé Fictif"),
        lateness=Lateness(1565, 0.25),
        notices=(Notice("skipped", T("Une instruction a été ignorée."), where=Location("tp3.ipynb", 2, 1)),),
        work=Work((Document("tp3.ipynb", cells),), (png(),), ("rapport.pdf",), "bonjour"),
        staff_note=STAFF,
    )


def self_check():
    """1 point of 2 public ones; 3 hidden and 5 manual."""
    hidden = check("secret", "not_run", hidden=True, max_points=3.0)
    return result(
        task("solver", check("a"), check("b", "failed", message=T("Trop de pas.")), hidden),
        task("analysis", outcome="pending", manual=True, max_points=5.0),
        public_only=True,
    )


def saying(words, **fields):
    """A result with `words` in every place that holds text."""
    text, where = T(words), Location(words, 1, 1)
    axis = p.Axis(text, categories=(text, text))
    drawn = p.Plot(text, text, axis, axis, (p.Bars((1, 2), label=text),))
    texts = dict.fromkeys(("title", "seen", "expected", "message", "diagnosis_title", "hint"), text)
    failed = check(words, "failed", diagnosis=words, where=where, plots=(drawn,), staff_note=words, **texts)
    failed = replace(failed, witness=words, staff_witness=words)
    cells = tuple(Cell(kind, words, rank, words) for rank, kind in enumerate(("code", "markdown", "text"), 1))
    texts = dict.fromkeys(("title", "rubric", "understood", "reason", "fault_words"), text)
    texts |= {"fault": where, "patch": words, "function": words}
    full = result(
        task(words, failed, replace(failed, charged_to=words), comment=words, where=where, **texts),
        task("review", title=text, outcome="needs_review", reason=text, max_points=1.0),
        title=text,
        team=words,
        patches_released=True,
        members=(words,),
        notices=(Notice(words, text, "error", where),),
        work=Work((Document(words, cells),), (replace(png(), where=where),), (words,), words),
    )
    return replace(full, **fields)


def overview(*results, **fields):
    return Overview(assignment="tp3", title=T("TP 3"), teams=tuple(map(summarise, results)), **fields)


def hostile_overview():
    team, text = saying(HOSTILE), T(HOSTILE)
    side = Excerpt(HOSTILE, HOSTILE, (1,))
    return overview(
        team,
        replace(team, team="javascript:window.pwned=1"),
        anomalies=(Anomaly(HOSTILE, text, (HOSTILE,)),),
        similar=(SimilarPair(side, side, 0.9),),
        moved=(MovedMark(HOSTILE, 1, 2, text),),
        stale=(StaleMark(HOSTILE, HOSTILE),),
        missing_protections=(HOSTILE,),
    )
