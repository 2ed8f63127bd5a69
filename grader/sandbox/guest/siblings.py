"""Which of the student's own files an import means, whatever its case, folder or extension."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from pathlib import PurePosixPath

_ENDING = re.compile(r"(?i)(\s*\(\d+\))?(\.(py|pyw|txt|ipynb))*$")


@cache
def _key(name: str) -> str:
    """`Mes-Fonctions (1).py.txt` and `mes_fonctions` have the same."""
    name = _ENDING.sub("", name, count=1)
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


class Siblings:
    """Files are known by their rank."""

    def __init__(self, files: Sequence[str]) -> None:
        self._paths = [PurePosixPath(file) for file in files]
        self._keys = [
            _key(path.parent.name if path.name == "__init__.py" else path.name) for path in self._paths
        ]
        self._folders = {_key(part) for path in self._paths for part in path.parent.parts}

    def is_folder(self, name: str) -> bool:
        return _key(name) in self._folders

    def find(self, dotted: str, importer: int) -> int | None:
        *folders, name = map(_key, dotted.split("."))
        found = [rank for rank, key in enumerate(self._keys) if key == name and rank != importer]
        return max(found, key=lambda rank: self._fit(rank, dotted, folders, importer), default=None)

    def find_path(self, path: str, importer: int) -> int | None:
        """For a path on the student's own machine."""
        *folders, name = re.split(r"[/\\]", path)
        stem = _ENDING.sub("", name, count=1)
        found = self.find(".".join(part.replace(".", "") for part in (*folders, stem)), importer)
        return self.find_renamed(stem, importer) if found is None and stem else found

    def find_renamed(self, name: str, importer: int) -> int | None:
        """The only file whose name holds `name` as a word: `outils` handed in as `Dupont_outils_v2.py`."""
        word = re.compile(rf"(?i)(?<![a-z]){re.escape(name)}(?![a-z])")
        found = [rank for rank, path in enumerate(self._paths) if rank != importer and word.search(path.stem)]
        return found[0] if len(found) == 1 else None

    def _fit(self, rank: int, dotted: str, folders: list[str], importer: int) -> tuple[int, ...]:
        path = self._paths[rank]
        return (
            sum(_key(part) in folders for part in path.parent.parts),
            path.parent == self._paths[importer].parent,
            path.name == dotted.rpartition(".")[2] + ".py",
            path.suffix.lower() != ".ipynb",
            -len(path.parts),
        )
