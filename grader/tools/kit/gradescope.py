"""The zip that Gradescope builds an autograder from."""

import msgspec
from msgspec import Struct

from grader import __version__
from grader.labs.loading import Assignment
from grader.model.text import Language
from grader.tools.kit.handout import template
from grader.tools.kit.wheels import HOME, Wheel, files_under, make_wheel, make_zip, product_requirements

SETTINGS, SETTINGS_FORMAT = "settings.json", 1
SECRET, ASSIGNMENT = "secret", "assignment"
_SCRIPTS = ("setup.sh", "run_autograder")
_PACKAGES = ("assignments", "grader", "reference", "reports")


class Settings(Struct, frozen=True):
    format: int
    language: Language
    hidden_visibility: str


def autograder_zip(
    assignment: Assignment, secret: bytes, settings: Settings, crash: str, seconds: int
) -> bytes:
    """`crash` is the results.json that stands until grading has ended well."""
    wheel = _product_wheel()
    files = {
        **{name: template(name, wheel=wheel.name, seconds=str(seconds)) for name in _SCRIPTS},
        wheel.name: wheel.content,
        SETTINGS: msgspec.json.encode(settings),
        SECRET: secret,
        "crash.json": crash.encode(),
        **{f"{ASSIGNMENT}/{name}": content for name, content in assignment.pack().items()},
    }
    return make_zip(files, executable=_SCRIPTS)


def _product_wheel() -> Wheel:
    files = files_under(HOME, ["optigrade.py", *(f"{package}/**/*" for package in _PACKAGES)])
    return make_wheel("optigrade", __version__, files, product_requirements().values())
