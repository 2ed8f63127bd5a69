"""A decision in words, for a history or a list of conflicts."""

from grader.binding.given import GivenBinding
from grader.cohort.decisions import kinds
from grader.cohort.decisions.ledger import Decision
from grader.cohort.decisions.rubrics import EditedRubric
from grader.model.text import Language, Text


def signed(decision: Decision) -> str:
    return ", ".join(filter(None, (decision.by, decision.at.strftime("%Y-%m-%d %H:%M"))))


def described(what: kinds.Kind, rubric: EditedRubric) -> Text:
    return Text(_Sentence("fr", rubric).of(what), _Sentence("en", rubric).of(what))


class _Sentence:
    def __init__(self, language: Language, rubric: EditedRubric) -> None:
        self._language, self._rubric = language, rubric

    def of(self, what: kinds.Kind) -> str:
        subject, *details = self._parts(what)
        return subject + self._say(" : ", ": ") + self._say(" ; ", "; ").join(filter(None, details))

    def _parts(self, what: kinds.Kind) -> tuple[str, ...]:
        say, number, quoted = self._say, self._number, self._quoted
        match what:
            case kinds.Mark():
                return f"`{what.task}`", *self._mark(what)
            case kinds.Tick():
                return self._item(what), say("accordé", "given") if what.given else say(
                    "non accordé", "not given"
                )
            case kinds.HandBinding():
                return f"`{what.task}`", self._binding(what.binding)
            case kinds.PartnerMark():
                apart = (
                    f"{number(what.points, '+')} {say('sur la note de l’équipe', 'on the mark of the team')}"
                )
                return what.name, apart, quoted(what.reason)
            case kinds.ItemEdit():
                price = f"{say('vaut', 'worth')} {number(what.points)} / {number(what.out_of)}"
                return self._item(what), say("retiré", "removed") if what.removed else price
            case kinds.Cancellation():
                state = say("annulée", "cancelled") if what.reason else say("rétablie", "restored")
                return f"`{what.task}.{what.check}`", state, quoted(what.reason)
            case kinds.Excuse():
                state = (
                    say("absence excusée", "excused") if what.reason else say("excuse retirée", "not excused")
                )
                return what.name, state, quoted(what.reason)
            case kinds.SentMark():
                act = (
                    say("note exportée", "mark exported")
                    if what.site
                    else say("baisse acceptée", "lowering agreed")
                )
                return what.name, f"{act}, {number(what.score)} / {number(what.out_of)}", what.site.title()
            case kinds.Sharing():
                return say("Répartition", "Shares"), *sorted({*what.teams.values(), *what.tasks.values()})

    def _mark(self, mark: kinds.Mark) -> tuple[str, ...]:
        if mark.points is not None:
            state = f"{self._number(mark.points)} / {self._number(mark.out_of)}"
        elif mark.confirmed:
            state = self._say("critères validés", "criteria confirmed")
        else:
            state = self._say("pas de note directe", "no points given outright")
        adjusted = f"{self._say('ajustement', 'adjustment')} {self._number(mark.adjustment, '+')}"
        return state, adjusted if mark.adjustment else "", self._quoted(mark.comment)

    def _binding(self, given: GivenBinding) -> str:
        if given.absent:
            return self._say("non traité", "not attempted")
        if given == GivenBinding():
            return self._say("appel retiré", "binding withdrawn")
        arguments, returns = ", ".join(map(str, given.arguments)), ", ".join(given.returns)
        call = f"{given.function or '…'}({arguments}) → {returns or '…'}"
        return f"{self._say('appel', 'binding')} `{call}`"

    def _item(self, what: kinds.Tick | kinds.ItemEdit) -> str:
        item = self._rubric.find(what.task, what.item)
        reworded = what.text if isinstance(what, kinds.ItemEdit) else ""
        title = reworded or (item.text.to(self._language) if item else what.item)
        return f"`{what.task}`, {self._quoted(title)}"

    def _say(self, french: str, english: str) -> str:
        return Text(french, english).to(self._language)

    def _number(self, value: float, sign: str = "") -> str:
        return f"{value:{sign}g}".replace(".", self._say(",", "."))

    def _quoted(self, text: str) -> str:
        return text and self._say(f"« {text} »", f"“{text}”")
