import tomllib
from collections.abc import Iterable
from pathlib import Path

from grader.model.text import Language
from reports.words import Words

_BOOK = tomllib.loads(Path(__file__).with_name("phrases.toml").read_text("utf-8"))


class Phrases:
    """The review page's own words, in the language of the class."""

    def __init__(self, language: Language) -> None:
        self.words = Words(language)

    def __call__(self, key: str, **values: object) -> str:
        return self.words.unbreakable(_BOOK[key][self.words.language].format_map(values))

    def role(self, role: str) -> str:
        return str(_BOOK["roles"].get(role, role)) if self.words.language == "fr" else role

    def roles(self, given: Iterable[str | float]) -> str:
        number = self.words.localise
        return " ; ".join(self.role(one) if isinstance(one, str) else number(repr(one)) for one in given)
