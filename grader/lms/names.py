"""Names as different systems spell them."""

import re
import unicodedata


def words(text: str) -> list[str]:
    """Without case, accents, punctuation or leading zeros."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("œ", "oe").replace("æ", "ae"))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    plain = re.sub(r"(amp|quot|lt|gt|#0?39);", " ", plain)  # what Moodle leaves of & " < > and '
    return [word.lstrip("0") or "0" for word in re.findall(r"[^\W\d_]+|\d+", plain)]


def key(text: str) -> str:
    """Equal for two spellings of one name. "B1-2" and "B12" stay apart."""
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(words(text))) or text.strip()


def person_key(name: str) -> str:
    """Equal for one person's names in any order."""
    return " ".join(sorted(words(name))) or name.strip()


def person_keys(name: str) -> set[str]:
    """Surname first or last."""
    parts = name.replace(",", " ").split()[:12]
    return {key(" ".join(parts[turn:] + parts[:turn])) for turn in range(len(parts))}


def natural_order(name: str) -> tuple[list[str], str]:
    """A sort key that puts "Binôme 2" before "Binôme 10"."""
    return [word.zfill(12) if word.isdigit() else word for word in words(name)], name
