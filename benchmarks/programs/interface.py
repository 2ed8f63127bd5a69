"""A solver's parameters, how it reaches J and its derivatives, and how it is called."""

from benchmarks.programs.formulas import GRADIENT, HESSIAN
from benchmarks.programs.team import Team
from benchmarks.programs.vectors import Vector

_GLOBALS = {"f": "objective", "grad": "gradient", "hess": "hessian"}
_DEFAULTS = {"alpha": "0.02", "eps": "1e-6", "cap": "1000"}


class Interface:
    def __init__(self, team: Team, task: str) -> None:
        self.team, self.task = team, task
        self.source = team.habits.source
        self.second_order = task in ("newton", "hybrid")
        if self.source == "differences" and self.second_order:
            self.source = "argument"
        scalars = team.rng("start").choice([("x0", "y0"), ("x0", "x1"), ("xi", "yi")])
        self.names = team.names | {"joint": "oracle", "problem": "pb", "x": scalars[0], "y": scalars[1]}
        mistake, variant = team.slip(task)
        self.ignored = variant if mistake == "ignores-argument" else ""
        if self.ignored in _GLOBALS:
            self.names[self.ignored] = f"{self.ignored}_fonction"
        self.positional, self.optional = self._roles()

    def _roles(self) -> tuple[list[str], list[str]]:
        habits, rng = self.team.habits, self.team.rng(f"order of {self.task}")
        hessian = ["hess"] * self.second_order
        callables = {
            "argument": ["f"] * (self.task != "newton" or rng.random() < 0.5) + ["grad", *hessian],
            "differences": ["f"],
            "joint": ["joint", *hessian],
            "object": ["problem"],
        }.get(self.source, [])
        numbers = ["alpha"] * (self.task != "newton") + ["eps", "cap"]
        if self.team.slip(self.task) == ("ignores-cap", "absent"):
            numbers.remove("cap")
        groups = [[*callables, "start"], numbers]
        if habits.optional == "none":
            groups = [[*callables, "start", *numbers], []]
        if habits.order == "shuffled":
            groups = [rng.sample(group, len(group)) for group in groups]
        if habits.start == "scalars":
            at = groups[0].index("start")
            groups[0][at : at + 1] = ["x", "y"]
        return groups[0], groups[1]

    def header(self) -> str:
        parameters = ["self"] * (self.source == "attribute") + [self.names[role] for role in self.positional]
        parameters += ["*"] * (self.team.habits.optional == "keywords")
        parameters += [f"{self.names[role]}={_DEFAULTS[role]}" for role in self.optional]
        return f"def {self.names[self.task]}({', '.join(parameters)}):"

    def call(self, x: str, y: str, owner: str = "solveur", **given: str) -> str:
        """A call from (x, y), on the team's own J unless `given` says otherwise."""
        values = {role: self.names[task] for role, task in _GLOBALS.items()}
        values |= {"joint": "valeur_et_pente", "problem": "notre_probleme"}
        values |= given | {"x": x, "y": y, "start": f"[{x}, {y}]"}
        arguments = [values[role] for role in self.positional]
        arguments += [f"{self.names[role]}={values[role]}" for role in self.optional]
        prefix = f"{owner}." if self.source == "attribute" else ""
        return f"{prefix}{self.names[self.task]}({', '.join(arguments)})"

    def number(self, role: str) -> str:
        return role.upper() if role == self.ignored else self.names[role]

    def function(self, role: str) -> str:
        if role == self.ignored or self.source in ("global", "inline"):
            return self.names[_GLOBALS[role]]
        return {"attribute": f"self.{role}", "object": f"pb.{role}"}.get(self.source, self.names[role])

    def value(self, point: Vector) -> str:
        at = self.team.dialect.arguments(point)
        return f"oracle({at})[0]" if self.source == "joint" else f"{self.function('f')}({at})"

    def slope(self, point: Vector) -> str:
        dialect = self.team.dialect
        if self.source == "inline":
            return dialect.pack(*(entry.format(x=point.first, y=point.second) for entry in GRADIENT))
        if self.source == "differences":
            return f"differences_finies({self.names['f']}, {point.first}, {point.second})"
        at = dialect.arguments(point)
        call = f"oracle({at})[1]" if self.source == "joint" else f"{self.function('grad')}({at})"
        if dialect.kind != "array":
            return call
        forms = {"array": "{}", "column": "{}.flatten()"}
        return forms.get(self.team.habits.derivative, "np.array({})").format(call)

    def curvature(self, point: Vector) -> str:
        if self.source == "inline":
            h11, h12, h22 = (entry.format(x=point.first, y=point.second) for entry in HESSIAN)
            kind = "matrix" if self.team.dialect.kind == "matrix" else "array"
            return f"np.{kind}([[{h11}, {h12}], [{h12}, {h22}]])"
        call = f"{self.function('hess')}({self.team.dialect.arguments(point)})"
        return f"np.array({call})" if self.team.habits.derivative in ("list", "tuple") else call
