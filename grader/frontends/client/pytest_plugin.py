"""`pytest --optigrade ASSIGNMENT`. Every pytest run imports this module, so it imports nothing itself."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pytest


def pytest_addoption(parser: "pytest.Parser") -> None:
    group = parser.getgroup("optigrade", "an assignment's checks as tests")
    group.addoption("--optigrade", metavar="ASSIGNMENT", help="Add each check of this assignment as a test.")
    group.addoption(
        "--optigrade-submission",
        action="append",
        metavar="PATH",
        help="A file or folder of the work to check; may be repeated. Default: the current folder.",
    )
    group.addoption("--optigrade-lang", choices=("fr", "en"), default="fr", help="Default: fr.")
    group.addoption(
        "--optigrade-hidden",
        action="store_true",
        help="Run the hidden checks too. Needs the full product and the course secret.",
    )
    group.addoption(
        "--optigrade-solution",
        action="store_true",
        help="Run all the checks, hidden ones included, on the assignment's own solution.",
    )


def pytest_configure(config: "pytest.Config") -> None:
    if config.getoption("optigrade") is not None:
        from .pytest_items import Checks

        config.pluginmanager.register(Checks(config), "optigrade-checks")
    elif any(config.getoption(f"optigrade_{name}") for name in ("submission", "hidden", "solution")):
        import pytest

        raise pytest.UsageError("name the assignment, with --optigrade ASSIGNMENT")
