"""How a result reads: what its mark means and what to fix first. Every format tells the same story."""

from collections.abc import Iterable
from typing import NamedTuple

from grader.model.result import CheckResult, Result, TaskResult
from grader.model.text import Notice
from reports.spots import Spot, cause_of, notice_spots, spots
from reports.words import Words


class Standing(NamedTuple):
    label: str
    points: float
    maximum: float
    undecided: float  # the part of `maximum` that a person has yet to decide
    remarks: list[str]


class FirstFix(NamedTuple):
    heading: str
    title: str
    message: str
    spots: list[Spot]
    task: TaskResult | None = None
    check: CheckResult | None = None
    consequence: str = ""  # the failure that it causes further on


def hidden_points(task: TaskResult) -> float:
    """What a self-check could not award."""
    hidden = sum(check.max_points for check in task.checks if check.hidden and check.outcome == "not_run")
    if hidden and task.outcome == "passed":
        return task.max_points - task.points  # rounded as the points were, so that all right reads as full
    return round(hidden, 2)


def checks_made(task: TaskResult) -> list[CheckResult]:
    return [check for check in task.checks if check.outcome != "not_run"]


def reading_order(task: TaskResult) -> list[list[CheckResult]]:
    """What cost points comes first. Checks that were not made, for one same reason, form one group."""
    order = ("failed", "needs_review", "grader_error", "counted", "blocked", "passed")
    groups: dict[object, list[CheckResult]] = {}
    for check in sorted(checks_made(task), key=lambda check: order.index(check_state(check))):
        bare = check_state(check) in ("blocked", "needs_review") and not (
            check.plots or check.seen or check.staff_note or check.witness or check.staff_witness
        )
        groups.setdefault((check.outcome, check.message) if bare else id(check), []).append(check)
    return list(groups.values())


def _open_points(task: TaskResult) -> float:
    """What a person has yet to decide: checks that plainly failed are not part of it."""
    if made := checks_made(task):
        return sum(check.max_points - check.points for check in made if check.outcome == "needs_review")
    return task.max_points - task.points


def task_points(task: TaskResult, words: Words, public_only: bool = False) -> str:
    undecided = task.outcome == "pending" or (task.outcome == "needs_review" and not task.points)
    maximum = task.max_points - hidden_points(task) if public_only else task.max_points
    return f"{'…' if undecided else words.number(task.points)} / {words.number(maximum)}"


def task_state(task: TaskResult, public_only: bool = False) -> str:
    """The outcome, refined for display: the key of a phrase, and a CSS class."""
    if task.manual and public_only:
        return "by_hand"
    if task.outcome == "missing" and (public_only or task.unwritten):
        return "todo"
    if task.outcome == "failed" and task.manual:
        return "marked"
    if task.outcome == "failed" and task.points > 0:
        return "partial"
    outcomes = {check.outcome for check in task.checks}
    if "grader_error" in outcomes and "needs_review" not in outcomes and task.computed_points is None:
        return "grader_error"
    return task.outcome


def check_state(check: CheckResult) -> str:
    return "counted" if check.charged_to and check.outcome != "passed" else check.outcome


def check_heading(check: CheckResult, words: Words) -> str:
    """A check's title says what should hold. It stands alone only when that was seen to hold."""
    if check.outcome == "passed":
        return words.plain(check.title)
    label = words("check_failed" if check.outcome == "failed" else check.outcome)
    return words("labelled", label=label, text=words("quoted", text=words.plain(check.title)))


def task_reason(task: TaskResult, words: Words) -> str:
    if task.reason is None and task_state(task) in ("missing", "todo", "needs_review"):
        return words(f"task_{task.outcome}")
    return words.plain(task.reason)


def check_remark(check: CheckResult, tasks: Iterable[TaskResult], words: Words) -> str:
    """Why a check that did not pass costs nothing, or was not made."""
    if check.outcome == "grader_error":
        return words("our_fault")
    if check_state(check) == "counted":
        payers = (
            other.title
            for task in sorted(tasks, key=lambda task: all(own is not check for own in task.checks))
            for other in task.checks
            if check.charged_to in (other.id, f"{task.id}.{other.id}", f"{task.id}/{other.id}")
        )
        return words("charged", check=words.plain(next(payers, check.charged_to)))
    return words("blocked_why") if check.outcome == "blocked" and check.message is None else ""


def lateness_line(result: Result, words: Words) -> tuple[str, str] | None:
    if result.lateness is None:
        return None
    penalty = result.lateness.penalty
    cost = f"−{words('points', penalty)}" if penalty else words("no_penalty")
    return words("late", duration=words.duration(result.lateness.minutes)), cost


def standing(result: Result, words: Words) -> Standing:
    return _self_check(result, words) if result.public_only else _graded(result, words)


def _graded(result: Result, words: Words) -> Standing:
    remarks = []
    undecided = 0.0
    for outcome, phrase in (("pending", "pending_points"), ("needs_review", "review_points")):
        tasks = [task for task in result.tasks if task_state(task) == outcome]
        if points := sum(map(_open_points, tasks)):
            remarks.append(words(phrase, points, tasks=_titles(tasks, words)))
            undecided += points
    if result.status == "needs_review" and all(task_state(task) != "needs_review" for task in result.tasks):
        remarks.append(words("review_whole"))
    if result.status == "grader_error":
        remarks.append(words("our_fault_whole"))
    label = words("mark_provisional" if remarks or result.status != "graded" else "mark_final")
    if bonus := sum(task.points for task in result.tasks if task.bonus):
        remarks.append(words("bonus_included", points=words("points", bonus)))
    undecided = min(undecided, result.max_score - result.score)
    remarks += _exceptions(result, words)
    return Standing(label, result.score, result.max_score, undecided, remarks)


def _exceptions(result: Result, words: Words) -> Iterable[str]:
    """Where a mark is not the sum of the team's points."""
    if result.held_from is not None:
        yield words("mark_held", points=words.out_of(result.held_from, result.max_score))
    for own in result.personal:
        mark = words("personal_mark", name=own.student, points=words.out_of(own.score, result.max_score))
        held = "" if own.held_from is None else words("mark_held", points=words.number(own.held_from))
        yield " ".join(filter(None, (mark, own.reason, held)))


def _self_check(result: Result, words: Words) -> Standing:
    # `--task` may have picked the bonus alone.
    counted = [task for task in result.tasks if not task.bonus] or list(result.tasks)
    hidden = sum(hidden_points(task) for task in counted)
    manual = sum(task.max_points for task in counted if task.manual)
    phrase = "not_a_mark" if manual else "not_a_mark_hidden"
    remarks = [words(phrase, hidden=words("points", hidden), manual=words("points", manual))]
    if unread := [task for task in result.tasks if task_state(task, True) == "needs_review"]:
        remarks.append(words("not_understood", tasks=_titles(unread, words)))
    if result.status == "grader_error":
        remarks.append(words("our_fault_whole"))
    points = sum(task.points for task in counted)
    if bonus := round(sum(task.points for task in result.tasks) - points, 2):
        remarks.append(words("bonus_extra", points=words("points", bonus)))
    maximum = sum(task.max_points for task in counted) - hidden - manual
    return Standing(words("mark_public"), points, maximum, 0.0, remarks)


def _titles(tasks: list[TaskResult], words: Words) -> str:
    return words.plain(", ".join(words.title(task.title) for task in tasks))


def first_fix(result: Result, words: Words) -> FirstFix | None:
    """An unreadable hand-in, then what was attempted in the statement's order, what was not, the bonus."""
    tasks = sorted(result.tasks, key=lambda task: (task.bonus, task.outcome == "missing"))
    fixes = (_task_fix(task, result, words) for task in tasks)
    fix = next(filter(None, fixes), None)
    error = next((notice for notice in result.notices if notice.level == "error"), None)
    task = fix.task if fix else None
    explains_the_task = task is not None and not task.bonus and task.outcome != "failed"
    if error and (explains_the_task or not result.tasks):
        return FirstFix(words("fix_first"), words("hand_in"), words.plain(error.message), notice_spots(error))
    return fix and _from_its_cause(fix, result, words)


def _from_its_cause(fix: FirstFix, result: Result, words: Words) -> FirstFix:
    """A statement that could not be run comes before the errors that follow from it."""
    if fix.task is None:
        return fix
    ran = fix.check is not None and fix.check.outcome == "failed"
    if not ran and (unparsed := cause_of(result, None, fix.task.where)):
        return fix._replace(spots=notice_spots(unparsed))
    said = fix.check.message if fix.check else fix.task.reason
    if cause := cause_of(result, said, None):
        consequence = words("consequence", task=words.title(fix.task.title), message=fix.message)
        title = words("statement_not_run")
        message, places = words.plain(cause.message), notice_spots(cause)
        return FirstFix(words("fix_first"), title, message, places, consequence=consequence)
    return fix


def _task_fix(task: TaskResult, result: Result, words: Words) -> FirstFix | None:
    state = task_state(task)
    if task.manual or state in ("passed", "pending"):
        return None
    if task.computed_points is not None and task.points >= task.max_points:
        return None
    check = None if task.outcome == "missing" else _check_to_fix(task)
    unclear = (check.outcome if check else state) == "needs_review"
    to_do = task_state(task, result.public_only) == "todo"
    key = "review_first" if unclear else "todo_next" if to_do else "fix_first"
    heading, places = words("bonus_next" if task.bonus else key), spots(task, check, result.work)
    if check is None:
        reason = "" if state == "grader_error" else task_reason(task, words)
        return FirstFix(heading, words.plain(task.title), reason, places, task) if reason else None
    title = words.plain(check.diagnosis_title) or check_heading(check, words)
    return FirstFix(heading, title, words.plain(check.message), places, task, check)


def _check_to_fix(task: TaskResult) -> CheckResult | None:
    """A named mistake says more than a symptom, and is best told by a check that has figures to show."""
    order = ("failed", "needs_review", "blocked")
    costly = [check for check in task.checks if check_state(check) in order]
    first = min(costly, key=lambda check: (order.index(check.outcome), not check.diagnosis), default=None)
    if first is None or first.seen:
        return first
    return next((check for check in task.checks if check.charged_to == first.id and check.seen), first)


def praise(result: Result, words: Words) -> str:
    """Only for what was really checked and passed."""

    def all_pass(tasks: list[TaskResult]) -> bool:
        ran = any(check.outcome == "passed" for task in tasks for check in task.checks)
        overridden = any(task.computed_points is not None for task in tasks)
        return ran and not overridden and all(task_state(task) == "passed" for task in tasks)

    automatic = [task for task in result.tasks if not task.manual]
    if all_pass(automatic):
        return words("all_public_passed" if result.public_only else "all_passed")
    return words("required_passed") if all_pass([task for task in automatic if not task.bonus]) else ""


def worst_first(notices: Iterable[Notice]) -> list[Notice]:
    return sorted(notices, key=lambda notice: ("error", "warning", "info").index(notice.level))
