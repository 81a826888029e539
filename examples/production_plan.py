"""Production and stock over six months, and a what-if that starts from the first answer."""

import numpy as np

import farkas

DEMAND = np.array([80, 100, 160, 190, 120, 90])
CAPACITY, UNIT_COST, OVERTIME_COST, STORAGE_COST = 120, 10, 16, 1.5

model = farkas.Model("production plan")
regular = model.add_variables(6, name="regular", upper=CAPACITY)
overtime = model.add_variables(6, name="overtime", upper=30)
stock = model.add_variables(7, name="stock")  # At the start of each month, and at the end.
stock[0].upper = 0
balance = model.add_constraints(stock[:-1] + regular + overtime - stock[1:] == DEMAND, "balance")
model.minimize((UNIT_COST * regular + OVERTIME_COST * overtime + STORAGE_COST * stock[1:]).sum())

plan = farkas.solve(model)
assert farkas.check(model, plan.certificate)
print(f"cost      {plan.objective:g}")
print(f"regular   {plan[regular]}\novertime  {plan[overtime]}\nstock     {plan[stock]}")
print(f"One more unit of demand costs, by month, {plan.dual(balance)}")

regular[2].upper = CAPACITY - 40
again = farkas.solve(model, start=plan)
print(f"A repair in the third month adds {again.objective - plan.objective:g}.")
