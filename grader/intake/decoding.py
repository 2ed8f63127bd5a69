"""Bytes to text, however an editor or a spreadsheet saved them."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark starts the same way
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 4096
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_UTF8_FRENCH = re.compile(rb"\xc3[\x80-\xbc]")
_FRENCH_LETTERS = "éèêëàâçîïôùûÉ"
_FROM_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
# Pasted from a PDF or a web page, and invisible in an editor.
_PLAIN_SPACES = {
    **dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x2028, 0x2029, 0x202F, 0x205F, 0x3000], " "),
    **dict.fromkeys([0x00, 0x0C, 0xAD, *range(0x200B, 0x2010), 0x2060, 0xFEFF], ""),
}


def decode(content: bytes) -> str:
    """Text with "\\n" line ends. A coding line is ignored: editors leave it wrong more often than not."""
    text = _characters(content).lstrip("\ufeff").rstrip("\x00\x1a")
    return unix_lines(text)


def unix_lines(text: str) -> str:
    if "\r" not in text:
        return text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def plain_spaces(code: str) -> str:
    return code.translate(_PLAIN_SPACES)


def head(content: bytes) -> str | None:
    """The start of a text file, or None for a binary one."""
    text = decode(content[:_SAMPLE])
    return None if len(_CONTROL.findall(text)) > 2 + len(text) // 100 else text


def _characters(content: bytes) -> str:
    if wide := _wide_encoding(content):
        return content.decode(wide, "replace")
    try:
        return content.decode()
    except UnicodeDecodeError:
        pass
    if content.startswith(codecs.BOM_UTF8) or _UTF8_FRENCH.search(content):
        # UTF-8 with a few lines pasted from a Windows file.
        return content.decode(errors="surrogateescape").translate(_FROM_1252)
    return content.decode(_code_page(content), "replace")


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:_SAMPLE:2], content[1:_SAMPLE:2]
    if odd.count(0) > 0.7 * len(odd) and even.count(0) < 0.1 * len(even):
        return "utf-16-le"
    if even.count(0) > 0.7 * len(even) and odd.count(0) < 0.1 * len(odd):
        return "utf-16-be"
    return None


def _code_page(content: bytes) -> str:
    """Windows-1252, unless Excel's "Macintosh" or "MS-DOS" code page reads as more French."""

    def french_letters(encoding: str) -> int:
        text = content[: 100 * _SAMPLE].decode(encoding, "replace")
        # In the two other code pages, Windows's quotes, dashes and ellipsis read as letters.
        unsure = "’‘“”…–—•".encode("cp1252").decode(encoding)
        return sum(text.count(letter) for letter in _FRENCH_LETTERS if letter not in unsure)

    return max(("cp1252", "mac_roman", "cp850"), key=french_letters)
