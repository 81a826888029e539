"""The address of SciPy's `dgemm`, found without importing `scipy.linalg`.

That package takes longer to import than most models take to solve, and its compiled module
`cython_blas` needs nothing from it. So the module is loaded by itself where that is possible.
"""

import ctypes
import importlib
import importlib.machinery
import importlib.util
import sys
from functools import cache
from types import ModuleType

MODULE = "scipy.linalg.cython_blas"
SIGNATURE = b"void (char *, char *, int *, int *, int *, "


@cache
def dgemm_address() -> int:
    """0 if this SciPy's `dgemm` does not take C ints."""
    capsule = _cython_blas().__pyx_capi__["dgemm"]
    get_name = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)
    get_pointer = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
    name = get_name(("PyCapsule_GetName", ctypes.pythonapi))(capsule)
    if not name.startswith(SIGNATURE):
        return 0
    return int(get_pointer(("PyCapsule_GetPointer", ctypes.pythonapi))(capsule, name))


def _cython_blas() -> ModuleType:
    package = importlib.util.find_spec("scipy.linalg")
    folders = package.submodule_search_locations if package else None
    spec = importlib.machinery.PathFinder.find_spec(MODULE, folders)
    if "scipy.linalg" in sys.modules or spec is None or spec.loader is None:
        return importlib.import_module(MODULE)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    sys.modules.pop(MODULE, None)  # A later import must still bind it to its package.
    return module
