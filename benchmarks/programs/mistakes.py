"""Every mistake that is planted, and the habits under which it has its effect and no other."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Mistake:
    task: str
    id: str  # the diagnosis that it should get
    variant: str = ""
    needs: dict[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        return f"{self.task}.{self.id}" + (f" ({self.variant})" if self.variant else "")


_FIELDS = "tuple dict object namedtuple"
_NO_PATH = {"path": "none", "result": f"{_FIELDS} string prints"}
_PATH = {"path": "points rows columns coordinates dataframe dicts pairs", "last": "given", "result": _FIELDS}
_ARRAY = {"point": "array column", "distance": "move"}
_WHILE = {"loop": "while"}

_Entry = tuple[str, str, dict[str, str]]  # id, variants, needs

_SHORTCUTS: list[_Entry] = [
    ("delegates-to-library", "", {"path": "none", "result": _FIELDS, "point": "array", "call": "vector"}),
    ("hard-coded-result", "", {"path": "none", "result": _FIELDS}),
]
_LOOP: list[_Entry] = [
    ("ascent-sign", "", {}),
    ("stale-gradient", "", {}),
    ("wrong-step-size", "half", {}),
    ("wrong-stop-quantity", "gradient component square", {}),
    ("previous-iterate", "", _NO_PATH),
    ("ignores-cap", "unused absent or", _WHILE),
    ("cap-off-by-one", "more fewer", {}),
    ("wrong-count", "more fewer", {"result": f"{_FIELDS} string prints"}),
    ("missing-count", "", _NO_PATH),
    ("wrong-flag", "always", {"flag": "bool", "result": _FIELDS}),
    ("wrong-flag", "inverted", {"flag": "bool numpy", "result": "dict object namedtuple"}),
    ("wrong-flag", "counter", {"loop": "for-break while-true"}),
    ("missing-flag", "", {}),
    ("wrong-path", "no-start doubled-start last-lost", _PATH),
    ("wrong-path", "aliased", _PATH | _ARRAY | {"path": "points rows columns"}),
    ("mutates-start", "", _ARRAY | {"start": "vector"}),
    ("integer-truncation", "", _ARRAY),
    ("ignores-argument", "eps", {}),
    ("ignores-argument", "grad", {"source": "argument"}),
]
_BY_TASK: dict[str, list[_Entry]] = {
    "objective": [("wrong-objective", "sign coefficient brackets", {})],
    "gradient": [("wrong-derivative", "chain sign coefficient", {})],
    "hessian": [("wrong-derivative", "chain sign coefficient", {})],
    "fixed_step": [
        *_LOOP,
        *_SHORTCUTS,
        ("normalised-direction", "", {}),
        ("sequential-update", "", {}),
        ("wrong-step-size", "shrinking", {}),
        ("wrong-stop-quantity", "value", {}),
        ("converged-on-nan", "negation counter", _WHILE),
        ("ignores-argument", "alpha", {}),
    ],
    # The statement asks no more of the adaptive step than to fall, to arrive and to end.
    "adaptive_step": [
        *_SHORTCUTS,
        ("ascent-sign", "", {"adaptation": "halving growing"}),
        ("accepts-increase", "once afterwards untested", {"adaptation": "halving"}),
        ("endless-halving", "", {"adaptation": "halving growing"}),
    ],
    "newton": [
        *_LOOP,
        *_SHORTCUTS,
        ("diagonal-hessian", "", {}),
        ("frozen-hessian", "", {}),
        ("hessian-not-inverted", "product entrywise", {}),
        ("ignores-argument", "hess", {"source": "argument"}),
    ],
    "hybrid": [
        *_SHORTCUTS,
        ("never-switches", "", {"hybrid": "loop"}),
        ("switches-too-soon", "threshold", {"hybrid": "loop"}),
        ("switches-too-soon", "restart", {"hybrid": "composed", "result": _FIELDS, "naming": "plain"}),
    ],
}

MISTAKES = tuple(
    Mistake(task, mistake, variant, needs)
    for task, entries in _BY_TASK.items()
    for mistake, variants, needs in entries
    for variant in variants.split() or [""]
)
