"""Mathematics as students type it, in French or English, with or without LaTeX, brought to one spelling."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_SYMBOLS = {
    **dict(zip("αβελμκρσ", ["alpha", "beta", "eps", "lambda", "mu", "kappa", "rho", "sigma"], strict=True)),
    **dict.fromkeys("−–", "-"),
    **dict.fromkeys("≈≃≅∼~", "≈"),
    **dict.fromkeys("≤⩽≲", "<"),
    **dict.fromkeys("≥⩾≳", ">"),
    **dict.fromkeys("×·∗", "*"),
    **dict.fromkeys("’ʼ", "'"),
    "∞": "infini",
    "œ": "oe",
    "…": "",
    "∈": " in ",
}
_COMMANDS = {
    **dict.fromkeys(["approx", "simeq", "sim", "cong"], "≈"),
    **dict.fromkeys(["le", "leq", "leqslant", "lt", "lesssim"], "<"),
    **dict.fromkeys(["ge", "geq", "geqslant", "gt", "gtrsim"], ">"),
    **dict.fromkeys(["times", "cdot", "star", "ast"], "*"),
    **dict.fromkeys(["varepsilon", "epsilon"], "eps"),
    "infty": "infini",
    **dict.fromkeys(["left", "right", "big", "Big", "bigl", "bigr", "dots", "ldots", "quad", "qquad"], ""),
    **dict.fromkeys(["text", "mathrm", "mathbf", "textbf", "emph", "textit", "boxed", "num", "item"], ""),
}
_DECIMAL = r"\d+(?:\.\d+)?(?:e[-+]?\d{1,3})?"
# Not the index of a name, an exponent, or half of a ratio of symbols such as 2/lambda.
NUMBER = rf"(?<![\w.^/])-?{_DECIMAL}(?:/{_DECIMAL})?(?![\w^/]|\.\d| ?%| ?/ ?[a-z(])"
_POINT = re.compile(
    rf"[(\[] ?({NUMBER}) ?[;, ] ?({NUMBER}) ?[)\]]"
    rf"|\bx_?1?\*? ?[=≈:] ?({NUMBER}) ?(?:[;,]|et|and)? ?(?:x_?2|y)\*? ?[=≈:] ?({NUMBER})"
    r"|(?<![\w.] )(?<![\w.])(-?\d+\.\d{4,}) (-?\d+\.\d{4,})(?! ?-?\d)"  # print(x, y)
)

_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"\\begin\{[pb]matrix\}([^\\]*)\\\\([^\\]*)\\end\{[pb]matrix\}", r"(\1 ; \2)"),
        (r"\\[dt]?frac ?\{([\d.,]+)\} ?\{([\d.,]+)\}", r"\1/\2"),
        (r"\\[dt]?frac ?(\d)(\d)", r"\1/\2"),
        (r"\\[dt]?frac ?\{([^{}]*)\} ?\{", r"\1/{"),
        (r"\\[,;:! ()\[\]\\]", " "),
        (r"\\([A-Za-z]+)", lambda found: f" {_COMMANDS.get(found[1], found[1])}"),
        (r"[{}$`]|\*\*(?!-?\d)|\.\.\.|(?<=[<>])=|(?<=≈)=", ""),
        (r"\b(?:np\.float64|np\.array|array)\(([^()]*)\)", r"\1"),
        (r"\s+", " "),
        (r"(?<=\d)\.(?= ?[,;)\]]| +-?\d)", ""),  # NumPy's `[1. 2.]`
        (r"(?<=[(\[;,=≈]) ?- (?=\d)", " -"),
        (r"(?<![\d.,])([1-9]\d{0,2})[ ,](\d{3})(?= (?:iter|step|pas|etape))", r"\1\2"),
        (r"\((-?\d+),(\d{1,4}),(-?\d+),(\d{1,4})\)", r"(\1.\2 ; \3.\4)"),
        (r"(?<=[(\[])(-?\d+),(\d)(?=[)\]])", r"\1 ; \2"),
        (r"(?<![\w.])(\d+),(\d+)(?![.\d]\d|\d)", r"\1.\2"),
        (r"(?<=\d) ?[*x.] ?10 ?(?:\^|\*\*) ?\(?(-?\d+)\)?", r"e\1"),
        (r"(?<![\d.])10 ?(?:\^|\*\*) ?(-?\d+)", r"1e\1"),
    ]
]


def plain(text: str) -> str:
    """Lower case, no accent, Greek letters by name, decimal points, and one sign for each of <, > and ≈."""
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda found: "^" + found[0].translate(_SUPERSCRIPTS), text)
    letters = unicodedata.normalize("NFKD", text.replace("…", "").replace("´", "").replace("~", "≈"))
    text = "".join(_SYMBOLS.get(each, each) for each in letters if not unicodedata.combining(each))
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)  # type: ignore[call-overload]
    return text.lower().strip()


@dataclass(frozen=True)
class Numeral:
    """A number as it was written. `unit` is the worth of its last digit."""

    value: float
    unit: float

    @classmethod
    def read(cls, written: str) -> "Numeral":
        above, _, below = written.partition("/")
        if below:
            return cls(float(above) / float(below) if float(below) else float("inf"), 0.0)
        digits, _, exponent = above.partition("e")
        return cls(float(above), float(f"1e{int(exponent or 0) - len(digits.partition('.')[2])}"))

    def rounds(self, truth: float) -> bool:
        """Whether it is `truth`, rounded or cut short. One digit says too little beyond a tenth."""
        gap, is_cut = abs(self.value - truth), abs(self.value) <= abs(truth)
        allowed = min(self.unit * (0.999 if is_cut else 0.501), 0.1 * max(abs(truth), 1))
        return gap <= max(allowed, 2e-3 * abs(truth))


def points_in(text: str) -> Iterator[tuple[re.Match[str], tuple[Numeral, Numeral]]]:
    """The pairs of coordinates in a plain text."""
    for found in _POINT.finditer(text):
        x, y = (Numeral.read(each) for each in found.groups() if each)
        yield found, (x, y)
