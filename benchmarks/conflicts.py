"""Find a conflict in each infeasible Netlib model, and confirm that it is irreducible.

    python -m benchmarks.conflicts [NAME...]

Each conflict is solved whole and without each member, exactly and with the certificate checked,
since some miss by less than a floating-point solver can see.
"""

import sys
import time
import warnings

import farkas
from benchmarks.common import instances
from tests.support.conflicts import assert_irreducible, proved_status


def main():
    warnings.simplefilter("ignore")
    print(f"{'model':10} {'rows':>5} {'bounds':>6} {'seconds':>8}")
    for case in instances("infeasible", sys.argv[1:]):
        model = farkas.read(case["path"])
        started = time.perf_counter()
        conflict = farkas.explain(model).conflict
        seconds = time.perf_counter() - started
        assert_irreducible(model.program, conflict, proved_status)
        sizes = f"{len(conflict.rows):5} {len(conflict.bounds):6}"
        print(f"{case['name']:10} {sizes} {seconds:8.2f}  irreducible", flush=True)


if __name__ == "__main__":
    main()
