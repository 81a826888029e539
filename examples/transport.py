"""Ship from three plants to four markets at least cost."""

import numpy as np

import farkas

SUPPLY = np.array([35, 50, 45])
DEMAND = np.array([45, 20, 30, 30])
COST = np.array([[7, 5, 11, 8], [9, 13, 12, 6], [15, 8, 17, 4]])

model = farkas.Model("transport")
ship = model.add_variables(*COST.shape, name="ship")
plants = model.add_constraints(ship.sum(axis=1) <= SUPPLY, name="plant")
markets = model.add_constraints(ship.sum(axis=0) >= DEMAND, name="market")
model.minimize((COST * ship).sum())

solution = farkas.solve(model)
assert farkas.check(model, solution.certificate)
print(f"Shipping costs {solution.objective:g}:\n{solution[ship]}")
print(f"One more unit at each market costs {solution.dual(markets)}")
print(f"One more unit at each plant changes the cost by {solution.dual(plants)}")
