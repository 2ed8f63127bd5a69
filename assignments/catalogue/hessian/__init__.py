"""The Hessian of J: its roles, and the names that students give it."""

from grader.author.catalogue import ProblemFormula

from ..shared.descent.sheet import probe_of

hessian = ProblemFormula("hessian", 2, probe_of)
