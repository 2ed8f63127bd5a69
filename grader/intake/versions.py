"""Orders files from the likeliest draft to the likeliest final version, by name alone.

Dates are no guide: copying and downloading reset them, and the same work must get the same mark.
"""

import re
import unicodedata

_OLD = re.compile(
    r"old|olds|ancien(ne)?s?|vieux|brouillons?|drafts?|backups?|bak|sauvegardes?|copie|copy|essais?|tests?"
    r"|tmp|temp|archives?|checkpoint|untitled|orig|sujet|enonce|starter|template|squelette"
)
_FINAL = re.compile(r"final(e|es|s)?|definiti(f|ve)|derniere?|last|latest|vf|rendu|corrigee?|new|nouveau")


def recency(name: str, is_notebook: bool) -> tuple[object, ...]:
    """A sort key. A notebook comes after its own export, since it is what the student worked in."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
    plain = unicodedata.normalize("NFKD", spaced).encode("ascii", "ignore").decode().lower()
    words = re.findall(r"[a-z]+", plain)
    marks = sum(bool(_FINAL.fullmatch(word)) - 2 * bool(_OLD.fullmatch(word)) for word in words)
    version = [int(number) for number in re.findall(r"(?<![a-z])v(?:ersion)?[ _.-]?(\d{1,9})", plain)]
    numbers = [int(number) for number in re.findall(r"\d{1,9}", plain.rpartition("/")[2])]
    return marks, version, numbers, is_notebook, -name.count("/"), name
