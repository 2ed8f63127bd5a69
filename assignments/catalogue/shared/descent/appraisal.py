"""How well a function, called in one way, behaves as a descent method: right or wrong."""

import ast
from itertools import pairwise

import numpy as np

from grader.author.catalogue import (
    DRAWING,
    MINIMISERS,
    Appraiser,
    Candidate,
    Evidence,
    Guesser,
    Inventory,
    Probe,
    Search,
    differ,
    distinct,
    formulas_of,
    means,
    uses_in,
    walk,
)

from .attribution import kind_named
from .kinds import kind_of
from .moves import (
    begins_downhill,
    begins_with_gradient_step,
    first_step,
    is_parallel,
    is_same,
    is_textbook,
    problem_of,
    slope_at_start,
)

SETTINGS = ("step", "cap", "tolerance")
_COMPUTES = MINIMISERS | {"sin", "cos", "exp", "solve", "inv", "subs", "diff"}
# What a score is made of, besides 1 for each run that ends and each setting that is obeyed.
_STARTS, _USES_A_DERIVATIVE, _TEXTBOOK_STEP, _ALONG_THE_GRADIENT = 1, 2, 2, 1
_LONGEST_CAPPED = 12  # points
_CONVINCING = 8  # for a layout that leaves a number unexplained


class DescentAppraiser(Appraiser):
    forbid = tuple(
        f"scipy.optimize.{name}"
        for name in (
            *("minimize", "fsolve", "root", "newton", "newton_krylov", "least_squares", "basinhopping"),
            *(f"fmin{kind}" for kind in ("", "_bfgs", "_cg", "_ncg", "_powell", "_l_bfgs_b", "_tnc")),
            "differential_evolution",
        )
    )

    def is_worth_trying(self, inventory: Inventory, candidate: Candidate, probe: Probe) -> bool:
        assert probe.problem is not None
        formulas = {
            each.candidate.index for each in formulas_of(inventory, probe.problem, len(probe.minimum))
        }
        if candidate.index in formulas or not (candidate.parameters or candidate.settings):
            return False
        # A generator of iterates leaves the stopping to whoever draws from it.
        if candidate.generates and any(candidate.index in each.reaches for each in inventory.candidates):
            return any(means(each.name, "tolerance") for each in candidate.parameters)
        if _is_named(candidate) or (candidate.names & MINIMISERS and len(candidate.parameters) > 2):
            return True
        has_loop = any(
            isinstance(node, ast.While | ast.For)
            for code in inventory.code_of(candidate)
            for node in walk(code)
        )
        if not (candidate.loops or len(candidate.parameters) > 3) or (
            candidate.names & DRAWING and not has_loop
        ):
            return False
        # It needs a derivative: from an argument, a formula, a library or mathematics of its own.
        uses = uses_in(inventory, candidate)
        used = (uses[each.name] for each in candidate.parameters if each.name in uses)
        return bool(
            formulas & set(candidate.reaches)
            or candidate.names & _COMPUTES
            or candidate.absent
            or len(candidate.parameters) > 3
            or any("called" in use.ways or use.fields for use in used)
        )

    def settled(self, evidence: Evidence, search: Search) -> Evidence:
        if len(evidence.short.points) > _LONGEST_CAPPED and not evidence.layout.slots("cap"):
            evidence = search.with_other_settings(evidence)  # or a slow, right run would count as a failure
        return evidence.under(is_followed=False) if evidence.starts and _moves_unseen(evidence) else evidence

    def score(self, evidence: Evidence) -> float:
        if "score" not in evidence.notes:
            evidence.notes["score"] = _score(evidence) if evidence.starts else 0
        return float(evidence.notes["score"])

    def is_clean(self, evidence: Evidence) -> bool:
        assigned = [role for role in SETTINGS if evidence.layout.slots(role)]
        numbers = (value.get("value") for value in evidence.layout.fixed.values())
        unexplained = len(assigned) < len(SETTINGS) and any(
            not isinstance(each, bool | str) for each in numbers
        )
        finished = evidence.starts and not evidence.short.failure and not evidence.fine.failure
        return (
            finished
            and all(map(evidence.obeys, assigned))
            # Whatever sways a run that begins with a whole Newton step is not the length of that step.
            and (begins_with_gradient_step(evidence) if "step" in assigned else is_textbook(evidence))
            and ("step" not in assigned or _first_trial_is_the_step(evidence, 30))
            and not (unexplained and self.score(evidence) < _CONVINCING)
        )

    def may_outdo(self, evidence: Evidence, best: Evidence, guesser: Guesser) -> bool:
        """The wrong function can tame a wrong method, so it takes an exact step to overrule the names."""
        is_exact = is_textbook(evidence) and not is_textbook(best)
        return is_exact or not guesser.is_far_fetched(evidence.layout)

    def needs(self, evidence: Evidence, role: str) -> bool:
        return role != "step" or begins_downhill(evidence) or not evidence.longer.evaluated["hessian"]

    def is_setting(self, evidence: Evidence, before: Evidence, role: str) -> bool:
        if not evidence.starts or self.score(evidence) <= self.score(before):
            return False
        return (
            _first_trial_is_the_step(evidence)
            if role == "step"
            else role != "cap" or len(evidence.longer.points) <= _LONGEST_CAPPED
        )

    def label(self, evidence: Evidence) -> str | None:
        return kind_of(evidence) if _iterates_at_all(evidence) else None

    def forfeit(self, evidence: Evidence, is_bound: bool) -> bool:
        """A loop of its own may use a library for the length of each step."""
        gradient, points = problem_of(evidence).gradient, evidence.longer.points[:4]
        downhill = [is_parallel(after - before, gradient(before)) for before, after in pairwise(points)]
        steps_by_itself = is_bound and (is_textbook(evidence) or (len(downhill) == 3 and all(downhill)))
        return not (evidence.candidate.loops and steps_by_itself)


def _is_named(candidate: Candidate) -> bool:
    return means(candidate.name.replace(".", "_"), "solver") or kind_named(candidate.name) is not None


def _score(evidence: Evidence) -> int:
    short = evidence.short
    finished = sum(not trial.failure for trial in (short, evidence.longer, evidence.fine))
    derivative = short.is_traced or bool(short.evaluated["gradient"]) or not short.evaluated["f"]
    # A factor that shrinks the step sways the run too, but not the first point that is tried.
    obeyed = [
        role
        for role in SETTINGS
        if evidence.obeys(role) and (role != "step" or _first_trial_is_the_step(evidence, 30))
    ]
    return (
        _STARTS
        + finished
        + _USES_A_DERIVATIVE * derivative
        + _TEXTBOOK_STEP * is_textbook(evidence)
        + _ALONG_THE_GRADIENT * begins_downhill(evidence)
        + len(obeyed)
    )


def _first_trial_is_the_step(evidence: Evidence, slack: float = 0.3) -> bool:
    """Whether the first point that it tries lies a step away, and moves with the step."""
    first = first_step(evidence)
    tried = [
        next((move for move in trial.asked("f")[:4] - trial.start if np.linalg.norm(move) > 1e-3), None)
        for trial in (evidence.short, evidence.varied("step"))
    ]
    if tried[0] is not None and tried[1] is not None and np.array_equal(tried[0], tried[1]):
        return False
    if first is None:
        return True
    ratio = np.linalg.norm(first if tried[0] is None else tried[0]) / evidence.probe.values["step"]
    return bool(np.isclose(ratio, [1.0, np.linalg.norm(slope_at_start(evidence))], rtol=slack).any())


def _moves_unseen(evidence: Evidence) -> bool:
    """It asks for one gradient only and yet goes on, so its calls do not show its iterates."""
    short, longer = evidence.short, evidence.longer
    if not len(short.points) == len(longer.points) == 1:
        return False
    # Values of f at even intervals are a record of the path, and no search along a ray.
    moves = np.diff(distinct(longer.asked("f")), axis=0)
    is_searching = len(moves) > 1 and not all(is_same(move, moves[0]) for move in moves)
    return not is_searching and differ(short, longer)


def _iterates_at_all(evidence: Evidence) -> bool:
    """A helper that makes one step is no solver. One that always crashes is, if it took a step first."""
    candidate = evidence.candidate
    if all(trial.failure and trial.failure.kind == "exception" for trial in (evidence.longer, evidence.fine)):
        failure = evidence.longer.failure
        is_own_fault = (
            failure and failure.exception not in ("NameError", "ModuleNotFoundError") and not candidate.absent
        )
        return bool(
            is_own_fault
            and evidence.longer.is_traced
            and kind_named(candidate.name)
            and candidate.own_call != "worked"
        )
    if not evidence.fine.is_traced:
        moves = first_step(evidence) is not None and (evidence.obeys("cap") or evidence.obeys("tolerance"))
        return moves and candidate.loops
    takes_cap = any(slot.is_argument and means(slot.name, "cap") for slot in evidence.layout.slots("cap"))
    arguments = sum(slot.place != "helper" for slot in evidence.layout.sources)
    return (candidate.loops or takes_cap) and (
        len(evidence.fine.points) > 1 or evidence.obeys("cap") or (takes_cap and arguments > 3)
    )
