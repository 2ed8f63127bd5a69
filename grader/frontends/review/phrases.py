import tomllib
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
