import os

import pytest

from grader.cohort import secret
from grader.errors import InputError


@pytest.fixture
def stored(tmp_path, monkeypatch):
    monkeypatch.delenv("OPTIGRADE_SECRET")
    monkeypatch.setattr(secret, "secret_folder", lambda: tmp_path / "optigrade")
    return tmp_path / "optigrade" / "secret.json"


def test_the_environment_comes_first_and_nothing_is_stored(stored, monkeypatch):
    monkeypatch.setenv("OPTIGRADE_SECRET", "été\n")
    assert secret.load_secret() == "été".encode()
    assert not stored.parent.exists()


def test_it_is_made_once_and_kept_private(stored):
    first = secret.load_secret()
    assert secret.load_secret() == first
    assert os.name == "nt" or stored.stat().st_mode & 0o777 == 0o600
    stored.unlink()
    assert secret.load_secret() != first


def test_an_empty_variable_is_not_a_secret(stored, monkeypatch):
    monkeypatch.setenv("OPTIGRADE_SECRET", "")
    assert len(secret.load_secret()) == 64


@pytest.mark.parametrize("content", ["", '{"format": 2, "keys": []}', '{"format": 1, "secret": ""}'])
def test_a_file_that_cannot_be_read_is_never_replaced(stored, content):
    stored.parent.mkdir()
    stored.write_text(content)
    with pytest.raises(InputError, match=r"secret\.json"):
        secret.load_secret()
    assert stored.read_text() == content
