"""A fixed slice of benchmarks/interface_habits.py."""

import pytest

from benchmarks.interface_habits import outcomes
from grader.labs.loading import built_in


@pytest.mark.corpus
@pytest.mark.parametrize("lab", built_in())
def test_a_solution_keeps_its_marks_under_other_interfaces(lab):
    assert [(task, outcome) for _, task, outcome in outcomes(lab, 1, 0) if outcome != "passed"] == []
