"""One iteration of each method: the lines that compute the move from the current point."""

from benchmarks.programs.interface import Interface
from benchmarks.programs.team import indent


class Steps:
    def __init__(self, interface: Interface) -> None:
        self.interface = interface
        self.habits, self.dialect = interface.team.habits, interface.team.dialect
        self.mistake, self.variant = interface.team.slip(interface.task)
        self.point, self.next, self.slope, self.move = map(
            self.dialect.variable, ("point", "next", "slope", "move")
        )
        self.alpha = interface.number("alpha")
        self.sign = "" if self.mistake == "ascent-sign" else "-"

    def write(self) -> tuple[list[str], list[str]]:
        """The lines before the loop, and those inside it."""
        before: list[str] = []
        inside: list[str] = []
        slope = f"{self.slope} = {self.interface.slope(self.point)}"
        (before if self.mistake == "stale-gradient" else inside).append(slope)
        match self.interface.task:
            case "fixed_step":
                inside += self._fixed()
            case "adaptive_step":
                inside += self._adaptive()
            case "newton":
                (before if self.mistake == "frozen-hessian" else inside).append(self._hessian())
                inside += self._newton()
            case "hybrid":
                before.append("proche = False")
                inside += self._hybrid()
        return before, inside

    def _along(self, step: str) -> str:
        return f"{self.move} = {self.dialect.each(f'{self.sign}{step}*{{}}', self.slope)}"

    def _fixed(self) -> list[str]:
        if self.mistake == "normalised-direction":
            return [
                f"longueur = {self.dialect.norm('{}', self.slope)}",
                self._along(f"{self.alpha}/longueur"),
            ]
        if self.mistake == "wrong-step-size":
            return [self._along(f"{self.alpha}/2" if self.variant == "half" else f"{self.alpha}/(n + 1)")]
        if self.mistake == "sequential-update":
            return [
                f"premier = -{self.alpha}*{self.slope.first}",
                f"{self.next} = {self.dialect.pack(f'{self.point.first} + premier', self.point.second)}",
                f"{self.slope} = {self.interface.slope(self.next)}",
                f"{self.move} = {self.dialect.pack('premier', f'-{self.alpha}*{self.slope.second}')}",
            ]
        return [self._along(self.alpha)]

    def _adaptive(self) -> list[str]:
        rule = self.habits.adaptation
        step = "coef" if rule == "armijo" else self.alpha
        attempt = [self._along(step), f"{self.next} = {self.dialect.each('{} + {}', self.point, self.move)}"]
        trial = self.interface.value(self.next)
        lines = [f"coef = {self.alpha}"] * (rule == "armijo")
        lines += [f"actuel = {self.interface.value(self.point)}", *attempt]
        halve = f"{step} = {step}/2"
        if self.mistake == "accepts-increase":
            return (
                lines
                + {
                    "once": [f"if {trial} > actuel:", *indent([halve, *attempt])],
                    "afterwards": [f"if {trial} > actuel:", *indent([halve])],
                    "untested": [f"if {trial} > actuel:", *indent([f"{step} = 0.8*{step}", attempt[0]])],
                }[self.variant]
            )
        refused = {
            "guarded": f">= actuel and {step} > 1e-20",
            "armijo": f"> actuel - 0.1*coef*{self.dialect.norm('{}', self.slope)}**2",
        }.get(rule, ">= actuel" if self.mistake == "endless-halving" else "> actuel")
        lines += [f"while {trial} {refused}:", *indent([halve, *attempt])]
        return lines + [f"{step} = 1.2*{step}"] * (rule == "growing")

    def _hessian(self) -> str:
        return f"H = {self.interface.curvature(self.point)}"

    def _newton(self) -> list[str]:
        slope = f"np.array([{self.slope}])" if self.dialect.kind == "scalars" else str(self.slope)
        inverse = "H.I * {}" if self.dialect.kind == "matrix" else "np.linalg.inv(H) @ {}"
        solution = "np.linalg.solve(H, {})" if self.habits.solve == "solve" else inverse
        if self.mistake == "diagonal-hessian":
            entries = f"-{self.slope.first}/H[0, 0]", f"-{self.slope.second}/H[1, 1]"
            return [f"{self.move} = {self.dialect.pack(*entries)}"]
        if self.mistake == "hessian-not-inverted":
            solution = "np.dot(H, {})" if self.variant == "product" else "np.dot(1/H, {})"
        damping = "0.5*" if self.mistake == "wrong-step-size" else ""
        return [f"{self.move} = {self.sign}{damping}{solution.format(slope)}"]

    def _hybrid(self) -> list[str]:
        size = self.dialect.norm("{}", self.slope)
        close = {
            "never-switches": f"n > {self.interface.number('cap')}",
            "switches-too-soon": f"{size} < 100",
        }.get(self.mistake, f"{size} < 0.05")
        return [
            f"proche = proche or {close}",
            "if proche:",
            *indent([self._hessian(), *self._newton()]),
            "else:",
            *indent(self._adaptive()),
        ]
