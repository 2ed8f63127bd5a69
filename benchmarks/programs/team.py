"""What every part of one hand-in shares."""

from dataclasses import dataclass
from random import Random

from benchmarks.programs.habits import Habits
from benchmarks.programs.mistakes import Mistake
from benchmarks.programs.vectors import Dialect


@dataclass(frozen=True)
class Team:
    seed: str
    habits: Habits
    names: dict[str, str]
    dialect: Dialect
    mistake: Mistake | None

    def rng(self, topic: str) -> Random:
        """The same draws for a topic, wherever it comes up in the hand-in."""
        return Random(f"{self.seed}/{topic}")

    def slip(self, task: str) -> tuple[str, str]:
        """The id and variant of the mistake in that task, both empty if it has none."""
        if self.mistake and self.mistake.task == task:
            return self.mistake.id, self.mistake.variant
        return "", ""


def indent(lines: list[str]) -> list[str]:
    return [f"    {line}" if line else "" for line in lines]
