"""Stand-ins that accept any use and do nothing, for absent modules and for plotting."""

import dis
import sys
import traceback
from collections.abc import Iterator
from types import FunctionType, ModuleType
from typing import Any

from grader.sandbox.protocol import places

PLOTTING = ("matplotlib", "mpl_toolkits", "pylab")

_UNPACK, _LOOP = dis.opmap["UNPACK_SEQUENCE"], dis.opmap["GET_ITER"]
_ENOUGH_TO_ZIP = 64


class Inert:
    __array_ufunc__ = None  # NumPy then leaves `array * inert` to us

    def __init__(self, name: str) -> None:
        self.__name__ = name

    def __repr__(self) -> str:
        return f"<{self.__name__}, which does nothing during grading>"

    def __format__(self, _: str) -> str:
        return repr(self)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return unit_interval if name in ("get_xlim", "get_ylim", "get_zlim") else self

    def __call__(self, *arguments: Any, **_: Any) -> Any:
        """Used as a decorator, such as `@numba.jit`, it leaves the function alone."""
        if len(arguments) == 1:
            wrapped = arguments[0]
            if isinstance(wrapped, type) or (
                isinstance(wrapped, FunctionType)
                and places.is_students(wrapped.__code__)
                and not self._computes
            ):
                return wrapped
        return self

    @property
    def _computes(self) -> bool:
        """`grad(f)` must not pass for `f`."""
        return self.__name__.partition(".")[0] not in _WRAPPERS and not self.__name__.endswith("jit")

    def __iter__(self) -> Iterator["Inert"]:
        """As many items as `a, b = …` wants; none for a loop; plenty for `zip`, whose other side decides."""
        caller = sys._getframe(1)
        operation, count = caller.f_code.co_code[caller.f_lasti : caller.f_lasti + 2]
        return iter([self] * (count if operation == _UNPACK else 0 if operation == _LOOP else _ENOUGH_TO_ZIP))

    def __bool__(self) -> bool:
        return False

    def __contains__(self, _: object) -> bool:
        return False

    __instancecheck__ = __contains__

    def __mro_entries__(self, _: object) -> tuple[type, ...]:
        return (_Base,)

    def _same(self, *_: object) -> "Inert":
        return self

    __getitem__ = __setitem__ = __delitem__ = __enter__ = __exit__ = __next__ = _same
    __neg__ = __pos__ = __abs__ = __round__ = __lt__ = __le__ = __gt__ = __ge__ = _same
    __add__ = __sub__ = __mul__ = __truediv__ = __floordiv__ = __mod__ = __pow__ = __matmul__ = __or__ = _same
    __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rfloordiv__ = __rpow__ = __rmatmul__ = __ror__ = _same


_WRAPPERS = frozenset(
    {
        "numba",
        "ipywidgets",
        "IPython",
        "line_profiler",
        "memory_profiler",
        "typeguard",
        "beartype",
        "streamlit",
    }
)


def unit_interval(*_: object, **__: object) -> tuple[float, float]:
    """The limits of an axis, with which code often goes on to compute a grid."""
    return 0.0, 1.0


def plotting_is_involved(error: BaseException) -> bool:
    """Whether any of the student's code that the error went through could see an inert plotting object."""
    for frame, _ in traceback.walk_tb(error.__traceback__):
        if places.is_students(frame.f_code):
            values = [frame.f_globals.get(name) for name in frame.f_code.co_names]
            values += frame.f_locals.values() if frame.f_locals is not frame.f_globals else ()
            if any(
                isinstance(each, Inert | InertModule) and each.__name__.startswith(PLOTTING)
                for each in values
            ):
                return True
    return False


class _Base:
    """What a class gets when it inherits from a stand-in."""

    def __init__(self, *_: object, **__: object) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        return getattr(Inert(name), name)


class InertModule(ModuleType):
    def __init__(self, name: str, /, **members: Any) -> None:
        super().__init__(name)
        vars(self).update(members, __all__=list(members))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            if name == "__version__":
                return "0.0.0"
            raise AttributeError(name)
        member = vars(self)[name] = Inert(f"{self.__name__}.{name}")
        return member
