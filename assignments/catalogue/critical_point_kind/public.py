"""The kind of a critical point: the checks that students can run."""

import re

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect

from . import critical_point_kind

_SPELLINGS = {
    "degenerate": "d[eé]g[eé]n|ind[eé][ct]|unde[ct]|concl|dout",
    "saddle": r"saddle|selle|\bcol\b",
    "minimum": "min",
    "maximum": "max",
}


def expect_kind(solver: Solver, H: ArrayLike, expected: str) -> None:
    """However it is spelt, in French too."""
    word = solver.run(np.array(H, float)).result.word()
    plain = re.sub(r"(non|not?)[- ]?d[eé]g[eé]n", "", word.lower())
    seen = next((kind for kind, pattern in _SPELLINGS.items() if re.search(pattern, plain)), word)
    expect(
        seen == expected,
        "wrong-kind",
        seen=seen,
        expected=expected,
        spectrum=np.linalg.eigvalsh(np.array(H, float)).round(8),
    )


@critical_point_kind.check(points=3, harm="answer")
def reads_the_signs_of_the_eigenvalues(solver: Solver) -> None:
    for H, kind in (
        ([[2, 1], [1, 3]], "minimum"),
        ([[-2, 1], [1, -3]], "maximum"),
        ([[1, 3], [3, 2]], "saddle"),
    ):
        expect_kind(solver, H, kind)


@critical_point_kind.check(points=1, after=reads_the_signs_of_the_eigenvalues)
def does_not_conclude_on_a_zero_eigenvalue(solver: Solver) -> None:
    for H in ([[1, 1], [1, 1]], [[0, 0], [0, -2]], [[0, 0], [0, 0]]):
        expect_kind(solver, H, "degenerate")
