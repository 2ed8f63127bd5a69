"""The threshold of divergence that a text states, beside those that are true of the team's runs."""

import re
from collections.abc import Iterator

from grader.author.findings import IS, NUMBER, Answer, Claim, Numeral, Study, listed, weigh, worded

from .trials import Trials, trials_of

ANOTHER_FUNCTION = r"rosenbrock|himmelblau|autre fonction|another function|fonction test|test function"
_RIGHT, _WRONG = 1.15, 1.5  # ratios to a true threshold: under the one, above the other

_STEP = (
    r"(?:\balpha\w*|\b(?:le|un|du|de|des|les|au|ce) pas\b|\bpas (?:fixe|critique|limite|max)"
    r"|\bstep|learning rate)"
)
_NAMED = r"(?: ?(?:un |une |le |a |the )?(?:valeur d'|valeur de |value of )?(?:alpha|pas|step(?: size)?)\b)?"
_ESCAPES = r"diverg|explos|infini|blow|overflow|\bnan\b|escape|echapp|\bborn|bounded"
_FAILS = (
    rf"{_ESCAPES}|oscill|instab|unstab|chao|cycle|rebond|bounc|zigzag|echou|\bfail|\bperd|\blos[et]"
    r"|(?:ne|n'a|plus de|pas de|non|not|n't|no|no longer|never|stops?|cesse de)[ -]converg"
    r"|ne (?:marche|fonctionne)"
)
_NOUN = (
    r"\bseuil|threshold|\blimite?\b|\bcritique|\bcritical|\bborne\b|\bbound(?:ary)?\b|frontiere|\btransition"
    r"|\balpha_? ?(?:max\w*|c|crit\w*|lim\w*|seuil)\b|\bpas max\w+|\bplus grand (?:pas|alpha)"
    r"|(?:largest|maxim\w+) (?:stable )?(?:step|alpha)|\b2 ?/ ?(?:lambda_? ?(?:max|2)?|l|lmax)\b"
)
_OF = (
    r"(?: ?\b(?:(?:de |of |d')?(?:divergence|convergence|stabilite|stability|instabilite)"
    r"|theorique|theoretical"
    r"|observee?|observed|mesuree?|measured|experimental\w*|empiri\w+|estimee?|estimated|trouvee?|found|value"
    r"|du pas(?: fixe)?|pour|for|sur|on|alpha|step(?: size)?|semble|etre|seems|be)\b){0,5}+"
)
_ABOVE = (
    r"(?:apparait|commence|appears|sets in|is lost|se perd)(?: pour| for)?|"
    r"a partir d[e']|au[- ]dela d[e']|au[- ]dessus d[e']|\bdes(?: que| qu')?(?= ?(?:alpha|\d))"
    r"|\bdepass\w+|\bpasse\b|>"
    r"|superieure?s? (?:ou egal )?a|plus grands? que|\bfrom|\bbeyond|\babove|\bpast\b|\bover\b"
    r"|exceed\w*|\batteint"
    r"|(?:larger|greater|bigger|higher) than|\breach\w*|starting (?:at|with)|(?:starts?"
    r"|begins?) \w+ ?\w* (?:at|around)"
)
_BELOW = (
    r"(?:pas|not) (?:exced|exceed|depass)\w*|"
    r"<|jusqu'a|en[- ]dessous d[e']|en deca d[e']|inferieure?s? (?:ou egal )?a|plus petits? que|\bsous\b"
    r"|\bup to|\buntil|\bbelow|\bunder|(?:smaller|less|lower) than"
)
_VALUE = rf"{IS}{_NAMED}{IS}(?P<value>{NUMBER})"
_BETWEEN = re.compile(rf"(?:entre|between){_NAMED}{IS}({NUMBER}).{{0,15}}? (?:et|and){_NAMED}{IS}({NUMBER})")
_NAMED_VALUE = re.compile(rf"(?:{_NOUN}){_OF}{IS}{_OF}{_VALUE}")
_LOOSE_VALUE = re.compile(rf"(?:{_NOUN})[^;]{{0,70}}?(?P<value>{NUMBER})")
_FROM_VALUE, _UP_TO_VALUE = re.compile(rf"(?:{_ABOVE}){_VALUE}"), re.compile(rf"(?:{_BELOW}){_VALUE}")
# Numbers that are something else.
_ASIDES = re.compile(
    rf"[(\[] ?{NUMBER} ?[;, ] ?{NUMBER} ?[)\]]"
    r"|(?:(?<!/)(?<!/ )\blambda\w*(?: max)?|(?<!/)\bl|valeurs? propres?(?: max\w*)?|eigenvalues?"
    r"|\beps\w*|\btol\w*"
    rf"|precision|\bn_? ?max|\bn|\bdx|\b[jx]\w?|\bnorme?|\brho|\berreur|\berror)(?:{IS}| ?[<>] ?){NUMBER}"
    rf"|{NUMBER} (?:iter|etapes|steps|pas\b|fois|times|departs|starts|points|minim)\w*|\| ?[<>] ?1\b"
    rf"|2 ?/ ?\([^()]*\+[^()]*\){IS}{NUMBER}|(?:figure|fig\.|question|partie|part|section) {NUMBER}"
    rf"|(?:\bpoints? critiques?|critical points?|cycle limite|limit cycle)|\b0 ?< ?(?=alpha)"
)
_OF_STEPS = re.compile(f"{_NOUN}|{_FAILS}|{_STEP}")
_OTHER_TOPIC = r"adapt|newton|hybrid|armijo|bascul|switch|\barret|\bstop(?:ping)? (?:crit|test|rule|thresh)"


def _stated(text: str) -> Iterator[tuple[float, float, bool]]:
    """The least and the most that the threshold is said to be, and whether that is plainly what is meant."""
    text = _ASIDES.sub(" § ", text)
    has_step, fails = re.search(_STEP, text), re.search(_FAILS, text)
    is_named = re.search(_NOUN, text) and (has_step or re.search(r"diverg|stabil|2 ?/ ?l", text))
    is_sure = not re.search(_OTHER_TOPIC, text)
    if re.search(_NOUN, text) or (fails and has_step):
        for found in _BETWEEN.finditer(text):
            low, high = sorted(Numeral.read(each).value for each in found.groups())
            yield low, high, is_sure and bool(is_named)
        text = _BETWEEN.sub(" § ", text)
    is_upper = has_step and re.search(
        r"converg|stab|works|marche|fonctionne|faut|doi[tv]|must|need|should|ha(?:s|ve) to", text
    )
    for pattern, applies, is_plain in [
        (_NAMED_VALUE, re.search(_NOUN, text), is_named),
        (_LOOSE_VALUE, is_named, False),
        (_FROM_VALUE, fails, has_step),
        (
            _UP_TO_VALUE,
            is_upper,
            not re.search(r"\blent|slow|\blong(?! as)|trop petit|too small|monoton", text),
        ),
    ]:
        for found in pattern.finditer(text) if applies else ():
            value = Numeral.read(found["value"]).value
            yield value, value, is_sure and bool(is_plain)


def _accepted(trials: Trials) -> list[float]:
    """That of the lowest minimum, those of the minima that they reach, and 2/L. With no run known, any."""
    land = trials.land
    reached = [point for point in trials.reached("fixed_step") if point.kind == "minimum"]
    minima = [land.minima[0], *reached] if trials.of("fixed_step") else land.minima
    return sorted({land.safe_step, *(point.threshold for point in minima)})


def _is_their_bracket(value: float, trials: Trials) -> bool:
    """The last step that they saw converge, or the first that they saw fail, if these are close."""
    converging, failing = trials.sides
    if not (converging and failing) or failing[0] > 2.01 * converging[-1]:
        return False
    return value in (converging[-1], failing[0])


def _judged(text: str, low: float, high: float, is_plain: bool, trials: Trials) -> bool | None:
    land = trials.land
    escape = [land.blow_up] if land.blow_up and re.search(_ESCAPES, text) else []

    def ratio(truths: list[float]) -> float:
        return min(max(low / truth, truth / high) for truth in truths)

    if ratio([*_accepted(trials), *escape]) <= _RIGHT:
        return True if high <= 3 * low or ratio(_accepted(trials)) > 1 / _RIGHT else None
    if low == high and _is_their_bracket(low, trials):
        return True
    possible = [land.safe_step, *(point.threshold for point in land.minima), *escape]
    return False if is_plain and ratio(possible) > _WRONG * 1.001 else None


def threshold_claim(study: Study) -> Answer:
    trials = trials_of(study)
    land = trials.land
    claims = [
        Claim(sentence, _judged(sentence.plain, low, high, is_plain, trials))
        for sentence in study.sentences
        if re.search(r"\d", sentence.plain) and _OF_STEPS.search(sentence.plain)
        if not re.search(ANOTHER_FUNCTION, sentence.plain)
        for low, high, is_plain in _stated(sentence.plain)
        if low > 0
    ]
    truth = worded(
        "2/λmax vaut {lowest} au minimum global, et {others} aux autres",
        "2/λmax is {lowest} at the global minimum, and {others} at the others",
        lowest=land.minima[0].threshold,
        others=listed([point.threshold for point in land.minima[1:]] or ["—"]),
    )
    if land.blow_up:
        truth = worded(
            "{truth} ; la suite part à l'infini au-delà de {step}",
            "{truth}; the iterates go to infinity above {step}",
            truth=truth,
            step=land.blow_up,
        )
    return weigh(study, claims, truth)
