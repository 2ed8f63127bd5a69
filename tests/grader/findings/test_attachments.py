import io
import zipfile

import pytest

from grader.findings.attachments import read_attachments
from grader.model.text import Location
from tests.grader.findings.studies import findings_of
from tests.grading import SAMPLES

PDF = (SAMPLES / "findings" / "t01" / "rapport.pdf").read_bytes()


def office(part, xml, *others):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name in (part, *others):
            archive.writestr(name, xml)
    return file.getvalue()


def test_a_pdf_is_read():
    found = findings_of({"rapport.pdf": PDF})
    assert [found[id].verdict for id in ("threshold-claim", "minimum-claim", "order-claim")] == ["yes"] * 3
    assert found["minimum-claim"].where == Location("rapport.pdf")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            "cr.docx",  # a word in two runs, a deleted word, and an equation
            office(
                "word/document.xml",
                "<document><p><r><t>Ça explo</t></r><r><t>se pour </t></r><del><t>5 et </t></del><oMath>"
                "<t>α&gt;</t><f><num><t>2</t></num><den><t>3</t></den></f></oMath></p></document>",
            ),
        ),
        ("cr.odt", office("content.xml", "<text><p>Le pas <span>critique</span> est<s/>0,07.</p></text>")),
        (
            "cr.html",
            b"<html><script>pas critique = 5</script><p>Le pas critique est &asymp; 0,07.</p></html>",
        ),
    ],
)
def test_other_reports_are_read(name, content):
    assert findings_of({name: content})["threshold-claim"].verdict == "yes"


def test_a_report_says_whether_it_may_hold_figures():
    from PIL import Image

    Image.new("RGB", (4, 4)).save(scan := io.BytesIO(), "pdf")
    pictured = office("word/document.xml", "<p/>", "word/media/image1.png")
    read = read_attachments({"text.pdf": PDF, "scan.pdf": scan.getvalue(), "cr.docx": pictured})
    assert [each.may_hold_figures for each in read] == [False, True, True]


@pytest.mark.parametrize(
    ("name", "content"),
    [("cr.pdf", PDF[:900]), ("cr.docx", office("other.xml", "<p/>")), ("cr.doc", b"\xd0\xcf\x11\xe0\0\0\0")],
    ids=["cut", "no text", "old"],
)
def test_a_report_that_cannot_be_read_is_named(name, content):
    found = findings_of({name: content})["minimum-claim"]
    assert found.verdict == "unknown"
    assert f"`{name}` could not be read" in found.evidence.en
