"""The function J: its roles, and the names that students give it."""

from grader.author.catalogue import ProblemFormula

from ..shared.descent.sheet import probe_of

objective = ProblemFormula("objective", 0, probe_of)
