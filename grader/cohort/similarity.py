"""Pairs of hand-ins that share much uncommon code. For the instructor's eyes: no mark depends on it.

A fingerprint stands for one statement, or two in a row, with its names numbered in order of appearance,
so renaming, comments, layout, settings and the order of functions change next to nothing.
"""

import hashlib
import keyword
import re
import unicodedata
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from grader.model.overview import Excerpt
from grader.model.work import Work

THRESHOLD = 0.5  # share of the smaller hand-in's uncommon code
LEAST_SHARED = 250  # in weight: about eight statements
LONGEST_SOURCE = 200_000  # characters compared

_TOKEN = re.compile(
    r"""(?P<skip>\#[^\n]*|\\\n)
    |(?P<text>[rRbBfFuU]{0,2}(?:"{3}[\s\S]*?(?:"{3}|\Z)|'{3}[\s\S]*?(?:'{3}|\Z)
        |"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?))
    |(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)
    |(?P<attribute>\.[^\W\d]\w*)
    |(?P<name>[^\W\d]\w*)
    |(?P<end>[\n;])
    |(?P<sign>\S)""",
    re.VERBOSE,
)
_FIXED_NAMES = frozenset([*keyword.kwlist, "abs", "float", "len", "print", "range"])
_NAME_SIGN = "\0"
_WEIGHT_BITS = 6
_HEAVIEST = (1 << _WEIGHT_BITS) - 1


class Match(NamedTuple):
    left: str
    right: str
    similarity: float
    shared: frozenset[int]


class _Statement(NamedTuple):
    tokens: list[str]
    lines: range


def code_of(work: Work) -> str:
    cells = (cell for document in work.documents for cell in document.cells if cell.kind == "code")
    return "\n\n".join(cell.source.strip("\n") for cell in cells)[:LONGEST_SOURCE]


def fingerprints(source: str) -> bytes:
    return array("Q", sorted({mark for mark, _ in _marks(source)})).tobytes()


def excerpt(team: str, source: str, shared: frozenset[int]) -> Excerpt:
    lines = {line for mark, where in _marks(source) if mark in shared for line in where}
    return Excerpt(team, source, tuple(sorted(lines)))


def _statements(source: str) -> Iterator[_Statement]:
    tokens: list[str] = []
    line = first = 1
    depth = 0
    for found in _TOKEN.finditer(unicodedata.normalize("NFC", source) + "\n"):
        kind, word = found.lastgroup, found.group()
        if word == "def":
            depth = 0  # a bracket left open must not swallow the rest of the file
        if kind == "end" and depth == 0:
            if tokens and tokens[0] not in ("import", "from", "%", "!", '"'):
                yield _Statement(tokens, range(first, line + 1))
            tokens = []
        elif kind not in ("skip", "end"):
            first = first if tokens else line
            tokens.append(_normalised(kind, word))
            if kind == "sign":
                depth = max(0, depth + (word in "([{") - (word in ")]}"))
        line += word.count("\n")


def _normalised(kind: str | None, word: str) -> str:
    if kind == "name" and word not in _FIXED_NAMES:
        return _NAME_SIGN + word
    if kind == "number":
        return str(int(value)) if (value := float(word)) in (0, 1, 2) else "9"  # settings are easily changed
    return '"' if kind == "text" else word


def _marks(source: str) -> Iterator[tuple[int, Iterable[int]]]:
    previous = None
    for statement in _statements(source):
        yield _mark(statement.tokens), statement.lines
        if previous:
            yield _mark([*previous.tokens, ";", *statement.tokens]), [*previous.lines, *statement.lines]
        previous = statement


def _mark(tokens: list[str]) -> int:
    """A hash whose low bits hold its weight, the number of tokens."""
    names: dict[str, str] = {}
    shape = [names.setdefault(word, f"${len(names)}") if word[0] == _NAME_SIGN else word for word in tokens]
    digest = hashlib.blake2b(" ".join(shape).encode(errors="replace"), digest_size=7).digest()
    return int.from_bytes(digest) << _WEIGHT_BITS | min(len(tokens), _HEAVIEST)


def _weight(mark: int) -> int:
    return mark & _HEAVIEST


def find_matches(prints: Mapping[str, bytes], starter: str, threshold: float = THRESHOLD) -> list[Match]:
    """The most alike first. An uncommon fingerprint has few holders, so the time is linear in the class."""
    given = set(array("Q", fingerprints(starter)))
    twins: dict[bytes, list[str]] = defaultdict(list)
    for team in sorted(prints):
        twins[prints[team]].append(team)
    # Exact copies count once, or enough of them would make their code common.
    own = {
        teams[0]: array("Q", (m for m in array("Q", key) if m not in given)) for key, teams in twins.items()
    }
    matches = [
        Match(first, other, 1.0, shared)
        for first, *others in twins.values()
        if others and sum(map(_weight, shared := frozenset(own[first]))) >= LEAST_SHARED
        for other in others
    ]
    matches += _near_copies(_uncommon(own), threshold)
    return sorted(matches, key=lambda match: (-match.similarity, match.left, match.right))


def _uncommon(own: Mapping[str, "array[int]"]) -> dict[str, "array[int]"]:
    holders = Counter(mark for marks in own.values() for mark in marks)
    most = min(max(4, len(own) // 5), 12)
    return {team: array("Q", (m for m in marks if holders[m] <= most)) for team, marks in own.items()}


def _near_copies(uncommon: Mapping[str, "array[int]"], threshold: float) -> Iterator[Match]:
    totals = {team: sum(map(_weight, marks)) for team, marks in uncommon.items()}
    holders: dict[int, tuple[str, ...]] = {}
    for team, marks in uncommon.items():
        overlap: dict[str, int] = defaultdict(int)
        for mark in marks:
            earlier = holders.get(mark, ())
            for other in earlier:
                overlap[other] += _weight(mark)
            holders[mark] = (*earlier, team)
        for other, weight in overlap.items():
            similarity = weight / min(totals[team], totals[other])
            if weight >= LEAST_SHARED and similarity >= threshold:
                yield Match(other, team, similarity, frozenset(marks).intersection(uncommon[other]))
