"""A fixed slice of benchmarks/binding_accuracy.py."""

import tomllib

import pytest

from benchmarks.binding_accuracy import faults_of
from benchmarks.programs import MISTAKES, generate
from grader.labs.loading import load_assignment

pytestmark = pytest.mark.corpus

SLICE = generate(40)


@pytest.mark.parametrize("hand_in", SLICE, ids=lambda h: f"{h.name} {h.team.mistake or 'correct'}")
def test_a_generated_program_is_marked_as_it_was_built(tp3, hand_in):
    assert faults_of(tp3, hand_in) == [], hand_in.team.habits


def test_the_generator_plants_every_mistake_that_tp3_explains():
    lab = load_assignment("tp3")
    folders = {folder for task in lab.algorithms for folder in lab.message_folders(task)}
    files = [folder / "messages.toml" for folder in folders - {lab.catalogue.roots[0]}]
    tables = [tomllib.loads(file.read_text("utf-8")) for file in files if file.exists()]
    explained = {mistake for table in tables for mistake in table.get("mistakes", ())}
    assert explained
    explained.remove("wrong-stop-test")  # only for a lab that sets `conventions.stop`
    assert explained <= {mistake.id for mistake in MISTAKES}


def test_a_seed_gives_the_same_programs_and_all_differ():
    files = [hand_in.files() for hand_in in SLICE]
    assert files == [hand_in.files() for hand_in in generate(40)]
    assert len({repr(each) for each in files}) == len(files)
