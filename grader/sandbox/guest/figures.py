"""Captures the figures of the script part, then makes plotting inert."""

import io
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from grader.sandbox.guest.inert import PLOTTING, Inert, InertModule
from grader.sandbox.guest.sketching import ACTIONS, SHARED, Arguments, Options, book
from grader.sandbox.protocol import places
from grader.sandbox.protocol.messages import MAX_FIGURE_BYTES, MAX_FIGURES
from grader.sandbox.protocol.places import Spot
from grader.sandbox.protocol.sketches import Sketch

DPI = 80
MAX_SIDE = 1000  # pixels
MAX_MADE = 30  # figures; past that, plotting is a runaway and becomes inert


class DrawnFigures:
    def __init__(self, deliver: Callable[[bytes, Spot | None], None], when_full: Callable[[], None]) -> None:
        self._deliver, self._when_full = deliver, when_full
        self._pyplot: Any = None
        self._count = self._made = 0
        self.wanted = True

    def open(self) -> bool:
        """Take over the ways in which a script shows a figure. False if matplotlib does not work here."""
        try:
            import matplotlib
            from matplotlib import axes, figure, pyplot
        except Exception:
            return False
        self._pyplot, self._close, self._figure = pyplot, pyplot.close, pyplot.figure
        matplotlib.rcParams.validate["text.usetex"] = lambda _: False  # LaTeX cannot be started here
        for owner, name, replacement in [
            (pyplot, "show", lambda *_, **__: self.show_at(None)),
            (pyplot, "figure", self._new_figure),
            (pyplot, "savefig", lambda *_, **__: self._keep(pyplot.gcf())),
            (figure.Figure, "savefig", lambda drawn, *_, **__: self._keep(drawn)),
            (figure.Figure, "show", lambda drawn, *_, **__: self._keep(drawn)),
            (matplotlib, "use", _nothing),
            *((pyplot, name, _nothing) for name in ("pause", "ion", "draw", "ginput", "waitforbuttonpress")),
        ]:
            _replace(owner, name, replacement)
        for name in ACTIONS:
            if hasattr(axes.Axes, name):
                _overhear(axes.Axes, name, _note_on_axes)
        for name in SHARED:
            _overhear(figure.Figure, name, _note_on_figure)
        _overhear(figure.Figure, "colorbar", _nothing)  # it draws on axes of its own
        return True

    def has_open_figures(self) -> bool:
        return self._pyplot is not None and bool(self._pyplot.get_fignums())

    def _new_figure(self, *arguments: Any, **options: Any) -> Any:
        self._made += not (arguments and self._pyplot.fignum_exists(arguments[0]))
        if self._made == MAX_MADE:
            self._made += 1
            self.show_at(None)
            book.miss()
            self._when_full()
        return self._figure(*arguments, **options)

    def show_at(self, spot: Spot | None) -> None:
        for number in self._pyplot.get_fignums():
            self._keep(self._figure(number), spot)
        self._close("all")

    def _keep(self, figure: Any, spot: Spot | None = None) -> None:
        if not (self.wanted and self._count < MAX_FIGURES and figure.axes):
            return
        if figure.stale or not getattr(figure, "_was_kept", False):  # saving then showing gives one image
            self._count += 1
            with suppress(Exception):  # a figure that cannot be drawn is no reason to stop the script
                if len(png := _render(figure)) <= MAX_FIGURE_BYTES:
                    self._deliver(png, spot or places.innermost(sys._getframe()))
            figure._was_kept, figure.stale = True, False


def _nothing(*_: object, **__: object) -> None:
    pass


def _replace(owner: Any, name: str, replacement: Callable[..., Any]) -> None:
    """It keeps the name and module of the original, by which `make_inert` will know it."""
    setattr(owner, name, wraps(getattr(owner, name))(lambda *given, **named: replacement(*given, **named)))


def _overhear(owner: type, name: str, note: Callable[[Any, str, Arguments, Options], None]) -> None:
    """The call is noted once it has succeeded, and the calls that it makes itself are not."""
    method = getattr(owner, name)

    @wraps(method)
    def overheard(self: Any, /, *arguments: Any, **options: Any) -> Any:
        was_open, book.is_open = book.is_open, False
        try:
            answer = method(self, *arguments, **options)
        finally:
            book.is_open = was_open
        if was_open:
            with suppress(Exception):
                note(self, name, arguments, options)
        return answer

    setattr(owner, name, overheard)


def _number_of(figure: Any) -> int:
    return int(vars(figure).setdefault("_noted_as", book.new_figure()))


def _note_on_axes(axes: Any, action: str, arguments: Arguments, options: Options) -> None:
    if not hasattr(axes, "_colorbar"):
        sketch = vars(axes).setdefault("_noted_on", Sketch(_number_of(axes.figure)))
        book.note(sketch, action, arguments, options)


def _note_on_figure(figure: Any, action: str, arguments: Arguments, options: Options) -> None:
    book.note_figure(_number_of(figure), action, arguments, options)


def _render(figure: Any) -> bytes:
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    figure.set_dpi(min(DPI, MAX_SIDE / max(figure.get_size_inches())))
    canvas: Any = figure.canvas if isinstance(figure.canvas, FigureCanvasAgg) else FigureCanvasAgg(figure)
    canvas.draw()
    # A palette makes the file a third of the size, and quicker to compress.
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    png = io.BytesIO()
    image.quantize(method=Image.Quantize.FASTOCTREE).save(png, "png", compress_level=3, bits=8)
    return png.getvalue()


def rehearse() -> None:
    """Load the fonts and the modules that a first figure needs."""
    from matplotlib import pyplot

    figure, axes = pyplot.subplots()
    axes.clabel(axes.contour(np.arange(9.0).reshape(3, 3)))
    axes.plot([0, 1], [0, 1], "o-", label=r"$\alpha_k$")
    axes.set(title="Title", xlabel="x", ylabel="y")
    axes.legend()
    _render(figure)
    pyplot.close(figure)


def make_inert(namespaces: list[dict[str, Any]], stand_in: Callable[[str], Any]) -> None:
    """Replace whatever the student's modules hold of matplotlib."""
    if "matplotlib" in sys.modules:
        for namespace in namespaces:
            for name, value in list(namespace.items()):
                if (replacement := _replacement(value, stand_in)) is not None:
                    namespace[name] = replacement
    if pandas := sys.modules.get("pandas"):
        pandas.DataFrame.plot = pandas.Series.plot = pandas.DataFrame.hist = Inert("matplotlib")


def _replacement(value: Any, stand_in: Callable[[str], Any]) -> Any:
    kind = type(value)
    if kind is InertModule:
        return None
    if kind is ModuleType:
        return stand_in(value.__name__) if value.__name__.startswith(PLOTTING) else None
    if kind is np.ndarray:
        if value.dtype.kind == "O" and value.size and _is_plotting(type(value.flat[0])):
            value.fill(Inert("matplotlib.axes"))
        return None
    if kind is FunctionType or isinstance(value, type):
        return getattr(stand_in("matplotlib.pyplot"), value.__name__) if _is_plotting(value) else None
    return Inert("matplotlib") if _is_plotting(kind) else None


def _is_plotting(definition: Any) -> bool:
    return str(definition.__module__).startswith(PLOTTING)
