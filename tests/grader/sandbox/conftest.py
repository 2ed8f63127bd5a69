import sys

import pytest

from grader.sandbox.host.box import Sandbox


def _sandbox(method):
    if method == "fork" and sys.platform != "linux":
        pytest.skip("only Linux forks")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("OPTIGRADE_SANDBOX", method)
        return Sandbox()


@pytest.fixture(scope="package")
def box():
    with _sandbox("fork" if sys.platform == "linux" else "spawn") as sandbox:
        yield sandbox


@pytest.fixture(scope="module", params=["fork", "spawn"])
def either_box(request):
    with _sandbox(request.param) as sandbox:
        yield sandbox
