"""Cut orders from the fewest rolls, generating only the cutting patterns that pay.

The duals of the master program price the widths. A knapsack finds the most valuable pattern, and
while that is worth more than a roll, it becomes a new column.
"""

import math

import numpy as np

import farkas

ROLL = 100
WIDTHS = np.array([43, 37, 29, 22, 13])
ORDERED = np.array([48, 71, 35, 90, 124])

master = farkas.Model("cutting stock")
uses = master.add_variables(len(WIDTHS), cost=1)  # At first, one pattern for each width.
orders = master.add_constraints(ROLL // WIDTHS * uses >= ORDERED, name="order")

pricing = farkas.Model("best pattern")
pieces = pricing.add_variables(len(WIDTHS), integer=True)
pricing.add_constraint(WIDTHS @ pieces <= ROLL)

solution = farkas.solve(master, exact=True)
while True:
    pricing.maximize(solution.dual(orders) @ pieces)
    pattern = farkas.solve(pricing, exact=True)
    if pattern.objective <= 1:
        break
    master.add_variable(cost=1, column=dict(zip(orders, pattern[pieces], strict=True)))
    solution = farkas.solve(master, exact=True, start=solution)
print(f"No plan uses fewer than {solution.objective} rolls, so {math.ceil(solution.objective)}.")

for variable in master.variables:
    variable.integer = True
plan = farkas.solve(master)
assert farkas.check(master, plan.certificate)
print(f"The {len(master.variables)} patterns found give a plan with {plan.objective:g}:")
for variable in master.variables:
    if plan[variable]:
        cuts = np.repeat(WIDTHS, [int(order[variable]) for order in orders])
        print(f"  {plan[variable]:3g} rolls cut into {cuts}")
