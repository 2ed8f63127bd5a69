"""Parabolic search: the checks that stay with the instructor."""

import math

import numpy as np
from numpy.random import Generator

from grader.author import Solver

from ..shared.lines.golden import BUDGET, Phi
from . import parabolic_search
from .public import NEVER, expect_vertices, jumps_to_the_vertex_of_a_parabola

Triple = tuple[float, ...]


def vertices(phi: Phi, triple: Triple) -> list[tuple[float, Triple]]:
    """The first four vertices, by fitting parabolas, each with the triple that gave it."""
    found = []
    for _ in range(4):
        square, linear, _constant = np.polyfit(triple, [phi(point) for point in triple], 2)
        found.append((float(-linear / (2 * square)), triple))
        ordered = sorted([*triple, found[-1][0]])
        best = ordered.index(min(ordered[1:3], key=phi))
        triple = tuple(ordered[best - 1 : best + 2])
    return found


def skewed_valley(rng: Generator, side: int, improves: bool) -> tuple[Phi, Triple, list[float]]:
    """The first vertex is on that `side` of b, and `improves` on b or not. No comparison is a near tie."""
    while True:
        centre, skew = rng.uniform(-5, 5), rng.choice([-1, 1]) * rng.uniform(0.7, 1.3)

        def phi(sigma: float, centre: float = centre, skew: float = skew) -> float:
            return math.exp(min(skew * (sigma - centre), 500)) - skew * (sigma - centre)

        triple = a, b, c = tuple(np.round(centre + rng.uniform([-3, -0.7, 1], [-1, 0.7, 3]), 2).tolist())
        if phi(b) > min(phi(a), phi(c)) - 0.05:
            continue
        path = vertices(phi, triple)
        first = path[0][0]
        is_clear = all(abs(phi(u) - phi(around[1])) > 1e-5 for u, around in path)
        if is_clear and np.sign(first - b) == side and (phi(first) < phi(b)) == improves:
            return phi, triple, [u for u, _ in path]


@parabolic_search.hidden_check(points=4, after=jumps_to_the_vertex_of_a_parabola)
def updates_the_triple_in_all_four_cases(solver: Solver, rng: Generator) -> None:
    for side in (-1, 1):
        for improves in (True, False):
            phi, triple, expected = skewed_valley(rng, side, improves)
            run = solver.run(phi, *triple, NEVER, len(expected), budget=BUDGET)
            expect_vertices(run, phi, triple, expected)
