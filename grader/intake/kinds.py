"""What a file is: by its content first, since students rename files freely."""

import re
from typing import Literal

from grader.intake.decoding import decode, head
from grader.intake.text_notebooks import is_text_notebook

Kind = Literal["notebook", "script", "maybe-script", "false-script", "text", "attachment", "image", "data"]

_SCRIPT_NAME = re.compile(r"\.(py[w3]?|ipy)(\W+\d+\W*)?(\.(txt|bak|old|orig))?\s*$")
_PYTHON = re.compile(
    r"^[ \t]*+(?:def \w+ *\(|import (?:numpy|math|scipy|matplotlib)\b|from [\w.]+ import )", re.MULTILINE
)
_NOTEBOOK_KEY = re.compile(r'"(?:cells|worksheets|cell_type)"\s*:')
_DOCUMENTS = {
    **dict.fromkeys(("doc", "docx", "rtf"), "Word"),
    **dict.fromkeys(("odt", "odp"), "LibreOffice"),
    **dict.fromkeys(("htm", "html", "mhtml"), "HTML"),
    **dict.fromkeys(("ppt", "pptx"), "PowerPoint"),
    "pages": "Pages",
    "pdf": "PDF",
}
_TEXTS = {"md", "markdown", "rst", "tex", "m", "r", "jl", "sci", "sce", "c", "cpp", "java"}
_DATA = {"csv", "tsv", "dat", "json", "xml", "svg", "eps", "yml", "yaml", "toml", "cfg", "ini", "log"}
_LANGUAGES = {
    "R": r"<- *function *\(",
    "Scilab/Octave/MATLAB": r"(?m)^function [^(\n]{1,80}=|= *@\(",
    "Julia": r"(?m)^function \S{1,80}\(|^using [A-Z]",
}
_SNIFFED_BYTES = 200_000


def suffix(name: str) -> str:
    _, dot, after = name.rpartition("/")[2].rpartition(".")
    return after.strip().lower() if dot else ""


def kind_of(name: str, content: bytes) -> Kind:
    if content.startswith((b"\x89PNG", b"\xff\xd8\xff")):
        return "image"
    named_script, named_notebook = bool(_SCRIPT_NAME.search(name.lower())), suffix(name) == "ipynb"
    start = None if content.startswith((b"%PDF", b"{\\rtf")) else head(content)
    if start is None or start.lstrip()[:9].lower().startswith(("<!doctype", "<html")):
        if named_script or named_notebook:
            return "false-script"
        return "attachment" if document_kind(name, content) else "data"
    sample = decode(content[:_SNIFFED_BYTES])
    if (
        re.match(r'\s*\{\s*"', start)
        and _NOTEBOOK_KEY.search(sample)
        and ("cell_type" in sample or named_notebook)
    ):
        return "notebook"
    if is_text_notebook(start):
        return "notebook"
    if named_script:
        return "script"
    if named_notebook:
        return "script" if _PYTHON.search(sample) and not start.lstrip().startswith("{") else "notebook"
    return _other_text(name, sample)


def other_language(code: str, declared: str) -> str | None:
    """The language of code that is not Python. A kernel may be misdeclared, so the text comes first."""
    if _PYTHON.search(code) or "lambda " in code:
        return None
    if declared and not re.search("(?i)python|sage", declared):
        return declared
    return next((name for name, signs in _LANGUAGES.items() if re.search(signs, code)), None)


def document_kind(name: str, content: bytes) -> str | None:
    """The name of the format, for a file that only a person can read."""
    return "PDF" if content.startswith(b"%PDF") else _DOCUMENTS.get(suffix(name))


def _other_text(name: str, sample: str) -> Kind:
    ending = suffix(name)
    if ending in _DOCUMENTS:
        return "attachment"
    if ending in _TEXTS:
        return "text"
    if ending in _DATA:
        return "data"
    if _PYTHON.search(sample):
        return "maybe-script"
    is_prose = sum(map(str.isalpha, sample[:2000])) > len(sample[:2000]) / 3
    return "text" if is_prose and ending in ("txt", "") else "data"
