"""A fixed slice of benchmarks/binding_accuracy.py."""

import tomllib

import pytest

from benchmarks.binding_accuracy import faults_of
from benchmarks.programs import MISTAKES, generate
from grader.labs.loading import load_assignment

SLICE = generate(40)


@pytest.mark.parametrize("hand_in", SLICE, ids=lambda h: f"{h.name} {h.team.mistake or 'correct'}")
def test_a_generated_program_is_marked_as_it_was_built(tp3, hand_in):
    assert faults_of(tp3, hand_in) == [], hand_in.team.habits


def test_the_generator_plants_every_mistake_that_tp3_explains():
    messages = tomllib.loads(load_assignment("tp3").require("messages.toml").read_text("utf-8"))
    assert set(messages["mistakes"]) <= {mistake.id for mistake in MISTAKES}


def test_a_seed_gives_the_same_programs_and_all_differ():
    files = [hand_in.files() for hand_in in SLICE]
    assert files == [hand_in.files() for hand_in in generate(40)]
    assert len({repr(each) for each in files}) == len(files)
