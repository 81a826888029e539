"""The cheapest diet that meets three needs, and what one more gram of each would cost."""

import farkas

PRICE = {"burger": 9, "yogurt": 6, "ramen": 2}
NEED = {"protein": 180, "carbs": 100, "fat": 20}
GRAMS = {
    "protein": {"burger": 40, "yogurt": 15, "ramen": 5},
    "carbs": {"burger": 10, "yogurt": 20, "ramen": 30},
    "fat": {"burger": 8, "yogurt": 5, "ramen": 15},
}

model = farkas.Model("diet")
eat = model.add_variables(PRICE, name="eat")
needs = model.add_constraints(
    {n: sum(GRAMS[n][food] * eat[food] for food in PRICE) >= NEED[n] for n in NEED}, name="need"
)
model.minimize(sum(PRICE[food] * eat[food] for food in PRICE))

solution = farkas.solve(model, exact=True)
assert farkas.check(model, solution.certificate)
print(f"The cheapest diet costs {solution.objective}.")
for food, portions in solution[eat].items():
    print(f"  {food}: {portions} portions")
for nutrient, price in solution.dual(needs).items():
    print(f"One more gram of {nutrient} costs {price}.")
