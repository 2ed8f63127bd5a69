"""The orders of convergence and the numbers of iterations that a text states."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from grader.findings.claims import DENIED, Claim, clauses, weigh
from grader.findings.notation import NUMBER, Numeral
from grader.findings.prose import Sentence
from grader.findings.study import Answer, Study
from grader.model.text import Text

_ORDERS = {
    "superlinear": r"\bsu(?:per|r)[- ]?line(?:aire|ar)",
    "quadratic": r"(?<!fonction )(?<!modele )(?<!forme )(?<!approximation )(?<!une )\bquadrati(?:que|c)"
    r"(?! (?:function|model|form|approx|problem))"
    r"|\bordre (?:de convergence )?(?:est )?(?:de )?(?:2|deux)\b(?!\.\d)"
    r"|\border (?:of convergence )?(?:is )?(?:2|two)\b(?!\.\d)",
    "linear": r"(?<!systeme )(?<!non )(?<!non-)(?<!super-)(?<!super )(?<!sur-)(?<!echelle )"
    r"\b(?:line(?:aire|ar)|geometri(?:que|c))(?! (?:system|scale|solve|algebra))"
    r"|\bordre (?:de convergence )?(?:est )?(?:de )?(?:1|un)\b(?!\.\d)"
    r"|\border (?:of convergence )?(?:is )?(?:1|one)\b(?!\.\d)",
    "cubic": r"\bcubi(?:que|c)|\b(?:ordre|order) (?:3|trois|three)\b(?!\.\d)",
}
_ORDER = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _ORDERS.items()))
_OF_SPEED = re.compile(
    r"converg|vitesse|\bspeed|\brate\b|\btaux|decroi|\berreur|\berror|rapide|\bfast|\blent|\bslow"
)
_NOT_OF_SPEED = re.compile(
    r"taylor|developpement|expansion|derivee|derivative|\bcout|\bcost|\bloin\b|\bfar\b"
)


def order_claim(study: Study, orders: Mapping[str, Collection[str]], truth: Text) -> Answer:
    """`orders` maps a pattern that names a method to what is true of it: linear, superlinear or quadratic."""
    claims = []
    for sentence in (each for each in study.sentences if _ORDER.search(each.plain)):
        is_terse = len(sentence.plain) < 60 or _OF_SPEED.search(sentence.before)
        if not (_OF_SPEED.search(sentence.plain) or is_terse) or "respecti" in sentence.plain:
            continue
        for subject, order, is_sure in _orders_in(sentence, list(orders)):
            is_right = order in orders[subject]
            is_sure = is_sure and bool(_OF_SPEED.search(sentence.plain))
            claims.append(Claim(sentence, is_right or (False if is_sure else None)))
    return weigh(study, claims, truth)


def subjects_in(text: str, subjects: Sequence[str]) -> list[str]:
    """In the order in which they are named."""
    named = re.compile("|".join(f"(?P<s{rank}>{pattern})" for rank, pattern in enumerate(subjects)))
    found = (subjects[int((each.lastgroup or "")[1:])] for each in named.finditer(text))
    return list(dict.fromkeys(found))


def _orders_in(sentence: Sentence, subjects: Sequence[str]) -> Iterator[tuple[str, str, bool]]:
    both = subjects_in(sentence.plain, subjects) or subjects_in(sentence.before, subjects)
    carried = [] if subjects_in(sentence.plain, subjects) else both
    is_introduced = False  # by a short clause, as in "For this method, …"
    for clause in clauses(sentence.plain):
        named = subjects_in(clause, subjects)
        if len(both) == 2 and (which := re.search(r"\b(?:(former|premiere?)|latter|seconde?)\b", clause)):
            named = named or [both[0 if which[1] else 1]]
        stated = list(dict.fromkeys(found.lastgroup or "" for found in _ORDER.finditer(clause)))
        if not re.search(DENIED, clause) and not _NOT_OF_SPEED.search(clause):
            if len(named) == len(stated):
                yield from ((subject, order, True) for subject, order in zip(named, stated, strict=True))
            elif len(stated) == 1 and not named and len(carried) == 1:
                yield (
                    carried[0],
                    stated[0],
                    is_introduced or bool(re.match(r"(?:sa|its|elle|il|it)\b", clause)),
                )
            elif len(stated) == 1 and named and re.search(r"\b(?:que|than)\b", clause):
                yield named[0], stated[0], False
        carried, is_introduced = named[:1] or carried, len(named) == 1 and not stated and len(clause) < 25


_COUNT = re.compile(
    rf"(?<![<>] )(?<![<>])({NUMBER}) (?:iterations?|iters?\b|etapes|steps|pas\b(?! de))"
    rf"|\b(?:iterations?|iters?)(?: effectuees| realisees)? ?[:=] ?({NUMBER})"
)
_NOT_A_COUNT = re.compile(
    r"\bmax|\bplus de\b|\bmoins de\b|\bau plus\b|\b(?:more|less|fewer) than\b|\bat (?:most|least)"
    r"|\blimit|\bcap\b"
    r"|premier|first|derni|\blast\b|toutes les|every|\bpuis\b|\bthen\b|diverg|oscill|" + DENIED
)


def iterations_claim(study: Study, counts: Mapping[str, Collection[int]], truth: Text) -> Answer:
    """`counts` maps a pattern that names a method to the numbers of iterations that its runs take.

    A count depends on the start and the tolerance, so that only one far from all of these is wrong.
    """
    claims = []
    everything = [count for each in counts.values() for count in each]
    for sentence in study.sentences:
        if not re.search(r"iter|etapes|steps|\d pas", sentence.plain):
            continue
        named: list[str] = []
        for clause in clauses(sentence.plain):
            named = subjects_in(clause, list(counts)) or named
            known = counts[named[0]] if len(named) == 1 else everything
            for found in () if _NOT_A_COUNT.search(clause) else _COUNT.finditer(clause):
                stated = Numeral.read(found[1] or found[2]).value
                is_right = any(abs(stated - count) <= max(1, 0.1 * count) for count in known)
                is_far = bool(known) and not min(known) / 4 <= stated <= 4 * max(known)
                is_wrong = is_far and len(named) == 1 and sentence.source != "output"
                claims.append(Claim(sentence, is_right or (False if is_wrong else None)))
    return weigh(study, claims, truth)
