"""What an entry of the catalogue is written with, besides `grader.author`. It is not yet a promised API."""

from grader.author.algorithm import Algorithm, ProblemFormula
from grader.author.case import Inapplicable
from grader.author.loop import expect_whole_path
from grader.author.roles import Arguments, Interface, Probe, Role
from grader.binding.absence import code_of
from grader.binding.candidates.formulas import formulas_of
from grader.binding.candidates.inventory import Candidate, Inventory
from grader.binding.candidates.suspects import chained_calls, looks_like_a_method
from grader.binding.candidates.syntax import walk
from grader.binding.candidates.usage import uses_in
from grader.binding.candidates.vocabulary import DRAWING, MINIMISERS, matches, means, mentions, words_for
from grader.binding.fits import Fit
from grader.binding.formula_finder import FreeFormula
from grader.binding.inputs.evidence import Evidence, differ
from grader.binding.inputs.guessing import Guesser
from grader.binding.inputs.search import Appraiser, Search
from grader.binding.inputs.trial import Trial
from grader.binding.iterations import Descent, Iterative
from grader.binding.outputs.paths import distinct
from grader.binding.variable_finder import StoredAnswer
from grader.model.text import Location

__all__ = [
    "DRAWING",
    "MINIMISERS",
    "Algorithm",
    "Appraiser",
    "Arguments",
    "Candidate",
    "Descent",
    "Evidence",
    "Fit",
    "FreeFormula",
    "Guesser",
    "Inapplicable",
    "Interface",
    "Inventory",
    "Iterative",
    "Location",
    "Probe",
    "ProblemFormula",
    "Role",
    "Search",
    "StoredAnswer",
    "Trial",
    "chained_calls",
    "code_of",
    "differ",
    "distinct",
    "expect_whole_path",
    "formulas_of",
    "looks_like_a_method",
    "matches",
    "means",
    "mentions",
    "uses_in",
    "walk",
    "words_for",
]
