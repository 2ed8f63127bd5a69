"""A self-check only tells whether the answer has the right form: it must not give the answer away."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.author import Parameters, remark
from grader.author.catalogue import Algorithm, StoredAnswer

Example = Callable[[StoredAnswer, Parameters], Any]  # something of the answer's form


def read(answer: StoredAnswer, like: Any) -> Any:
    if isinstance(like, str | bool):
        return answer.value.word() if isinstance(like, str) else answer.value.flag()
    return answer.value.array(*np.shape(like)) if np.ndim(like) else answer.value.number()


def add_form_check(algorithm: Algorithm, example: Example = lambda answer, parameters: 0.0) -> None:
    # Next to nothing, so that a number alone earns no point.
    @algorithm.check(points=1e-6)
    def has_the_right_form(solver: StoredAnswer, parameters: Parameters) -> None:
        read(solver, example(solver, parameters))
        remark("value-not-checked")
