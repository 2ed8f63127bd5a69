import shutil
import zlib

import msgspec
import numpy as np
import pytest

from grader.author.solver import Counted, Request
from grader.errors import InputError
from grader.judging.checkbook import open_checkbook
from grader.judging.recorded import Exchange, arguments_of, freeze, matching, read_recording, thaw
from grader.labs.catalogue import BUILT_IN
from grader.labs.loading import RECORDING, load_assignment
from grader.tools.kit.handout import write_handout
from grader.tools.kit.public_code import public_code
from grader.tools.kit.student_wheel import _newest_first, student_wheel
from grader.tools.scaffold import derive
from tests.grader.kit.kits import bare_environment, built, optigrade, pip, run, write_files
from tests.grading import edit

pytestmark = pytest.mark.corpus


def test_kits_install_side_by_side_and_leave_one_by_one(own, tmp_path, capsys):
    derived, work = tmp_path / "own-2027", tmp_path / "work"
    derive(derived, str(own))
    assert optigrade(capsys, "kit", derived, "--out", work / derived.name)[0] == 0
    first = student_wheel(open_checkbook(load_assignment(own)))
    write_files({first.name: first.content}, work / "own")
    python, _ = bare_environment(tmp_path / "env")
    pip(python, "install", "--no-index", "--no-deps", "--no-compile", *work.glob("*/*.whl"))
    started = run(python.with_name("optigrade"), "check", "own-2027", ".", cwd=work / "own-2027")
    assert (started.returncode, "newton_root" in started.stdout) == (1, True), started.stderr
    assert "Traceback" not in run(python.with_name("optigrade"), "grade", cwd=work).stderr
    pip(python, "uninstall", "--yes", "optigrade-kit-own-2027")
    check = [python, "-m", "grader.cli", "check"]
    assert run(*check, "own", own / "solution.py", cwd=work).returncode == 0
    assert run(*check, "own-2027", own / "solution.py", cwd=work).returncode == 2


def test_a_kit_can_never_give_a_mark(own, tmp_path, monkeypatch):
    write_files(built(str(own))[1], tmp_path / "site")
    monkeypatch.syspath_prepend(tmp_path / "site")
    monkeypatch.chdir(tmp_path)
    assert load_assignment("own").folders == (own,)
    with pytest.raises(InputError, match="a student kit"):
        load_assignment(tmp_path / "site/optigrade_kits/own/assignment")


def test_the_newest_engine_comes_first():
    versions = ["0.10.0.post20260101000000", "0.9.1.post20270301000000", "0.9.1.post20270101000000"]
    assert sorted(set(versions), key=_newest_first) == versions


@pytest.mark.parametrize(
    "line",
    [
        "from reference import bfgs",
        "import reference.problems.tp3",
        "from . import hidden",
        "from .solution import f",
    ],
)
def test_public_checks_cannot_bring_private_code(line, own):
    edit(own / "public.py", ("from grader.author", f"{line}\nfrom grader.author"))
    with pytest.raises(InputError, match=r"public.py, line \d+: .*students do not receive"):
        public_code(load_assignment(own))


@pytest.mark.parametrize(
    "line",
    [
        "from . import hidden",
        "from .solution import horner",
        "from ..shared.descent import oracle",
        "from ..shared.lines.hidden_lines import *",
        "from reference import bfgs",
    ],
)
def test_an_algorithm_cannot_bring_private_code(line, own):
    shutil.copytree(BUILT_IN / "horner", own / "catalogue/horner")
    with (own / "catalogue/horner/public.py").open("a") as public:
        public.write(f"{line}\n")
    with (own / "assignment.toml").open("a") as manifest:
        manifest.write('[tasks.horner]\nalgorithm = "horner"\npoints = 1\n')
    with pytest.raises(InputError, match=r"horner.public.py, line \d+: .*students do not receive"):
        public_code(load_assignment(own))


def test_only_the_helpers_and_data_that_public_checks_name_are_shipped(own):
    files = {"tools.py": b"'data/open.csv'", "notes.py": b"", "data/open.csv": b"", "data/exam.csv": b""}
    write_files(files, own)
    edit(own / "public.py", ("from grader.author", "from . import tools\nfrom grader.author"))
    assert public_code(load_assignment(own)).keys() == {"public.py", "tools.py", "data/open.csv"}


def test_a_new_build_replaces_the_last_but_no_edited_file(tmp_path):
    write_handout({"a.py": b"1", "old.whl": b""}, tmp_path)
    write_handout({"a.py": b"2", "new.whl": b""}, tmp_path)
    assert [path.name for path in tmp_path.glob("*.whl")] == ["new.whl"]
    (tmp_path / "a.py").write_text("mine")
    with pytest.raises(InputError, match="would be overwritten"):
        write_handout({"a.py": b"3"}, tmp_path)
    assert (tmp_path / "a.py").read_text() == "mine"


def test_the_kit_is_not_written_beside_the_solution(own, capsys):
    code, printed = optigrade(capsys, "kit", own, "--out", own)
    assert (code, "its solution" in printed) == (2, True)


def test_recorded_data_comes_back_as_it_was():
    value = {"a": (1, [2.5, None, "é", 1j]), "b": np.array([[1, 2]]), "c": float("inf"), "d": True}
    assert repr(thaw(freeze(value))) == repr(value)


def test_a_record_answers_only_for_its_own_arguments():
    def request(x, t=1.5):
        return Request("key", {"f": abs, "x": np.array(x), "t": Counted(t)}, 10)

    recorded = [Exchange(arguments_of(request([1.0, 0.0])), ())]
    assert matching(recorded, request([1 + 1e-13, 1e-17]))
    assert not any(
        matching(recorded, each) for each in (request([1.001, 0]), request([1.0]), request([1.0, 0], 2.0))
    )


@pytest.mark.parametrize(
    ("content", "words"), [(zlib.compress(msgspec.msgpack.encode({"format": 2})), "newer"), (b"x", "damaged")]
)
def test_an_unreadable_record_is_refused(content, words, tmp_path):
    (tmp_path / RECORDING).write_bytes(content)
    with pytest.raises(InputError, match=words):
        read_recording(tmp_path / RECORDING)
