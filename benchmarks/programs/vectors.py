"""Arithmetic on points, in the words of a team that uses arrays, columns, matrices, lists or scalars."""

from dataclasses import dataclass

from benchmarks.programs.habits import Habits

# Each variable as one name, and as two scalars.
_VARIABLES = {
    "point": ("X", "x", "y"),
    "next": ("Xn", "xn", "yn"),
    "previous": ("Xp", "xp", "yp"),
    "slope": ("G", "gx", "gy"),
    "move": ("D", "dx", "dy"),
}


@dataclass(frozen=True)
class Vector:
    name: str
    first: str
    second: str

    def __str__(self) -> str:
        return self.name


class Dialect:
    def __init__(self, habits: Habits) -> None:
        self.kind = habits.point
        self.unpacks = habits.call == "scalars"
        self.by_component = self.kind in ("list", "scalars")
        self.upright = self.kind in ("column", "matrix")

    def variable(self, role: str) -> Vector:
        name, first, second = _VARIABLES[role]
        if self.kind == "scalars":
            return Vector(f"{first}, {second}", first, second)
        column = ", 0" if self.upright else ""
        return Vector(name, f"{name}[0{column}]", f"{name}[1{column}]")

    def pack(self, first: str, second: str) -> str:
        forms = {
            "array": "np.array([{}, {}])",
            "column": "np.array([[{}], [{}]])",
            "matrix": "np.matrix([[{}], [{}]])",
            "list": "[{}, {}]",
            "scalars": "{}, {}",
        }
        return forms[self.kind].format(first, second)

    def each(self, formula: str, *vectors: Vector) -> str:
        """`formula`, with a {} for each vector, applied to both coordinates."""
        if self.by_component:
            return self.pack(*self._components(formula, vectors))
        return formula.format(*vectors)

    def norm(self, formula: str, *vectors: Vector) -> str:
        if self.by_component:
            return "np.hypot({}, {})".format(*self._components(formula, vectors))
        return f"np.linalg.norm({self.each(formula, *vectors)})"

    @staticmethod
    def _components(formula: str, vectors: tuple[Vector, ...]) -> tuple[str, str]:
        return formula.format(*(v.first for v in vectors)), formula.format(*(v.second for v in vectors))

    def arguments(self, vector: Vector) -> str:
        return f"{vector.first}, {vector.second}" if self.unpacks else vector.name

    def snapshot(self, vector: Vector) -> str:
        if self.kind == "scalars":
            return f"({vector})"
        return f"np.ravel({vector}).copy()" if self.upright else f"{vector}.copy()"

    def from_start(self, start: str, conversion: str = "np.array({}, dtype=float)") -> str:
        if self.by_component:
            return self.pack(f"float({start}[0])", f"float({start}[1])")
        flat = conversion.format(start)
        column = f"{flat}.reshape(2, 1)"
        return {"array": flat, "column": column, "matrix": f"np.matrix({column})"}[self.kind]
