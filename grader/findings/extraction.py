"""A program: reads a document on its standard input, and writes its text as JSON.

A damaged or hostile file can cost any time or memory, so this runs in a process of its own, under limits.
"""

import io
import json
import sys
import zipfile
from html.parser import HTMLParser
from xml.etree import ElementTree

MOST_PAGES, MOST_CHARACTERS, MOST_XML_BYTES = 40, 200_000, 20_000_000
_STROKES_OF_A_FIGURE = 100
CPU_SECONDS, MEMORY_BYTES = 5, 1 << 30

_AROUND = {"p": ("", "\n\n"), "h": ("", "\n\n"), "tab": (" ", ""), "s": (" ", ""), "br": ("\n", "")}
_AROUND |= {"den": ("/", ""), "sup": ("^", ""), "sub": ("_", ""), "line-break": ("\n", "")}  # of equations
_UNSHOWN = ("del", "instrText", "tracked-changes", "Fallback")


def _pdf(content: bytes) -> tuple[str, bool]:
    from pypdf import PdfReader

    pages = PdfReader(io.BytesIO(content)).pages[:MOST_PAGES]
    drawn: list[bytes] = []

    def note(operator: bytes, *_: object) -> None:
        drawn.append(operator)

    text = "\n".join(page.extract_text(visitor_operand_before=note) for page in pages)
    # A figure is an embedded object, or else many strokes on the page.
    strokes = drawn.count(b"l") + drawn.count(b"c")
    return text, b"Do" in drawn or b"INLINE IMAGE" in drawn or strokes > _STROKES_OF_A_FIGURE


def _words(element: ElementTree.Element) -> str:
    tag = element.tag.rpartition("}")[2]
    if tag in _UNSHOWN:
        return ""
    before, after = _AROUND.get(tag, ("", ""))
    if tag == "d":  # Word's brackets
        before, after = "(", ")"
    inner = "".join(_words(child) + (child.tail or "") for child in element)
    return before + (element.text or "") + inner + after


def _office(content: bytes) -> tuple[str, bool]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = archive.namelist()
        with archive.open("content.xml" if "content.xml" in names else "word/document.xml") as part:
            root = ElementTree.fromstring(part.read(MOST_XML_BYTES))
    return _words(root), any(name.startswith(("word/media/", "word/charts/", "Pictures/")) for name in names)


class _PageText(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._is_shown = True

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._is_shown = tag not in ("script", "style")
        self.pieces.append("\n\n" if tag in ("p", "li", "div", "br", "tr", "h1", "h2", "h3") else "")

    def handle_endtag(self, tag: str) -> None:
        self._is_shown = True

    def handle_data(self, data: str) -> None:
        self.pieces.append(data if self._is_shown else "")


def _html(content: bytes) -> tuple[str, bool]:
    try:
        page = content.decode()
    except UnicodeDecodeError:
        page = content.decode("cp1252", errors="replace")
    parser = _PageText()
    parser.feed(page)
    return "".join(parser.pieces), "<img" in page or "<svg" in page


def main() -> None:
    if sys.platform == "linux":
        import resource

        for limit, most in ((resource.RLIMIT_CPU, CPU_SECONDS), (resource.RLIMIT_AS, MEMORY_BYTES)):
            resource.setrlimit(limit, (most, most))
    content = sys.stdin.buffer.read()
    reader = _pdf if content.startswith(b"%PDF") else _office if content.startswith(b"PK") else _html
    text, may_hold_figures = reader(content)
    json.dump([text[:MOST_CHARACTERS].encode(errors="replace").decode(), may_hold_figures], sys.stdout)


if __name__ == "__main__":
    main()
