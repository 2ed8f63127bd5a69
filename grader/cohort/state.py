"""`.optigrade/state.json`: what the last run left in an output folder."""

from msgspec import Struct

from grader.binding.given import USUAL_WORDS, RoleWords
from grader.cohort.versions import digest_of
from grader.labs.manifest import Manifest
from grader.labs.rubric import Rubric
from grader.model.overview import Anomaly, MovedMark, SimilarPair, TeamSummary
from grader.model.text import Language

STATE_FORMAT = 1


class Basis(Struct, frozen=True, omit_defaults=True):
    """Digests of all that a computed result depends on. Together they are its key in the cache."""

    hand_in: str
    assignment: str
    secret: str
    bindings: str
    engine: str
    variant: int = 0  # the number of the team's own problem, if it has one
    granted: str = ""  # empty if every check was run, cancelled or not

    def key(self) -> str:
        return digest_of(self)


class TeamState(Struct, frozen=True, kw_only=True):
    summary: TeamSummary
    basis: Basis
    computed: str  # the computed result's name in the cache; `basis.key()` only if it may be used again
    marks: str  # digest of the decisions that `summary` counts
    overridden: dict[str, float]  # the computed points that overrides hide, by task
    stamp: str  # digest of all that the team's two files were made from
    signature: tuple[int, ...]  # their sizes and dates, to notice that one was changed or removed
    protections: tuple[str, ...]
    fingerprints: bytes


class ClassState(Struct, kw_only=True):
    format: int = STATE_FORMAT
    assignment: str
    source: bytes  # a built-in name or an absolute folder; bytes, since a path need not be text
    inputs: tuple[bytes, ...]  # where the hand-ins are
    scheme: Manifest
    roles: dict[str, RoleWords] = {}  # of the tasks that come from the catalogue
    roles_of: tuple[str, ...] = ()  # the digests of the engine and the lab that `roles` were read from
    rubric: Rubric | None = None  # as in the lab's file; None if the run did not record it
    language: Language
    secret: str  # its tag, never the secret
    locates: bool = True  # the faulty lines are looked for
    patches_released: bool = False  # students see the verified patches
    finished: bool = False  # until it is, `teams` are those of the run before
    teams: dict[str, TeamState] = {}
    anomalies: tuple[Anomaly, ...] = ()
    moved: tuple[MovedMark, ...] = ()
    similar: tuple[SimilarPair, ...] = ()
    more_similar: tuple[tuple[str, str], ...] = ()
    compared: str = ""  # digest of what `similar` was found from
    indexed: str = ""  # digest of what `index.html` was drawn from, and of the file as it was left

    @property
    def bindable(self) -> dict[str, RoleWords]:
        return {task: self.roles.get(task, USUAL_WORDS) for task in self.scheme.automatic}
