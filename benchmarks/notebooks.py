"""A class of generated tp3 notebooks, saved as they would be after a run."""

import base64
import contextlib
import io
import json
import warnings
from pathlib import Path
from typing import Any
from unittest.mock import patch

import matplotlib.pyplot as plt

from benchmarks.programs import HandIn, generate
from benchmarks.programs.layouts import notebook


def draw_class(count: int) -> list[HandIn]:
    """Two in three hold a mistake. None waits for input, which an unattended kernel could not give."""
    return generate(count, layout="notebook", noise="none none none none failing-line plot-inside progress")


def document(hand_in: HandIn, *, outputs: bool) -> dict[str, Any]:
    content = notebook(hand_in.cells)
    if outputs:
        plt.switch_backend("agg")
        variables: dict[str, Any] = {}
        code = [cell for cell in content["cells"] if cell["cell_type"] == "code"]
        for number, cell in enumerate(code, 1):
            cell.update(execution_count=number, outputs=_run(cell["source"], variables))
    return content


def save(content: dict[str, Any], folder: Path) -> None:
    folder.mkdir(parents=True)
    (folder / "TP3.ipynb").write_text(json.dumps(content, ensure_ascii=False, indent=1), "utf-8")


def _run(source: str, variables: dict[str, Any]) -> list[dict[str, Any]]:
    outputs: list[dict[str, Any]] = []
    printed = io.StringIO()
    with (
        contextlib.redirect_stdout(printed),
        warnings.catch_warnings(action="ignore"),
        patch.object(plt, "show"),
    ):
        try:
            exec(source.removeprefix("%matplotlib inline\n"), variables)
        except (NameError, ValueError) as error:  # a failing line, or a wrong solver's singular matrix
            name = type(error).__name__
            outputs.append({"output_type": "error", "ename": name, "evalue": str(error), "traceback": []})
    if printed.getvalue():
        outputs.insert(0, {"output_type": "stream", "name": "stdout", "text": printed.getvalue()})
    if plt.get_fignums():
        image = io.BytesIO()
        plt.savefig(image, format="png")
        plt.close("all")
        data = {"image/png": base64.b64encode(image.getvalue()).decode(), "text/plain": "<Figure>"}
        outputs.append({"output_type": "display_data", "metadata": {}, "data": data})
    return outputs
