"""A copy of Gradescope's folder layout."""

import json
import shutil

from tests.grader.kit.kits import run, unzipped, write_files


def lay_out(archive, root):
    write_files(unzipped(archive.read_bytes()), root / "source")
    shutil.copy(root / "source" / "run_autograder", root)
    (root / "run_autograder").chmod(0o755)
    (root / "submission").mkdir()
    (root / "results").mkdir()


def autograde(root, code):
    """results.json, and what staff alone can read."""
    (root / "submission" / "tp.py").write_text(code, "utf-8")
    done = run(root / "run_autograder", cwd=root)
    assert done.returncode == 0, done.stderr
    return json.loads((root / "results" / "results.json").read_bytes()), done.stdout + done.stderr
