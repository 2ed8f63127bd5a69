"""How a solver keeps its path and hands back what it found, and how its caller reads that."""

from benchmarks.programs.team import Team

_KEYS = [
    {"last": "x", "count": "nit", "flag": "success", "failure": "failed", "path": "history"},
    {"last": "solution", "count": "iterations", "flag": "converge", "failure": "echec", "path": "trajet"},
    {"last": "Xmin", "count": "n", "flag": "ok", "failure": "diverge", "path": "suite"},
]
_WORDS = [
    ("convergé", "non convergé"),
    ("L'algorithme a convergé", "L'algorithme n'a pas convergé"),
    ("succès", "échec"),
    ("Convergence", "Divergence"),
]
_PATHS = {  # what is returned, and its rows as the caller gets them back
    "points": ("chemin", "np.array({}).reshape(-1, 2)"),
    "rows": ("np.array(chemin)", "{}.reshape(-1, 2)"),
    "columns": ("np.array(chemin).T", "{}.T.reshape(-1, 2)"),
    "coordinates": ("([p[0] for p in chemin], [p[1] for p in chemin])", "np.transpose({}).reshape(-1, 2)"),
    "dataframe": (
        "pd.DataFrame([(k, p[0], p[1]) for k, p in enumerate(chemin)], columns=['iteration', 'x1', 'x2'])",
        "{}[['x1', 'x2']].to_numpy()",
    ),
    "dicts": ("chemin", "np.array([[p['x1'], p['x2']] for p in {}])"),
    "pairs": ("chemin", "np.array([p for p, _ in {}])"),
}


class Results:
    def __init__(self, team: Team, task: str) -> None:
        self.team, self.habits = team, team.habits
        self.keys = dict(team.rng("keys").choice(_KEYS))
        if self.habits.flag == "failure":
            self.keys["flag"] = self.keys["failure"]
        absent = {
            "last": self.habits.last == "in-path",
            "count": team.slip(task)[0] == "missing-count",
            "flag": team.slip(task)[0] == "missing-flag",
            "path": self.habits.path == "none",
        }
        self.given = [part for part in team.rng("result").sample(list(absent), 4) if not absent[part]]
        self.type = "Sortie" if absent["count"] or absent["flag"] else "Bilan"
        self.prints_flag = self.habits.flag == "printed" or self.habits.result == "dataframe"
        self.fields = [part for part in self.given if part != "flag" or not self.prints_flag]

    @property
    def readable(self) -> bool:
        return self.habits.result not in ("string", "prints")

    def declaration(self) -> str:
        return f"{self.type} = namedtuple({self.type!r}, {[self.keys[part] for part in self.fields]})"

    def ending(self, last: tuple[str, str, str], count: str, success: str) -> list[str]:
        """The solver's last lines. `last` is the point as a whole, then its two coordinates."""
        good, bad = self.team.rng("words").choice(_WORDS)
        words = f"{good!r} if {success} else {bad!r}"
        if not self.readable:
            return self._sentence(last[1:], count, words)
        flags = {"numpy": success, "bool": f"bool({success})", "failure": f"not ({success})"}
        values = {"last": last[0], "count": count, "flag": flags.get(self.habits.flag, words)}
        if "path" in self.fields:
            values["path"] = _PATHS[self.habits.path][0]
        lines = [f"print({words})"] if self.prints_flag and "flag" in self.given else []
        named = [(self.keys[part], values[part]) for part in self.fields]
        keywords = ", ".join(f"{key}={value}" for key, value in named)
        returned = {
            "tuple": ", ".join(f"({value})" if " if " in value else value for _, value in named),
            "dict": "{" + ", ".join(f"{key!r}: {value}" for key, value in named) + "}",
            "object": f"SimpleNamespace({keywords})",
            "namedtuple": f"{self.type}({keywords})",
            "dataframe": values.get("path"),
        }
        return [*lines, f"return {returned[self.habits.result]}"]

    def _sentence(self, last: tuple[str, ...], count: str, words: str) -> list[str]:
        pieces = {
            "last": f"point final : ({{{last[0]}}}, {{{last[1]}}})",
            "count": f"{{{count}}} itérations",
            "flag": "{verdict}",
        }
        lines = [f"verdict = {words}"] if "flag" in self.given else []
        if self.habits.result == "prints":
            return lines + [f'print(f"{pieces[part]}")' for part in self.given]
        return [*lines, 'return f"' + " ; ".join(pieces[part] for part in self.given) + '"']

    def rows(self, result: str) -> str:
        """What `result` holds of the path, as an N × 2 array: the last point at the least."""
        if "path" in self.fields:
            return _PATHS[self.habits.path][1].format(self._field(result, "path"))
        return f"np.array({self._field(result, 'last')}).reshape(1, 2)"

    def _field(self, result: str, part: str) -> str:
        match self.habits.result:
            case "tuple" if len(self.fields) > 1:
                return f"{result}[{self.fields.index(part)}]"
            case "dict":
                return f"{result}[{self.keys[part]!r}]"
            case "object" | "namedtuple":
                return f"{result}.{self.keys[part]}"
        return result
