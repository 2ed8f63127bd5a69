"""The `import` of the student's modules. Libraries keep the real one, and so never meet a stand-in."""

import builtins
import importlib.util
import sys
from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any

from grader.sandbox.confine.readable import OUR_PACKAGES
from grader.sandbox.guest import stand_ins
from grader.sandbox.guest.inert import PLOTTING, InertModule
from grader.sandbox.guest.siblings import Siblings
from grader.sandbox.protocol import places
from grader.sandbox.protocol.places import Spot

_QUIETLY_INERT = ("IPython", "matplotlib_inline", "pdb", "webbrowser", "tqdm", "marimo")
_NEED_A_SCREEN = (
    "tkinter",
    "turtle",
    "ipywidgets",
    "plotly",
    "seaborn",
    "pygame",
    "PyQt5",
    "PyQt6",
    "PySide6",
)
_SCREEN_BACKENDS = (
    "matplotlib.animation",
    "matplotlib.backends.backend_tk",
    "matplotlib.backends.backend_qt",
)
_SELF_CHECK = {"optigrade", "grader.cli.notebook"}  # the starter calls it, and is handed in as it is
_import = builtins.__import__


class Importer:
    def __init__(self, files: Sequence[str], load: Callable[[int], ModuleType], display: Any) -> None:
        self._siblings = Siblings(files)
        self._load, self._display = load, display
        self._stand_ins: dict[str, InertModule] = {}
        self.plots = False  # whether matplotlib is the real one
        self.has_fallback: Callable[[Spot], bool] = lambda spot: False
        self.on_absent: Callable[[str, Spot | None], None] = lambda name, spot: None

    def stand_in(self, dotted: str) -> Any:
        top, *parts = dotted.split(".")
        if top not in self._stand_ins:
            self._stand_ins[top] = stand_ins.module(top, self._display)
        module: Any = self._stand_ins[top]
        for part in parts:
            if not isinstance(vars(module).get(part), ModuleType):
                setattr(module, part, InertModule(f"{module.__name__}.{part}"))
            module = getattr(module, part)
        return module

    def import_for(
        self,
        rank: int,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Any = (),
        level: int = 0,
    ) -> Any:
        """`__import__`, for the module of that rank."""
        top = name.partition(".")[0]
        is_own = level > 0 or self._siblings.find(top, rank) is not None
        if is_own and not level and _is_library(top):
            return self._both(rank, name, fromlist)
        if is_own or (self._siblings.is_folder(top) and not _is_library(top)):
            return self._own(name if fromlist else top, rank, is_package=not fromlist and top != name)
        return self._library(rank, name, fromlist)

    def _library(self, rank: int, name: str, fromlist: Any) -> Any:
        top = name.partition(".")[0]
        if _SELF_CHECK & {name, *(f"{name}.{member}" for member in fromlist or ())}:
            return self._inert(name, fromlist)
        if top in OUR_PACKAGES:
            raise ModuleNotFoundError(f"No module named {top!r}", name=top)
        if top in _QUIETLY_INERT or (top in PLOTTING and not self.plots):
            return self._inert(name, fromlist)
        if name.startswith(_SCREEN_BACKENDS) and fromlist:
            return self._inert(name, fromlist)
        if top not in _NEED_A_SCREEN and _is_library(top) and name != "google.colab":
            return _import(name, None, None, fromlist)
        if top not in _NEED_A_SCREEN and (moved := self._moved(rank, name, fromlist)) is not None:
            return moved
        spot = places.innermost(sys._getframe())
        if spot and self.has_fallback(spot):
            raise ModuleNotFoundError(f"No module named {top!r}", name=top)
        self.on_absent(name if top == "google" else top, spot)
        return self._inert(name, fromlist)

    def _moved(self, rank: int, name: str, fromlist: Any) -> ModuleType | None:
        """A file that was handed in without its folder, or under a longer name."""
        if self._siblings.find(name, rank) is not None:
            return self._own(name if fromlist else name.partition(".")[0], rank, is_package=not fromlist)
        if (renamed := self._siblings.find_renamed(name, rank)) is not None:
            return self._load(renamed)
        if any(self._siblings.find(member, rank) is not None for member in fromlist or ()):
            return self._own(name, rank, is_package=True)
        return None

    def _inert(self, name: str, fromlist: Any) -> Any:
        module = self.stand_in(name)
        return module if fromlist else self.stand_in(name.partition(".")[0])

    def _own(self, dotted: str, rank: int, is_package: bool = False) -> ModuleType:
        """A file, or a folder whose members are looked up when asked for."""
        found = self._siblings.find(dotted, rank) if dotted else None
        last = dotted.rpartition(".")[2]
        if found is not None and not is_package and not self._siblings.is_folder(last):
            return self._load(found)
        if found is None and dotted and not is_package and not self._siblings.is_folder(last):
            self.on_absent(dotted, places.innermost(sys._getframe()))
            return InertModule(dotted)

        def member(name: str) -> Any:
            if found is not None and (name == "__all__" or hasattr(self._load(found), name)):
                return _member(name, self._load(found))
            if name.startswith("__"):
                raise AttributeError(name)
            return self._own(f"{dotted}.{name}".lstrip("."), rank)

        return _view(dotted, member)

    def _both(self, rank: int, name: str, fromlist: Any) -> Any:
        """A file named like a library, such as `code.py` or `numpy.py`, supplies what the library lacks."""
        own = self._siblings.find(name, rank)
        library = self._library(rank, name, fromlist)
        if own is None:
            return library

        def member(wanted: str) -> Any:
            if wanted == "__all__":
                return [*_member(wanted, library), *_member(wanted, self._load(own))]
            return getattr(library if hasattr(library, wanted) else self._load(own), wanted)

        return _view(name, member)


def _view(name: str, member: Callable[[str], Any]) -> ModuleType:
    module = ModuleType(name)
    vars(module)["__getattr__"] = member
    return module


def _member(name: str, module: ModuleType) -> Any:
    if name == "__all__" and not hasattr(module, name):
        return [public for public in vars(module) if not public.startswith("_")]
    return getattr(module, name)


def _is_library(top: str) -> bool:
    if top in OUR_PACKAGES or top == "test":
        return False
    try:
        return top in sys.modules or importlib.util.find_spec(top) is not None
    except (ImportError, ValueError, OSError):
        return False
