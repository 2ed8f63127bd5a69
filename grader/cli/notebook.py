"""The import path that released starter notebooks use."""

from grader.frontends.client.notebook import check

__all__ = ["check"]
