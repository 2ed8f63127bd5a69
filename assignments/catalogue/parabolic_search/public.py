"""Parabolic search: the checks that students can run."""

from collections.abc import Sequence

from grader.author import Run, Solver, expect, expect_below, expect_close, expect_equal, is_close, line, show

from ..shared.lines.golden import BUDGET, FAR, MINIMISER, Phi, errors_so_far, far_valley, valley
from . import parabolic_search

TRIPLE = (0.0, 0.5, 2.0)
NEVER = 1e-12  # a tolerance that the first few iterations cannot meet


def parabola(sigma: float) -> float:
    return 2 * (sigma - 1.75) ** 2 + 1


def new_points(run: Run, phi: Phi, triple: Sequence[float]) -> list[float]:
    """Where φ was evaluated, in order, leaving out the starting triple and any repeat."""
    return [point for point in dict.fromkeys(run.points(phi).tolist()) if point not in triple]


def expect_vertices(run: Run, phi: Phi, triple: Sequence[float], expected: Sequence[float]) -> None:
    """How many there are is for other checks to judge."""
    tried = new_points(run, phi, triple)
    expect(len(tried) >= 2, "one-parabola", triple=triple)
    for number, (point, vertex) in enumerate(zip(tried, expected, strict=False), 1):
        mistake = "wrong-triple" if number > 1 else None
        expect_close(
            point, vertex, "wrong-vertex", tolerance=1e-6, mistake=mistake, number=number, triple=triple
        )


@parabolic_search.check(points=2)
def jumps_to_the_vertex_of_a_parabola(solver: Solver) -> None:
    triple = (0.0, 1.0, 4.0)
    run = solver.run(parabola, *triple, 1e-6, 20, budget=BUDGET)
    tried = new_points(run, parabola, triple)
    expect(tried, "no-new-point", triple=triple)
    expect_close(tried[0], 1.75, "wrong-vertex", number=1, triple=triple)
    expect_close(run.result.number(), 1.75, "wrong-minimiser", tolerance=1e-5, triple=triple)


@parabolic_search.check(points=4, after=jumps_to_the_vertex_of_a_parabola)
def keeps_the_best_point_in_the_middle(solver: Solver) -> None:
    for triple in (TRIPLE, (-1.0, 1.5, 2.0)):
        run = solver.run(valley, *triple, 1e-6, 30, budget=BUDGET)
        if triple == TRIPLE:
            show(
                "parabolic-errors",
                line(*errors_so_far(run.reference, valley, MINIMISER), "reference"),
                line(*errors_so_far(run, valley, MINIMISER), "student", markers=True),
                log_y=True,
            )
        expect_vertices(run, valley, triple, new_points(run.reference, valley, triple)[:5])


@parabolic_search.check(points=1.5, after=jumps_to_the_vertex_of_a_parabola)
def evaluates_once_an_iteration(solver: Solver) -> None:
    run = solver.run(valley, *TRIPLE, NEVER, 8, budget=BUDGET)
    steps = len(new_points(run, valley, TRIPLE))
    expect_below(run.count(valley), steps + 6, "too-many-evaluations", mistake="values-not-kept", steps=steps)


@parabolic_search.check(points=0.5, after=jumps_to_the_vertex_of_a_parabola)
def respects_the_cap(solver: Solver) -> None:
    for cap in (1, 3):
        run = solver.run(valley, *TRIPLE, NEVER, cap, budget=BUDGET)
        expect_equal(len(new_points(run, valley, TRIPLE)), cap, "wrong-iterations", mistake="wrong-cap")


@parabolic_search.check(points=1, after=jumps_to_the_vertex_of_a_parabola)
def returns_the_best_point(solver: Solver) -> None:
    triple = (-1.0, 1.0, 2.0)  # its first vertex is worse than its middle point
    for cap in (1, 2, 4):
        run = solver.run(valley, *triple, NEVER, cap, budget=BUDGET)
        best = min([*triple, *new_points(run, valley, triple)], key=valley)
        expect_close(run.result.number(), best, "not-the-best-point", triple=triple, cap=cap)


@parabolic_search.check(points=1, after=keeps_the_best_point_in_the_middle)
def stops_when_the_vertex_is_near(solver: Solver) -> None:
    far = (FAR - 1, FAR + 1.5, FAR + 2)
    for phi, triple, tol in ((valley, TRIPLE, 3e-2), (valley, TRIPLE, 1e-4), (far_valley, far, 1e-3)):
        run = solver.run(phi, *triple, tol, 30, budget=BUDGET)
        count, due = (len(new_points(each, phi, triple)) for each in (run, run.reference))
        # Evaluating the last vertex before testing it does no harm.
        expect(
            due <= count <= due + 1,
            "wrong-stop",
            mistake="wrong-stop",
            seen=count,
            expected=due,
            triple=triple,
            tol=tol,
        )


@parabolic_search.check(points=0.25, after=(returns_the_best_point, stops_when_the_vertex_is_near))
def returns_the_middle_point_on_stopping(solver: Solver) -> None:
    run = solver.run(valley, *TRIPLE, 3e-2, 30, budget=BUDGET)
    seen, middle = run.result.number(), run.reference.result.number()
    best = min([*TRIPLE, *new_points(run, valley, TRIPLE)], key=valley)
    holds = is_close(seen, middle) or is_close(seen, best)
    expect(holds, "not-the-middle-point", seen=seen, expected=middle, triple=TRIPLE, tol=3e-2)


@parabolic_search.check(points=0.25, after=keeps_the_best_point_in_the_middle)
def ignores_the_scale_of_phi(solver: Solver) -> None:
    def shallow(sigma: float) -> float:
        return 2.0**-70 * valley(sigma)

    usual, seen = (
        solver.run(phi, *TRIPLE, NEVER, 3, budget=BUDGET).result.number() for phi in (valley, shallow)
    )
    expect_close(seen, usual, "depends-on-the-scale", mistake="flatness-threshold")
