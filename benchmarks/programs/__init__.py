"""Seeded tp3 hand-ins that cross students' habits with known mistakes. Their truth is by construction."""

from benchmarks.programs.handin import HandIn, generate
from benchmarks.programs.mistakes import MISTAKES, Mistake

__all__ = ["MISTAKES", "HandIn", "Mistake", "generate"]
