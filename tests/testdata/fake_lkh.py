"""Stands in for LKH, with the habits of the real one that a wrapper must allow for.

Its weights overflow 32 bits, it rejects TOTAL_TIME_LIMIT, and it ends only after MAX_TRIALS. Its one better
tour comes in trial 3, and is the best of all, so it takes only small instances.
"""
import itertools
import math
import sys
import time
from pathlib import Path

settings = dict(line.split(" = ") for line in Path(sys.argv[1]).read_text().splitlines())
if "TOTAL_TIME_LIMIT" in settings:
    sys.exit("unknown keyword")

header, _, body = Path(settings["PROBLEM_FILE"]).read_text().replace("EOF", "").partition("_SECTION")
numbers = [float(word) for word in body.split()]
if "EXPLICIT" not in header:
    points = list(zip(numbers[1::3], numbers[2::3]))
    numbers = [math.floor(math.dist(a, b) + 0.5) for a in points for b in points]
if max(numbers) * int(settings["PRECISION"]) >= 2**31 or any(weight != int(weight) for weight in numbers):
    sys.exit("a weight does not fit")

n = math.isqrt(len(numbers))
tours = itertools.permutations(range(n))
cost, tour = min((sum(int(numbers[t[k - 1] * n + t[k]]) for k in range(n)), t) for t in tours)
text = "TOUR_SECTION\n" + "".join(f"{node + 1}\n" for node in tour) + "-1\nEOF\n"
print(f"* 3: Cost = {cost}, Time = 0.00 sec.", flush=True)
Path(settings["OUTPUT_TOUR_FILE"].replace("$", str(cost))).write_text(text)
time.sleep(int(settings["MAX_TRIALS"]) / 1000)
Path(settings["TOUR_FILE"]).write_text(text)
