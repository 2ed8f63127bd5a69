"""The starter notebook, which stands alone: the statement, a cell for each answer, and the self-check."""

import ast
import base64
import re
from collections.abc import Iterator, Sequence
from typing import Any

from grader.intake.given import METADATA_KEY, SETUP_BEGINS, SETUP_ENDS, stamp
from grader.labs.loading import KITS, Assignment
from grader.labs.manifest import TaskEntry
from grader.labs.starter import blank_variable, functions_of
from grader.model.text import Language, Text

NotebookCell = tuple[str, str, dict[str, Any]]  # its type, source and metadata

_SETUP_TITLE = Text(
    "Exécutez cette cellule en premier : elle prépare la vérification. Inutile de la lire.",
    "Run this cell first: it sets up the self-check. There is no need to read it.",
)
_HOW_TO = Text(
    "> Exécutez la cellule repliée ci-dessus chaque fois que vous ouvrez ce notebook. Complétez ensuite "
    "chaque fonction, exécutez sa cellule, puis la ligne `check` qui la suit. Rendez ce notebook tel quel.",
    "> Run the folded cell above each time you open this notebook. Then complete each function, run its "
    "cell, and run the `check` line after it. Hand in this notebook as it is.",
)
_COMPUTATIONS = Text("# {} : vos calculs et vos figures", "# {}: your computations and figures")
_ANSWER = Text(
    "**{} : votre réponse**\n\n*Double-cliquez ici pour la rédiger.*",
    "**{}: your answer**\n\n*Double-click here to write it.*",
)
_LAST = Text(
    "## Avant de rendre\n\nEnregistrez le notebook (Ctrl+S), puis exécutez la cellule suivante. Elle le "
    "relit en entier, comme le fera la correction, qui comprend aussi des tests cachés.",
    "## Before you hand in\n\nSave the notebook (Ctrl+S), then run the next cell. It reads the whole "
    "notebook as grading will, though grading has hidden checks too.",
)
# Jupyter, VS Code and Colab each have their own key.
_FOLDED = {"jupyter": {"source_hidden": True}, "inputCollapsed": True, "cellView": "form", "deletable": False}
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def starter_notebook(assignment: Assignment, language: Language, kit: bytes, libraries: Sequence[str]) -> str:
    """`kit` is the student wheel, and `libraries` what the first cell must find or fetch."""
    import nbformat

    library: Any = nbformat
    new = {"code": library.v4.new_code_cell, "markdown": library.v4.new_markdown_cell}
    cells = [
        ("code", _setup(assignment.name, language, kit, libraries), _FOLDED),
        *_cells(assignment, language),
    ]
    notebook = library.v4.new_notebook(
        cells=[
            new[kind](source, id=f"cell-{n}", metadata=metadata)
            for n, (kind, source, metadata) in enumerate(cells)
        ],
        metadata={"kernelspec": _KERNEL, "language_info": {"name": "python"}},
    )
    library.validate(notebook)
    return f"{library.writes(notebook)}\n"


def _setup(name: str, language: Language, kit: bytes, libraries: Sequence[str]) -> str:
    return f"""\
# @title {_SETUP_TITLE.to(language)}
{SETUP_BEGINS}
def _set_up(kit):
    import base64, io, zipfile
    kit, names = base64.b64decode(kit), {{"__name__": "first_cell"}}
    program = "{KITS}/{name}/engine/grader/frontends/client/first_cell.py"
    exec(zipfile.ZipFile(io.BytesIO(kit)).read(program), names)
    names["set_up"](kit, {list(libraries)!r}, "{language}")
_set_up("{base64.b64encode(kit).decode()}")
{SETUP_ENDS}"""


def _cells(assignment: Assignment, language: Language) -> Iterator[NotebookCell]:
    tasks = assignment.manifest.tasks
    blanks = {task.variable: blank_variable(task, language) for task in assignment.manifest.values.values()}
    functions = [task.function for task in tasks.values() if not task.variable]
    header, stubs = _split(assignment.starter(language), functions, blanks)
    opening, *sections = _sections(assignment.statement(language))
    option = "" if language == "fr" else f', lang="{language}"'
    yield _given(f"# {assignment.title.to(language)}\n\n{_HOW_TO.to(language)}\n\n{opening}")
    yield "code", f"{header}\n\nfrom optigrade import check".strip(), {}
    shown = 0
    for (task_id, task), after in zip(
        tasks.items(), _places(list(tasks.values()), sections, language), strict=True
    ):
        yield from map(_given, sections[shown:after])
        shown, title = after, task.title.to(language)
        if task.manual:
            yield from [_given(f"**{title}** — {task.brief.to(language)}")] if task.brief else ()
            yield "code", _COMPUTATIONS.to(language).format(title), {}
            yield _given(_ANSWER.to(language).format(title))
        else:
            yield "code", stubs[task.function], {}
            yield "code", f'check("{assignment.name}", "{task_id}"{option})', {}
    yield from map(_given, [*sections[shown:], _LAST.to(language)])
    yield "code", f'check("{assignment.name}", notebook=True{option})', {}


def _given(text: str) -> NotebookCell:
    return "markdown", text.strip(), {METADATA_KEY: stamp(text)}


def _split(script: str, functions: Sequence[str], blanks: dict[str, str]) -> tuple[str, dict[str, str]]:
    """What the tasks share, and each task's own function."""
    nodes, lines = functions_of(ast.parse(script)), script.split("\n")
    stubs = {
        name: "\n".join(lines[nodes[name].lineno - 1 : nodes[name].end_lineno]) for name in functions if name
    } | blanks
    for stub in stubs.values():
        script = re.sub(f"(?m)^{re.escape(stub)}", "", script)
    return re.sub(r"\n{4,}", "\n\n\n", script).strip(), stubs


def _sections(statement: str) -> list[str]:
    """What precedes the first `##` heading, then each heading with its text."""
    starts = [
        found.start() for found in re.finditer(r"(?ms)^```.*?^```|^## ", statement) if found[0] == "## "
    ]
    return [statement[start:end] for start, end in zip([0, *starts], [*starts, None], strict=True)]


def _places(tasks: Sequence[TaskEntry], sections: Sequence[str], language: Language) -> list[int]:
    """How many sections precede each task: up to the one that sets it, or else up to the next task's."""
    found: list[int | None] = []
    for task in tasks:
        first = max((place - 1 for place in found if place), default=0)
        title, named = (
            task.title.to(language).casefold(),
            re.compile(rf"(?:`|def ){re.escape(task.function)}\b"),
        )
        later = list(enumerate(sections, 1))[first:]
        titled = [place for place, text in later if title in text.partition("\n")[0].casefold()]
        naming = [place for place, text in later if task.function and named.search(text)]
        found.append(next(iter(titled + naming), None))
    places: list[int] = []
    for index, place in enumerate(found):
        following = next(filter(None, found[index:]), len(sections) + 1)
        places.append(max(place or following - 1, *places[-1:], 0))
    return places
