import base64
import io
import json
import random
import subprocess
import sys
from pathlib import Path

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from grader.intake import limits
from grader.intake.parsing import parse
from grader.intake.reading import read_bundle
from grader.model.text import Location
from tests.grader.intake.hand_ins import keys, notebook, parsed, picture, run

UNTIDY = Path(__file__).parents[2] / "samples/tp3/untidy.ipynb"
SCRIPT = "def f():\n    return 1\n"


def drawing(*images):
    outputs = [{"data": {mime: base64.encodebytes(content).decode()}} for mime, content in images]
    return {"cell_type": "code", "source": "", "outputs": outputs}


def test_the_untidy_sample():
    submission = parse(read_bundle([UNTIDY]))
    assert {"J", "gradJ", "méthode_du_gradient"} <= set(run(submission))
    assert [item.defines for item in submission.unparsed] == [("brouillon",)]
    assert submission.work.documents[0].cells[3].source.startswith("%%time\n")


def test_reading_needs_nothing_heavy():
    program = (
        "import sys, pathlib; from grader.intake import parsing, reading;"
        f"parsing.parse(reading.read_bundle([pathlib.Path({str(UNTIDY)!r})])); print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    ).stdout
    assert not {"numpy", "IPython", "jupytext", "py7zr", "PIL", "grader.lms", "grader.cohort"} & set(
        loaded.split()
    )


@pytest.mark.parametrize("name", ["TP 3.PY", "tp.py.txt", "tp.txt", "tp", "tp.py (1)", "tp.ipynb", "tp3.2"])
def test_a_script_under_any_name(name):
    assert list(run(parsed({name: SCRIPT}))) == ["f"]


@pytest.mark.parametrize("name", ["tp.IPYNB", "tp.py", "tp.ipynb.txt", "tp.json", "tp"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_notebook_under_any_name(name, encoding):
    assert list(run(parsed({name: notebook(SCRIPT).encode(encoding)}))) == ["f"]


def test_format_3():
    outputs = [{"output_type": "stream", "text": ["1\n"]}, {"png": base64.b64encode(picture()).decode()}]
    cells = [
        {"cell_type": "heading", "level": 2, "source": ["Titre"]},
        {"cell_type": "code", "input": ["def f():\n", "    return 1"], "outputs": outputs},
    ]
    submission = parsed({"tp.ipynb": json.dumps({"nbformat": 3, "worksheets": [{"cells": cells}]})})
    heading, code = submission.work.documents[0].cells
    assert (run(submission)["f"](), heading.source, code.output) == (1, "## Titre", "1")
    assert [figure.where for figure in submission.work.figures] == [Location("tp.ipynb", 2)]


def test_a_truncated_notebook_keeps_its_whole_cells_and_calls_for_a_person():
    text = notebook("a = 1", "b = 2", "c = 3")
    submission = parsed({"tp.ipynb": text[: text.index("c = 3") + 2]})
    assert (list(run(submission)), keys(submission)) == (["a", "b"], [("damaged-notebook", "error")])


@pytest.mark.parametrize(
    ("files", "key", "named"),
    [
        ({"rapport.pdf": b"%PDF-1.4"}, "document-alone", "PDF"),
        ({"rapport.pdf": b"%PDF-1.4", "tp.ipynb": notebook("")}, "document-alone", "PDF"),
        ({"rapport": b"%PDF-1.4"}, "document-alone", "PDF"),
        ({"rapport.docx": b"PK\x03\x04" + bytes(40)}, "document-alone", "Word"),
        ({"tp.html": "<!DOCTYPE html>\ndef f():"}, "document-alone", "HTML"),
        ({"tp.m": "function y = f(x)"}, "no-code", "tp.m"),
        ({"tp.py": "{\\rtf1 def f():}"}, "not-plain-text", "tp.py"),
        ({"tp.ipynb": "<html>GitHub</html>"}, "not-plain-text", "tp.ipynb"),
        ({"tp.ipynb": '{"cel'}, "unreadable-notebook", "tp.ipynb"),
        ({"tp.ipynb": "[" * 100_000}, "unreadable-notebook", "tp.ipynb"),
        ({"tp.ipynb": '{"cells": [' + "[]," * 2_000_000}, "unreadable-notebook", "tp.ipynb"),
        ({"tp.ipynb": ""}, "empty-notebook", "tp.ipynb"),
        ({"tp.ipynb": "", "outils.py": SCRIPT}, "empty-notebook", "tp.ipynb"),
        ({"tp.py": "# à faire\n"}, "blank-code", "tp.py"),
        ({"tp.ipynb": notebook()}, "blank-code", "tp.ipynb"),
        ({"tp.ipynb": notebook("function J(v)\n  v[1]^2\nend", "J([1, 2])")}, "other-language", "Julia"),
        ({"tp.py": "function y = f(x)\ny = x^2;\nendfunction"}, "other-language", "Scilab"),
        ({}, "empty-hand-in", ""),
    ],
)
def test_nothing_to_run_calls_for_a_person(files, key, named):
    submission = parsed(files)
    assert keys(submission) == [(key, "error")]
    assert named in submission.notices[0].message.fr
    assert named in submission.notices[0].message.en


def test_each_file_goes_to_its_place():
    files = {
        "tp.py": SCRIPT,
        "rapport.pdf": b"%PDF-1.4",
        "README.md": "# Titre\n```\ndef g():\n```",
        "notes.txt": "Nous avons écrit :\ndef g(x): à finir",
        "d/points.txt": "1.5 2\n3 4",
        "courbe.png": picture(),
        "courbe.svg": "<svg onload='alert(1)'/>",
        "big.csv": "1," * limits.DATA_FILE_BYTES,
    }
    submission = parsed(files)
    work = submission.work
    assert list(run(submission)) == ["f"]
    kinds = {document.name: document.cells[0].kind for document in work.documents}
    assert kinds == {"tp.py": "code", "README.md": "markdown", "notes.txt": "text"}
    assert (work.attachments, [figure.data for figure in work.figures]) == (("rapport.pdf",), [picture()])
    assert submission.program.data["d/points.txt"] == b"1.5 2\n3 4"
    assert keys(submission) == [("data-left-out", "warning")]


@pytest.mark.parametrize(
    ("earlier", "final"),
    [
        ("tp3.py", "tp3.ipynb"),
        ("tp3_old.ipynb", "tp3.py"),
        ("tp3 - Copie.py", "tp3.py"),
        ("tp3-Copy1.ipynb", "tp3.ipynb"),
        ("ancien/tp3.py", "tp3.py"),
        ("tp3_v9.py", "tp3_v10.py"),
        ("TP3v1.ipynb", "TP3v2.py"),
        ("tp3_v2.py", "tp3Final.py"),
        ("tp3.ipynb", "tp3 (1).ipynb"),
        ("tp3.py", "tp3-1.py"),
        ("Untitled7.ipynb", "a.py"),
    ],
)
def test_the_likeliest_final_version_comes_last(earlier, final):
    files = {name: notebook(SCRIPT) if name.endswith("nb") else SCRIPT for name in (final, earlier)}
    submission = parsed(files)
    assert ([module.file for module in submission.program.modules], keys(submission)) == (
        [earlier, final],
        [],
    )


def test_only_real_raster_images_are_kept_and_only_once():
    jpeg = picture(form="JPEG")
    fakes = [b"<svg onload='alert(1)'/>", picture("blue")[:-20], picture(form="GIF")]
    images = [("image/png", content) for content in (picture(), picture(), jpeg, *fakes)]
    submission = parsed({"tp.ipynb": notebook(drawing(*images, ("image/svg+xml", fakes[0])))})
    assert [(f.mime, f.data) for f in submission.work.figures] == [
        ("image/png", picture()),
        ("image/jpeg", jpeg),
    ]
    assert submission.program.modules[0].has_saved_figures
    assert not parsed({"tp.ipynb": notebook(drawing(images[-1]))}).program.modules[0].has_saved_figures


def test_figures_and_outputs_are_bounded():
    Image.frombytes("L", (1500, 300), random.Random(0).randbytes(450_000)).save(heavy := io.BytesIO(), "PNG")
    images = [heavy.getvalue(), *(picture((n, 0, 0)) for n in range(60))]
    noisy = {"cell_type": "code", "source": "x", "outputs": [{"text": "x" * 5_000}]}
    submission = parsed({"tp.ipynb": notebook(drawing(*(("image/png", i) for i in images)), *[noisy] * 500)})
    figures = submission.work.figures
    assert (len(figures), keys(submission)) == (limits.FIGURES, [("figures-left-out", "info")])
    assert Image.open(io.BytesIO(figures[0].data)).size == (1200, 240)
    assert len(msgspec.json.encode(submission.work.documents)) < limits.SHOWN_CHARACTERS


FIELDS = [
    "cell_type",
    "source",
    "input",
    "outputs",
    "data",
    "text",
    "image/png",
    "ename",
    "level",
    "attachments",
]
VALUES = st.recursive(
    st.sampled_from([None, 1, True, float("nan"), "code", "markdown", "heading", "x = '\ud83d'", "é"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(FIELDS), inner, max_size=4),
    max_leaves=10,
)


@settings(derandomize=True, deadline=None, max_examples=100, database=None)
@given(st.dictionaries(st.sampled_from(FIELDS), VALUES, max_size=5))
def test_a_cell_that_breaks_the_schema_spares_the_others(cell):
    submission = parsed({"tp.ipynb": notebook(cell, SCRIPT)})
    assert submission.program.modules[0].blocks[-1].source == SCRIPT
    assert msgspec.json.encode(submission)
