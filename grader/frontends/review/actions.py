"""The routes that change the folder."""

from typing import TypeVar

import msgspec
from flask import abort, jsonify, request, url_for
from flask.typing import ResponseReturnValue

from grader.cohort import rebinding, settling
from grader.cohort.decisions.kinds import PartnerMark
from grader.cohort.graded import GradedClass
from grader.cohort.versions import digest_of
from grader.errors import InputError
from grader.frontends.review import forms, marking, view
from grader.frontends.review.desk import Desk
from grader.frontends.review.progress import Progress, task_figures

Sent = TypeVar("Sent")


def _form(kind: type[Sent]) -> Sent:
    if not request.is_json:
        abort(415)
    try:
        return msgspec.json.decode(request.get_data(), type=kind)
    except ValueError as error:
        raise InputError(str(error)) from error


class Actions:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    def marks(self) -> ResponseReturnValue:
        """Each change is saved or refused on its own."""
        changes, desk = _form(list[forms.MarkChange]), self._desk
        with desk.writing() as graded:
            refusals = [self._try(graded, change) for change in changes]
            if not all(refusals):
                graded.save()
            answers = [
                refusal or self._saved(graded, one) for refusal, one in zip(refusals, changes, strict=True)
            ]
            progress = Progress(graded, desk.marker)
            onward = progress.neighbours(request.args.get("from", ""))["next_open"]
            next_open = onward and url_for("team", team=onward)
            return jsonify(answers=answers, progress=progress.figures(desk.say), next_open=next_open)

    def _try(self, graded: GradedClass, change: forms.MarkChange) -> dict[str, object] | None:
        try:
            marking.apply(graded.decided, change, self._desk.marker, self._desk.say)
        except InputError as error:
            return {"problem": str(error), "can_force": isinstance(error, marking.ChangedElsewhere)}
        return None

    def _saved(self, graded: GradedClass, change: forms.MarkChange) -> dict[str, object]:
        summary, say = graded.state.teams[change.team].summary, self._desk.say
        return {
            "saved": msgspec.to_builtins(marking.saved_fields(graded.decided, change.team, change.task, say)),
            "score": say.words.out_of(summary.score, summary.max_score),
            "stale": change.task in graded.decided.stale(change.team),
            "held": digest_of(summary.held()),
            **task_figures(next(task for task in summary.tasks if task.id == change.task), say),
        }

    def binding(self, team: str) -> ResponseReturnValue:
        form = _form(forms.BindingForm)
        with self._desk.writing(team) as graded:
            is_known = form.task in graded.state.scheme.automatic
            self._require(is_known and form.seen == marking.seen(graded.decided, team))
            binding = form.binding(self._desk.say, graded.state.bindable[form.task])
            rebinding.give_binding(graded, team, form.task, binding, self._desk.marker)
        return jsonify()

    def item(self) -> ResponseReturnValue:
        form, desk = _form(forms.ItemForm), self._desk
        with desk.writing() as graded:
            decided, task = graded.decided, graded.state.scheme.tasks.get(form.task)
            self._require(task is not None and task.manual)
            self._require(form.seen == view.item_version(decided, form.task, form.item))
            most = decided.scheme.tasks[form.task].points
            points, text = forms.points_in(form.points, -most, most, desk.say), " ".join(form.text.split())
            if points is None or not text:
                raise InputError(desk.say("item_incomplete"))
            settling.edit_item(
                decided, form.task, form.item, text, points, form.removed, graded.language, desk.marker
            )
            graded.save()
        return jsonify()

    def partner(self, team: str) -> ResponseReturnValue:
        form, desk = _form(forms.PartnerForm), self._desk
        with desk.writing(team) as graded:
            decided, most = graded.decided, graded.state.teams[team].summary.max_score
            self._require(
                form.seen == view.partners_version(graded, team) and form.student in decided.members(team)
            )
            points = forms.points_in(form.points, -most, most, desk.say) or 0.0
            if points and not form.reason.strip():
                raise InputError(desk.say("needs_reason"))
            name = decided.students[form.student].name
            decided.decide(
                team, PartnerMark(form.student, name, points, most, form.reason.strip()), desk.marker
            )
            graded.save()
        return jsonify()

    def choice(self) -> ResponseReturnValue:
        form = _form(forms.ChoiceForm)
        with self._desk.writing() as graded:
            with graded.changing_bindings(self._desk.marker):
                self._require(settling.choose_side(graded.decided, form.decision, self._desk.marker))
            graded.save()
        return jsonify()

    def lowering(self, team: str) -> ResponseReturnValue:
        form = _form(forms.LoweringForm)
        with self._desk.writing(team) as graded:
            self._require(form.seen == digest_of(graded.state.teams[team].summary.held()))
            settling.allow_lower(graded, self._desk.marker, team)
            graded.save()
        return jsonify()

    def _require(self, is_current: bool) -> None:
        if not is_current:
            raise InputError(self._desk.say("outdated"))
