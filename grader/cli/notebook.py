"""The import path that released starter notebooks use."""

from grader.frontends.notebook import check

__all__ = ["check"]
