import html

import pytest

from tests.grader.lms.moodle import download_names, fictional_class, kinds, worksheet_rows

NAMES = ["R&D", "RD", "R&D_2", "A<B", "NA", "1", "2", "Groupe_1", "Groupe_1_2", "Sans groupe", "48202"]


@pytest.mark.parametrize("before_4_1", [False, True])
def test_any_moodle_group_gets_its_own_hand_in(listing, before_4_1):
    groups = fictional_class(len(NAMES))
    for group, name in zip(groups, NAMES, strict=True):
        group.name = name
    rows = worksheet_rows(groups)
    for group in groups if not before_4_1 else ():
        group.name = html.escape(group.name)
    listed = listing(download_names(groups, before_4_1=before_4_1), rows)
    assert kinds(listed) == []
    assert {team.members: team.read().files for team in listed.teams} == {
        tuple(one.name for one in group.people): group.files for group in groups
    }


@pytest.mark.parametrize("name", [*NAMES, "Groupe_102"])
@pytest.mark.parametrize("late", ["", "LATE_"])
def test_any_canvas_group_gets_its_own_hand_in(listing, name, late):
    rows = [["Student", "ID", "Section", "Team"], ["Un, Aa", "101", "S", name], ["Bb", "102", "S", "x"]]
    title = "".join(letter for letter in name.lower() if letter.isalnum() or letter == "_")
    listed = listing({f"{title}_{late}101_5001_tp_3_1_a.py": b"1", "x_102_5002_tp.py": b"2"}, rows)
    files = {team.members: team.read().files for team in listed.teams}
    assert files == {("Un, Aa",): {"tp_3_1_a.py": b"1"}, ("Bb",): {"tp.py": b"2"}}


def test_na_is_no_team_when_no_hand_in_bears_it(listing):
    rows = [["Name", "Team"], ["Aa Un", "NA"], ["Bb Deux", "NA"]]
    assert [team.members for team in listing({"Aa Un/x.py": b"", "Bb Deux/x.py": b""}, rows).teams] == [
        ("Aa Un",),
        ("Bb Deux",),
    ]
