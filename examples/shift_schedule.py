"""The fewest people to cover a week, when each works five days in a row."""

import farkas

NEEDED = {"Mon": 14, "Tue": 12, "Wed": 16, "Thu": 18, "Fri": 15, "Sat": 17, "Sun": 9}
DAYS = list(NEEDED)

model = farkas.Model("shifts")
starting = model.add_variables(DAYS, name="starting", integer=True)
on_duty = {day: sum(starting[DAYS[k - ago]] for ago in range(5)) for k, day in enumerate(DAYS)}
model.add_constraints({day: on_duty[day] >= NEEDED[day] for day in DAYS}, name="cover")
model.minimize(sum(starting.values()))

solution = farkas.solve(model, exact=True)
assert farkas.check(model, solution.certificate)
print(f"{solution.objective} people suffice, and no fewer do.")
for day in DAYS:
    print(
        f"  {day}: {solution[starting[day]]} start, {solution[on_duty[day]]} of {NEEDED[day]} work"
    )
