"""Stand-ins for pyplot, its figures and its axes. They draw nothing, but tell the sketchbook."""

from contextlib import suppress
from typing import Any

import numpy as np

from grader.sandbox.guest.inert import Inert
from grader.sandbox.guest.sketching import ACTIONS, SHARED, Arguments, Options, book
from grader.sandbox.protocol.sketches import Sketch

_SETTERS = ("xlabel", "ylabel", "xscale", "yscale")  # pyplot's names for `Axes.set_…`
_NEW_AXES = ("subplot", "add_subplot", "axes", "add_axes", "subplot2grid", "twinx", "twiny", "inset_axes")


class Page:
    """A figure, with pyplot's idea of the current axes."""

    def __init__(self) -> None:
        self.number = book.new_figure()
        self.current = Sketch(self.number)
        self.placed: dict[str, Sketch] = {}


class PenDesk:
    """pyplot's open figures."""

    def __init__(self) -> None:
        self._page: Page | None = None
        self._named: dict[object, Page] = {}

    @property
    def page(self) -> Page:
        return self._page or self.turn_to(None)

    def turn_to(self, name: object) -> Page:
        self._page = self._named.setdefault(name, Page()) if isinstance(name, int | str) else Page()
        return self._page

    def clear(self) -> None:
        self._page, self._named = None, {}


desk = PenDesk()


class Pen(Inert):
    """The function `action` of pyplot, or that method of a figure (`page`) or of its axes (`sketch`)."""

    def __init__(
        self, name: str, action: str = "", page: Page | None = None, sketch: Sketch | None = None
    ) -> None:
        super().__init__(name)
        self._action, self._page, self._sketch = action, page, sketch

    def __getattr__(self, name: str) -> Any:
        member = super().__getattr__(name)
        is_method = member is self and book.is_open and self._page is not None
        return Pen(self.__name__, name, self._page, self._sketch) if is_method else member

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        answer = super().__call__(*arguments, **options)
        if answer is not self or not book.is_open:
            return answer
        with suppress(Exception):
            if (made := self._act(arguments, options)) is not None:
                return made
        return Inert(self.__name__)

    def _act(self, arguments: Arguments, options: Options) -> Any:
        action, is_pyplot = self._action, self._page is None
        if is_pyplot and action in ("show", "close", "clf"):
            return desk.clear()
        if is_pyplot and action == "figure":
            return Pen(self.__name__, page=desk.turn_to((*arguments, options.get("num"))[0]))
        page = self._page or desk.page
        if action == "gcf":
            return Pen(self.__name__, page=page)
        if action == "subplots":
            return _grid(page, *arguments, **options)
        if action == "sca":
            page.current = arguments[0]._sketch or page.current
        elif action in _NEW_AXES:
            place = "".join(str(each) for each in arguments if isinstance(each, int | tuple))
            page.current = (
                page.placed.setdefault(place, Sketch(page.number)) if place else Sketch(page.number)
            )
        if action == "gca" or action in _NEW_AXES:
            return Pen(self.__name__, page=page, sketch=page.current)
        if action in SHARED and not is_pyplot and self._sketch is None:
            return book.note_figure(page.number, action, arguments, options)
        action = f"set_{action}" if action in _SETTERS else action
        if action in ACTIONS:
            book.note(self._sketch or page.current, action, arguments, options)
        return None


def subplots(*arguments: Any, **options: Any) -> tuple[Inert, Any]:
    """A real array of axes, since loops over it often run the solvers."""
    page = desk.turn_to(None)
    return Pen("matplotlib.figure", page=page), _grid(page, *arguments, **options)


def _grid(page: Page, nrows: int = 1, ncols: int = 1, *, squeeze: bool = True, **_: object) -> Any:
    axes = np.empty((nrows, ncols), dtype=object)
    for index in np.ndindex(axes.shape):
        page.current = Sketch(page.number)
        axes[index] = Pen("matplotlib.axes", page=page, sketch=page.current)
    if squeeze:
        return axes.item() if axes.size == 1 else axes.squeeze()
    return axes
