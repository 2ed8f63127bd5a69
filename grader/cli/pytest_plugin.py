"""The plugin's import path in released kits."""

from grader.frontends.client.pytest_plugin import pytest_addoption, pytest_configure

__all__ = ["pytest_addoption", "pytest_configure"]
