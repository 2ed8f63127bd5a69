"""Everything that the student's top level ever defined, including what a later line replaced."""

from typing import Any

from grader.model.text import Location


class History:
    def __init__(self) -> None:
        self.namespaces: dict[str, dict[str, Any]] = {}

    def record(self, namespace: dict[str, Any], where: Location) -> None:
        """The loader calls this after each top-level statement, failed or not."""
        self.namespaces[where.file] = namespace
