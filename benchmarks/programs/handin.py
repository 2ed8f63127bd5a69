"""Draw whole hand-ins."""

from dataclasses import dataclass
from pathlib import Path
from random import Random

from benchmarks.programs.cells import Cell, write_cells
from benchmarks.programs.habits import draw_habits, draw_names
from benchmarks.programs.layouts import lay_out
from benchmarks.programs.mistakes import MISTAKES, Mistake
from benchmarks.programs.team import Team
from benchmarks.programs.vectors import Dialect

_ATTEMPTED = {"fixed_step": 1.0, "adaptive_step": 0.8, "newton": 0.9, "hybrid": 0.3}


@dataclass(frozen=True)
class HandIn:
    """Every task in `tasks` is right, but for the one that holds the team's mistake."""

    name: str
    team: Team
    tasks: tuple[str, ...]
    cells: list[Cell]

    def files(self) -> dict[str, bytes]:
        return {name: text.encode() for name, text in lay_out(self.team.habits.layout, self.cells).items()}

    def save(self, folder: Path) -> None:
        (folder / self.name).mkdir(parents=True, exist_ok=True)
        for name, content in self.files().items():
            (folder / self.name / name).write_bytes(content)


def generate(count: int, seed: int = 0, **habits: str) -> list[HandIn]:
    """One hand-in in three is correct; the others take each mistake in turn. `habits` narrows the draws."""
    mistakes = Random(seed).sample(MISTAKES, len(MISTAKES))
    planted = [None if i % 3 == 0 else mistakes[(i - 1 - i // 3) % len(mistakes)] for i in range(count)]
    return [_draw(f"p{i:04}", seed, mistake, habits) for i, mistake in enumerate(planted)]


def _draw(name: str, seed: int, mistake: Mistake | None, narrowed: dict[str, str]) -> HandIn:
    key = f"{seed}/{name}"
    rng = Random(key)
    habits = draw_habits(rng, narrowed | (mistake.needs if mistake else {}))
    team = Team(key, habits, draw_names(rng, habits), Dialect(habits), mistake)
    chosen = {task for task, share in _ATTEMPTED.items() if rng.random() < share or team.slip(task)[0]}
    solvers = [task for task in _ATTEMPTED if task in chosen or "hybrid" in chosen]
    return HandIn(name, team, ("objective", "gradient", "hessian", *solvers), write_cells(team, solvers))
