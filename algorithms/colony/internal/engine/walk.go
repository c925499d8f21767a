package engine

import (
	"math"
	"slices"

	"dtsp/algorithms/internal/deadline"
	"dtsp/problems"
	"dtsp/problems/random"
)

// walker builds the tours of a colony's ants, one at a time. This file has the ordinary step, guide.go
// the runs that replace most steps, and fallback.go the step of an ant without candidates.
type walker struct {
	trails *trails
	guide  guide
	q0     float64 // the chance of taking the heaviest candidate without a draw
	rng    *random.Source
	watch  *deadline.Watch

	// Of the ant that is walking:
	tour      problems.Tour
	filled    int     // how much of the tour is walked
	length    float64 // of that part
	unvisited flags

	fallback
	ones []uint8   // n of them
	sums []float64 // working space of a draw
}

// move is the edge that a step takes.
type move struct {
	to   int
	dist float64
	link int // of the guide, or noLink
}

// nowhere is the result of a step that found no node.
var nowhere = move{to: -1, link: noLink}

func moveTo(near problems.Neighbour) move { return move{to: near.Node, dist: near.Dist, link: noLink} }

func (a *arc) move() move { return move{to: int(a.to), dist: a.dist, link: int(a.link)} }

// reset prepares a period.
func (w *walker) reset(t *trails, rng *random.Source, watch *deadline.Watch) {
	n := t.p.Size()
	w.trails = t
	w.rng = rng
	w.watch = watch
	w.unvisited = make(flags, flagCount(n))
	w.ones = slices.Repeat([]uint8{1}, n)
	w.sums = zeroed(w.sums, n)

	w.guide.reset(n)
	w.fallback.reset(n)
}

// walkPortably builds a tour, without local search, and returns its length.
func (w *walker) walkPortably(tour problems.Tour) float64 {
	w.place(tour)

	next := nowhere
	for w.filled < len(tour) {
		if next.to < 0 {
			next = w.step(w.at())
		}
		w.take(next)

		if next.link == noLink {
			next = nowhere
		} else {
			next = w.follow(next.link + 1)
		}
	}
	return w.closed()
}

// place puts an ant on a random node, which is then the only visited one.
func (w *walker) place(tour problems.Tour) {
	copy(w.unvisited, w.ones)
	w.tour = tour
	w.filled = 0
	w.length = 0
	w.take(move{to: w.rng.IntN(len(tour))})
}

func (w *walker) take(m move) {
	w.unvisited[m.to] = 0
	w.tour[w.filled] = m.to
	w.filled++
	w.length += m.dist
}

// at returns the node at which the ant stands.
func (w *walker) at() int { return w.tour[w.filled-1] }

// closed returns the length of the ant's complete tour.
func (w *walker) closed() float64 { return w.length + w.trails.p.Dist(w.at(), w.tour[0]) }

// step is the pseudo-random proportional rule of Dorigo and Gambardella, over the unvisited candidates:
// with the chance q0 the ant takes the heaviest edge, and otherwise it draws one in proportion to its
// weight τ^α·η^β.
func (w *walker) step(at int) move {
	if w.q0 > 0 && w.rng.Float64() < w.q0 {
		return w.heaviest(at)
	}
	return w.draw(at)
}

// draw spins a roulette over the unvisited candidates. Without one it falls back on bestUnvisited.
//
// The unvisited stored edges lie first. After them lie the idle candidates, from some slot on and
// visited or not. A draw that meets a visited one is made again, which favours no edge. The idle ones
// then begin with the first unvisited one, which is the heaviest, so few more draws are needed.
func (w *walker) draw(at int) move {
	t := w.trails
	r := &t.rows[at]
	unvisited := w.unvisited

	// The running sums of the usual arcs are written out, so that they stay in registers.
	usual := r.usual()
	sum0 := usual[0].open(unvisited)
	sum1 := sum0 + usual[1].open(unvisited)

	stored := sum1
	more := r.arcs[min(usualArcs, len(r.arcs)):]
	sums := w.sums[:len(more)]
	for k := range more {
		stored += more[k].open(unvisited)
		sums[k] = stored
	}

	first, idle := at*t.width, r.idleSum
	if stored == 0 {
		first, idle = w.idleFrom(at)
		if t.baseWeight*idle == 0 {
			return w.bestUnvisited(at)
		}
	}

	for narrowed := stored == 0; ; narrowed = true {
		x := float64(w.rng.Float64() * (stored + float64(t.baseWeight*idle)))
		switch {
		case x < sum0:
			return usual[0].move()
		case x < sum1:
			return usual[1].move()
		case x < stored:
			return more[reached(sums, x)].move()
		}

		if next := w.idleAt(first, (x-stored)/t.baseWeight); next.to >= 0 {
			return next
		}
		if !narrowed {
			first, idle = w.idleFrom(at)
		}
	}
}

// open returns the weight of an edge to an unvisited candidate, else 0.
func (a *arc) open(unvisited flags) float64 { return ifOne(unvisited[a.candidate], a.weight) }

// reached counts the sums that x is not below.
func reached(sums []float64, x float64) (count int) {
	for _, sum := range sums {
		count += int(oneIf(x >= sum))
	}
	return count
}

// idleAt returns the idle candidate on which x falls, or nowhere if it is visited. A node's candidates
// lie from its last back to the first that is given, which is an index in all lists together.
func (w *walker) idleAt(first int, x float64) move {
	t := w.trails

	k := first
	for x < t.candidates[k].beyond {
		k++
	}

	if to := t.idle[k]; w.unvisited[to] == 1 {
		return move{to: int(to), dist: t.candidates[k].dist, link: noLink}
	}
	return nowhere
}

// idleFrom returns the index of a node's first idle and unvisited candidate, and the η^β of all idle
// ones from there on. That is 0 if there is none.
func (w *walker) idleFrom(at int) (first int, sum float64) {
	t := w.trails
	first = at * t.width

	unvisited := w.unvisited
	for slot, to := range t.idle[first:][:t.width] {
		if unvisited[to] == 1 {
			c := &t.candidates[first+slot]
			return first + slot, c.etaBeta + c.beyond
		}
	}
	return first, 0
}

// heaviest returns the heaviest edge to an unvisited candidate or, without one, to any unvisited node.
func (w *walker) heaviest(at int) move {
	t := w.trails
	r := &t.rows[at]
	unvisited := w.unvisited

	// Weights are not negative, so their bits are in their order, and integers compare without a branch.
	best, heaviest := 0, uint64(0)
	arcs := r.arcs
	for k := range arcs {
		a := &arcs[k]
		if bits := math.Float64bits(a.weight) & -uint64(unvisited[a.candidate]); bits > heaviest {
			best, heaviest = k, bits
		}
	}

	// Idle edges have one trail, so the nearest is the heaviest.
	if needed := math.Float64frombits(heaviest) / t.baseWeight; r.idleMax > needed {
		for k, end := at*t.width, (at+1)*t.width; k < end && t.candidates[k].etaBeta > needed; k++ {
			if to := t.idle[k]; unvisited[to] == 1 {
				return move{to: int(to), dist: t.candidates[k].dist, link: noLink}
			}
		}
	}

	if heaviest == 0 {
		return w.bestUnvisited(at)
	}
	return r.arcs[best].move()
}
