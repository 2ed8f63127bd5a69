"""Seeded tp3 hand-ins that cross students' habits with known mistakes. Each one's truth is its construction."""

from benchmarks.programs.handin import HandIn, generate
from benchmarks.programs.mistakes import MISTAKES, Mistake

__all__ = ["MISTAKES", "HandIn", "Mistake", "generate"]
