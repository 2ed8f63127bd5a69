import pytest

from grader.binding.given import USUAL_WORDS, GivenBinding
from grader.cohort.bindings import TEMPLATE, read_bindings, write_binding
from grader.errors import InputError

pytestmark = pytest.mark.quick

TASKS = dict.fromkeys(("fixed_step", "newton"), USUAL_WORDS)
FILE = '[teams."Binôme 7".newton]\nfunction = "résous"  # ma note\narguments = ["start", 1e-8, 50]\n'
GIVEN = {"Binôme 7": {"newton": GivenBinding("résous", ("start", 1e-8, 50.0))}}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "bindings.toml"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_it_is_read_however_an_editor_saved_it(path, encoding):
    path.write_text(TEMPLATE + FILE.replace(" =", "\u00a0="), encoding=encoding, newline="\r\n")
    assert read_bindings(path, TASKS) == GIVEN


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[teams.b7.newtn]", "teams.b7.newtn: unknown task 'newtn'; did you mean 'newton'"),
        ('[teams.b7.newton]\nfonction = "f"', "teams.b7.newton.fonction: unknown key .* 'function'"),
        ('[teams.b7.newton]\narguments = ["alpha"]', "teams.b7.newton.arguments: unknown role 'alpha'"),
        ("[teams.b7.newton]\nreturns = [1]", "teams.b7.newton.returns: Expected `str`"),
        ('[teams.b7.newton]\nabsent = "oui"', "teams.b7.newton.absent: Expected `bool`"),
        ("[teams.b7.newton]\narguments = [nan]", "teams.b7.newton.arguments: .* finite"),
        ('[teams.b7]\nnewton = "f"', "teams.b7.newton: expected a table"),
        ("[b7.newton]", "b7: unknown key"),
        ("format = 2", "newer optigrade"),
        ("\nfunction = f", "line 2"),
    ],
)
def test_an_error_names_the_file_and_the_key(path, text, words):
    path.write_text(text)
    with pytest.raises(InputError, match=f"bindings.toml: .*{words}"):
        read_bindings(path, TASKS)


@pytest.mark.parametrize("team", ["Binôme 7", 'a "quoted". name'])
def test_an_edit_keeps_what_the_instructor_wrote(path, team):
    path.write_text(TEMPLATE + FILE, encoding="utf-8")
    binding = GivenBinding(function="pas_fixe", returns=("point", "count"))
    write_binding(path, team, "fixed_step", binding)
    assert read_bindings(path, TASKS)[team]["fixed_step"] == binding
    assert "# ma note" in path.read_text("utf-8")
    write_binding(path, team, "fixed_step", GivenBinding())
    assert read_bindings(path, TASKS) == GIVEN


@pytest.mark.parametrize(
    "text", ['teams.b7.newton.function = "f"\n', 'teams = { b7 = { newton = { function = "f" } } }\n']
)
def test_other_layouts_are_edited_or_left_whole(path, text):
    path.write_text(text)
    try:
        write_binding(path, "b8", "newton", GivenBinding(absent=True))
    except InputError:
        assert path.read_text() == text
    else:
        assert read_bindings(path, TASKS).keys() == {"b7", "b8"}
