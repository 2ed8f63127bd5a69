"""Names that are safe for a team's folder on any system."""

import hashlib
import re
from collections import Counter
from collections.abc import Sequence

_UNSAFE = re.compile(r'[<>:"/\\|?*]')
_RESERVED = re.compile(
    r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|moodle|canvas|.*\.(html|csv|toml|json|xml)", re.IGNORECASE
)
_LONGEST_BYTES = 120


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
