"""How the master solutions of every lab are marked under other interfaces.

python -m benchmarks.interface_habits [--count 3] [--seed 0] [LAB...]

Each program gives every task's function some habits drawn at random. Every task should still pass.
"""

import ast
import random
from collections import Counter
from collections.abc import Callable, Iterator

import click

from grader.author.algorithm import ProblemFormula
from grader.intake.submission import Bundle
from grader.judging.judge import Judge
from grader.labs.loading import built_in, load_assignment

FRENCH = {"tol": "eps", "max_iter": "nmax", "x0": "depart", "grad": "df", "hess": "d2f", "radius": "delta"}
Habit = Callable[[ast.Module, ast.FunctionDef, random.Random], None]


def _calls(tree: ast.Module, function: ast.FunctionDef) -> list[ast.Call]:
    calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call))
    return [call for call in calls if getattr(call.func, "id", "") == function.name]


def other_name(tree: ast.Module, function: ast.FunctionDef, rng: random.Random) -> None:
    old, function.name = function.name, f"exercice_{function.lineno}"
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and node.id == old:
            node.id = function.name


def french_parameters(tree: ast.Module, function: ast.FunctionDef, rng: random.Random) -> None:
    used = {node.id for node in ast.walk(function) if isinstance(node, ast.Name)}
    names = {each.arg: FRENCH[each.arg] for each in function.args.args if each.arg in FRENCH}
    names = {old: new for old, new in names.items() if new not in used}
    for node in (*ast.walk(function), *(each for call in _calls(tree, function) for each in call.keywords)):
        if isinstance(node, ast.Name):
            node.id = names.get(node.id, node.id)
        elif isinstance(node, ast.arg | ast.keyword) and node.arg:
            node.arg = names.get(node.arg, node.arg)


def other_order(tree: ast.Module, function: ast.FunctionDef, rng: random.Random) -> None:
    parameters = function.args.args
    required = len(parameters) - len(function.args.defaults)
    if not _calls(tree, function):
        parameters[:required] = rng.sample(parameters[:required], required)


def extra_parameter(tree: ast.Module, function: ast.FunctionDef, rng: random.Random) -> None:
    function.args.args.append(ast.arg("affichage"))
    function.args.defaults.append(ast.Constant(False))
    function.body[1:1] = ast.parse("if affichage: print('début')").body


def extra_result(tree: ast.Module, function: ast.FunctionDef, rng: random.Random) -> None:
    is_nested = any(isinstance(node, ast.FunctionDef) for each in function.body for node in ast.walk(each))
    for node in ast.walk(function) if not _calls(tree, function) and not is_nested else ():
        if isinstance(node, ast.Return) and node.value:
            items = node.value.elts if isinstance(node.value, ast.Tuple) else [node.value]
            node.value = ast.Tuple([*items, ast.Constant("fin")])


def draft_left_in(tree: ast.Module, function: ast.FunctionDef, rng: random.Random) -> None:
    draft = f"def {function.name}({ast.unparse(function.args)}):\n    return {function.args.args[0].arg}"
    tree.body.insert(tree.body.index(function), ast.parse(draft).body[0])


HABITS: tuple[Habit, ...] = (
    other_order,
    extra_parameter,
    extra_result,
    french_parameters,
    draft_left_in,
    other_name,
)


def with_habits(source: str, functions: set[str], formulas: set[str], rng: random.Random) -> str:
    """The `formulas` keep their result, or the program's own solvers could no longer take them."""
    tree = ast.parse(source)
    for function in [
        each for each in tree.body if isinstance(each, ast.FunctionDef) and each.name in functions
    ]:
        for habit in HABITS:
            if rng.random() < 0.5 and not (habit is extra_result and function.name in formulas):
                habit(tree, function, rng)
    return ast.unparse(tree)


def outcomes(lab: str, count: int, seed: int) -> Iterator[tuple[str, str, str]]:
    """A program, a task and its outcome."""
    assignment, rng = load_assignment(lab), random.Random(f"{lab} {seed}")
    functions = {task.function for task in assignment.manifest.automatic.values()}
    with Judge(assignment, b"a secret") as judge:
        right = judge.checkbook.solution()
        formulas = {
            assignment.manifest.tasks[task.id].function
            for task in judge.checkbook.tasks.values()
            if isinstance(task.algorithm, ProblemFormula)
        }
        for _ in range(count):
            source = with_habits(right, functions, formulas, rng)
            for task in judge.grade(Bundle({"work.py": source.encode()})).tasks:
                if not task.manual:
                    yield source, task.id, task.outcome


@click.command()
@click.argument("labs", nargs=-1)
@click.option("--count", default=3, help="Programs for each lab.")
@click.option("--seed", default=0)
def main(labs: tuple[str, ...], count: int, seed: int) -> None:
    counts: Counter[str] = Counter()
    for lab in labs or built_in():
        for source, task, outcome in outcomes(lab, count, seed):
            counts[outcome] += 1
            if outcome != "passed":
                click.echo(f"{lab}, {task}: {outcome}\n{source}\n")
    click.echo(dict(counts))


if __name__ == "__main__":
    main()
