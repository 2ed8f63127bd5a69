import re

import pytest

from reports.words import Words, phrase_book


@pytest.mark.parametrize("book", ["student", "class"])
def test_both_languages_have_every_phrase_with_the_same_blanks(book):
    for key, phrase in phrase_book(book).items():
        french, english = (set(re.findall(r"\{\w+\}", str(phrase[language]))) for language in ("fr", "en"))
        assert french == english, key


@pytest.mark.parametrize(
    ("n", "french", "english"),
    [
        (0, "0 point", "0 points"),
        (1, "1 point", "1 point"),
        (1.5, "1,5 point", "1.5 points"),
        (20, "20 points", "20 points"),
    ],
)
def test_each_language_has_its_own_plural_and_decimal_sign(n, french, english):
    assert (Words("fr")("points", n), Words("en")("points", n)) == (french, english)


def test_rounding_leaves_no_negative_zero_and_no_false_hundred_percent():
    words = Words("en")
    assert (words.number(-1e-9), words.percent(0.999), words.percent(0.001)) == ("0", "99%", "1%")


def test_french_typography_leaves_code_alone():
    html = Words("fr").html("L'appel `f(x'y) : a` échoue : pourquoi ? f'(x)")
    assert html == "L’appel <code>f(x&#39;y) : a</code> échoue\u00a0: pourquoi\u00a0? f&#39;(x)"


@pytest.mark.parametrize("book", ["student", "class"])
def test_a_phrase_that_counts_has_a_singular(book):
    for key, phrase in phrase_book(book).items():
        for text in (phrase["fr"], phrase["en"]):
            assert "(s)" not in str(text), key
            assert isinstance(text, list) or not re.search(r"\{n\} \w{2,}s\b", text), key
