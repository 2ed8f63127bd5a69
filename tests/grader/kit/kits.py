"""Builds kits, and uses them as a student would."""

import io
import os
import subprocess
import sys
import sysconfig
import venv
import zipfile
from functools import cache
from pathlib import Path

import nbformat
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient

from grader.judging.checkbook import open_checkbook
from grader.labs.loading import load_assignment
from grader.tools.kit.student_wheel import student_wheel


@cache
def built(name):
    """The checkbook, and the wheel's files."""
    checkbook = open_checkbook(load_assignment(name))
    return checkbook, unzipped(student_wheel(checkbook).content)


def unzipped(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    return {name: archive.read(name) for name in archive.namelist()}


def write_files(files, folder):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def solution_of(checkbook):
    return checkbook.solution()


def completed(starter, solution):
    """The starter notebook with the solution in place of the stubs, and only its last two checks."""
    notebook = nbformat.reads(starter, 4)
    stubs = [cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.startswith("def ")]
    for cell in stubs:
        cell.source = solution if cell is stubs[0] else ""
    for cell in [cell for cell in notebook.cells if cell.source.startswith("check(")][:-2]:
        cell.source = ""
    return notebook


def executed(notebook, python, folder, **variables):
    """What each code cell shows, as text, in a kernel of that Python."""
    manager = AsyncKernelManager()
    manager.kernel_spec.argv = [str(python), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    environment = os.environ | {
        "XDG_CACHE_HOME": str(folder.parent / "cache"),
        "IPYTHONDIR": str(folder.parent),
    }
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # or each check compiles the libraries again
    client = NotebookClient(notebook, km=manager, timeout=600, startup_timeout=200)
    client.execute(cwd=str(folder), env=environment | variables, cleanup_kc=True)
    return [
        " ".join(" ".join(each.get("text") or each.data["text/plain"] for each in cell.outputs).split())
        for cell in notebook.cells
        if cell.cell_type == "code"
    ]


def bare_environment(folder):
    """Its Python and its site-packages. It borrows our libraries, which come after all that it installs."""
    venv.create(folder, symlinks=True)
    site = next(folder.glob("lib/python*/site-packages"))
    (site / "zz_libraries.pth").write_text(sysconfig.get_path("purelib") + "\n")
    return folder / "bin" / "python", site


def run(*command, cwd, **variables):
    environment = os.environ | {"XDG_CACHE_HOME": str(Path(cwd).parent / "cache")} | variables
    return subprocess.run(
        list(map(str, command)), cwd=cwd, env=environment, capture_output=True, text=True, timeout=300
    )


def pip(python, *arguments):
    options = ("--python", python, "--disable-pip-version-check", "--quiet")
    done = run(sys.executable, "-m", "pip", *options, *arguments, cwd=python.parent)
    assert done.returncode == 0, done.stderr


def optigrade(capsys, *arguments):
    """The exit code, and all that was printed."""
    from grader.cli.app import run as main

    try:
        main(list(map(str, arguments)))
    except SystemExit as end:
        printed = capsys.readouterr()
        return end.code or 0, " ".join((printed.out + printed.err).split())
    raise AssertionError("the command did not exit")
