"""Writes a lab's files from its notebook. Building again keeps what the author set in the manifest."""

import ast
import contextlib
import json
import os
import re
import tempfile
import unicodedata
from collections import Counter
from pathlib import Path
from typing import Any

import msgspec
import numpy as np
import tomlkit

from grader.errors import InputError
from grader.judging.stored_values import EXAMPLES, EXAMPLES_FORMAT, Examples, FunctionExamples, tagged
from grader.labs.files import MAX_FILE_BYTES, read_text, read_toml
from grader.labs.loading import SOLUTION, STARTER
from grader.labs.manifest import MANIFEST, MANIFEST_FORMAT
from grader.tools.notebook_lab.asked_values import asked_values
from grader.tools.notebook_lab.choosing import NotComparable, examples_of
from grader.tools.notebook_lab.markers import Question, SourceCell, digest_of, read_cells, without_solution
from grader.tools.notebook_lab.outline import Outline, joined
from grader.tools.notebook_lab.recognising import needs_a_problem, recognised
from grader.tools.notebook_lab.running import NotebookRun
from grader.tools.notebook_lab.shortlist import shortlist
from grader.tools.scaffold import equal_points, make_empty, name_for, require_empty

_SIZES = range(2, 11)
_MADE = '"""Made from the notebook, and written anew at each build."""\n\n'
_FOUND_ANEW = ("function", "algorithm", "conventions", "checks", "variable", "answer")


def build(folder: Path, notebook: Path) -> list[str]:
    """Returns what the author should know: how each function is marked, and what was left out."""
    is_rebuilt = (folder / MANIFEST).is_file() and bool(read_toml(folder / MANIFEST).get("notebook"))
    if not is_rebuilt:
        require_empty(folder)
    outline = Outline(read_cells(notebook))
    nothing = InputError(f"{notebook}: no function to make a task of: define one with `def`, and call it")
    if not outline.tasks and not outline.has_markers:
        raise nothing
    run = NotebookRun(outline, notebook)
    values = asked_values(outline, run)
    if not outline.tasks and not values:
        raise nothing
    examples, obstacles = _examples(outline, run)
    size = _usual_size(run)
    known = {
        name: keys
        for name, candidates in shortlist(outline, run).items()
        if (keys := recognised(outline.script(outline.needed_by([name])), name, candidates, size))
    }
    tasks = _tasks(outline, known, examples, values)
    document = tomlkit.parse(read_text(folder / MANIFEST)) if is_rebuilt else tomlkit.document()
    title, statement = _statement(outline)
    for key, value in {
        "format": MANIFEST_FORMAT,
        "name": name_for(folder),
        "title": title or notebook.stem,
    }.items():
        document.setdefault(key, value)
    document["notebook"] = _path_from(folder, notebook)
    if any(map(needs_a_problem, tasks.values())):
        document.setdefault("problem", {"n": size})
    document["tasks"] = tasks = _merged(tasks, document.unwrap().get("tasks", {}), examples)
    automatic = [task["function"] for task in tasks.values() if "function" in task and not task.get("drop")]
    used = tagged(msgspec.to_builtins(list(examples.values())), "task")
    script = outline.script(outline.needed_by([*automatic, *used]))
    stored = json.dumps(msgspec.to_builtins(Examples(EXAMPLES_FORMAT, examples, digest_of(notebook))))
    if len(stored) > MAX_FILE_BYTES:
        raise InputError(f"{notebook}: the arguments of its calls take over 2 MB: use smaller examples")
    files = {
        MANIFEST: tomlkit.dumps(document),
        "statement.fr.md": statement,
        SOLUTION: _MADE + re.sub(r"(?m)^ *#+ *(BEGIN|END) SOLUTION.*\n", "", script),
        STARTER: _starter(outline, list(values)),
        EXAMPLES: stored,
    }
    if not is_rebuilt:
        make_empty(folder)
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    return [
        *(_account(key, task, examples, obstacles) for key, task in tasks.items()),
        *run.notes,
        *_warnings(outline, [cell for cell, _ in values.values()]),
    ]


def _examples(outline: Outline, run: NotebookRun) -> tuple[dict[str, FunctionExamples], dict[str, str]]:
    examples, obstacles = {}, {}
    # Away from the notebook's data files, as grading will be.
    with tempfile.TemporaryDirectory() as elsewhere, contextlib.chdir(elsewhere), np.errstate(all="ignore"):
        for name in outline.tasks:
            try:
                examples[name] = examples_of(name, outline, run)
            except NotComparable as reason:
                obstacles[name] = str(reason)
    return examples, obstacles


def _usual_size(run: NotebookRun) -> int:
    """Of the vectors that the notebook passes."""
    values = (
        value for seen in run.observed.values() for call, _ in seen.calls for value in call.arguments.values()
    )
    contents = (
        value.get("tuple") or value.get("array", {}).get("items") if isinstance(value, dict) else value
        for value in values
    )
    sizes = Counter(len(each) for each in contents if isinstance(each, list) and len(each) in _SIZES)
    return sizes.most_common(1)[0][0] if sizes else _SIZES[0]


def _tasks(
    outline: Outline,
    known: dict[str, Any],
    examples: dict[str, FunctionExamples],
    values: dict[str, tuple[SourceCell, Any]],
) -> dict[str, Any]:
    tasks: dict[str, dict[str, Any]] = {}
    owners: dict[Question, list[str]] = {}
    latest: list[str] = []
    for cell in outline.cells:
        question, defined = cell.question, [name for name, each in outline.tasks.items() if each.cell is cell]
        for name in defined:
            is_automatic = (name in known or name in examples) and not (question and question.is_manual)
            keys = {"function": name, **known.get(name, {})} if is_automatic else {}
            tasks[_task_id(name, tasks)] = {"title": name, **keys}
        for name, (_, answer) in ((name, each) for name, each in values.items() if each[0] is cell):
            tasks[_task_id(name, tasks)] = {"title": name, "variable": name, "answer": answer}
            defined.append(name)
        ids = {task["title"]: key for key, task in tasks.items()}
        latest = [ids[name] for name in defined] or latest
        if question is None:
            continue
        read = {name for each in outline.statements if each.cell is cell for name in each.reads}
        if defined:
            owners.setdefault(question, []).extend(latest)
        elif cell.is_test and question not in owners:
            owners[question] = [ids[name] for name in outline.tasks if name in read & ids.keys()][
                -1:
            ] or latest
        elif (
            (cell.is_answer or question.is_manual)
            and not _has_function(outline, question)
            and question not in owners
        ):
            key = _task_id(question.name or f"cell-{cell.number}", tasks)
            tasks[key], owners[question], latest = {"title": question.name or key}, [key], [key]
    points = dict.fromkeys(tasks, 0.0)
    for question, keys_of in owners.items():
        for key in keys_of:
            points[key] += (question.points or 0) / len(keys_of)
    for (key, task), share in zip(tasks.items(), equal_points(len(tasks)), strict=True):
        task["points"] = (round(points[key], 2) or 1) if any(points.values()) else share
    return tasks


def _has_function(outline: Outline, question: Question) -> bool:
    return any(each.cell.question is question for each in outline.tasks.values())


def _task_id(name: str, taken: dict[str, Any]) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    word = re.sub(r"[^\w-]+", "-", plain).lstrip("_-")[:60] or "task"
    return word if word not in taken else f"{word}-{len(taken) + 1}"


def _merged(found: dict[str, Any], earlier: dict[str, Any], examples: dict[str, Any]) -> dict[str, Any]:
    """Points, titles and `algorithm = ""` are the author's. So is a task that they added."""
    tasks = {}
    for key, task in found.items():
        before = earlier.get(key, {})
        tasks[key] = task | {name: value for name, value in before.items() if name not in _FOUND_ANEW}
        if before.get("algorithm") == "" and task.get("function") in examples:
            tasks[key] = {name: value for name, value in tasks[key].items() if name not in _FOUND_ANEW}
            tasks[key] |= {"function": task["function"], "algorithm": ""}
        if "function" in task and before.get("algorithm", "") == tasks[key].get("algorithm", ""):
            for name in ("conventions", "checks"):
                if name in before:
                    tasks[key][name] = tasks[key].get(name, {}) | before[name]
    gone = {
        key
        for key, task in earlier.items()
        if "function" in task or task.get("variable", 0) == task.get("title")
    }
    return tasks | {key: task for key, task in earlier.items() if key not in found.keys() | gone}


def _statement(outline: Outline) -> tuple[str, str]:
    text = "\n\n".join(cell.text for cell in outline.cells if not cell.is_code and cell.text)
    heading = re.search(r"(?m)^# +(.+)$", text.partition("```")[0])
    body = text.replace(heading[0], "", 1) if heading else text
    return heading[1].strip() if heading else "", body.strip() + "\n\n{{marks}}" * (
        "{{marks}}" not in text
    ) + "\n"


def _starter(outline: Outline, values: list[str]) -> str:
    """The imports, what the tasks read and, with markers, the functions that are not marked."""
    given = [
        name
        for name, each in outline.functions.items()
        if not outline.is_secret(each) and not each.cell.is_test
    ]
    needed = outline.needed_by([*outline.tasks, *given, *values])
    pieces = []
    for each in outline.statements:
        is_aside = outline.is_secret(each) or each.cell.is_test
        is_computed = not each.function and any(map(outline.is_secret, outline.needed_by(each.reads)))
        if (each.is_import and not is_aside) or (each in needed and not is_aside and not is_computed):
            pieces.append((each.source, bool(each.function)))
    for each in outline.tasks.values():
        assert isinstance(each.node, ast.FunctionDef)
        pieces.append((without_solution(each.cell, each.node, "raise NotImplementedError"), True))
    return joined(pieces)


def _path_from(folder: Path, notebook: Path) -> str:
    try:
        return Path(os.path.relpath(notebook.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return notebook.resolve().as_posix()


def _account(
    key: str, task: dict[str, Any], examples: dict[str, FunctionExamples], obstacles: dict[str, str]
) -> str:
    if "answer" in task:
        share = (
            "" if isinstance(task["answer"], str | bool) else f", to within {task.get('tolerance', 1e-3):.2%}"
        )
        return f"{key}: the variable is compared with your value{share}, in place of its asserts"
    if "function" not in task and task.get("algorithm"):
        return f"{key}: {task['algorithm']}, from the catalogue"
    if "function" not in task:
        reason = obstacles.get(task.get("title", ""), obstacles.get(key))
        return f"{key}: marked by hand" + (f", since {reason}" if reason else "")
    own = examples.get(task["function"], FunctionExamples())
    if task.get("algorithm"):
        words = f"{key}: recognised as {task['algorithm']}, and given its checks"
        words += "".join(f", with {name} = {choice}" for name, choice in task.get("conventions", {}).items())
        if dropped := [name for name, weight in task.get("checks", {}).items() if not weight]:
            words += f", but for {', '.join(dropped)}"
        return words + ". They take the place of its asserts" * bool(own.assertions)
    words = f"{key}: compared with yours on {len(own.calls)} of the notebook's calls"
    words += " and on secret cases" if own.has_secret_cases else " (no other case could be drawn)"
    words += f", with {len(own.assertions)} of its asserts" * bool(own.assertions)
    is_blind = all(call.is_private or call.is_hidden for call in own.calls)
    return words + ". Those calls hold your code or are hidden, so the kit has none" * is_blind


def _warnings(outline: Outline, with_values: list[SourceCell]) -> list[str]:
    warnings = []
    if not outline.has_markers:
        warnings.append(
            "The notebook has no solution markers: all its Markdown goes to students. Read the statement."
        )
    for cell in outline.cells:
        if not cell.is_code and "attachment:" in cell.text:
            warnings.append(f"cell {cell.number}: a pasted image is not carried into the statement")
        has_task = any(
            each is cell for each in (*with_values, *(task.cell for task in outline.tasks.values()))
        )
        if cell.is_answer and not has_task and cell.question is None:
            warnings.append(
                f"cell {cell.number}: this answer is in no task. Add one to {MANIFEST}, to mark it by hand"
            )
    return warnings
