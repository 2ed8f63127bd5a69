"""A whole solver: the start, the loop around its steps, and the result."""

from benchmarks.programs.interface import Interface
from benchmarks.programs.results import Results
from benchmarks.programs.steps import Steps
from benchmarks.programs.team import Team, indent

_CONVERSIONS = {"mutates-start": "np.asarray({}, dtype=float)", "integer-truncation": "np.array({})"}


class Solver:
    def __init__(self, team: Team, task: str) -> None:
        self.team, self.task, self.habits, self.dialect = team, task, team.habits, team.dialect
        self.interface, self.results = Interface(team, task), Results(team, task)
        self.mistake, self.variant = team.slip(task)
        self.point, self.previous, self.move = map(self.dialect.variable, ("point", "previous", "move"))
        self.eps, self.cap = self.interface.number("eps"), self.interface.number("cap")
        self.keeps_path = self.habits.path != "none"

    def write(self) -> list[str]:
        if self.mistake in ("delegates-to-library", "hard-coded-result"):
            body = self._shortcut()
        elif self._composed():
            body = self._one_then_the_other()
        else:
            before, inside = Steps(self.interface).write()
            body = [self._start(), *self._open_path(), *before, *self._loop(inside), *self._ending()]
        return [self.interface.header(), *indent(body)]

    def _start(self) -> str:
        names = self.interface.names
        start = names["start"] if self.habits.start == "vector" else f"[{names['x']}, {names['y']}]"
        if self.habits.start == "scalars" and self.dialect.by_component:
            return f"{self.point} = {self.dialect.pack(names['x'], names['y'])}"
        conversion = _CONVERSIONS.get(self.mistake, "np.array({}, dtype=float)")
        return f"{self.point} = {self.dialect.from_start(start, conversion)}"

    def _entry(self) -> str:
        point = self.point
        if self.habits.path == "dicts":
            return f"{{'x1': {point.first}, 'x2': {point.second}}}"
        copy = str(point) if self.variant == "aliased" else self.dialect.snapshot(point)
        if self.habits.path == "pairs":
            return f"({copy}, {self._value()})"
        return copy

    def _value(self) -> str:
        if self.interface.source == "argument" and "f" not in self.interface.positional:
            return f"{self.team.names['objective']}({self.dialect.arguments(self.point)})"
        return self.interface.value(self.point)

    def _open_path(self) -> list[str]:
        entries = {"no-start": 0, "last-lost": 0, "doubled-start": 2}.get(self.variant, 1)
        return [f"chemin = [{', '.join([self._entry()] * entries)}]"] * self.keeps_path

    def _advance(self) -> list[str]:
        """Take the move, record the point, and measure what is compared with the tolerance."""
        update = f"{self.point} = {self.dialect.each('{} + {}', self.point, self.move)}"
        if self.mistake == "integer-truncation":
            update = f"X[:] = X + {self.move}"
        elif self.mistake == "mutates-start" or self.variant == "aliased":
            update = f"X += {self.move}"
        remembers = self.habits.distance == "points" or self.mistake == "previous-iterate"
        lines = [f"{self.previous} = {self.point}"] * (remembers or self.variant == "value")
        record = [f"chemin.append({self._entry()})"] * self.keeps_path
        lines += [*record, update] if self.variant == "last-lost" else [update, *record]
        lines.append(f"dX = {self._distance()}")
        extra = {
            "plot-inside": [f"if n < 10: plt.plot({self.point.first}, {self.point.second}, 'k.')"],
            "progress": ["if n % 10 == 0: print('étape', n, 'écart', dX)"]
            * (self.mistake != "missing-count"),
        }
        return lines + extra.get(self.habits.noise, [])

    def _distance(self) -> str:
        if self.mistake == "wrong-stop-quantity":
            return {
                "gradient": self.dialect.norm("{}", self.dialect.variable("slope")),
                "component": f"abs({self.move.first})",
                "square": f"{self.dialect.norm('{}', self.move)}**2",
                "value": f"abs({self.interface.value(self.point)} - {self.interface.value(self.previous)})",
            }[self.variant]
        if self.habits.distance == "points":
            return self.dialect.norm("{} - {}", self.point, self.previous)
        return self.dialect.norm("{}", self.move)

    def _loop(self, step: list[str]) -> list[str]:
        body, eps, cap = [*step, *self._advance()], self.eps, self.cap
        slip = self.variant if self.mistake == "cap-off-by-one" else ""
        allowed = {"more": f"n <= {cap}", "fewer": f"n < {cap} - 1"}.get(slip, f"n < {cap}")
        if self.habits.loop == "while":
            condition = f"dX > {eps} and {allowed}"
            if self.mistake == "ignores-cap":
                condition = f"dX > {eps}" + f" or {allowed}" * (self.variant == "or")
            first = self.team.rng("first distance").choice(["np.inf", f"{eps} + 1", "float('inf')"])
            return [f"n, dX = 0, {first}", f"while {condition}:", *indent([*body, "n += 1"])]
        if self.habits.loop == "while-true":
            leave = [f"if dX <= {eps} or not {allowed}:", "    break"]
            return ["n = 0", "while True:", *indent([*body, "n += 1", *leave])]
        turns = {"more": f"{cap} + 1", "fewer": f"1, {cap}"}.get(slip, cap)
        lines = ["n, dX = 0, np.inf", f"for _ in range({turns}):", *indent([*body, "n += 1"])]
        if self.habits.loop == "for-break":
            return [*lines, *indent([f"if dX <= {eps}:", "    break"])]
        leave = [f"if dX <= {eps}:", "    fini = True", "    break"]
        return [*lines, *indent(leave), "else:", "    fini = False"]

    def _ending(self) -> list[str]:
        success = "fini" if self.habits.loop == "for-else" else f"dX <= {self.eps}"
        if self.mistake in ("wrong-flag", "converged-on-nan"):
            success = {
                "always": "True",
                "inverted": f"dX > {self.eps}",
                "counter": f"n < {self.cap}",
                "negation": f"not dX > {self.eps}",
            }[self.variant]
        count = {"more": "n + 1", "fewer": "n - 1"}[self.variant] if self.mistake == "wrong-count" else "n"
        return self._hand_back(count, success)

    def _hand_back(self, count: str, success: str) -> list[str]:
        last = self.previous if self.mistake == "previous-iterate" else self.point
        whole = f"({last})" if self.dialect.kind == "scalars" else str(last)
        return self.results.ending((whole, last.first, last.second), count, success)

    def _shortcut(self) -> list[str]:
        if self.mistake == "hard-coded-result":
            return [
                f"{self.point} = {self.dialect.pack('0.076378', '1.171129')}",
                *self._hand_back("23", "True"),
            ]
        options = f"tol={self.eps}, options={{'maxiter': {self.cap}}}"
        return [
            self._start(),
            f"trouve = minimize(lambda X: {self._value()}, X, {options})",
            "X = trouve.x",
            *self._hand_back("trouve.nit", "trouve.success"),
        ]

    def _composed(self) -> bool:
        """A hybrid calls the other two solvers only if they are right, so a mistake stays in its task."""
        spoilt = self.team.slip("adaptive_step")[0] or self.team.slip("newton")[0]
        usable = self.results.readable and self.habits.naming != "rebound" and not spoilt
        return self.task == "hybrid" and self.habits.hybrid == "composed" and usable

    def _one_then_the_other(self) -> list[str]:
        names = self.interface.names
        given = {role: names[role] for role in self.interface.positional + self.interface.optional}
        start = [given.pop(role) for role in ("x", "y") if role in given]
        x, y = start or [f"{names['start']}[0]", f"{names['start']}[1]"]
        approach = Interface(self.team, "adaptive_step").call(x, y, "self", **given | {"eps": "1e-3"})
        if self.variant != "restart":
            x, y = "arrivee[0]", "arrivee[1]"
        return [
            f"approche = {approach}",
            f"arrivee = {self.results.rows('approche')}[-1]",
            f"return {Interface(self.team, 'newton').call(x, y, 'self', **given)}",
        ]
