"""HiGHS as an independent opinion."""

import highspy
import numpy as np

# Seconds. Branching on unbounded integers need not end, and HiGHS cannot be interrupted.
TIME_LIMIT = 20.0


def highs_model(program):
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = program.num_columns, program.num_rows
    lp.col_cost_, lp.offset_ = program.cost.values, float(program.constant)
    lp.col_lower_, lp.col_upper_ = program.lower.values, program.upper.values
    lp.row_lower_, lp.row_upper_ = program.row_lower.values, program.row_upper.values
    lp.a_matrix_.start_, lp.a_matrix_.index_ = program.start, program.index
    lp.a_matrix_.value_ = program.entries.values
    lp.sense_ = highspy.ObjSense.kMaximize if program.maximize else highspy.ObjSense.kMinimize
    if program.integer.any():
        lp.integrality_ = [highspy.HighsVarType(int(flag)) for flag in program.integer]
    return lp


def run_highs(lp):
    highs = highspy.Highs()
    options = {"output_flag": False, "presolve": "off", "threads": 1, "mip_rel_gap": 0.0}
    for option, value in (options | {"time_limit": TIME_LIMIT}).items():
        highs.setOptionValue(option, value)
    highs.passModel(lp)
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kTimeLimit:
        raise TimeoutError(f"HiGHS has no verdict after {TIME_LIMIT} s")
    return highs


def highs_verdict(program):
    """(status, objective). Feasibility is settled first, since HiGHS may leave that open."""
    lp = highs_model(program)
    highs = run_highs(lp)
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        return "optimal", highs.getInfo().objective_function_value
    lp.col_cost_ = np.zeros(program.num_columns)
    feasible = run_highs(lp).getModelStatus() == highspy.HighsModelStatus.kOptimal
    return ("unbounded" if feasible else "infeasible"), None
