"""Templates, style sheets, and the shell of an offline page."""

import base64
import hashlib
import re
from functools import cache
from pathlib import Path

import jinja2
from markupsafe import Markup, escape

from grader.model.text import Language
from reports.safe import clip, one_line

_FOLDER = Path(__file__).parent


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_FOLDER / "templates"),
        autoescape=True,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters.update(clip=clip, one_line=one_line)
    return environment


def render(template: str, **values: object) -> Markup:
    return Markup(_environment().get_template(f"{template}.html").render(values))


@cache
def styles(*names: str) -> str:
    sheets = "".join((_FOLDER / "static" / f"{name}.css").read_text("utf-8") for name in names)
    return re.sub(r"\s+", " ", re.sub(r"/\*.*?\*/", "", sheets, flags=re.DOTALL))


def dark_when(*contexts: str) -> str:
    """The dark colours, for a fragment that lies inside one of these elements."""
    return styles("dark").replace(".og", ", ".join(f"{context} .og" for context in contexts))


def page(title: str, body: Markup, language: Language, sheets: tuple[str, ...], script: str = "") -> str:
    """The browser is told to allow our own style and script, by their hashes, and nothing else."""
    css = f"{styles('page', *sheets)}@media screen and (prefers-color-scheme: dark) {{{styles('dark')}}}"
    code = (_FOLDER / "static" / f"{script}.js").read_text("utf-8") if script else ""
    policy = f"default-src 'none'; img-src data:; style-src {_hash(css)}; base-uri 'none'; form-action 'none'"
    if code:
        policy += f"; script-src {_hash(code)}"
    return (
        f'<!doctype html>\n<html lang="{language}"><head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<meta name="referrer" content="no-referrer"><link rel="icon" href="data:,">\n'
        f"<title>{escape(one_line(title))}</title>\n<style>{css}</style></head>\n"
        f'<body class="og">\n{body}\n{f"<script>{code}</script>" if code else ""}</body></html>\n'
    )


def _hash(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"
