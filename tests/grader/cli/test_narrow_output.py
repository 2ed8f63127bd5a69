import io
import sys

import pytest

from grader.cli.app import run
from grader.frontends.narrow_output import fitted


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("utf-8", "✓ Réussi ✗ −α∇J ≤ x₁² → 漢"),
        ("cp1252", "+ Réussi x -alpha grad J <= x1² -> ?"),
        ("ascii", "+ Reussi x -alpha grad J <= x1^2 -> ?"),
    ],
)
def test_only_what_the_encoding_lacks_is_respelt(encoding, expected):
    assert fitted("✓ Réussi ✗ −α∇J ≤ x₁² → 漢", encoding) == expected


def test_a_command_prints_on_a_narrow_pipe(monkeypatch):
    pipe = io.TextIOWrapper(io.BytesIO(), "cp1251")
    monkeypatch.setattr(sys, "stdout", pipe)
    with pytest.raises(SystemExit) as end:
        run(["list", "--lang", "fr"])
    assert not end.value.code
    assert b"methode de Newton" in pipe.buffer.getvalue()
