"""Round values along an axis, and how they are written."""

import math
from typing import NamedTuple

from reports.words import Words

LETTER_WIDTH = 7.0


class AxisTick(NamedTuple):
    value: float
    text: str
    exponent: str = ""

    @property
    def width(self) -> float:
        return LETTER_WIDTH * (len(self.text) - 0.5 * self.text.count(",") + 0.75 * len(self.exponent))


def linear_ticks(low: float, high: float, most: int, words: Words, whole: bool = False) -> list[AxisTick]:
    """Multiples of 1, 2 or 5 times a power of ten. `whole` forbids half an iteration."""
    rough = max((high - low) / most, 1.0 if whole else 0.0)
    power = math.floor(math.log10(rough))
    factor = next(factor for factor in (1, 2, 5, 10) if factor * 10.0**power >= rough * (1 - 1e-9))
    if factor == 10:
        factor, power = 1, power + 1
    step = factor * 10.0**power
    multiples = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    plain = 1e-3 <= max(abs(low), abs(high)) < 1e6
    return [_tick(multiple * factor, power, plain, words) for multiple in multiples]


def log_ticks(low: float, high: float, most: int, words: Words) -> list[AxisTick]:
    """`low` and `high` are decimal logarithms."""
    plain = low > -3.5 and high < 4.5
    decades = range(math.ceil(low - 1e-9), math.floor(high + 1e-9) + 1)
    if len(decades) >= 3:
        stride = next(
            step for step in (1, 2, 3, 4, 5, 10, 20, 50, 100, 200, 500) if len(decades) <= step * most
        )
        return [_tick(1, power, plain, words) for power in decades if power % stride == 0]
    for factors in ((1, 2, 5), (1, 3), (1,)):
        ticks = [
            _tick(factor, power, plain, words)
            for power in range(math.floor(low), math.floor(high) + 1)
            for factor in factors
            if low - 1e-9 <= power + math.log10(factor) <= high + 1e-9
        ]
        if 2 <= len(ticks) <= most + 1:
            return ticks
    return [tick for tick in linear_ticks(10**low, 10**high, most, words) if tick.value > 0]


def _tick(digits: int, power: int, plain: bool, words: Words) -> AxisTick:
    """The value digits × 10^power."""
    value = float(f"{digits}e{power}")
    if plain or not digits:
        return AxisTick(value, words.localise(f"{value:.{max(0, -power) if digits else 0}f}"))
    shift = len(str(abs(digits))) - 1
    mantissa = f"{digits / 10**shift:.12g}"
    if power + shift == 0:
        return AxisTick(value, words.localise(mantissa))
    text = mantissa + "0" if mantissa in ("1", "-1") else f"{mantissa}×10"
    return AxisTick(value, words.localise(text), words.localise(str(power + shift)))
