"""What a person can decide. Two decisions with one `topic`, on one team, are about the same thing."""

from typing import Annotated

from msgspec import Meta, Struct

from grader.binding.given import GivenBinding

Topic = tuple[str, ...]
_Points = Annotated[float, Meta(ge=0)]


class _Kind(Struct, frozen=True, tag_field="kind", omit_defaults=True, forbid_unknown_fields=True):
    pass


class Mark(_Kind, frozen=True, tag="mark"):
    """A team's task. With no `points`, the checks decide, or the rubric of a manual task."""

    task: str
    out_of: _Points  # if the task's weight changes, the points follow in proportion
    points: _Points | None = None
    comment: str = ""  # the student reads it
    adjustment: float = 0.0  # added to the rubric's items
    confirmed: bool = False  # the rubric is complete: an item that is not decided is not given

    @property
    def topic(self) -> Topic:
        return "mark", self.task


class Tick(_Kind, frozen=True, tag="tick"):
    """Whether a team gets one item of a rubric."""

    task: str
    item: str
    given: bool

    @property
    def topic(self) -> Topic:
        return "tick", self.task, self.item


class HandBinding(_Kind, frozen=True, tag="binding"):
    task: str
    binding: GivenBinding  # empty once withdrawn

    @property
    def topic(self) -> Topic:
        return "binding", self.task


class PartnerMark(_Kind, frozen=True, tag="partner"):
    """Points that one member gets above, or below, the team's mark."""

    student: str  # a key of `ClassRecord.students`
    name: str
    points: float
    out_of: _Points
    reason: str = ""

    @property
    def topic(self) -> Topic:
        return "partner", self.student


# The kinds below concern no team.


class ItemEdit(_Kind, frozen=True, tag="item"):
    """An item added to a rubric, reworded, repriced or removed."""

    task: str
    item: str
    points: float
    out_of: _Points
    text: str = ""  # empty: as in the lab's file
    removed: bool = False

    @property
    def topic(self) -> Topic:
        return "item", self.task, self.item


class Cancellation(_Kind, frozen=True, tag="cancellation"):
    task: str
    check: str
    reason: str  # empty: the check counts again

    @property
    def topic(self) -> Topic:
        return "cancellation", self.task, self.check


class Excuse(_Kind, frozen=True, tag="excuse"):
    student: str
    name: str
    reason: str  # empty: no longer excused

    @property
    def topic(self) -> Topic:
        return "excuse", self.student


class SentMark(_Kind, frozen=True, tag="sent"):
    """The mark that a student may count on: the last one exported, or a lower one that was agreed to."""

    student: str
    name: str
    score: float
    out_of: _Points
    seat: tuple[str, str]  # the site's number and the team's identity, which outlast a change of name
    site: str = ""  # empty: agreed to, and not exported yet
    feedback: str = ""  # digest of what the report said

    @property
    def topic(self) -> Topic:
        return "sent", self.student


class Sharing(_Kind, frozen=True, tag="sharing"):
    """Who marks what. What is given to nobody is everybody's."""

    teams: dict[str, str] = {}  # by identity
    tasks: dict[str, str] = {}

    @property
    def topic(self) -> Topic:
        return ("sharing",)


Kind = Mark | Tick | HandBinding | PartnerMark | ItemEdit | Cancellation | Excuse | SentMark | Sharing


def rescaled(points: float, out_of: float, maximum: float) -> float:
    return points * maximum / out_of if out_of and out_of != maximum else points
