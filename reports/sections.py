"""The parts of a report, each within its share of the page's size."""

from collections.abc import Sequence

from markupsafe import Markup

from grader.model.plot import Plot
from grader.model.result import CheckResult, Result, TaskResult
from grader.model.text import Location
from grader.model.work import Work
from reports import standing
from reports.excerpts import excerpt, patch_block, source_block
from reports.listing import Listing, printed
from reports.pages import render
from reports.pictures import embed
from reports.plots.figure import draw_plot
from reports.safe import Budget
from reports.spots import Spot, check_spot, fault_spot, spots
from reports.text import notice_lines, spot_label, witness_lines
from reports.words import Words

SHEETS = ("base", "report", "plots", "work")
# With the figures (2 MB in base64) and the listing (1 MB), these keep a page under 5 MB.
TASK_BYTES, PLOT_BYTES = 1_250_000, 850_000
MAX_LISTED = 25


class Sections:
    """`staff` adds the notes that a student must never see, and `patches` the verified fixes."""

    def __init__(
        self,
        tasks: Sequence[TaskResult],
        work: Work,
        words: Words,
        public_only: bool = False,
        staff: bool = False,
        patches: bool = False,
    ) -> None:
        self.tasks = tasks
        self.words = words
        self.public_only = public_only
        self.staff = staff
        self.patches = patches
        self.listing = Listing(work, words, _faulty_lines(tasks, work))
        self._work = work
        self._plots = Budget(PLOT_BYTES)

    def opening(self, result: Result) -> Markup:
        words = self.words
        notices = standing.worst_first(result.notices)
        return render(
            "opening",
            page=self,
            words=words,
            standing=standing,
            result=result,
            mark=standing.standing(result, words),
            fix=standing.first_fix(result, words),
            tasks=result.tasks[: 2 * MAX_LISTED],
            notices=notices[:MAX_LISTED],
            more_notices=notice_lines(notices[MAX_LISTED:], words, limit=0),
        )

    def all_tasks(self) -> Markup:
        budget = Budget(TASK_BYTES)
        html = budget.join(self.task(task) for task in self.tasks)
        return html + self._shortened() if budget.exceeded else html

    def task(self, task: TaskResult, heading: bool = True) -> Markup:
        return render("task", page=self, words=self.words, standing=standing, task=task, heading=heading)

    def work(self) -> Markup:
        work = self._work
        if not (work.documents or work.figures or work.attachments or work.output.strip()):
            return Markup()
        figures = embed(work.figures)
        return render(
            "work",
            words=self.words,
            heading=not self.staff,
            listing=self.listing,
            figures=figures,
            figures_left_out=len(work.figures) - len(figures),
            attachments=work.attachments[:MAX_LISTED],
            output=printed(work.output) if work.output.strip() else "",
        )

    def spot(self, spot: Spot, code: bool = True) -> Markup:
        return render(
            "spot",
            label=self.words.html(spot_label(spot, self.words)),
            place=self.listing.link(spot.where),
            excerpt=excerpt(self.words.work, spot) if code else "",
            said=self.words.html(spot.words),
        )

    def fault(self, task: TaskResult) -> Markup:
        spot = fault_spot(task)
        return self.spot(spot, code=spot.is_line) if spot else Markup()

    def check_spot(self, task: TaskResult, check: CheckResult) -> Markup:
        """What the task's faulty line does not already tell. A crash shows its line once."""
        spot = check_spot(task, check, self.words.work)
        if spot is None or (task.fault and (not spot.is_line or spot.where == task.fault)):
            return Markup()
        first = next(
            (other for other in task.checks if other.where == spot.where and not other.charged_to), None
        )
        return self.spot(spot, code=spot.is_line and first is check)

    def witness(self, check: CheckResult) -> Markup:
        return source_block("\n".join(witness_lines(check)))

    def staff_witness(self, check: CheckResult) -> Markup:
        return source_block(check.staff_witness if self.staff else "")

    def patch(self, task: TaskResult) -> Markup:
        return patch_block(task.patch if self.staff or self.patches else "")

    def plots(self, plots: Sequence[Plot]) -> Markup:
        drawn = self._plots.join(draw_plot(plot, self.words) for plot in plots if not self._plots.exceeded)
        return drawn + self._shortened() if self._plots.exceeded else drawn

    def anchor(self, task: TaskResult, check: CheckResult | None = None) -> str:
        name = f"t{next(rank for rank, other in enumerate(self.tasks, 1) if other is task)}"
        if check is None:
            return name
        return f"{name}-{next(rank for rank, other in enumerate(task.checks, 1) if other is check)}"

    def _shortened(self) -> Markup:
        return Markup('<p class="note">{}</p>').format(self.words.say("shortened"))


def _faulty_lines(tasks: Sequence[TaskResult], work: Work) -> set[Location]:
    failed = ((task, check) for task in tasks for check in task.checks if check.outcome == "failed")
    return {spot.where for task, check in failed for spot in spots(task, check, work) if spot.is_line}
