import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import reference

PACKAGE = Path(reference.__file__).parent
MANUAL = (Path(__file__).parents[2] / "docs" / "reference.md").read_text(encoding="utf-8")
KIT = [
    "__init__",
    "measures",
    "problems/__init__",
    "problems/base",
    "problems/formula",
    "problems/quadratics",
]


def run(code, folder):
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=folder, capture_output=True, text=True, check=True
    )
    return done.stdout.strip()


def test_every_public_name_resolves_and_is_documented():
    for name in reference.__all__:
        assert getattr(reference, name).__name__ == name
        assert re.search(rf"`{name}\b", MANUAL), name
    with pytest.raises(AttributeError, match="no_such_solver"):
        reference.no_such_solver  # noqa: B018


def test_the_functions_that_the_manual_lists_exist():
    sections = re.findall(r"^\| `([a-z_]+\.[a-z_0-9]+)` \|([^|]*)\|", MANUAL, re.MULTILINE)
    assert len(sections) > 40
    for module, names in sections:
        for name in re.findall(r"`(\w+)", names):
            assert hasattr(import_module(f"reference.{module}"), name), (module, name)


def test_the_manuals_examples_run():
    examples = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)
    assert examples
    for example in examples:
        exec(example, {})


def test_the_kits_files_work_without_the_solvers(tmp_path):
    (tmp_path / "reference" / "problems").mkdir(parents=True)
    for name in KIT:
        shutil.copy(PACKAGE / f"{name}.py", tmp_path / "reference" / f"{name}.py")
    code = (
        "import reference.measures; from reference import from_formula, quadratic; print(reference.__file__)"
    )
    assert Path(run(code, tmp_path)).resolve().is_relative_to(tmp_path.resolve())


def test_the_solvers_of_tp3_do_not_load_scipy():
    code = "import sys; from reference import fixed_step, newton; print('scipy' in sys.modules)"
    assert run(code, PACKAGE.parent) == "False"
