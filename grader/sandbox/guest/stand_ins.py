"""Inert modules, with the few members that must do something for the code around them to work."""

from typing import Any

import numpy as np

from grader.sandbox.guest.inert import Inert, InertModule, unit_interval
from grader.sandbox.guest.pens import Pen, subplots

_PYPLOT_NAMES = """
annotate arrow autoscale axes axhline axis axvline bar barh boxplot Circle cla clabel clf close cm
colorbar contour contourf draw errorbar figtext figure fill fill_between gca gcf get_cmap grid hist
hlines imshow ioff ion legend loglog matshow minorticks_on pause pcolor pcolormesh pie plot quiver rc
rcParams Rectangle savefig sca scatter semilogx semilogy setp show stem step streamplot style subplot
subplot2grid subplots_adjust suptitle text tick_params ticklabel_format tight_layout title twinx twiny
vlines xlabel xlim xscale xticks ylabel ylim yscale yticks
"""
_WIDGET_NAMES = (
    "interact interactive interact_manual fixed FloatSlider FloatLogSlider IntSlider Dropdown widgets"
)
_PYLAB_NUMERICS = {
    name: getattr(part, name)
    for part in (np, np.random, np.linalg)
    for name in part.__all__
    # pylab keeps the built-in ones
    if name in vars(part) and name not in ("abs", "bool", "bytes", "max", "min", "pow", "round", "test")
}


def module(name: str, display: Any) -> InertModule:
    """The stand-in for a top-level package."""
    match name:
        case "matplotlib":
            return InertModule(name, pyplot=InertModule("matplotlib.pyplot", **_pyplot()), pylab=_pylab())
        case "pylab":
            return _pylab()
        case "IPython":
            shown = InertModule(
                "IPython.display", display=display, **_inert(name, "HTML Latex Markdown Math")
            )
            return InertModule(name, display=shown)
        case "ipywidgets":
            return InertModule(name, **_inert(name, _WIDGET_NAMES))
        case "tqdm":
            bars = {"tqdm": _Progress, "trange": lambda *bounds, **_: _Progress(range(*bounds))}
            inner = {
                part: InertModule(f"tqdm.{part}", **bars) for part in ("auto", "notebook", "autonotebook")
            }
            return InertModule(name, **bars, **inner)
        case "numba":
            return InertModule(name, prange=range, **_inert(name, "jit njit"))
        case "autograd" | "jax":
            return InertModule(name, numpy=np)
    return InertModule(name)


def _inert(package: str, names: str) -> dict[str, Any]:
    return {name: Inert(f"{package}.{name}") for name in names.split()}


def _pyplot() -> dict[str, Any]:
    working = {"subplots": subplots, "xlim": unit_interval, "ylim": unit_interval, "np": np}
    return {name: Pen(f"matplotlib.pyplot.{name}", name) for name in _PYPLOT_NAMES.split()} | working


def _pylab() -> InertModule:
    return InertModule(
        "pylab", **_PYLAB_NUMERICS | _pyplot(), plt=InertModule("matplotlib.pyplot", **_pyplot())
    )


class _Progress:
    """A progress bar that only iterates."""

    write = staticmethod(print)

    def __init__(self, iterable: Any = (), *_: object, **__: object) -> None:
        self._iterable = iterable

    def __iter__(self) -> Any:
        return iter(self._iterable)

    def __enter__(self) -> "_Progress":
        return self

    def __exit__(self, *_: object) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        return getattr(Inert("tqdm"), name)
