import io
import zipfile
from pathlib import Path

import pytest

from grader.errors import InputError
from grader.lms.tables import Row, read_table

SHEET = (Path(__file__).with_name("samples") / "liste.ods").read_bytes()


def table(content):
    return read_table("liste.ods", content, lambda cells: cells.count("Nom"))


def test_a_libreoffice_sheet_gives_its_cells_at_their_lines():
    assert table(SHEET).header == ["Nom", "Prénom", "Numéro d'identification", "Rendu le"]
    assert table(SHEET).rows == [
        Row(4, ["Le Cœur", "Zoé", "22301234", "2026-03-04 12:30:00"]),
        Row(5, ["Martin", "Martin", "7.5", ""]),
    ]


def test_a_row_repeated_without_end_is_refused():
    original = zipfile.ZipFile(io.BytesIO(SHEET))
    repeated = b'<table:table-row table:number-rows-repeated="999999999">'
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name in original.namelist():
            archive.writestr(name, original.read(name).replace(b"<table:table-row>", repeated))
    with pytest.raises(InputError, match=r"liste\.ods: more than"):
        table(content.getvalue())
