"""Names as different systems spell them, and names that are safe for a folder."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

_UNSAFE = re.compile(r'[<>:"/\\|?*]')
_RESERVED = re.compile(
    r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|moodle|canvas|.*\.(html|csv|toml|json|xml)", re.IGNORECASE
)
_LONGEST_BYTES = 120


def words(text: str) -> list[str]:
    """Without case, accents, punctuation or leading zeros."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("œ", "oe").replace("æ", "ae"))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    plain = re.sub(r"&?\b(amp|quot|lt|gt);", " ", plain)  # what Moodle leaves of & " < >
    return [word.lstrip("0") or "0" for word in re.findall(r"[^\W\d_]+|\d+", plain)]


def key(text: str) -> str:
    """Equal for two spellings of one name. "B1-2" and "B12" stay apart."""
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(words(text))) or text.strip()


def person_keys(name: str) -> set[str]:
    """Surname first or last."""
    parts = name.replace(",", " ").split()[:12]
    return {key(" ".join(parts[turn:] + parts[:turn])) for turn in range(len(parts))}


def folder_names(wanted: Sequence[tuple[str, str]]) -> list[str]:
    """Distinct names from (title, what tells it from a namesake).

    All namesakes get a suffix, so that a newcomer never inherits another team's folder and marks.
    """
    names = [_safe(title) for title, _ in wanted]
    for attempt in range(3):
        counts = Counter(name.casefold() for name in names)
        for index, (title, origin) in enumerate(wanted):
            if counts[names[index].casefold()] > 1:
                digest = hashlib.sha256(repr((title, origin)).encode()).hexdigest()[:6]
                suffix = (_safe(origin) if origin else digest, digest, f"{digest}-{index}")[attempt]
                names[index] = f"{_safe(title)}-{suffix}"
    return names


def _safe(title: str) -> str:
    name = " ".join(_UNSAFE.sub("_", "".join(filter(str.isprintable, " ".join(title.split())))).split())
    name = name.encode()[:_LONGEST_BYTES].decode(errors="ignore").strip(". ") or "team"
    return f"{name.replace('.', '_')}_" if _RESERVED.fullmatch(name) else name


def natural_order(name: str) -> tuple[list[str], str]:
    """A sort key that puts "Binôme 2" before "Binôme 10"."""
    return [word.zfill(12) if word.isdigit() else word for word in words(name)], name
