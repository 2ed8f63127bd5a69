"""What a check asserts. Each `key` names a sentence of `messages.toml`, filled with the `values`.

`seen` and `expected` are always among the values, and are shown side by side in the report;
`shown_as` names a phrase to put their `{value}` in, and allows that on a secret case too.
`mistake` names the diagnosis when the symptom alone proves it; otherwise the wrong solutions decide.
"""

from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from grader.author.case import Failed, Undecided, current_case
from grader.labs.messages import fill
from grader.labs.numbers import digits_to_tell_apart, in_words
from grader.model.text import Text


def say(key: str, /, **values: object) -> Text:
    return current_case.get().messages.say(key, **values)


def remark(key: str, /, **values: object) -> None:
    """A sentence for the student if the check passes."""
    current_case.get().remark = say(key, **values)


def ask_review(key: str, /, **values: object) -> NoReturn:
    raise Undecided(say(key, **values))


def expect(condition: object, key: str, /, *, mistake: str | None = None, **values: Any) -> None:
    case = current_case.get()
    shown = "seen" in values and "expected" in values
    digits = 4 if condition or not shown else digits_to_tell_apart(values["seen"], values["expected"])
    if (shown and (not case.secret or "shown_as" in values)) or not condition:
        case.seen, case.expected = (
            _worded(_shown("{}", values[side], digits), values) if side in values else None
            for side in ("seen", "expected")
        )
    if not condition:
        raise Failed(fill(case.messages.texts[key], values, digits), mistake)


def expect_equal(
    seen: object, expected: object, key: str, /, *, mistake: str | None = None, **values: Any
) -> None:
    expect(
        np.array_equal(np.asarray(seen), np.asarray(expected)),
        key,
        mistake=mistake,
        seen=seen,
        expected=expected,
        **values,
    )


def expect_close(
    seen: ArrayLike,
    expected: ArrayLike,
    key: str,
    /,
    *,
    tolerance: float = 1e-8,
    mistake: str | None = None,
    **values: Any,
) -> None:
    """The gap is relative to the largest expected entry, or absolute if that is under 1."""
    case, gap = current_case.get(), _gap(seen, expected)
    expect(gap <= tolerance, key, mistake=mistake, seen=seen, expected=expected, **values)
    if case.secret and "shown_as" not in values:
        case.seen, case.expected = say("gap", gap=float(f"{gap:.1g}")), _shown("≤ {}", tolerance, 1)


def expect_below(
    seen: ArrayLike, bound: float, key: str, /, *, mistake: str | None = None, **values: Any
) -> None:
    """Of several values, the largest is judged. NaN fails."""
    worst = np.max(seen).item() if np.size(seen) else bound
    _expect_bounded(worst <= bound, "≤ {}", worst, bound, key, mistake, values)


def expect_above(
    seen: ArrayLike, bound: float, key: str, /, *, mistake: str | None = None, **values: Any
) -> None:
    worst = np.min(seen).item() if np.size(seen) else bound
    _expect_bounded(worst >= bound, "≥ {}", worst, bound, key, mistake, values)


def is_close(seen: ArrayLike, expected: ArrayLike, tolerance: float = 1e-8) -> bool:
    return _gap(seen, expected) <= tolerance


def _expect_bounded(
    holds: bool,
    pattern: str,
    seen: float,
    bound: float,
    key: str,
    mistake: str | None,
    values: dict[str, Any],
) -> None:
    case = current_case.get()
    digits = 3 if holds else digits_to_tell_apart(seen, bound)
    case.seen, case.expected = _worded(_shown("{}", seen, digits), values), _shown(pattern, bound, digits)
    if not holds:
        raise Failed(
            fill(case.messages.texts[key], {"seen": seen, "expected": bound, **values}, digits), mistake
        )


def _gap(seen: ArrayLike, expected: ArrayLike) -> float:
    seen, expected = np.asarray(seen) * 1.0, np.asarray(expected) * 1.0
    if seen.shape != expected.shape:
        return float("inf")
    return float(np.abs(seen - expected).max(initial=0.0) / np.abs(expected).max(initial=1.0))


def _worded(value: Text, values: dict[str, Any]) -> Text:
    return say(values["shown_as"], value=value) if "shown_as" in values else value


def _shown(pattern: str, value: object, digits: int = 4) -> Text:
    return Text(pattern.format(in_words(value, "fr", digits)), pattern.format(in_words(value, "en", digits)))
