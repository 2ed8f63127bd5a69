"""The engine's end of `client.engine.ask`: reads one request, and prints its answer."""

import json
import sys
from collections.abc import Callable

from grader.errors import GraderError, InputError
from grader.tuning import tune_process


def answer() -> None:
    tune_process()
    import msgspec

    from grader.frontends.notebook import check_in_notebook
    from grader.frontends.pytest_checks import checks_as_tests

    jobs: dict[str, Callable[..., object]] = {"notebook": check_in_notebook, "tests": checks_as_tests}
    job, arguments = json.load(sys.stdin)
    try:
        reply = {"value": msgspec.to_builtins(jobs[job](**arguments))}
    except (InputError, GraderError) as error:
        from reports.terminal import printable

        reply = {"error": printable(str(error)), "is_input": isinstance(error, InputError)}
    print("\n" + json.dumps(reply))  # on a line of its own, whatever an author's checks have printed
