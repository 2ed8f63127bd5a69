"""The global minimum that a text states."""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from grader.findings.claims import DENIED, IS, Claim, clauses, weigh
from grader.findings.notation import NUMBER, Numeral, points_in
from grader.findings.prose import Sentence
from grader.findings.study import Answer, Study, worded

_MINIMUM = re.compile(
    r"(?P<best>\b(?:minimum|minimiseur|minimi[sz]er|min|optimum) (?:global|absolu)|\b(?:global"
    r"|absolute) (?:min|opt)\w*"
    r"|\b(?:meilleur|vrai|plus petit|plus bas|best|lowest|deepest|true) (?:des |of the )?(?:local )?minim\w+"
    r"|\bl[ea] plus (?:bas(?:se)?|profonde?)\b|\bthe (?:lowest|deepest|global)(?: one| point)?(?= of| is| at"
    r"|,)|\ble global\b)"
    r"|(?P<other>\bminim\w+ loca\w+|\blocal minim\w+|\bloca(?:l|ux)\b|\b(?:un|autre|a|another"
    r"|second) minim\w+"
    r"|\bminima\b|\bminimums\b|\bcols?\b|\bselle|\bsaddle|\bmaxim\w+)"
    r"|(?P<some>\b(?:minimum|minimiseur|minimi[sz]er|x_?min)\b)"
)
_A_START = re.compile(
    r"(?:depuis|part\w+ d[eu]|depart|initial\w*|x_?0|from|start\w*(?: at)?|avec|with|pour|for|sur|on|dans)"
    r"(?: (?:le |du |the )?point)?(?: x_?0)?[ =:]*$"
)
_A_HEIGHT = re.compile(
    rf"(?:\b[jf]\w{{0,4}}\*? ?(?:\([^()]*\))? ?[=≈]|\b(?:vaut|valeur|value|egale?|equals?)\b){IS}({NUMBER})"
)
_THE_VALUE = re.compile(
    r"(?:\bvaleur minim\w+|\b(?:minim\w+|lowest|smallest) value|\b(?:le|the) minimum(?= (?:vaut|equals)))"
    rf"[^.;\d(]{{0,30}}?(?:[:=≈]|\b(?:vaut|est|is|equals)\b){IS}({NUMBER})(?! ?[;,] ?-?\d)"
)
Place = tuple[Numeral, Numeral]
_NEAR, _FAR = 0.02, 0.35  # from a minimum


def minimum_claim(
    study: Study, minima: ArrayLike, lowest: float, others: ArrayLike = (), unless: str = ""
) -> Answer:
    """`minima` are the global minima of a function of two variables, and `others` its local ones.

    A sentence that matches `unless` speaks of another function.
    """
    best, local = np.reshape(minima, (-1, 2)), np.reshape(others, (-1, 2))
    claims, loose, names_others = [], [], False
    for sentence in study.sentences:
        if unless and re.search(unless, sentence.plain):
            continue
        for found in _THE_VALUE.finditer(sentence.plain):
            if (value := Numeral.read(found[1])).rounds(lowest):
                loose.append(Claim(sentence, True))
            elif _is_of_the_global_one(sentence) and abs(value.value - lowest) > 0.5:
                claims.append(Claim(sentence, False))
        for kind, stated in _minima_in(sentence):
            if isinstance(stated, Numeral):
                is_right = stated.rounds(lowest)
                claims.append(
                    Claim(sentence, is_right or (False if abs(stated.value - lowest) > 0.5 else None))
                )
                continue
            point = np.array([each.value for each in stated])
            gap, local_gap = (
                np.linalg.norm(each - point, axis=1).min(initial=np.inf) for each in (best, local)
            )
            is_right = gap < _NEAR or any(stated[0].rounds(x) and stated[1].rounds(y) for x, y in best)
            if kind == "best":
                claims.append(Claim(sentence, bool(is_right) or (False if gap > _FAR else None)))
            elif kind == "hinted":
                claims.append(Claim(sentence, bool(is_right) or None))
            elif is_right:
                loose.append(Claim(sentence, True))
            elif local_gap < _FAR or sentence.source == "output":  # a program prints wherever it stopped
                names_others = True
            elif gap > _FAR:
                claims.append(Claim(sentence, False))
    # Of several points that are each called "the minimum", none is said to be the global one.
    if not any(claim.is_right is False for claim in claims):
        claims += [Claim(each.sentence, None if names_others else True) for each in loose]
    truth = worded(
        "le minimum global est en {point}, et vaut {value}",
        "the global minimum is at {point}, and is {value}",
        point=best[0],
        value=lowest,
    )
    return weigh(study, claims, truth)


def _is_of_the_global_one(sentence: Sentence) -> bool:
    kinds = {mention.lastgroup for mention in _MINIMUM.finditer(sentence.plain)}
    return "best" in kinds and "other" not in kinds and not re.search(DENIED + r"|\bpas\b", sentence.plain)


def _places_in(text: str) -> list[tuple[re.Match[str], Place]]:
    return [(at, point) for at, point in points_in(text) if not _A_START.search(text[: at.start()][-40:])]


def _minima_in(sentence: Sentence) -> Iterator[tuple[str, Place | Numeral]]:
    """Each mention of a minimum, with the point just before it or after it, or else with its value.

    A point that is only near the mention is "hinted": it can show a right claim, but not a wrong one.
    """
    text = sentence.plain
    mentions = list(_MINIMUM.finditer(text))
    points = _places_in(text) if mentions else []
    for index, mention in enumerate(mentions):
        start = mentions[index - 1].end() if index else 0
        end = mentions[index + 1].start() if index + 1 < len(mentions) else len(text)
        lead, kind = (clauses(text[start : mention.start()]) or [""])[-1], mention.lastgroup or ""
        is_denied = re.search(DENIED + r"|\bpas\b|\b(?:rate|manque|miss\w*|instead|lieu)\b", lead[-40:])
        if kind == "other" or (
            is_denied and not re.match(r" ?(?:, (?:qui|which)|\(|situe)", text[mention.end() :])
        ):
            continue
        after = [(at, point) for at, point in points if mention.end() <= at.start() < end]
        before = [
            (at, point) for at, point in points if start <= at.end() <= mention.start() and not is_denied
        ]
        if before and _is_apposed(text[before[-1][0].end() : mention.start()]):
            yield kind, before[-1][1]
        elif after and _leads_to(text[mention.end() : after[0][0].start()]):
            yield kind, after[0][1]
        elif kind == "best" and (height := _A_HEIGHT.search(text, mention.end(), end)):
            yield kind, Numeral.read(height[1])
        elif kind == "best" and not is_denied and len(near := points or _places_in(sentence.before)) == 1:
            is_subject = before and re.fullmatch(
                r"[^,;:]{0,40} (?:est|is) (?:le|the) ", text[before[0][0].end() : mention.start()]
            )
            yield kind if is_subject else "hinted", near[0][1]


def _is_apposed(between: str) -> bool:
    """As in "(1, 2), which is the minimum" or "(1, 2), where f = 3, is the minimum"."""
    without_value = re.sub(rf"\(?(?:ou |avec |where |with )?[jf] ?[=≈] ?{NUMBER}\)?", "", between)
    link = r"(?:qui|which|c'|est|is|semble|etre|seems|to|be|donc|bien|indeed|le|the|->|[ ,:(])*"
    return bool(re.fullmatch(link, without_value)) and bool(re.search(r"est|is|etre|be|[(:>]", without_value))


def _leads_to(between: str) -> bool:
    return len(between) < 70 and not re.search(
        DENIED + r"|\b(?:mais|but|si|if|quand|when|loin|far|autres?|others?|que|than)\b", between
    )
