"""One hand-in as a finding sees it, and the answer that a finding gives."""

import itertools
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import msgspec
import numpy as np
from numpy.typing import NDArray

from grader.findings import prose
from grader.findings.attachments import Attachment, read_attachments
from grader.findings.prose import Sentence
from grader.intake.submission import Submission
from grader.labs.messages import fill
from grader.labs.numbers import in_words
from grader.model.findings import FindingVerdict
from grader.model.plot import Line
from grader.model.text import Location, Text
from grader.sandbox.protocol.contract import Loaded
from grader.sandbox.protocol.places import Places, Spot
from grader.sandbox.protocol.sketches import Sketch, Sketches

Points = NDArray[np.float64]  # one a row
OwnCalls = Mapping[str, Sequence[Mapping[str, Any]]]

# Ways of drawing that leave no note.
_UNNOTED = re.compile(
    r"\b(?:set_[xy]?data|set_label_text|setp|LineCollection|Line2D|tricontourf?|subplot_mosaic|Figure"
    r"|FuncAnimation|interact\w*|plotly|seaborn|bokeh|altair|plotting|plot_implicit|figlegend)\b"
    r"|\.plot\((?:\)|x=|y=|kind=|log[xy]=|ax=)"
)


@dataclass(frozen=True)
class Answer:
    verdict: FindingVerdict
    evidence: Text
    where: Location | None = None
    paths: tuple[Line, ...] = ()


def worded(fr: str, en: str, /, **values: object) -> Text:
    """Fills each `{name}`, with numbers and points written as each language writes them."""
    return fill(Text(fr, en), values)


def listed(items: Sequence[object], most: int = 6) -> Text:
    rest = ["…"] * (len(items) > most)
    return Text(
        " ; ".join([*(in_words(item, "fr") for item in items[:most]), *rest]),
        "; ".join([*(in_words(item, "en") for item in items[:most]), *rest]),
    )


@dataclass(eq=False)
class Study:
    """`calls` holds, for each task, the arguments of the calls that their own script made to its function."""

    submission: Submission
    loaded: Loaded
    parameters: Mapping[str, Any] = field(default_factory=dict)
    calls: OwnCalls = field(default_factory=dict)
    outcomes: Mapping[str, str] = field(default_factory=dict)  # of the automatic tasks
    given: Collection[str] = ()  # the plain sentences of the statement, which are nobody's claim

    @cached_property
    def _sketches(self) -> Sketches:
        try:
            return msgspec.msgpack.decode(self.loaded.sketches, type=Sketches)
        except msgspec.DecodeError:
            return Sketches(whole=False)

    @property
    def axes(self) -> list[Sketch]:
        return self._sketches.axes

    @cached_property
    def _places(self) -> Places:
        return Places(self.submission.program)

    def place(self, spot: Spot | None) -> Location | None:
        return self._places.at(spot)

    @cached_property
    def code(self) -> str:
        return "\n".join(block.source for each in self.submission.program.modules for block in each.blocks)

    @cached_property
    def attachments(self) -> list[Attachment]:
        return read_attachments(self.submission.attached)

    @cached_property
    def sentences(self) -> list[Sentence]:
        """Questions are left out."""
        reports = (
            sentence
            for each in self.attachments
            for sentence in prose.sentences_of(each.text, Location(each.name), has_lines=False)
        )
        work = msgspec.structs.replace(self.submission.work, output=self.loaded.output)
        read = itertools.islice(itertools.chain(reports, prose.sentences_of_work(work)), prose.MOST_SENTENCES)
        return [
            each
            for each in read
            if each.plain not in self.given and not each.plain.rstrip("*_").endswith("?")
        ]

    @property
    def ran_whole(self) -> bool:
        """Whether the script ran here as it is written."""
        loaded, submission = self.loaded, self.submission
        faults = (
            *loaded.incidents,
            *submission.unparsed,
            *(n for n in submission.notices if n.level == "error"),
        )
        is_cut = any(notice.key in ("script-time", "not-loaded") for notice in loaded.notices)
        return bool(submission.program.modules) and not faults and not is_cut

    @cached_property
    def unseen(self) -> Text | None:
        """Why there may be figures that were not read. Nothing can then be called absent."""
        if not self.ran_whole:
            return Text("une partie du script n'a pas tourné", "part of the script did not run")
        if not self._sketches.whole or _UNNOTED.search(self.code):
            return Text("certains tracés n'ont pas pu être lus", "some drawings could not be read")
        # A notebook's saved image is accounted for by a figure that its code made again.
        images = [each.where for each in self.submission.work.figures]
        files = [each.name for each in self.attachments if each.may_hold_figures]
        if len(images) > len({each.figure for each in self.axes}):
            files += [where.file for where in images if where]
        if files:
            return worded(
                "`{name}` peut contenir d'autres figures", "`{name}` may hold other figures", name=files[0]
            )
        return None

    def lacks(self, evidence: Text, where: Location | None = None) -> Answer:
        """`no`, unless the thing may be in a figure that was not read."""
        if self.unseen is None:
            return Answer("no", evidence, where)
        doubt = worded("{seen} Mais {why}.", "{seen} But {why}.", seen=evidence, why=self.unseen)
        return Answer("unknown", doubt, where)
