"""J, its derivatives, and the helpers through which some teams reach them."""

from benchmarks.programs.team import Team, indent

OBJECTIVE = "{x}**2 + 1.5*{y}**2 - 5*np.sin(2*{x} + {y}) + 5*np.sin({x} - {y})"
GRADIENT = (
    "2*{x} - 10*np.cos(2*{x} + {y}) + 5*np.cos({x} - {y})",
    "3*{y} - 5*np.cos(2*{x} + {y}) - 5*np.cos({x} - {y})",
)
HESSIAN = (
    "2 + 20*np.sin(2*{x} + {y}) - 5*np.sin({x} - {y})",
    "10*np.sin(2*{x} + {y}) + 5*np.sin({x} - {y})",
    "3 + 5*np.sin(2*{x} + {y}) - 5*np.sin({x} - {y})",
)
CONSTRUCTOR = ["def __init__(self, f, grad, hess):", "    self.f, self.grad, self.hess = f, grad, hess"]
_SLIPS = {
    ("objective", "sign"): ("+ 5*np", "- 5*np"),
    ("objective", "coefficient"): ("1.5*", "3*"),
    ("objective", "brackets"): ("2*{x} + {y}", "2*({x} + {y})"),
    ("gradient", "chain"): ("10*", "5*"),
    ("gradient", "sign"): ("- 5*np.cos({x}", "+ 5*np.cos({x}"),
    ("gradient", "coefficient"): ("3*{y}", "1.5*{y}"),
    ("hessian", "chain"): ("20*", "10*"),
    ("hessian", "sign"): ("+ 5*np.sin({x}", "- 5*np.sin({x}"),
    ("hessian", "coefficient"): ("3 + ", "1.5 + "),
}
_RETURNED = {  # gradient, Hessian
    "array": ("np.array([d1, d2])", "np.array([[h11, h12], [h12, h22]])"),
    "list": ("[d1, d2]", "[[h11, h12], [h12, h22]]"),
    "tuple": ("d1, d2", "(h11, h12), (h12, h22)"),
    "column": ("np.array([[d1], [d2]])", "np.array([[h11, h12], [h12, h22]])"),
    "matrix": ("np.matrix([[d1], [d2]])", "np.matrix([[h11, h12], [h12, h22]])"),
}


def formulas(team: Team) -> list[list[str]]:
    """One block for each definition."""
    slope, curvature = _RETURNED["matrix" if team.habits.point == "matrix" else team.habits.derivative]
    return [
        _define(team, "objective", [f"return {OBJECTIVE}"]),
        _define(team, "gradient", [f"d1 = {GRADIENT[0]}", f"d2 = {GRADIENT[1]}", f"return {slope}"]),
        _define(
            team,
            "hessian",
            [f"h11 = {HESSIAN[0]}", f"h12 = {HESSIAN[1]}", f"h22 = {HESSIAN[2]}", f"return {curvature}"],
        ),
        *_helpers(team),
    ]


def _define(team: Team, task: str, body: list[str]) -> list[str]:
    x, y = team.rng("coordinates").choice([("x", "y"), ("x1", "x2"), ("u", "v")])
    if variant := team.slip(task)[1]:
        body = [line.replace(*_SLIPS[task, variant]) for line in body]
    body = [line.format(x=x, y=y) for line in body]
    if team.dialect.unpacks:
        return [f"def {team.names[task]}({x}, {y}):", *indent(body)]
    point = team.dialect.variable("point")
    return [f"def {team.names[task]}(X):", *indent([f"{x}, {y} = {point.first}, {point.second}", *body])]


def _helpers(team: Team) -> list[list[str]]:
    dialect, names = team.dialect, team.names
    at = "x, y" if dialect.unpacks else "X"
    match team.habits.source:
        case "joint":
            both = f"{names['objective']}({at}), {names['gradient']}({at})"
            return [[f"def valeur_et_pente({at}):", f"    return {both}"]]
        case "object":
            made = f"Probleme({names['objective']}, {names['gradient']}, {names['hessian']})"
            return [["class Probleme:", *indent(CONSTRUCTOR)], [f"notre_probleme = {made}"]]
        case "differences":
            value = "F({}, {})" if dialect.unpacks else f"F({dialect.pack('{}', '{}')})"
            body = [
                "e = 1e-6*(1 + abs(x) + abs(y))",
                f"d1 = ({value.format('x + e', 'y')} - {value.format('x - e', 'y')})/(2*e)",
                f"d2 = ({value.format('x', 'y + e')} - {value.format('x', 'y - e')})/(2*e)",
                f"return {dialect.pack('d1', 'd2')}",
            ]
            return [["def differences_finies(F, x, y):", *indent(body)]]
    return []
