"""Dates and durations as Moodle writes them in French and English, and as Excel rewrites them."""

import re
from datetime import datetime, timedelta

from grader.lms.names import words

_MONTHS = (
    "jan", "fev|feb", "mar(?:s|ch)?$", "avr|apr", "mai|may", "juin|jun", "juil|jul", "aou|aug",
    "sep", "oct", "nov", "dec",
)  # fmt: skip
_TIME = re.compile(
    r"(?<!\d)(\d{1,2}) ?[:h] ?(\d\d)(?::\d\d(?:\.\d+)?)?(?:\s*([ap])\.?m\b\.?)?", re.IGNORECASE
)
_NUMERIC = re.compile(r"(?<!\d)(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})(?!\d)")
_EXCEL_SERIAL = re.compile(r"[45]\d{4}[.,]\d+")
_MINUTES_IN = {"an": 525_600, "ye": 525_600, "jo": 1440, "da": 1440, "he": 60, "ho": 60, "h": 60, "mi": 1}
_LATE = re.compile(r"en retard de ([^-]+)|(\d[^-]*) late\b", re.IGNORECASE)
_EXTENSION = re.compile(r"(?:extension granted until|prolongation accord)(.*?)(?: - |$)", re.IGNORECASE)


def parse_date(text: str, day_first: bool | None) -> datetime:
    """To the minute; a day with no time is its last minute. The ValueError says what is wrong."""
    if _EXCEL_SERIAL.fullmatch(text):
        minutes = int(float(text.replace(",", ".")) * 1440 + 0.01)
        return datetime(1899, 12, 30) + timedelta(minutes=minutes)
    hour, minute = 23, 59
    if time := _TIME.search(text):
        hour, minute = int(time[1]), int(time[2])
        if time[3]:
            hour = hour % 12 + 12 * (time[3].lower() == "p")
        if re.match(r"\s*(Z|UTC|GMT|[+-]\d\d:?\d\d)", text[time.end() :]):
            raise ValueError("it has a time zone; write local time, as Moodle shows it")
        text = f"{text[: time.start()]} {text[time.end() :]}"
    year, month, day = _day(text, day_first)
    return datetime(year + 2000 * (year < 100), month, day, hour, minute)


def is_day_alone(text: str) -> bool:
    """A workbook holds a day with no time as its midnight."""
    return text.endswith(" 00:00:00") or not (_EXCEL_SERIAL.fullmatch(text) or _TIME.search(text))


def day_comes_first(cells: list[str]) -> bool | None:
    """What a column of dates such as 25/10/2025 shows of its order, if anything."""
    pairs = [(int(found[1]), int(found[2])) for cell in cells if (found := _NUMERIC.search(cell))]
    orders = {first > 12 for first, second in pairs if first <= 31 and max(first, second) > 12}
    return orders.pop() if len(orders) == 1 else None


def minutes_late(status: str) -> int:
    """From "En retard de 2 jours 3 heures" or "2 days 3 hours late"."""
    found = _LATE.search(status)
    if found is None:
        return 0
    parts = re.findall(r"(\d{1,6})\s*([a-z]{1,2})", (found[1] or found[2]).lower())
    return max(1, sum(int(count) * _MINUTES_IN.get(unit, 0) for count, unit in parts))


def extension_in(status: str) -> str:
    """The date in "Extension granted until: …", or ""."""
    found = _EXTENSION.search(status)
    return found[1] if found else ""


def _day(text: str, day_first: bool | None) -> tuple[int, int, int]:
    if found := _NUMERIC.search(text):
        first, second, third = map(int, found.groups())
        if len(found[1]) == 4:
            return first, second, third
        if day_first is None and first != second and max(first, second) <= 12:
            raise ValueError("day and month could be either way round; write it as 2025-10-06 18:00")
        swapped = second > 12 if day_first is None else not day_first
        return (third, first, second) if swapped else (third, second, first)
    parts = words(text)
    months = [i for part in parts for i, month in enumerate(_MONTHS, start=1) if re.match(month, part)]
    numbers = [int(part) for part in parts if part.isdecimal()]
    if not months or len(numbers) != 2 or numbers[0] > 31 or numbers[1] > 9999:
        raise ValueError("it is not a date; write it as 2025-10-06 18:00")
    return numbers[1], months[-1], numbers[0]  # the last, since "mar." is also a Tuesday
