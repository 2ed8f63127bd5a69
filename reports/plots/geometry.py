"""Clipping and thinning, in the drawing's own units. `None` is a break in a line."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

Point = tuple[float, float]
MAX_VERTICES = 1200
EARLY_VERTICES = 200  # a run's first steps are the ones that a student follows by eye
SMALLEST_STEP = 0.6


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def holds(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.top <= point[1] <= self.bottom

    def edges(self) -> tuple[tuple[int, float, int], ...]:
        """For each: the coordinate that it bounds, the bound, and the sign of the inner side."""
        return (0, self.left, 1), (0, self.right, -1), (1, self.top, 1), (1, self.bottom, -1)


def _crossing(a: Point, b: Point, axis: int, bound: float) -> Point:
    # Start from the nearer end: the other may be at 1e300, where all precision is lost.
    if abs(a[axis] - bound) > abs(b[axis] - bound):
        a, b = b, a
    other = a[1 - axis] + (b[1 - axis] - a[1 - axis]) * ((bound - a[axis]) / (b[axis] - a[axis]))
    return (other, bound) if axis else (bound, other)


def clip_segment(a: Point, b: Point, box: Box) -> tuple[Point, Point] | None:
    for axis, bound, sign in box.edges():
        a_out, b_out = sign * (a[axis] - bound) < 0, sign * (b[axis] - bound) < 0
        if a_out and b_out:
            return None
        if a_out:
            a = _crossing(a, b, axis, bound)
        elif b_out:
            b = _crossing(a, b, axis, bound)
    return a, b


def clip_polygon(corners: list[Point], box: Box) -> list[Point]:
    """Sutherland and Hodgman's algorithm."""
    for axis, bound, sign in box.edges():
        kept = []
        for a, b in zip(corners[-1:] + corners, corners, strict=False):
            a_in, b_in = sign * (a[axis] - bound) >= 0, sign * (b[axis] - bound) >= 0
            if a_in != b_in:
                kept.append(_crossing(a, b, axis, bound))
            if b_in:
                kept.append(b)
        corners = kept
    return corners


def thin(points: Sequence[Point | None]) -> Sequence[Point | None]:
    """Keep the start, the end and each stretch's extremes, so that an oscillation keeps its width."""
    if len(points) <= MAX_VERTICES:
        return points
    stretch = 5 * len(points) // (MAX_VERTICES - EARLY_VERTICES) + 1
    kept = {*range(EARLY_VERTICES), len(points) - 1}
    for start in range(EARLY_VERTICES, len(points), stretch):
        part = points[start : start + stretch]
        if None in part:
            kept.add(start + part.index(None))
        for axis in (0, 1):
            if values := [(point[axis], index) for index, point in enumerate(part, start) if point]:
                kept.update((min(values)[1], max(values)[1]))
    return [points[index] for index in sorted(kept)]


def visible_runs(points: Sequence[Point | None], box: Box) -> Iterator[list[Point]]:
    """The unbroken stretches of a line that lie in the box, without steps too small to see."""
    left, top, right, bottom = box
    run: list[Point] = []
    previous, was_inside = None, False
    for point in points:
        inside = point is not None and left <= point[0] <= right and top <= point[1] <= bottom
        if point and inside and was_inside:
            if abs(point[0] - run[-1][0]) + abs(point[1] - run[-1][1]) >= SMALLEST_STEP:
                run.append(point)
        elif point and previous and (segment := clip_segment(previous, point, box)):
            run += segment[1:] if was_inside else segment
        elif point and inside:
            run.append(point)
        if run and not inside:
            yield run
            run = []
        previous, was_inside = point, inside
    if run:
        yield run


def spaced(points: Sequence[Point], gap: float) -> list[Point]:
    """Along a line, leave out each point that crowds the one before."""
    kept = list(points[:1])
    for point in points[1:]:
        if math.dist(point, kept[-1]) >= gap:
            kept.append(point)
    return kept


def spread(points: Sequence[Point], gap: float, limit: int) -> list[Point]:
    """One point for each cell of a grid, made coarser until `limit` points are left at most."""
    while True:
        cells = {(x // gap, y // gap): (x, y) for x, y in reversed(points)}
        if len(cells) <= limit:
            return list(cells.values())
        points, gap = list(cells.values()), gap * 1.5


def path_data(points: Sequence[Point]) -> str:
    return "M" + " ".join([f"{x:.1f} {y:.1f}" for x, y in points])
