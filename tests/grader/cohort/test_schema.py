import json
from pathlib import Path

import jsonschema
import msgspec
import pytest

from grader.cohort.schema import result_schema
from tests.reports.results import typical

pytestmark = pytest.mark.quick

PUBLISHED = json.loads((Path(__file__).parents[3] / "docs" / "result.schema.json").read_text("utf-8"))


def test_the_published_schema_is_current():
    current = json.loads(json.dumps(result_schema()))
    assert current == PUBLISHED, "run: python -m grader.cohort.schema > docs/result.schema.json"


def test_a_result_with_plots_and_figures_validates():
    jsonschema.validate(msgspec.json.decode(msgspec.json.encode(typical())), PUBLISHED)


@pytest.mark.parametrize("change", [{"status": "fine"}, {"score": "12"}, {"format": 2}])
def test_a_wrong_result_does_not(graded, change):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(graded.result("a") | change, PUBLISHED)
