import pytest

from grader.errors import InputError
from grader.lms.classlist import list_class
from tests.grader.intake.hand_ins import keys, write_all
from tests.grader.lms.moodle import (
    Group,
    Person,
    download_names,
    fictional_class,
    kinds,
    worksheet_rows,
    write_worksheet,
    zipped,
)

PAIRS = [
    ["Nom", "Prénom", "Binôme"],
    ["N'Diaye", "Awa", "B1"],
    ["Le Roy", "Léo", "b01"],
    ["Roux", "Zoé", "B2"],
]


def members(listed):
    return {team.name: team.members for team in listed.teams}


def expected(groups):
    return {group.name: tuple(one.name for one in group.people) for group in groups if group.files}


@pytest.mark.parametrize("language", ["fr", "en"])
@pytest.mark.parametrize("flat", [False, True])
@pytest.mark.parametrize("era", [{}, {"before_4_1": True}, {"individual": True}], ids=str)
def test_every_moodle_layout_gives_the_same_teams(listing, era, flat, language):
    groups = fictional_class(12)
    groups[3].files = {}
    groups[4].files = {"mon_tp.zip": zipped({"tp3.py": b"team = 5\n"})}
    listed = listing(download_names(groups, flat=flat, **era), worksheet_rows(groups, language=language))
    assert members(listed) == expected(groups)
    for team in listed.teams:
        assert team.read().files == {"tp3.py": f"team = {team.name.split()[1]}\n".encode()}
    assert kinds(listed) == ["absent", "absent"]


@pytest.mark.parametrize("how", ["unzipped", "in a sub-folder", "zip in a folder", "zipped again", "glob"])
def test_a_download_that_was_moved_about(tmp_path, how):
    groups = fictional_class(3)
    files = download_names(groups)
    wrapped = {f"TP3-812/{name}": data for name, data in files.items()}
    content = {"in a sub-folder": wrapped, "zip in a folder": {"TP3.zip": zipped(files)}}.get(how, files)
    write_all(tmp_path, {"TP3.zip": zipped(wrapped)} if how == "zipped again" else content)
    roster = write_worksheet(tmp_path / "notes.csv", groups)
    listed = list_class(sorted(tmp_path.iterdir()) if how == "glob" else [tmp_path], roster)
    assert (members(listed), kinds(listed)) == (expected(groups), [])


def test_group_names_that_moodle_cleans(listing):
    groups = fictional_class(3)
    groups[0].name, groups[1].name, groups[2].name = "TP1_B3", "TP1_B-3", "L'un & l'autre?"
    files = {
        name.replace("?", "_").replace("Lun  ", "Lun amp; "): data
        for name, data in download_names(groups).items()
    }
    listed = listing(files, worksheet_rows(groups))
    assert {team.members: team.read().files["tp3.py"] for team in listed.teams} == {
        tuple(one.name for one in group.people): group.files["tp3.py"] for group in groups
    }


def test_a_group_id_that_equals_a_participant_id(listing):
    groups = fictional_class(2)
    groups[0].number = groups[1].people[0].number
    assert members(listing(download_names(groups), worksheet_rows(groups))) == expected(groups)


def test_namesakes_are_told_apart_by_their_id(listing):
    groups = [Group("", 0, [Person("Zoé Roux", n)], {"tp.py": bytes([n])}) for n in (1, 2)]
    listed = listing(download_names(groups, individual=True), worksheet_rows(groups, with_groups=False))
    assert [(seat.number, seat.team) for seat in listed.record.seats] == [
        ("1", "Zoé Roux-1"),
        ("2", "Zoé Roux-2"),
    ]


def test_anonymous_marking(listing):
    rows = [row[:1] + row[3:] for row in worksheet_rows(fictional_class(1), with_groups=False)]
    listed = listing({"Participant_48200_assignsubmission_file/tp.py": b""}, rows)
    assert members(listed) == {"Participant 48200": ("Participant 48200",)}


def test_another_assignments_worksheet_is_not_matched_by_name(listing):
    groups = fictional_class(1)
    files = download_names(groups, individual=True)
    groups[0].people[0].number, groups[0].people[1].number = 48201, 7
    listed = listing(files, worksheet_rows(groups))
    assert [seat.team for seat in listed.record.seats] == [None, None]
    assert kinds(listed) == ["files-missing"] * 2 + ["unmatched"] * 2 + ["wrong-roster"]


def test_messages_in_the_group_column_make_no_team(listing):
    cells = [
        "Groupe par défaut",
        "Membre d’aucun groupe\u00a0; impossible donc de remettre un travail.",
        "Member of more than one group, so unable to make submissions.",
    ]
    groups = fictional_class(4)
    for group, cell in zip(groups, cells, strict=False):
        group.name, group.files = cell, {}
    files = download_names(groups) | {"Groupe par défaut_assignsubmission_file/tp.py": b""}
    listed = listing(files, worksheet_rows(groups))
    assert members(listed) == expected(groups) | {"Groupe par défaut": ()}
    assert kinds(listed) == ["absent"] * 4 + ["default-group"] + ["two-teams"] * 2 + ["unmatched"]


def test_a_draft_is_graded_and_listed(listing):
    groups = fictional_class(1)
    groups[0].status = "Brouillon (non remis)"
    assert kinds(listing(download_names(groups), worksheet_rows(groups))) == ["draft"]


def test_without_a_roster_a_pairs_two_copies_are_one_team(listing):
    groups = fictional_class(3)
    groups[0].people, groups[1].name = groups[0].people[1:], "Les Bleus"
    groups[2].people = [Person("Jean-Luc Roux", 1), Person("Jean-Paul Roy", 2)]
    assert members(listing(download_names(groups, before_4_1=True))) == expected(groups)
    alone = [Group("", 0, [one], {"tp.py": one.name.encode()}) for one in groups[2].people]
    assert list(members(listing(download_names(alone, individual=True)))) == [
        "Jean-Luc Roux",
        "Jean-Paul Roy",
    ]


@pytest.mark.parametrize(
    "name",
    [
        "b1/tp.py",
        "TP3_B01.py",
        "NDIAYE_Awa.py",
        "tp3-leo-le-roy-awa-ndiaye.py",
        "Awa NDiaye_5_assignsubmission_file/tp.py",
        "Groupe 4-Léo Le Roy_5_assignsubmission_file_/tp.py",
        "leroyléo_71_9001_tp.py",
    ],
)
def test_a_plain_list_gives_both_partners_whatever_one_handed_in(listing, name):
    other = "rouxzoé_72_9002_tp.py" if "9001" in name else "B2/tp.py"
    listed = listing({name: b"1", other: b"2"}, PAIRS)
    assert sorted(members(listed).values()) == [("Awa N'Diaye", "Léo Le Roy"), ("Zoé Roux",)]
    assert kinds(listed) == []


@pytest.mark.parametrize("name", ["roux.py", "b12.py", "b1-b2.py", "Awa Ndiaye et Zoé Roux.py"])
def test_a_doubtful_name_is_listed_until_the_course_file_settles_it(listing, name):
    files = {"B1/tp.py": b"1", name: b"2"}
    listed = listing(files, PAIRS)
    assert (members(listed)[name[:-3]], kinds(listed)) == ((), ["absent", "unmatched"])
    settled = listing(files, PAIRS, f'[assign]\n"{name[:-3]}" = "Roux Zoé"')
    assert (members(settled)["B2"], kinds(settled)) == (("Zoé Roux",), [])
    with pytest.raises(InputError, match="Nobody"):
        listing(files, PAIRS, f'[assign]\n"{name[:-3]}" = "Nobody"')


def test_a_student_in_two_teams_gets_neither_mark(listing):
    listed = listing({"B1/tp.py": b"1", "B2/tp.py": b"2"}, [*PAIRS, ["LE ROY", "Leo", "B2"]])
    assert members(listed) == {"B1": ("Awa N'Diaye",), "B2": ("Zoé Roux",)}
    assert [(item.kind, item.teams) for item in listed.anomalies] == [("two-teams", ("B1", "B2"))]


def test_partners_with_different_files_wait_for_a_person(listing):
    files = {"Awa Ndiaye/tp.py": b"1", "Léo Le Roy/tp.py": b"2"}
    listed = listing(files, PAIRS[:3])
    bundle = listed.teams[0].read()
    assert (bundle.files, keys(bundle)) == (files, [("different-files", "error")])
    assert kinds(listed) == ["different-files"]
    settled = listing(files, PAIRS[:3], 'ignore = ["Awa Ndiaye"]')
    assert (settled.teams[0].read().files, kinds(settled)) == ({"tp.py": b"2"}, [])
    assert members(settled) == members(listed)


def test_a_partner_who_added_the_report_is_listed_and_graded(listing):
    listed = listing({"Awa Ndiaye/a.py": b"1", "Léo Le Roy/b.py": b"1", "Léo Le Roy/c.pdf": b"2"}, PAIRS[:3])
    bundle = listed.teams[0].read()
    assert (list(bundle.files), bundle.notices, kinds(listed)) == (["b.py", "c.pdf"], (), ["extra-files"])


def test_a_name_that_excel_could_not_spell(listing):
    groups = [Group("", 0, [Person("Ayşe Yılmaz", 1)], {"tp.py": b""})]
    files = download_names(groups, individual=True)
    groups[0].people[0].name = "Ay?e Y?lmaz"
    assert list(members(listing(files, worksheet_rows(groups))).values()) == [("Ay?e Y?lmaz",)]


def test_only_a_telling_part_of_a_file_name_matches(listing):
    rows = [
        ["Nom", "Équipe", "N° étudiant"],
        ["Zoé Roux", "A", ""],
        ["Léo Roy", "TP3", ""],
        ["Noé Rey", "3", "220017"],
    ]
    listed = listing({"tp3_a_rendre.py": b"", "essai_3.py": b"", "tp3_220017.py": b""}, rows)
    assert members(listed) == {"3": ("Noé Rey",), "essai_3": (), "tp3_a_rendre": ()}


def test_litter_in_a_flat_download(listing):
    groups = fictional_class(1)
    groups[0].files["._tp3.py"] = b"\0\5\26\7"
    assert list(listing(download_names(groups, flat=True)).teams[0].read().files) == ["tp3.py"]
