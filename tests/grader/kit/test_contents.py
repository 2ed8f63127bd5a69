import ast
import os
import re
import tomllib
import zlib

import msgspec
import pytest

from grader.intake.submission import Bundle
from grader.judging.judge import Judge
from grader.labs.catalogue import BUILT_IN, package_of
from grader.labs.loading import built_in, load_assignment, load_kit
from grader.labs.starter import functions_of
from grader.labs.variants import wrong_solutions
from grader.tools.kit.engine import engine_files, engine_has
from tests.grader.kit.kits import built, solution_of, write_files

pytestmark = pytest.mark.corpus

NAMES = list(built_in())
# Parts of ∇J and ∇²J for tp3, in any spelling of the variables. J itself holds -5 sin(2x…) and no cosine.
DERIVATIVES = r"\+5sin\(?2x|(2|10|20)(sin|cos)\(?2x|cos\(?2x|cos\(x_?[01]?-(x_?[12]|y)"


def squeezed(text):
    return re.sub(r"\s|np\.|math\.|[*\\{}\[\]]", "", text).lower()


def searchable(files):
    opened = {name: zlib.decompress(data) if name.endswith(".bin") else data for name, data in files.items()}
    return {name: data.decode(errors="replace") for name, data in opened.items()}


def own_files(files):
    return {name.partition("/assignment/")[2]: text for name, text in files.items() if is_own(name)}


def is_own(name):
    return name.split("/")[2:3] == ["assignment"]


def passages(source):
    """Each run of three statements in a function, or its whole body if that is shorter but not trivial."""
    for function in functions_of(ast.parse(source)).values():
        body = function.body[1:] if ast.get_docstring(function) else function.body
        for start in range(max(len(body) - 2, 1)):
            passage = squeezed("".join(map(ast.unparse, body[start : start + 3])))
            if len(passage) > 60:
                yield passage


@pytest.mark.parametrize("name", NAMES)
def test_a_kit_holds_nothing_private(name):
    checkbook, files = built(name)
    assignment, texts = checkbook.assignment, searchable(files)
    assert not [path for path in files if re.search("hidden|solution|oracle|mistakes|samples|secret", path)]
    texts["starter"], texts["statement"] = assignment.starter(), assignment.statement("fr")
    code = [
        ast.unparse(ast.parse(text)) if path.endswith(".py") else text
        for path, text in texts.items()
        if is_own(path) or "/" not in path
    ]
    whole = squeezed("".join(code))
    samples = [path.read_text("utf-8") for path in assignment.folders[0].glob("samples/correct/*.py")]
    wanted = {passage for source in (assignment.solution(), *samples) for passage in passages(source)}
    assert wanted
    assert not [passage for passage in wanted if passage in whole]
    hidden = {check.id for task in checkbook.tasks.values() for check in task.checks if check.hidden}
    public = {check.id for task in checkbook.tasks.values() for check in task.checks if not check.hidden}
    assert not [check for check in hidden - public if f"def{check}(" in whole]
    assert not re.search(DERIVATIVES, whole)
    assert not [path for path, text in texts.items() if os.environ["OPTIGRADE_SECRET"] in text]


def test_the_search_would_find_the_derivatives():
    lines = load_assignment("tp3").solution().splitlines()
    derivatives = [line for line in lines if re.match(r" +d\d+ = ", line)]
    assert len(derivatives) == 5
    assert all(re.search(DERIVATIVES, squeezed(line)) for line in derivatives)


def test_the_engine_holds_no_solver_and_no_derivative():
    texts = searchable(engine_files())
    assert {path for path in texts if path.startswith("reference/")} == {
        "reference/__init__.py",
        "reference/measures.py",
        *(f"reference/problems/{name}.py" for name in ("__init__", "base", "formula", "quadratics")),
    }
    assert not [path for path in texts if re.match("grader/(cohort|lms|tools)", path)]
    assert {
        path.removeprefix("assignments/catalogue/") for path in texts if path.startswith("assignments")
    } == {
        "shared/__init__.py",
        "shared/roles.py",
        *(
            f"shared/descent/{name}.py"
            for name in ("__init__", "appraisal", "attribution", "kinds", "methods", "moves")
        ),
    }
    assert not [path for path, text in texts.items() if re.search(DERIVATIVES, squeezed(text))]


def test_the_engine_imports_only_what_it_holds():
    ours = r"(?m)^\s*from ((?:grader|reports|reference)[\w.]*) import"
    imported = {module for text in searchable(engine_files()).values() for module in re.findall(ours, text)}
    # The plugin looks for the full product before it asks for the secret.
    # The judge looks for findings only when it has a secret.
    absent = {module for module in imported if not engine_has(module)}
    assert absent == {"grader.cohort.secret", "grader.findings.examining", "grader.tools.kit.trial"}


def shipped_keys(files, section):
    tables = (tomllib.loads(text) for path, text in searchable(files).items() if is_own_messages(path))
    return {key for table in tables for key in table.get(section, {})}


def is_own_messages(path):
    return is_own(path) and path.endswith("messages.toml")


def test_messages_of_hidden_checks_stay_behind():
    hidden = "".join(path.read_text("utf-8") for path in BUILT_IN.rglob("hidden*.py"))
    counts = {}
    for name in NAMES:
        checkbook, files = built(name)
        elsewhere = "".join(text for path, text in searchable(files).items() if path.endswith(".py"))
        keys = {key for words in checkbook.words.values() for key in words.texts}
        theirs = {key for key in keys if f'"{key}"' in hidden and key not in elsewhere}
        assert not theirs & shipped_keys(files, "texts"), name
        counts[name] = len(theirs)
    assert counts["tp3"] > 5


@pytest.mark.parametrize("name", NAMES)
def test_a_kit_has_its_own_algorithms_and_every_sentence_that_they_name(name):
    checkbook, files = built(name)
    own = own_files(searchable(files))
    folders = {path.split("/")[1] for path in own if path.startswith("catalogue/") and path.count("/") > 1}
    assert folders - {"shared"} == set(map(package_of, checkbook.assignment.algorithms.values()))
    code = "".join(text for path, text in own.items() if path.endswith(".py"))
    for section in ("texts", "plots", "mistakes"):
        keys = {key for words in checkbook.words.values() for key in getattr(words, section)}
        named = {key for key in keys - getattr(checkbook.messages, section).keys() if f'"{key}"' in code}
        assert named <= shipped_keys(files, section)


@pytest.mark.parametrize("name", ["tp3", "numerics", "line-search"])
def test_a_kit_gives_the_result_of_the_full_product(name, tmp_path):
    """On a few known mistakes; `.ci/kits` takes them all, in every assignment."""
    checkbook, files = built(name)
    write_files(own_files(files), tmp_path)
    solution = solution_of(checkbook)
    wrong = wrong_solutions(checkbook.assignment, solution)[::9]
    cases = [(solution, []), *((source, [variant.task]) for variant, source in wrong[:3])]
    diagnoses = set()
    with Judge(checkbook.assignment, None) as full, Judge(load_kit(tmp_path), None) as kit:
        for source, only in cases:
            expected, seen = (
                judge.grade(Bundle({"tp.py": source.encode()}), only=only) for judge in (full, kit)
            )
            assert msgspec.to_builtins(seen) == msgspec.to_builtins(expected)
            diagnoses |= {mistake for task in seen.tasks for mistake in task.diagnoses}
    assert diagnoses
