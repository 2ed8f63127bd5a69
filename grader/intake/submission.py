"""One team's hand-in: first as bytes, then as code that can be loaded."""

import hashlib
from typing import NamedTuple

from msgspec import Struct

from grader.model.text import Location, Notice
from grader.model.work import Work


class Bundle(Struct, frozen=True):
    """A hand-in's files by relative POSIX path, with archives opened and litter dropped."""

    files: dict[str, bytes]
    notices: tuple[Notice, ...] = ()  # level "error": part or all of it was refused

    def digest(self) -> str:
        digest = hashlib.sha256()
        for name, content in sorted(self.files.items()):
            digest.update(f"{len(name)}:{name}:{len(content)}:".encode(errors="replace") + content)
        for notice in self.notices:
            digest.update(notice.message.en.encode(errors="replace"))
        return digest.hexdigest()


class Piece(NamedTuple):
    """Part of a script, which may not compile."""

    source: str
    line: int


class Block(Struct, frozen=True):
    """Top-level Python that compiles. Its first line is line `line` of the student's cell or script."""

    source: str
    cell: int | None = None
    line: int = 1


class Module(Struct, frozen=True):
    file: str
    blocks: tuple[Block, ...]
    has_saved_figures: bool = False  # a notebook with its images: no need to draw them again


class Unparsed(Struct, frozen=True):
    """Code that was left out because it does not parse."""

    source: str
    where: Location  # of the error
    error: str
    defines: tuple[str, ...] = ()  # the names after `def` and `class`, or those in use that an import lacks


class Program(Struct, frozen=True):
    modules: tuple[Module, ...]
    data: dict[str, bytes] = {}  # other files that the code may open
    lost_names: tuple[str, ...] = ()  # those of the code that was left out


class Submission(Struct, frozen=True):
    program: Program
    work: Work
    unparsed: tuple[Unparsed, ...] = ()
    notices: tuple[Notice, ...] = ()  # the bundle's included; level "error" calls for a person
    attached: dict[str, bytes] = {}  # the content of `work.attachments`
