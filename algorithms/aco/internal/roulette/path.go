package roulette

import (
	"dtsp/problems"
	"dtsp/problems/random"
)

// Path is an ant's tour, as stretches of the wheel's guide. It is valid until the next SetGuide or Settle.
type Path struct {
	stretches []stretch
}

// stretch is a part of a tour that follows the guide. It may be a single node.
type stretch struct {
	first, last int32 // positions; last is the lower if the ant went against the guide
	exit        int32 // the slot of the heavy edge that leaves last, or noSlot
}

// span returns the lowest and the highest position of a stretch.
func (s stretch) span() (low, high int) {
	return int(min(s.first, s.last)), int(max(s.first, s.last))
}

// Walk sends an ant. A step along the guide starts a run, and any other a new stretch.
// If the time runs out, the ant takes the nodes that are left in the order of the guide.
func (w *Wheel) Walk(path *Path, rng *random.Source) {
	at := 0
	if w.RandomStart {
		at = int(w.position[rng.IntN(w.n)])
	}
	w.unvisited.fill(w.n)
	w.unvisited.remove(at)

	var (
		stretches = path.stretches[:0]
		first     = at // the position at which the present stretch began
		deviates  bool
	)
	left := w.n - 1
	for left > 0 && !w.watch.Passed() {
		next, slot := w.step(at, deviates, rng)
		w.unvisited.remove(next)
		left--

		switch {
		case next == at+1:
			at, deviates = w.runForward(next, rng)
			left -= at - next

		case next == at-1 && !w.directed:
			at, deviates = w.runBackward(next, rng)
			left -= next - at

		default:
			stretches = append(stretches, stretch{first: int32(first), last: int32(at), exit: int32(slot)})
			first = next
			at = next
			deviates = false
		}
	}

	path.stretches = append(stretches, stretch{first: int32(first), last: int32(at), exit: noSlot})
	if left > 0 {
		w.appendUnvisited(path)
	}
}

// appendUnvisited completes a path without a draw.
func (w *Wheel) appendUnvisited(path *Path) {
	for k := range int32(w.n) {
		if w.unvisited.has(k) {
			path.stretches = append(path.stretches, stretch{first: k, last: k, exit: noSlot})
		}
	}
}

// Length returns the length of a path. It may differ from the problem's sum in the last bits.
func (w *Wheel) Length(path *Path) float64 {
	sum := 0.0
	from := w.order[path.stretches[len(path.stretches)-1].last]
	for _, s := range path.stretches {
		jump := w.p.Dist(from, w.order[s.first])
		low, high := s.span()
		sum += jump + (w.lengthTo[high] - w.lengthTo[low])
		from = w.order[s.last]
	}
	return sum
}

// Deposit adds an amount to the trail of each edge of a path.
func (w *Wheel) Deposit(path *Path, amount float64) {
	amount = float64(amount * w.scale)

	previous := path.stretches[len(path.stretches)-1]
	for _, s := range path.stretches {
		if s.first != s.last {
			low, high := s.span()
			w.depositStretch(low, high, amount)
		}

		// The edge into the stretch. It is the guide's where a tour closes, or passes position 0.
		from := w.order[previous.last]
		if previous.exit != noSlot {
			w.queueHeavy(from, int(previous.exit), amount)
		} else if k, ok := w.guideEdge(int(previous.last), int(s.first)); ok {
			w.depositStretch(k, k+1, amount)
		} else {
			w.queueEdge(from, w.order[s.first], amount)
		}

		previous = s
	}

	w.watch.Count(len(path.stretches))
}

// Edge returns the ends of a path's edge k, which leaves its node k.
func (w *Wheel) Edge(path *Path, k int) (from, to int) {
	for i, s := range path.stretches {
		edges := int(s.last - s.first)
		direction := 1
		if edges < 0 {
			edges = -edges
			direction = -1
		}

		if k < edges {
			at := int(s.first) + k*direction
			return w.order[at], w.order[at+direction]
		}
		if k == edges {
			next := path.stretches[(i+1)%len(path.stretches)]
			return w.order[s.last], w.order[next.first]
		}
		k -= edges + 1
	}
	panic("roulette: the path has no such edge")
}

// Expand writes the nodes of a path to a tour.
func (w *Wheel) Expand(tour problems.Tour, path *Path) {
	for _, s := range path.stretches {
		if s.first <= s.last {
			copied := copy(tour, w.order[s.first:s.last+1])
			tour = tour[copied:]
			continue
		}

		for k := s.first; k >= s.last; k-- {
			tour[0] = w.order[k]
			tour = tour[1:]
		}
	}
}

// Compress is the inverse of Expand. The tour may start anywhere.
func (w *Wheel) Compress(path *Path, tour problems.Tour) {
	stretches := path.stretches[:0]
	first := w.position[tour[0]]
	last := first

	for _, node := range tour[1:] {
		at := w.position[node]
		if follows := at == last+1 || at == last-1 && !w.directed; !follows {
			stretches = append(stretches, stretch{first: first, last: last, exit: noSlot})
			first = at
		}
		last = at
	}

	path.stretches = append(stretches, stretch{first: first, last: last, exit: noSlot})
}
