"""Small hand-ins for the tests."""

import builtins
import io
import json

from grader.intake.parsing import parse
from grader.intake.submission import Bundle


def parsed(files):
    if not isinstance(files, dict):
        files = {"tp.py": files}
    return parse(Bundle({name: d if isinstance(d, bytes) else d.encode() for name, d in files.items()}))


def notebook(*cells):
    """A string is a code cell."""
    whole = [{"cell_type": "code", "source": cell} if isinstance(cell, str) else cell for cell in cells]
    return json.dumps({"cells": whole, "metadata": {}, "nbformat": 4, "nbformat_minor": 5}, indent=1)


def run(submission):
    """The names that the blocks define. Only for code written in these tests."""
    names = {"__builtins__": vars(builtins) | {"get_ipython": object}}
    for module in submission.program.modules:
        for block in module.blocks:
            exec("\n" * (block.line - 1) + block.source, names)
    del names["__builtins__"]
    return names


def keys(holder):
    return [(notice.key, notice.level) for notice in holder.notices]


def picture(colour="red", size=(8, 8), form="PNG"):
    from PIL import Image

    Image.new("RGB", size, colour).save(content := io.BytesIO(), form)
    return content.getvalue()


def write_all(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder
