"""How a solver says whether it has converged: a boolean of either polarity, a code, or a sentence."""

import ast
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from grader.author.roles import TOLERANCE
from grader.binding.candidates.syntax import Definition, walk
from grader.binding.candidates.vocabulary import means
from grader.binding.inputs.trial import Trial
from grader.binding.outputs.leaves import RETURNED, TEXT, Key, fetch, is_series, keys_in, lines_of, tree_of

_FAILURE = re.compile(
    r"\b(pas|non|not|no|aucune?|sans|jamais|never|failed|without)\b[^.:=]{0,25}(converg|trouv|found)"
    r"|converg\w*[^.,;]{0,12}\b(pas|non|false|faux|no|0|impossible)\b(?! *[=:])|(n't|\bne) converg"
    r"|(diverg|echec|echou|fail|explos)\w*\b(?!\W{0,5}(false|non|no|faux)\b)|max\w*.{0,30}(atteint|depass|reached|exceed)"
)
_SUCCESS = re.compile(r"converg|succe|reussi|trouve|found|\bok\b")


@dataclass(frozen=True)
class FlagReader:
    kind: Literal["value", "sentence", "words", "last-step", "result", "exception"]
    key: Key = ()
    success: Any = True  # the value that means convergence; for sentences, what silence means
    words: frozenset[str] = frozenset()  # that it prints only when it has converged, or only when not

    def read(self, trial: Trial, tree: dict[str, Any]) -> bool:
        if trial.gave_up:
            return False
        if self.kind == "sentence":
            said = _said(trial)
            return bool(self.success) if said is None else said
        if self.kind == "words":
            return self.words.issubset(_words(trial)) == bool(self.success)
        value = fetch(tree, self.key)
        if self.kind == "last-step":
            return isinstance(value, float) and value <= trial.values[TOLERANCE]
        if self.kind == "result":
            return value is not None
        if self.kind == "exception":
            return not self.key or value is not False
        return bool(_comparable(value) == self.success)


def _comparable(value: Any) -> Any:
    return re.sub(r"([-+.\d]|\bnan\b|\binf\b)\S*|\s", "", value) if isinstance(value, str) else value


def _said(trial: Trial) -> bool | None:
    text = (
        unicodedata.normalize("NFKD", "\n".join(lines_of(trial)).lower()).encode("ascii", "ignore").decode()
    )
    lines = text.replace("_", " ").splitlines()
    if any(_FAILURE.search(line) for line in lines):
        return False
    return True if any(_SUCCESS.search(line) for line in lines) else None


def learn_flag(
    converged: list[Trial],
    capped: list[Trial],
    definition: Definition | None,
    point: Key | None,
    moves: list[list[float]],
) -> FlagReader | None:
    """The runs are named after what a correct solver would do on them. `moves` are the capped ones' last."""
    good, bad = [tree_of(each) for each in converged], [tree_of(each) for each in capped]
    keys = [
        key for key in keys_in((good + bad)[0], last_record=True) if not is_series(key) and key[0] != TEXT
    ]
    scalars = [key for key in keys if isinstance(fetch((good + bad)[0], key), int | str)]
    names = {key: name_of(key, definition) for key in scalars}
    booleans = [key for key in scalars if isinstance(fetch((good + bad)[0], key), bool)]
    for key in sorted(scalars, key=lambda key: (not means(names[key], "success"), key not in booleans)):
        if reader := _if_it_varies(key, names[key], good, bad):
            return reader
    if named := [key for key in booleans if means(names[key], "success")]:
        return FlagReader("value", named[0])
    said = [{_said(each) for each in trials} for trials in (converged, capped)]
    if said[0] != said[1] and all(len(each) == 1 for each in said):
        return FlagReader("sentence", success=None in said[0])
    if reader := _by_words(converged, capped):
        return reader
    if any(each.gave_up for each in capped):
        # It may still return False, where its test for raising lets NaN through.
        true = [key for key in booleans if good and all(fetch(tree, key) is True for tree in good)]
        return FlagReader("exception", true[0] if true else ())
    if point and bad and all(fetch(tree, point) is None for tree in bad):
        return FlagReader("result", point)
    # One that never changes is still the flag, and is wrong.
    if booleans:
        return FlagReader("value", booleans[0], not means(names[booleans[0]], "failure"))
    for key in keys:
        if capped and all(
            _is_among(fetch(tree, key), lengths) for tree, lengths in zip(bad, moves, strict=True)
        ):
            return FlagReader("last-step", key)
    return FlagReader("sentence", success=False) if said[0] == said[0] | said[1] == {True} else None


def _words(trial: Trial) -> set[str]:
    """Of the lines that are printed once: the others are a log."""
    lines = Counter(re.sub(r"[-+.\d]\S*|nan|inf", "", line) for line in lines_of(trial))
    return {word for line, count in lines.items() if count == 1 for word in re.findall(r"[^\W\d]{2,}", line)}


def _by_words(converged: list[Trial], capped: list[Trial]) -> FlagReader | None:
    """For sentences in words that we do not know."""
    good, bad = ([_words(each) for each in trials] for trials in (converged, capped))
    if not good or not bad or not (failure := set.intersection(*bad).difference(*good)):
        return None
    success = set.intersection(*good).difference(*bad)
    return FlagReader("words", success=bool(success), words=frozenset(success or failure))


def _if_it_varies(
    key: Key, name: str, good: list[dict[str, Any]], bad: list[dict[str, Any]]
) -> FlagReader | None:
    values = [[_comparable(fetch(tree, key)) for tree in trees] for trees in (good, bad)]
    if not all(values) or any(not isinstance(value, int | str) for each in values for value in each):
        return None
    (success, *others), (failure, *more) = values
    if success == failure or any(each != success for each in others) or any(each != failure for each in more):
        return None
    # A flag that is called `converged` and is true only on failure is wrong, not reversed.
    if isinstance(success, bool) and means(name, "success") and not means(name, "failure"):
        return FlagReader("value", key)
    return FlagReader("value", key, success)


def _is_among(value: Any, lengths: list[float]) -> bool:
    return isinstance(value, float) and bool(np.isclose(value, lengths, rtol=1e-6, atol=0).any())


def name_of(key: Key, definition: Definition | None) -> str:
    """The result's own name for it, or that of the variable in the `return` statement."""
    if isinstance(key[-1], str) and len(key) > 1:
        return key[-1]
    for node in walk(definition) if definition and key[0] == RETURNED else ():
        if isinstance(node, ast.Return) and isinstance(node.value, ast.Name) and len(key) == 1:
            return node.value.id
        if isinstance(node, ast.Return) and isinstance(node.value, ast.Tuple | ast.List) and len(key) == 2:
            place, items = key[1], node.value.elts
            item = items[place] if isinstance(place, int) and place < len(items) else None
            if isinstance(item, ast.Call) and getattr(item.func, "id", "") in ("bool", "float") and item.args:
                item = item.args[0]
            if name := getattr(item, "id", None) or getattr(item, "attr", None):
                return str(name)
    return ""
