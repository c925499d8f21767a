"""Runs an installed LKH in each period, for just the seconds of the budget.

Usage: lkh.py PROGRAM INSTANCE [KEYWORD=VALUE ...]
The keywords go into LKH's parameter file, and replace those that are set here.

LKH's own limits cannot give it a fixed time. TIME_LIMIT leaves out its preprocessing; older versions
reject TOTAL_TIME_LIMIT, and newer ones may then write no tour. So it gets trials without end, each
better tour is offered as LKH writes it, and the process is ended when the time is up. One of
its trials counts as an iteration and as an evaluation. Under seconds, those after its last gain count as one.
"""
from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import dtsp

# LKH multiplies each weight by PRECISION, adds two penalties, and keeps that in 32 bits.
LARGEST_PRODUCT = 500_000_000
ENDLESS = 2_000_000_000
POLL_SECONDS = 0.002
# A line of LKH's trace that announces a better tour, with its trial and its cost.
IMPROVEMENT = re.compile(r"^\* (\d+): Cost = (?:\d+_)?(\d+),", re.MULTILINE)


class LKH:
    def __init__(self, program: str, instance: str, keywords: dict[str, str]) -> None:
        self.program, self.instance, self.keywords = program, instance, keywords

    def solve(self, s: dtsp.Search, **params: float | str) -> None:
        with tempfile.TemporaryDirectory(dir=os.path.dirname(self.instance)) as name:
            folder = Path(name)
            self.write_parameters(s, folder, {key.upper(): str(value) for key, value in params.items()})
            with open(folder / "trace", "w") as trace:
                process = subprocess.Popen([self.program, str(folder / "lkh.par")], stdout=trace, stderr=trace)

            try:
                taken = 0
                while process.poll() is None and not s.exhausted():
                    time.sleep(POLL_SECONDS)
                    taken = offer_improvements(s, folder, taken)
            finally:
                status = process.poll()
                process.kill()
                process.wait()

            if status:
                sys.exit((folder / "trace").read_text()[-2000:] + f"\nLKH ended with status {status}")
            if s.exhausted():
                count_up_to(s, min(s.iteration + 1, s.budget.iterations or ENDLESS))  # the trial that was cut short
            else:
                finish(s, folder, taken)

    def write_parameters(self, s: dtsp.Search, folder: Path, params: dict[str, str]) -> None:
        if s.budget.evaluations:
            sys.exit("LKH counts no evaluations; give it a budget of seconds, or of iterations for its trials")

        settings = {
            "PROBLEM_FILE": self.instance,
            "OUTPUT_TOUR_FILE": str(folder / "better.$"),  # LKH puts the cost in place of $
            "TOUR_FILE": str(folder / "final"),
            "SEED": str(s.seed),
            "RUNS": "1",
            "MAX_TRIALS": str(min(s.budget.iterations or ENDLESS, ENDLESS)),
            "PRECISION": str(self.precision()),
            "TRACE_LEVEL": "1",
        }
        if s.start is not None:
            ids = "\n".join(str(node + 1) for node in s.start)
            (folder / "start").write_text(f"TYPE: TOUR\nDIMENSION: {len(s.start)}\nTOUR_SECTION\n{ids}\n-1\nEOF\n")
            settings["INITIAL_TOUR_FILE"] = str(folder / "start")

        settings.update({**self.keywords, **params})
        (folder / "lkh.par").write_text("".join(f"{key} = {value}\n" for key, value in settings.items()))

    def precision(self) -> int:
        """Returns LKH's default of 100, or as much of it as cannot overflow."""
        with open(self.instance) as file:
            bound = re.search(r"weights-up-to-(\d+)", file.readline())
        if bound is None or int(bound[1]) > LARGEST_PRODUCT:
            sys.exit(f"LKH needs whole numbers that fit 32 bits; set max_weight = {LARGEST_PRODUCT} in the manifest")
        return min(100, LARGEST_PRODUCT // max(1, int(bound[1])))


def offer_improvements(s: dtsp.Search, folder: Path, taken: int) -> int:
    """Offers the better tours that LKH has announced, after the first few, and returns how many are taken now."""
    for trial, cost in IMPROVEMENT.findall((folder / "trace").read_text())[taken:]:
        tour = read_tour(folder / f"better.{cost}")
        if tour is None:
            break
        count_up_to(s, int(trial) - 1)
        s.iteration = max(1, int(trial))
        s.offer(tour)
        taken += 1
    return taken


def finish(s: dtsp.Search, folder: Path, taken: int) -> None:
    """Takes what an LKH that has ended by itself has left."""
    offer_improvements(s, folder, taken)
    tour = read_tour(folder / "final")
    if tour is None:
        sys.exit("LKH ended without writing a tour")
    if s.improves(s.problem.length(tour)):
        s.iteration = max(1, s.iteration)
        s.offer(tour)
    count_up_to(s, s.budget.iterations)


def count_up_to(s: dtsp.Search, trials: int) -> None:
    """Counts the trials that found nothing better."""
    s.spend(max(0, trials - s.iteration))
    s.iteration = max(s.iteration, trials)


def read_tour(path: Path) -> list[int] | None:
    """Returns None until LKH has written the whole file."""
    ids = path.read_text().partition("TOUR_SECTION")[2].split() if path.exists() else []
    return [int(node) - 1 for node in ids[:ids.index("-1")]] if "-1" in ids else None


def main(args: list[str]) -> None:
    if len(args) < 2 or not all("=" in keyword for keyword in args[2:]):
        sys.exit('usage: lkh.py PROGRAM {instance} [KEYWORD=VALUE ...], with protocol = "lines"; see lkh.toml')
    program = shutil.which(args[0])
    if program is None:
        sys.exit(f"cannot find {args[0]}; install LKH, and give its path in the manifest")

    keywords = {key.strip().upper(): value for key, _, value in (keyword.partition("=") for keyword in args[2:])}
    dtsp.serve(LKH(program, args[1], keywords).solve)


if __name__ == "__main__":
    main(sys.argv[1:])
