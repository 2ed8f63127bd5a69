import gzip
import io
import os
import struct
import tarfile
import tracemalloc
import unicodedata
import zipfile
import zlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.errors import InputError
from grader.intake import limits
from grader.intake.entries import Entry
from grader.intake.reading import bundle_of, read_bundle
from tests.grader.intake.hand_ins import keys, write_all
from tests.grader.lms.moodle import zipped


def read(content, name="rendu.zip"):
    return bundle_of([Entry(name, len(content), lambda: io.BytesIO(content))])


def tarred(*members, mode="w:gz"):
    with tarfile.open(fileobj=(content := io.BytesIO()), mode=mode) as archive:
        for name, kind in members:
            info = tarfile.TarInfo(name)
            info.type, info.linkname, info.size = kind, "tp.py", int(kind == tarfile.REGTYPE)
            archive.addfile(info, io.BytesIO(b"x"))
    return content.getvalue()


def test_a_missing_path_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.py: no such file"):
        read_bundle([tmp_path / "absent.py"])


def test_litter_is_dropped_from_folders_and_archives_alike(tmp_path):
    litter = [
        "__MACOSX/TP/._tp.py", "TP/._tp.py", "TP/.DS_Store", "TP/.ipynb_checkpoints/tp-checkpoint.ipynb",
        "TP/__pycache__/tp.pyc", "Thumbs.db", "~$rapport.docx", "tp.py~", ".git/config", "env/pyvenv.cfg",
        "env/bin/activate_this.py", "TP/tp.py:Zone.Identifier",
    ]  # fmt: skip
    files = dict.fromkeys(["TP/tp.py", *litter], b"x")
    write_all(tmp_path, files)
    assert read_bundle([tmp_path]) == read(zipped(files))
    assert read_bundle([tmp_path]).files == {"TP/tp.py": b"x"}


def test_archives_open_inside_one_another_whatever_their_name():
    inner = {"code.ZIP": zipped({"a.py": b"a"}), "b.py.gz": gzip.compress(b"b"), "c": zipped({"c.py": b"c"})}
    bundle = read(zipped({"only.zip": zipped(inner)}))
    assert bundle.files == {"code/a.py": b"a", "b.py/b.py": b"b", "c/c.py": b"c"}


@pytest.mark.parametrize("mode", ["w", "w:gz", "w:bz2", "w:xz"])
def test_tar_archives(mode):
    assert read(tarred(("./é/tp.py", tarfile.REGTYPE), mode=mode), "a.tar").files == {"é/tp.py": b"x"}


@pytest.mark.parametrize("name", ["rapport.docx", "points.npz"])
def test_documents_and_data_that_are_zips_stay_whole(name):
    assert list(read(zipped({"inside.xml": b"x"}), name).files) == [name]


@pytest.mark.parametrize(("form", "encoding"), [("NFC", "cp850"), ("NFD", "utf-8"), ("NFC", "cp1252")])
def test_unflagged_zip_names(form, encoding):
    raw = unicodedata.normalize(form, "À côté\\ÊTRE élève.py").encode(encoding)
    content = zipped({"#" * len(raw) + "x": b"x"}).replace(b"#" * len(raw) + b"x", raw + b"w")
    assert list(read(content).files) == ["À côté/ÊTRE élève.pyw"]


def test_the_unicode_path_field_wins():
    info, name = zipfile.ZipInfo("c_ur.py"), "cœur.py".encode()
    info.extra = struct.pack("<HHBL", 0x7075, 5 + len(name), 1, zlib.crc32(b"c_ur.py")) + name
    assert list(read(zipped({info: b"x"})).files) == ["cœur.py"]


def test_two_files_of_one_name_are_both_kept(tmp_path):
    write_all(tmp_path, {"a/tp.py": b"a", "b/tp.py": b"b", "c/tp.py": b"a"})
    bundle = read_bundle([tmp_path / folder / "tp.py" for folder in "abc"])
    assert bundle.files == {"tp.py": b"a", "tp (2).py": b"b"}


@pytest.mark.parametrize("name", ["../x.py", "a/../../x.py", "/tmp/x.py", "C:\\x.py", "..\\x.py", "../.x"])
def test_climbing_paths_are_refused(name):
    bundle = read(zipped({name: b"x", "tp.py": b"y"}))
    assert (list(bundle.files), keys(bundle)) == (["tp.py"], [("climbing-path", "error")])


def test_links_in_archives_are_refused():
    link = zipfile.ZipInfo("link.py")
    link.external_attr = 0o120777 << 16
    tars = [tarred(("tp.py", tarfile.REGTYPE), ("link.py", k)) for k in (tarfile.SYMTYPE, tarfile.LNKTYPE)]
    for bundle in map(read, [zipped({link: b"tp.py", "tp.py": b"x"}), *tars]):
        assert (list(bundle.files), keys(bundle)) == (["tp.py"], [("link", "error")])


@pytest.mark.skipif(os.name != "posix", reason="needs links and pipes")
def test_links_and_pipes_on_disk_are_refused_unless_named_by_the_user(tmp_path):
    write_all(tmp_path, {"other/tp.py": b"not theirs", "team/own.py": b"x"})
    (tmp_path / "team/file.py").symlink_to(tmp_path / "other/tp.py")
    (tmp_path / "team/folder").symlink_to(tmp_path / "other")
    os.mkfifo(tmp_path / "team/pipe.py")
    bundle = read_bundle([tmp_path / "team"])
    assert (list(bundle.files), keys(bundle)) == (["own.py"], [("link", "error")] * 3)
    assert read_bundle([tmp_path / "team/file.py"]).files == {"file.py": b"not theirs"}


def _patched(offset, value):
    """A zip with one 16-bit field of its directory entry changed."""
    content = bytearray(zipped({"tp.py": b"x" * 100}))
    struct.pack_into("<H", content, content.index(b"PK\x01\x02") + offset, value)
    return bytes(content)


@pytest.mark.parametrize(
    ("content", "key"),
    [
        (b"Rar!\x1a\x07\x00...", "unreadable-file"),
        (b"\x28\xb5\x2f\xfd...", "unsupported-archive"),
        (_patched(10, 9), "unsupported-archive"),
        (_patched(8, 1), "encrypted"),
        (_patched(24, 10), "unreadable-file"),
        (zipped({"tp.py": b"x"})[:-30], "unreadable-file"),
        (b"", "unreadable-file"),
        (zipped({"a/" * 40 + "tp.py": b"x"}), "nested-too-deep"),
    ],
    ids=["rar", "zstd", "deflate64", "password", "false size", "cut", "empty", "deep"],
)
def test_what_cannot_be_opened_calls_for_a_person(content, key):
    assert (read(content).files, keys(read(content))) == ({}, [(key, "error")])


def test_archive_nesting_stops_at_the_limit():
    content = b"x"
    for name in ["tp.py"] + ["a.zip"] * (limits.ARCHIVE_DEPTH - 1):
        content = zipped({name: content})
    assert read(content).files == {"tp.py": b"x"}
    assert keys(read(zipped({"a.zip": content}))) == [("nested-too-deep", "error")]


def test_too_many_files():
    bundle = read(zipped({f"{n}.py": b"" for n in range(limits.FILES + 1)}))
    assert (bundle.files, keys(bundle)) == ({}, [("too-many-files", "error")])


@pytest.mark.parametrize(
    ("sizes", "key"), [([51], "file-too-large"), ([45] * 5, "hand-in-too-large")], ids=["file", "total"]
)
def test_oversized_files_are_refused_unread(tmp_path, sizes, key):
    for index, size in enumerate(sizes):
        with (tmp_path / f"{index}.csv").open("wb") as sparse:
            sparse.truncate(size * limits.MB)
    tracemalloc.start()
    bundle = read_bundle([tmp_path])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (bundle.files, keys(bundle)) == ({}, [(key, "error")])
    assert peak < limits.MB


def test_a_stream_that_declares_no_size_is_cut_at_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", limits.MB)
    content = gzip.compress(bytes(limits.MB)) * 500
    tracemalloc.start()
    bundle = read(content, "tp.py.gz")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert keys(bundle) == [("file-too-large", "error")]
    assert peak < 10 * limits.MB


def test_a_tar_header_cannot_make_us_unpack_without_end():
    info = tarfile.TarInfo("huge.csv")
    info.size = 5_000 * limits.MB
    assert keys(read(gzip.compress(info.tobuf() + bytes(2048)), "a.tgz")) == [("hand-in-too-large", "error")]


@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(st.booleans(), st.lists(st.tuples(st.integers(0, 400), st.integers(0, 255)), max_size=4))
def test_a_corrupt_archive_never_raises_or_yields_a_climbing_name(is_zip, changes):
    archive = zipped({"a/tp.py": b"x" * 50}) if is_zip else tarred(("a/tp.py", tarfile.REGTYPE), mode="w")
    content = bytearray(archive)
    for position, byte in changes:
        content[position % len(content)] = byte
    for name in read(bytes(content)).files:
        assert not {"..", ""} & set(name.split("/"))


def test_litter_in_many_archives_counts_against_one_allowance():
    info = tarfile.TarInfo(".litter")
    info.size = 120 * limits.MB
    tar = gzip.compress(info.tobuf()) + gzip.compress(bytes(limits.MB)) * 121
    assert keys(read(zipped({"a.tgz": tar, "b.tgz": tar}))) == [("hand-in-too-large", "error")]
