"""The gradient of J: its roles, and the names that students give it."""

from grader.author.catalogue import ProblemFormula

from ..shared.descent.sheet import probe_of

gradient = ProblemFormula("gradient", 1, probe_of)
