"""Solves one model with one solver, in a process of its own, and prints the figures as JSON.

Each solver reads the file itself. The clock runs for the first and only solve of the process, so
it includes whatever that solve has to load.
"""

import ctypes
import ctypes.util
import json
import sys
from time import perf_counter


def farkas(path, time_limit, options):
    import farkas

    model, solve = farkas.read(path), farkas.solve
    started = perf_counter()
    solution = solve(model, relax=True, time_limit=time_limit, **options)
    seconds = perf_counter() - started
    return solution.status, solution.objective, solution.iterations, seconds, solution.method


def highs(path, time_limit, options):
    import highspy

    solver = highspy.Highs()
    options = {"output_flag": False, "time_limit": time_limit, "solve_relaxation": True} | options
    for option, value in options.items():
        solver.setOptionValue(option, value)
    solver.readModel(path)
    started = perf_counter()
    solver.run()
    seconds = perf_counter() - started
    status, info = solver.modelStatusToString(solver.getModelStatus()).lower(), solver.getInfo()
    return status, info.objective_function_value, info.simplex_iteration_count, seconds, ""


def clp(path, time_limit, options):
    """Through CLP's C interface, since its command prints times only to 10 ms."""
    library = ctypes.CDLL(ctypes.util.find_library("Clp"))
    library.Clp_newModel.restype = ctypes.c_void_p
    library.Clp_objectiveValue.restype = ctypes.c_double
    model = ctypes.c_void_p(library.Clp_newModel())
    library.Clp_setLogLevel(model, 0)
    library.Clp_readMps(model, path.encode(), 0, 0)
    library.Clp_setPerturbation(model, 50)  # as the clp command does
    library.Clp_setMaximumSeconds(model, ctypes.c_double(time_limit))
    started = perf_counter()
    library.Clp_initialSolve(model)
    seconds = perf_counter() - started
    status = {0: "optimal", 1: "infeasible", 2: "unbounded"}.get(library.Clp_status(model), "limit")
    objective = library.Clp_objectiveValue(model)
    return status, objective, library.Clp_numberIterations(model), seconds, ""


SOLVERS = {"farkas": farkas, "highs": highs, "clp": clp}

if __name__ == "__main__":
    solver, path, time_limit, options = sys.argv[1:]
    figures = SOLVERS[solver](path, float(time_limit), json.loads(options))
    keys = ("status", "objective", "iterations", "seconds", "method")
    print(json.dumps(dict(zip(keys, figures, strict=True))))
