"""Finds what a text states, and sets it beside the truth. Patterns apply to `notation.plain` text."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from grader.findings.notation import NUMBER, Numeral
from grader.findings.prose import Sentence
from grader.findings.study import Answer, Study, worded
from grader.model.text import Text

_QUOTED = 200
# What may stand between a thing and its value.
IS = (
    r"(?: ?(?:[=≈:(]|->|\b(?:est|vaut|valant|soit|donc|ici|de|a|egale?|environ|env\.|vers"
    r"|autour|proche|pres"
    r"|peu|situe|se|trouve|ordre|is|equals?|to|of|at|about|around|roughly|approximately"
    r"|approx\.?|near|close"
    r"|tend|tends|towards?|lies|here|thus|therefore)(?![a-z])|[dl]')){0,7} ?"
)
DENIED = r"\bn'(?:est|a)\b|\bne \w+ (?:pas|plus|jamais)|\bnot\b|n't\b|\bnon\b(?![- ](?:bruit|nul))|\bnever\b"
_SUPPOSED = re.compile(
    r"\b(?:pourr(?:ait|ions)|aur(?:ait|ions) pu|tent\w+ de) (?:croire|penser|s'attendre|imaginer|supposer)"
    r"|\b(?:pens|croy|attend|suppos)(?:ait|ais|ions)\b|\b(?:il est|c'est) faux\b|\ba tort\b"
    r"|\b(?:might|could|would|may) (?:have )?(?:think|expect|believe|guess|assume)"
    r"|\b(?:we|i) (?:had |first |initially )?(?:thought|believed|assumed)\b|\b(?:false|not true) that\b"
    r"|(?<!as )\b(?:we|i) (?:had |first |initially )?expected\b"
)
_CLAUSE_END = re.compile(
    r"(?<!\d) ?[;,] | [;,] (?!-?\d)|(?<=\d)[;,] (?!-?\d)"
    r"|\b(?:mais|alors que|tandis que|contre|contrairement|but|whereas|while|against|versus|vs|unlike)\b"
)


class Claim(NamedTuple):
    sentence: Sentence
    is_right: bool | None  # None: it is neither plainly right nor plainly wrong


def clauses(text: str) -> list[str]:
    return [clause.strip() for clause in _CLAUSE_END.split(text) if clause.strip()]


def weigh(study: Study, claims: Sequence[Claim], truth: Text) -> Answer:
    """A text that says both a right and a wrong thing is left to the marker, as is a supposition."""
    claims = [
        Claim(each.sentence, None) if _SUPPOSED.search(each.sentence.plain) else each for each in claims
    ]
    right, wrong = ([claim for claim in claims if claim.is_right is side] for side in (True, False))
    quoted = list(dict.fromkeys(claim.sentence for claim in [*wrong[:1], *right[:1]] or claims[:1]))
    if not quoted:
        unread = [each.name for each in study.attachments if not each.text.strip()]
        seen = Text("Aucune affirmation trouvée.", "No claim was found.")
        if unread:
            seen = worded(
                "{s} `{f}` n'a pas pu être lu.", "{s} `{f}` could not be read.", s=seen, f=unread[0]
            )
    else:
        quotes = [_shortened(sentence.written) for sentence in quoted]
        seen = Text(" ".join(f"« {each} »" for each in quotes), " ".join(f"“{each}”" for each in quotes))
    evidence = worded("{seen} En vérité : {truth}.", "{seen} In truth: {truth}.", seen=seen, truth=truth)
    where = quoted[0].where if quoted else None
    return Answer("unknown" if bool(right) == bool(wrong) else "yes" if right else "no", evidence, where)


def _shortened(written: str) -> str:
    shown = "".join(letter if letter.isprintable() else " " for letter in written).replace("`", "'")
    return shown if len(shown) <= _QUOTED else shown[:_QUOTED] + "…"


def stated_values(study: Study, *patterns: str) -> Iterator[tuple[Sentence, Numeral]]:
    """Each pattern marks the place of the value with `#`. A denial states nothing."""
    compiled = [re.compile(each.replace("#", f"(?P<value>{NUMBER})")) for each in patterns]
    for sentence in study.sentences:
        for found in (found for pattern in compiled for found in pattern.finditer(sentence.plain)):
            if not re.search(r"\b(?:pas|not) ?$", sentence.plain[: found.start("value")]):
                yield sentence, Numeral.read(found["value"])


def value_claim(
    study: Study, patterns: Sequence[str], truths: Collection[float], truth: Text, within: float = 0.2
) -> Answer:
    """A value is wrong if it is further than `within` from all of `truths`, relatively for those above 1."""
    claims = []
    for sentence, stated in stated_values(study, *patterns):
        is_far = all(abs(stated.value - each) > within * max(abs(each), 1) for each in truths)
        is_right = any(stated.rounds(each) for each in truths)
        claims.append(Claim(sentence, True if is_right else False if is_far else None))
    return weigh(study, claims, truth)
