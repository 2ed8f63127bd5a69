import io
import shutil
from pathlib import Path

import pytest

from grader.intake import limits
from grader.intake.reading import read_bundle
from tests.grader.intake.hand_ins import keys

SAMPLES = Path(__file__).with_name("samples")
FILES = {"TP élève/tp3.py": b"x = 1\n" * 200, "TP élève/[a] outils.py": b"y = 2\n" * 200}


def seven_zip(path, files, link=None, **options):
    with pytest.importorskip("py7zr").SevenZipFile(path, "w", **options) as archive:
        if link:
            archive.write(link, link.name)
        for name, content in files.items():
            archive.writef(io.BytesIO(content), name)
    return path


def test_7z_gives_its_files_less_litter_links_and_large_ones(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 5_000)
    others = {"__MACOSX/._tp3.py": b"z", "film.mp4": bytes(6_000), "__init__.py": b""}
    (tmp_path / "lien.py").symlink_to(tmp_path / "tp.7z")
    path = seven_zip(tmp_path / "tp.7z", {**others, **FILES}, link=tmp_path / "lien.py")
    bundle = read_bundle([path])
    assert bundle.files == FILES | {"__init__.py": b""}
    assert sorted(keys(bundle)) == [("file-too-large", "error"), ("link", "error")]


def test_7z_past_the_limit_or_locked_calls_for_a_person(tmp_path, monkeypatch):
    assert keys(read_bundle([seven_zip(tmp_path / "a.7z", FILES, password="x")])) == [("encrypted", "error")]
    monkeypatch.setattr(limits, "HAND_IN_BYTES", 2_000)
    assert keys(read_bundle([seven_zip(tmp_path / "b.7z", FILES)])) == [("hand-in-too-large", "error")]


@pytest.mark.skipif(not any(map(shutil.which, ("unrar", "unar", "bsdtar"))), reason="no program reads rar")
@pytest.mark.parametrize("name", ["version4", "version5", "solid"])
def test_rar_gives_its_files(name):
    bundle = read_bundle([SAMPLES / f"{name}.rar"])
    assert (bundle.files, bundle.notices) == (FILES, ())


def test_a_rar_that_cannot_be_read_says_why(tmp_path, monkeypatch):
    assert keys(read_bundle([SAMPLES / "password.rar"])) == [("encrypted", "error")]
    (tmp_path / "cut.rar").write_bytes((SAMPLES / "version5.rar").read_bytes()[:-60])
    assert keys(read_bundle([tmp_path / "cut.rar"])) == [("unreadable-file", "error")]
    monkeypatch.setenv("PATH", str(tmp_path))
    assert keys(read_bundle([SAMPLES / "version5.rar"])) == [("needs-unrar", "error")]
