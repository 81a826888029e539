"""Running code on wide integers without overflow.

The caller states a bound on every number that the code will compute. If that fits a C integer,
the compiled code runs. If not, the interpreter runs the very same source file on Python's
integers, which is far slower.
"""

import builtins
from collections.abc import Callable
from contextlib import nullcontext
from functools import cache
from importlib.machinery import ExtensionFileLoader
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any, Protocol, TypeVar

import numpy as np

from farkas.native import arrays, integers
from farkas.native.kernel import Kernel

T = TypeVar("T")
K = TypeVar("K", bound=Kernel)


class Runner(Protocol):
    """Runs a kernel to its end as `finish` does, or raises an exception."""

    def __call__(self, kernel: K) -> K: ...


def fits(bound: int) -> bool:
    return bound.bit_length() < integers.BITS


def launch(code: Callable[..., T], bound: int, *arguments: Any) -> T:
    """Call a compiled function or class, none of whose numbers will exceed `bound` in size."""
    if fits(bound):
        return code(*map(_for_c, arguments))
    twin: Callable[..., T] = getattr(_interpreted(code.__module__), code.__name__)
    return twin(*map(_for_python, arguments))


def finish(kernel: K) -> K:
    """Run a kernel to its end. The loop is the interpreter's, so that Ctrl-C stops it."""
    while kernel.advance():
        pass
    return kernel


def _for_c(argument: Any) -> Any:
    if isinstance(argument, np.ndarray) and argument.dtype.kind == "O":
        return integers.pack(argument.tolist())
    return argument


def _for_python(argument: Any) -> Any:
    """A memoryview yields Python's integers, where an array would yield NumPy's short ones."""
    if not isinstance(argument, np.ndarray) or argument.dtype.kind == "O":
        return argument
    if argument.dtype.kind == "V":
        return np.array(integers.unpack(argument), dtype=object)
    return argument.data


@cache
def _interpreted(name: str) -> ModuleType:
    """A private copy of a compiled module, run from its source."""
    path = Path(__file__).parents[2].joinpath(*name.split(".")).with_suffix(".py")
    module = ModuleType(name)
    vars(module)["__builtins__"] = vars(builtins) | {"__import__": _import}
    exec(compile(path.read_bytes(), path, "exec"), vars(module))
    return module


def _import(name: str, scope: Any, local_scope: Any, members: Any, level: int) -> Any:
    """`import` as the interpreted copies see it: compiled modules give way to their copies."""
    if name == "cython":
        return SimpleNamespace(nogil=nullcontext())
    module = builtins.__import__(name, scope, local_scope, members, level)
    if not name.startswith("farkas."):
        return module
    found = {member: _stand_in(getattr(_stand_in(module), member)) for member in members}
    return SimpleNamespace(**found)


def _stand_in(thing: Any) -> Any:
    if thing in (arrays.ints, arrays.longs, arrays.codes):
        return lambda *arguments: _for_python(thing(*arguments))
    if isinstance(thing, ModuleType) and isinstance(thing.__loader__, ExtensionFileLoader):
        return _interpreted(thing.__name__)
    return thing
