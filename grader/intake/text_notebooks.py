"""Notebooks that jupytext has saved as a script or as Markdown."""

import json
import re
import warnings

from grader.intake import limits
from grader.intake.given import without_setup
from grader.intake.notices import RefusedError

_HEADER = re.compile(
    r"\s*+(?:#(?! ---).*\n){0,2}(?:# )?--- *\n(?:.*\n){0,20}?(?:# )? *(?:jupyter|jupytext|kernelspec):"
)
_YAML_ANCHOR = re.compile(r"[:\[,-]\s+&\w|[\[,]&\w")  # a few of them can stand for gigabytes


def is_text_notebook(start: str) -> bool:
    return bool(_HEADER.match(start))


def as_json(text: str) -> str:
    """The notebook that Jupyter opens for this file."""
    try:
        import jupytext
    except ImportError:  # a student kit
        raise RefusedError("needs-jupytext") from None
    text = "\n".join(map(str.rstrip, without_setup(text).split("\n")))
    if (
        len(text) > limits.CODE_CHARACTERS
        or text.count("\n") > limits.CODE_LINES
        or _YAML_ANCHOR.search(text)
    ):
        raise RefusedError("unreadable-notebook")
    # For some formats that a header may name, jupytext would start another program.
    text = re.sub(r"(?m)^(?:# )? +(?:format_name|format_version|extension|formats):.*\n", "", text)
    try:
        with warnings.catch_warnings(action="ignore"):
            return json.dumps(jupytext.reads(text, _format(text)), default=str)
    except Exception as error:  # YAML's errors, jupytext's and nbformat's
        raise RefusedError("unreadable-notebook") from error


def _format(text: str) -> str:
    if text.lstrip().startswith("#"):
        return "py:percent" if re.search(r"(?m)^# ?%%(?!\w)", text) else "py:light"
    return "md:myst" if "```{code-cell}" in text else "Rmd" if "```{python" in text else "md:markdown"
