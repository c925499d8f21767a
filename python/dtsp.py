"""Write an algorithm for dtsp in Python.

An algorithm is a function of a Search, or a class with a method `solve` of one:

    import dtsp

    def guess(s: dtsp.Search) -> None:
        n = s.problem.size
        while s.next():
            s.offer(s.rand.sample(range(n), n))

    dtsp.serve(guess)

The manifest names the file with kind = "command", protocol = "lines" and command = ["{python}", "FILE"].
"""
# mypy: disable-error-code="import"
from __future__ import annotations

import json
import math
import mmap
import operator
import os
import random
import sys
import time
from typing import Any, Callable, Iterable, NamedTuple, Protocol, Sequence, TextIO, cast

try:
    import numpy
    _HAS_NUMPY = True
except ImportError:
    _HAS_NUMPY = False

__all__ = ["Algorithm", "Budget", "Problem", "Search", "serve"]


class Budget(NamedTuple):
    """The limits of one period. The first that is reached ends it; 0 is no limit."""

    iterations: int = 0
    evaluations: int = 0
    seconds: float = 0
    target: float = 0  # a length that is short enough


class Problem:
    """One environment. Its nodes are the indices 0 to size - 1.

    size: the number of nodes, at least four.
    symmetric: whether every edge is as long in either direction.
    numbers: by index, the number that a node keeps while others come and go.
    points: the places of the nodes by index, or None if the instance has none.
    """

    def __init__(self, request: dict[str, Any]) -> None:
        self.size: int = request["size"]
        self.symmetric: bool = request["symmetric"]
        self.numbers: list[int] = request["numbers"]
        self.points: list[list[float]] | None = request["points"]
        self._metric: str | None = request["metric"]
        self._rounded: bool = request["rounded"]
        self._cells = _map_matrix(request["matrix"], self.size) if request["matrix"] else None
        self._indices: dict[int, int] = {}

    def dist(self, i: int, j: int) -> float:
        """Returns the distance from i to j. A closed edge costs more than any tour of open ones."""
        if self._cells is None:
            return self._between(i, j)
        return self._cells[i * self.size + j]

    @property
    def matrix(self) -> Sequence[Sequence[float]]:
        """All distances, read-only: a NumPy array if NumPy is installed, and else a list of rows."""
        n, cells = self.size, self._cells
        if cells is None:
            raise ValueError(f"there is no matrix above 5000 nodes, and this problem has {n}; use dist")

        if _HAS_NUMPY:
            return cast("Sequence[Sequence[float]]", numpy.asarray(cells).reshape(n, n))
        return [cells[i * n:(i + 1) * n] for i in range(n)]

    def length(self, tour: Sequence[int]) -> float:
        """Returns the length of a tour. This counts no evaluation; Search.offer does."""
        # Unlike sum, fsum gives the same bits in every version of Python.
        return math.fsum(self.dist(tour[k - 1], tour[k]) for k in range(len(tour)))

    def index(self, number: int) -> int | None:
        """Returns the index of the node with a number, or None if it is absent."""
        if not self._indices:
            self._indices = {number: i for i, number in enumerate(self.numbers)}
        return self._indices.get(number)

    def _between(self, i: int, j: int) -> float:
        if self.points is None or self._metric not in ("EUC_2D", "EUC_3D", "CEIL_2D", "ATT"):
            raise ValueError("above 5000 nodes only Euclidean distances between points are known here")

        squared = 0.0
        for a, b in zip(self.points[i], self.points[j]):
            squared += (a - b) * (a - b)
        exact = math.sqrt(squared / 10 if self._metric == "ATT" else squared)
        if not self._rounded:
            return exact
        return float(math.ceil(exact) if self._metric in ("CEIL_2D", "ATT") else math.floor(exact + 0.5))


def _map_matrix(path: str, n: int) -> Sequence[float]:
    """Returns the n * n numbers with which a .npy file ends, without reading them."""
    with open(path, "rb") as file:
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    return memoryview(data)[-8 * n * n:].cast("d")


class Search:
    """All that an algorithm sees of a period: a problem, a budget, a random source and a place to offer tours.

    problem, budget: those of this period.
    rand: the only source of randomness that an algorithm may use. For a library with its own, there is seed.
    start: a tour to begin from, or None. It has been offered, and counts as the first evaluation.
    changed: the nodes that are new, have moved or have an edge of another length since this algorithm's last period.
    best, best_length: the shortest tour so far, or None and infinity.
    period: the number of the period in its run, from 1.
    iteration, evaluations: the counts so far.
    """

    def __init__(self, request: dict[str, Any], replies: TextIO) -> None:
        self._began = time.monotonic()
        self._replies = replies
        self._asked: list[str] = request["quantities"]

        self.problem = Problem(request)
        self.budget = Budget(*(request["budget"].get(limit, 0) for limit in Budget._fields))
        self.seed: int = request["seed"]
        self.rand = random.Random(self.seed)
        self.period: int = request["period"]
        self.changed: list[int] = request["changed"]
        self.start: list[int] | None = request["start"]

        self.iteration = 0
        self.evaluations = 0
        self.best: list[int] | None = None
        self.best_length = math.inf
        if self.start is not None:
            self.evaluations = 1
            self.best = list(self.start)
            self.best_length = self.problem.length(self.start)

    def next(self) -> bool:
        """Begins an iteration, if the budget allows one."""
        if self.exhausted() or 0 < self.budget.iterations <= self.iteration:
            return False
        self.iteration += 1
        return True

    def exhausted(self) -> bool:
        """Reports whether to stop at once: the evaluations or the time are used up, or the target is met."""
        reached = self.budget.target > 0 and self.best_length <= self.budget.target * (1 + 1e-12)
        return reached or 0 < self.budget.evaluations <= self.evaluations or self.seconds_left() <= 0

    def seconds_left(self) -> float:
        """Returns the time until the budget ends, which is infinite if it has no seconds."""
        if self.budget.seconds == 0:
            return math.inf
        return self.budget.seconds - (time.monotonic() - self._began)

    def remaining(self) -> int:
        """Returns the evaluations that are left."""
        if self.budget.evaluations == 0:
            return sys.maxsize
        return max(0, self.budget.evaluations - self.evaluations)

    def spend(self, evaluations: int) -> None:
        """Counts evaluations of tours that the algorithm measured itself and does not offer."""
        self.evaluations += operator.index(evaluations)

    def offer(self, tour: Iterable[int]) -> float:
        """Checks and measures a tour, counts one evaluation, keeps a copy if it is the best, and returns its length."""
        nodes = [operator.index(node) for node in tour]  # also takes NumPy's integers
        _check(nodes, self.problem.size)
        length = self.problem.length(nodes)

        counts = self.remaining() > 0
        self.spend(1)
        if counts and length < self.best_length:
            self.best = nodes
            self.best_length = length
            self._send(f'"tour":{nodes}')
        return length

    def improves(self, length: float) -> bool:
        """Reports whether a length that the algorithm worked out beats the best tour by more than rounding."""
        return length < self.best_length * (1 - 1e-12)

    def submit(self, tour: Iterable[int], length: float) -> float:
        """A cheaper offer for a tour whose length is known: it is measured only if that length improves on the best."""
        if self.improves(length):
            return self.offer(tour)
        self.spend(1)
        return length

    def carry(self, tour: Iterable[int], before: Problem) -> list[int]:
        """Returns a tour of an earlier problem as one of this: absent nodes are cut out, and new ones come last."""
        now = self.problem
        indices = (now.index(before.numbers[node]) for node in tour)
        kept = [i for i in indices if i is not None]
        return kept + [i for i in range(now.size) if before.index(now.numbers[i]) is None]

    def report(self, quantity: str, measure: Callable[[], float]) -> None:
        """Notes a quantity, such as diversity, for this iteration. It calls measure only if the manifest asks."""
        if quantity in self._asked:
            self._send('"quantities":' + json.dumps({quantity: float(measure())}, allow_nan=False))

    def _send(self, content: str) -> None:
        self._replies.write(f'{{{content},"iteration":{self.iteration},"evaluations":{self.evaluations}}}\n')
        self._replies.flush()


def _check(tour: list[int], size: int) -> None:
    if len(tour) != size:
        raise ValueError(f"the tour has {len(tour)} nodes, the problem {size}; list each once, and do not return")
    missing = set(range(size)).difference(tour)
    if missing:
        raise ValueError(f"the tour lacks node {min(missing)}; list each index from 0 to {size - 1} once")


class Algorithm(Protocol):
    """An algorithm that keeps something from one period to the next."""

    def solve(self, s: Search, /) -> None:
        """Works on one period: offers at least one tour, and returns when s.next() is false or nothing is left."""


def serve(algorithm: Callable[..., Algorithm | None]) -> None:
    """Runs an algorithm until its run ends. The manifest's params are its keyword arguments.

    A function is called for each period, with the Search. A class is instantiated whenever the memory
    policy wants all forgotten, so that only under memory = "carry" do its attributes go on. What was
    done before this call, such as loading a model, does not count as time.
    """
    if sys.stdin.isatty():
        sys.exit("this is an algorithm for dtsp; name it in a manifest, and start that with `experiment run`")
    requests, replies = _take_streams()
    replies.write('\n{"ready":true}\n')  # the first line end closes whatever has been printed
    replies.flush()

    instance: Algorithm | None = None
    for line in requests:
        request = json.loads(line)
        search = Search(request, replies)
        if not isinstance(algorithm, type):
            algorithm(search, **request["params"])
        else:
            if request["fresh"] or instance is None:
                instance = algorithm(**request["params"])
            assert instance is not None
            instance.solve(search)
        search._send('"done":true')


def _take_streams() -> tuple[TextIO, TextIO]:
    """Keeps standard input and output for the protocol. Whatever prints, in Python or in C, then writes to the log."""
    sys.stdout.flush()
    requests = os.fdopen(os.dup(0), "r", encoding="utf-8")
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(2, 1)
    with open(os.devnull) as nothing:
        os.dup2(nothing.fileno(), 0)
    return requests, replies
