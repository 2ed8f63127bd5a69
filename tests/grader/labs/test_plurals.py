import re
import string
import tomllib
from pathlib import Path

import numpy as np
import pytest

from grader.labs.messages import fill
from grader.model.text import Text

ROOT = Path(__file__).parents[3]
STEPS = Text("{n} étape(s) suffi(t|sent)", "{n} step(s) (is|are) enough")
# Words in s that follow a value and are no counted noun.
NOT_COUNTED = {
    *(
        "pas",
        "fois",
        "dans",
        "vous",
        "mais",
        "alors",
        "sans",
        "depuis",
        "plus",
        "après",
        "vers",
        "les",
        "des",
    ),
    *("is", "as", "has", "was", "its", "this", "does", "gives", "holds", "breaks", "leaves", "raises"),
}


@pytest.mark.parametrize(
    ("n", "french", "english"),
    [
        (0, "0 étape suffit", "0 steps are enough"),
        (np.int64(1), "1 étape suffit", "1 step is enough"),
        (Text("1", "1"), "1 étape suffit", "1 step is enough"),
        (1.5, "1,5 étape suffit", "1.5 steps are enough"),
        (2, "2 étapes suffisent", "2 steps are enough"),
    ],
)
def test_words_agree_with_their_number(n, french, english):
    assert fill(STEPS, {"n": n}) == Text(french, english)


def test_code_formulas_and_the_students_text_are_left_alone():
    text = Text.same("{n} row(s), `norm(s)`, m(s), (x|y), {name}")
    assert fill(text, {"n": 1, "name": "step(s)"}).en == "1 row, `norm(s)`, m(s), (x|y), step(s)"


def sentences(table):
    for value in table.values():
        yield from sentences(value) if isinstance(value, dict) else [value]


def test_no_message_gets_a_plural_wrong():
    files = [each for top in ("assignments", "grader") for each in (ROOT / top).rglob("messages.toml")]
    templates = [each for file in files for each in sentences(tomllib.loads(file.read_text("utf-8")))]
    assert len(templates) > 1000
    wrong = []
    for template in (each for each in templates if "{" in each or "(s)" in each):
        ones = {name: 1 for _, name, _, _ in string.Formatter().parse(template) if name}
        for sentence in fill(Text.same(template), ones).fr, fill(Text.same(template), ones).en:
            wrong += [template] * bool(re.search(r"[a-zé]{3}\(s\)|\(\w*\|\w\w+\)", sentence))
        after = re.findall(r"\} ([^\W\d]+s)\b(?!\|| the first)", template)  # "0.3 times the first"
        wrong += [template] * bool(set(after) - NOT_COUNTED and template != "runs {count} times")
    assert not wrong
