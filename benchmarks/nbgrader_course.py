"""The same notebooks under nbgrader: autograde with 20 plain asserts, then generate_feedback.

To be fair to it:
- It needs fixed signatures, so each notebook gets one more cell that adapts the team's own functions.
- Its asserts are short runs that converge: none meets an endless loop, so it never waits for a time-out.
- Its start-up is left out, by taking a run on one notebook from a run on that one and the slice.
- Its settings are the defaults, and its environment is warmed by a run that is not counted.
"""

import json
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from typing import Any

import click
import numpy as np

from benchmarks import notebooks
from benchmarks.measuring import Cost, measure
from benchmarks.programs import HandIn
from benchmarks.programs.cells import Cell
from benchmarks.programs.interface import Interface
from benchmarks.programs.layouts import notebook, notebook_cell
from benchmarks.programs.results import Results
from reference.problems.tp3 import J

REQUIREMENTS = ("nbgrader==0.9.6", "ipykernel", "matplotlib", "numpy", "pandas", "scipy")
_MINIMUM = [0.076378, 1.171129]
_STARTS = [(0.2, 1.2), (0.0, 1.0), (0.1, 1.3), (0.3, 1.1)]


def prepare(environment: Path) -> Path:
    """The nbgrader command, installed in `environment` if it is not there yet."""
    command = environment.resolve() / "bin" / "nbgrader"
    if not command.exists():
        subprocess.run([sys.executable, "-m", "venv", environment], check=True)
        subprocess.run([command.with_name("pip"), "install", "--quiet", *REQUIREMENTS], check=True)
    return command


def can_be_asserted_on(hand_in: HandIn) -> bool:
    """Plain asserts cannot read a printed result, nor reach a function whose name was used again."""
    lost = hand_in.team.habits.naming in ("reused", "rebound")
    return Results(hand_in.team, "fixed_step").readable and not lost


def warm_up(command: Path, hand_in: HandIn, folder: Path, *, outputs: bool) -> None:
    _run(command, [hand_in], folder, outputs)


def cost_of(command: Path, hand_ins: list[HandIn], folder: Path, *, outputs: bool) -> tuple[Cost, float]:
    """The cost of all the notebooks but the first, and the share of the points that they earn."""
    one = _run(command, hand_ins[:1], folder / "one", outputs)
    whole = _run(command, hand_ins, folder / "all", outputs)
    with closing(sqlite3.connect(folder / "all" / "gradebook.db")) as gradebook:
        (share,) = gradebook.execute("select avg(auto_score) from grade").fetchone()
    return whole.less(one), share


def _run(command: Path, hand_ins: list[HandIn], course: Path, outputs: bool) -> Cost:
    def nbgrader(verb: str) -> Cost:
        return measure([command, verb, "tp3"], course, PATH=f"{command.parent}:/usr/bin:/bin")

    source = notebook([])
    notebooks.save(source | {"cells": _tests()}, course / "source" / "tp3")
    (course / "nbgrader_config.py").write_text("c = get_config()\nc.CourseDirectory.course_id = 'course'\n")
    nbgrader("generate_assignment")
    released = json.loads((course / "release" / "tp3" / "TP3.ipynb").read_bytes())["cells"]
    for hand_in in hand_ins:
        content = notebooks.document(hand_in, outputs=outputs)
        content["cells"] += [notebook_cell(_adapter(hand_in)), *released]
        notebooks.save(content, course / "submitted" / hand_in.name / "tp3")
    grading, feedback = nbgrader("autograde"), nbgrader("generate_feedback")
    if len(list(course.glob("feedback/*/tp3/TP3.html"))) != len(hand_ins):
        raise click.ClickException("nbgrader did not write feedback for every notebook")
    return Cost(
        grading.wall + feedback.wall, grading.cpu + feedback.cpu, max(grading.memory, feedback.memory)
    )


def _adapter(hand_in: HandIn) -> Cell:
    team = hand_in.team
    at = "x, y" if team.dialect.unpacks else team.dialect.pack("x", "y")
    lines = []
    for task in hand_in.tasks:
        if task in ("objective", "gradient", "hessian"):
            answer = f"np.ravel({team.names[task]}({at}))"
        else:
            call = Interface(team, task).call("x", "y", alpha="0.03", eps="1e-7", cap="200")
            answer = f"{Results(team, task).rows(call)}[-1]"
        lines += [f"def answer_{task}(x, y):", f"    return {answer}"]
    return Cell("solver", "\n".join(lines))


def _tests() -> list[dict[str, Any]]:
    """Six graded cells, one for each task."""
    expected: dict[str, list[Any]] = {
        task: [np.ravel(function(np.array(start))).tolist() for start in _STARTS[:3]]
        for task, function in (("objective", J.f), ("gradient", J.gradient), ("hessian", J.hessian))
    }
    expected |= {"fixed_step": [_MINIMUM] * 4, "adaptive_step": [_MINIMUM] * 3, "newton": [_MINIMUM] * 4}
    cells = []
    for task, values in expected.items():
        asserts = [
            f"assert np.allclose(answer_{task}{start}, {value}, atol=1e-5)"
            for start, value in zip(_STARTS, values, strict=False)
        ]
        graded = {"grade": True, "grade_id": task, "points": 1, "locked": True, "solution": False}
        metadata = {"nbgrader": graded | {"schema_version": 3, "task": False}}
        cells.append(notebook_cell(Cell("trial", "\n".join(asserts))) | {"metadata": metadata})
    return cells
