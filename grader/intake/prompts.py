"""Code pasted from a console, with Python's or IPython's prompts."""

import re
import textwrap

_FIRST = r"(?:>>>(?: |$)|In ?\[[\d ]*\]:(?: |$))"
_HAS_PROMPT = re.compile(rf"(?m)^{_FIRST}|\A\s*+{_FIRST}")
_PROMPT = re.compile(rf"(?m)^(?:{_FIRST}|\.\.\.(?: |$)| *\.{{3,}}:(?: |$)|Out ?\[\d+\]:.*)")


def without_prompts(source: str) -> str:
    """Must come before compiling: `In [1]: x = 5` is valid Python, and sets no `x`."""
    return _PROMPT.sub("", textwrap.dedent(source)) if _HAS_PROMPT.search(source) else source
