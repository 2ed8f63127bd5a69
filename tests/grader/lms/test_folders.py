"""Plain folders and archives, with no site behind them."""

import pickle
import tarfile

import pytest

from grader.errors import InputError
from grader.lms.classlist import list_class
from grader.lms.folder_names import folder_names
from grader.lms.record import load_record, save_record
from tests.grader.intake.hand_ins import keys, write_all
from tests.grader.lms.moodle import download_names, fictional_class, kinds, zipped

pytestmark = pytest.mark.quick

CLASS = {
    "b07/tp3.py": b"7",
    "b07/lib/outils.py": b"7 too",
    "b07 bis/rapport.pdf": b"%PDF",
    "b10.zip": zipped({"tp3.py": b"10"}),
    "b8.ipynb": b"8",
    "b8.pdf": b"%PDF 8",
    "b9.txt": b"def f(): pass",
    "sujet.pdf": b"%PDF",
    ".DS_Store": b"",
}


def files_by_team(listed):
    return {team.name: sorted(team.read().files) for team in listed.teams}


@pytest.mark.parametrize("form", ["folder", "zip", "zip of the folder", "tar"])
def test_each_folder_script_notebook_or_zip_is_a_team(tmp_path, form):
    path = write_all(tmp_path / "promo", CLASS)
    if form == "tar":
        with tarfile.open(tmp_path / "promo.tgz", "w:gz") as archive:
            archive.add(path, "promo")
        path = tmp_path / "promo.tgz"
    elif form != "folder":
        path = tmp_path / "promo.zip"
        path.write_bytes(zipped({("" if form == "zip" else "promo/") + n: c for n, c in CLASS.items()}))
    listed = list_class([path])
    assert list(files_by_team(listed).items()) == [
        ("b07", ["lib/outils.py", "tp3.py"]),
        ("b07 bis", ["rapport.pdf"]),
        ("b8", ["b8.ipynb", "b8.pdf"]),
        ("b9", ["b9.txt"]),
        ("b10", ["tp3.py"]),
    ]
    assert kinds(listed) == ["stray-file"]
    assert "sujet.pdf" in listed.anomalies[0].message.en


@pytest.mark.parametrize(
    "files",
    [
        {"tp3.py": b""},
        {"dupont.py": b"", "rapport.pdf": b"", "figures/a.png": b""},
        {"dupont.py": b"from calculs import f", "calculs.py": b""},
        {"ex1.py": b"", "exercice 2.ipynb": b"", "TP3_final.py": b""},
        {"rapport.pdf": b""},
    ],
)
@pytest.mark.parametrize("form", ["folder", "zip", "zip of a folder"])
def test_one_teams_folder_or_zip_is_one_team(tmp_path, files, form):
    if form == "folder":
        path = write_all(tmp_path / "b07", files)
    else:
        files = {("" if form == "zip" else "Mon travail/") + name: data for name, data in files.items()}
        (path := tmp_path / "b07.zip").write_bytes(zipped(files))
    assert files_by_team(list_class([path])) == {"b07": sorted(files)}


@pytest.mark.parametrize(
    "names",
    [
        ["alice"],
        ["a", "b"],
        ["tp3_01", "tp3_02"],
        ["newton", "tp3_dupont"],
        ["binome_1_2025_tp3", "binome_2_2025_tp3"],
        ["mt9_2025_101_a", "mt9_2025_102_b", "mt9_2025_103_c"],
        ["tp_3_101_dupont", "tp_3_102_martin"],
    ],
)
def test_loose_scripts_of_different_teams_stay_apart(tmp_path, names):
    write_all(tmp_path, {f"{name}.py": b"import numpy" for name in names})
    assert [team.name for team in list_class([tmp_path]).teams] == names


def test_several_paths(tmp_path):
    write_all(tmp_path, {"a/tp3.py": b"a", "b/tp3.py": b"b", "c/solution.py": b"c"})
    listed = list_class([tmp_path / "a/tp3.py", tmp_path / "b/tp3.py", tmp_path / "c", tmp_path / "c"])
    assert [team.name for team in listed.teams] == ["c", "tp3-a", "tp3-b"]


@pytest.mark.parametrize("out", ["results", "results/first", "b01/results"])
def test_the_output_folder_is_no_team_and_no_part_of_one(tmp_path, out):
    write_all(tmp_path, {"b01/tp.py": b"", f"{out}/b01/report.html": b"", "last year/.optigrade/x": b""})
    assert files_by_team(list_class([tmp_path], exclude=[tmp_path / out])) == {"b01": ["tp.py"]}


def test_bad_paths(tmp_path):
    write_all(
        tmp_path, {"empty/.DS_Store": b"", "cut.zip": zipped(CLASS)[:-40], "a.zst": b"\x28\xb5\x2f\xfd"}
    )
    causes = {"empty": "no hand-in", "absent": "no such file", "cut.zip": "damaged", "a.zst": "not supported"}
    for name, cause in causes.items():
        with pytest.raises(InputError, match=f"{name}: .*{cause}"):
            list_class([tmp_path / name])


def test_one_teams_bad_archive_stops_nobody_else(tmp_path):
    whole = zipped(download_names(fictional_class(3)))
    files = {"a/x.py": b"", "b.zip": b"PK\x03\x04", "c/../../x.py": b"", "../y.py": b"", "d.zip": whole}
    (tmp_path / "promo.zip").write_bytes(zipped(files))
    listed = list_class([tmp_path / "promo.zip"])
    assert {team.name: [key for key, _ in keys(team.read())] for team in listed.teams} == {
        "a": [],
        "b": ["unreadable-file"],
        "c": ["climbing-path"],
        "d": ["several-hand-ins"],
    }
    assert kinds(listed) == ["stray-file"]


def test_a_link_is_not_followed_to_another_team(tmp_path):
    write_all(tmp_path, {"b01/tp.py": b"x"})
    (tmp_path / "b02.py").symlink_to(tmp_path / "b01/tp.py")
    (tmp_path / "b03").symlink_to(tmp_path / "b01")
    listed = list_class([tmp_path])
    assert (files_by_team(listed), kinds(listed)) == ({"b01": ["tp.py"], "b02": []}, ["stray-file"])


def test_team_names_are_safe_distinct_and_independent_of_order():
    titles = ["A", "a", "..", ".x", "a/b", "a:b", "CON", "index.html", "Moodle", "é" * 300, "x\n\x1b", "b7"]
    wanted = [(title, "") for title in titles]
    names = folder_names(wanted)
    assert names == folder_names(wanted[::-1])[::-1]
    assert len({name.casefold() for name in names} - {"con", "index.html", "moodle"}) == len(titles)
    assert all(
        n.isprintable() and n[0] != "." and not set(n) & set("/:") and len(n.encode()) < 255 for n in names
    )
    assert names[-1] == "b7"


def test_a_team_is_small_and_can_be_stored_and_read_later(tmp_path):
    path = write_all(tmp_path / "promo", {"b01/tp.py": b"x" * 100_000})
    record = list_class([path]).record
    assert len(pickled := pickle.dumps(record.teams[0])) < 1_000
    save_record(record, tmp_path / "private")
    assert load_record(tmp_path / "private").team("b01").read() == pickle.loads(pickled).read()
    path.rename(tmp_path / "moved")
    with pytest.raises(InputError, match="no longer there"):
        record.teams[0].read()


def test_a_newer_record_is_neither_read_nor_overwritten(tmp_path):
    record = list_class([write_all(tmp_path / "promo", {"b01/tp.py": b""})]).record
    (tmp_path / "class.json").write_text('{"format": 2}')
    for action in (lambda: load_record(tmp_path), lambda: save_record(record, tmp_path)):
        with pytest.raises(InputError, match="format 2 is newer"):
            action()
    assert (tmp_path / "class.json").read_text() == '{"format": 2}'


def test_a_class_taken_for_a_team_is_reported(tmp_path):
    write_all(tmp_path, {f"TD1/b{n}/tp.py": b"" for n in range(3)})
    assert kinds(list_class([tmp_path])) == ["class-in-a-team"]
