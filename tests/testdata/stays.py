"""An algorithm that follows the protocol in docs/programs.md, without the module dtsp.

It swaps nodes at random, and under carry goes on with its stream of random numbers. It prints what it is told.
"""
import json
import random
import struct
import sys


def say(**line: object) -> None:
    print(json.dumps(line), flush=True)


rng = random.Random()
say(ready=True)
for text in sys.stdin:
    period = json.loads(text)
    print(*(f"{key}={period[key]}" for key in ("period", "fresh", "changed")), f"start={bool(period['start'])}")
    if period["fresh"]:
        rng.seed(period["seed"])

    n = period["size"]
    with open(period["matrix"], "rb") as file:
        matrix = struct.unpack(f"<{n * n}d", file.read()[-8 * n * n:])

    best, best_length = period["start"] or list(range(n)), float("inf")
    evaluations = 1 if period["start"] else 0
    for iteration in range(1, period["budget"]["iterations"] + 1):
        tour = list(best)
        for _ in range(period["params"]["swaps"]):
            i, j = rng.randrange(n), rng.randrange(n)
            tour[i], tour[j] = tour[j], tour[i]

        length = sum(matrix[tour[k - 1] * n + tour[k]] for k in range(n))
        evaluations += 1
        if length < best_length:
            best, best_length = tour, length
            say(tour=tour, iteration=iteration, evaluations=evaluations)
        if "effort" in period["quantities"]:
            say(quantities={"effort": iteration}, iteration=iteration)
    say(done=True, iteration=period["budget"]["iterations"], evaluations=evaluations)
