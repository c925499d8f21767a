// Package roulette draws ants' tours with exactly the probabilities of Eq. 9 of Wang et al., in far
// less than n² time and memory. An ant at node i goes to an unvisited node j with a probability in
// proportion to the edge's weight, τ(i,j)^α · η(i,j)^β, where η = 1/d.
//
// Trails (trails.go, rows.go). Eq. 9 is unchanged by a common factor, so trails do not evaporate:
// deposits grow instead, and all is rescaled now and then. Only edges to near nodes and edges that
// got a deposit are stored; all others share one base trail.
//
// Steps (step.go). A node's edges fall into four groups:
//
//	guide  its two edges on the guide, which is the best tour
//	heavy  its few heaviest others
//	rest   the rest of the stored ones
//	tail   those that are not stored
//
// A draw covers the unvisited edges of the first two groups, and upper bounds for the other two.
// Only a draw that lands in a bound scans its group; if it lies beyond the unvisited weight there,
// it is repeated with that weight. This is rejection sampling, and so exact.
//
// Runs (run.go, path.go). A converged ant mostly follows the guide. The chance of doing so for many
// steps is a product that is the same for all ants, so one draw finds the next node at which it might
// deviate. A tour is then a short list of stretches of the guide, and is measured and deposited as such.
//
// Direction. On an asymmetric problem each direction of an edge is an edge with a trail of its own,
// stored at the node that it leaves. The guide then has one edge at a node: the way back is like any
// other, so runs and stretches go only forward.
//
// Three kinds of index occur. A node is the problem's; a position counts along the guide; a place
// counts along a node's row of stored edges. A heavy edge also has a slot in its node's shortlist.
package roulette

import (
	"dtsp/algorithms/internal/deadline"
	"dtsp/algorithms/internal/pheromone"
	"dtsp/problems"
	"dtsp/problems/portable"
)

const (
	// maxHeavy is the number of slots in a shortlist.
	maxHeavy = 8
	// Trails are rescaled when the largest, or its power α, leaves [1/ceiling, ceiling].
	ceiling = 1e50
	// A trail that falls below vanished, relative to the largest, becomes 0.
	vanished = 1e-300
	// Below negligible a total weight may have lost terms to underflow.
	negligible = 1e-240
)

// Config holds the exponents of Eq. 9, where ants start, and two sizes that affect speed but not probabilities.
type Config struct {
	Alpha, Beta float64
	RandomStart bool // else all start at node 0
	Stored      int  // nearest nodes whose edges are always stored
	Heavy       int  // heaviest edges of a node that every step looks at, from 1 to 8
}

// Wheel holds the trails of one problem. After changing them, call Settle before the next Walk.
//
// Once its watch has passed, its methods leave their work unfinished. The trails stay whole, with the
// deposits that were handed in, but the weights do not: the wheel is then good only for being inherited.
type Wheel struct {
	Config
	p        *problems.Problem
	n        int
	directed bool
	watch    *deadline.Watch

	scale   float64 // a stored trail is the true one times this
	base    float64 // the trail of every edge that is not stored
	largest float64 // no stored trail is larger
	wiped   bool    // all trails evaporated since the last Settle

	floor float64 // the distance that stands in for shorter ones, so that 1/d is finite

	// By node:
	nearest    []float64 // the distance to which its η is relative
	tailEta    []float64 // Σ η^β over the edges that were not stored at first
	rows       []row
	shortlists []shortlist
	offGuide   []float64 // the weight of all its edges but the guide's, or a bound on it

	guide

	queue    []queuedDeposit
	queuedAt [][maxHeavy]int32 // by node and slot: one more than the index in queue, or 0

	unvisited positionSet // by the ant that is walking
	scratch   scratch
}

// New returns a wheel whose trails are all tau. Since it sums each node's tail, it takes n² time;
// it returns nil if the time runs out meanwhile.
func New(p *problems.Problem, c Config, tau float64, watch *deadline.Watch) *Wheel {
	near := p.NearestUntil(max(10, c.Stored), watch.Check)
	if near == nil {
		return nil
	}

	n := p.Size()
	w := &Wheel{
		Config:     c,
		p:          p,
		n:          n,
		directed:   !p.Symmetric(),
		watch:      watch,
		scale:      1,
		base:       tau,
		largest:    tau,
		floor:      pheromone.Floor(near, n),
		nearest:    make([]float64, n),
		tailEta:    make([]float64, n),
		shortlists: make([]shortlist, n),
		offGuide:   make([]float64, n),
		guide:      newGuide(n),
		queuedAt:   make([][maxHeavy]int32, n),
		unvisited:  newPositionSet(n),
		scratch:    newScratch(n),
	}

	for node := range n {
		w.nearest[node] = max(w.floor, near.Of(node)[0].Dist)
	}
	w.storeNearest(watch)

	w.unvisited.fill(n)
	for node := range n {
		if watch.Passed() {
			return nil
		}
		w.tailEta[node] = w.scanTail(node, 1)
	}

	w.weighRows()
	if watch.Passed() {
		return nil
	}
	return w
}

// toAlpha returns τ^α.
func (w *Wheel) toAlpha(tau float64) float64 {
	if w.Alpha == 1 {
		return tau
	}
	return portable.Pow(tau, w.Alpha)
}

// etaBeta returns η^β = (1/d)^β, times a factor that is common to a node's edges and so cancels in
// Eq. 9. The factor makes the largest 1, so that none overflows.
func (w *Wheel) etaBeta(node int, d float64) float64 {
	if d < w.floor {
		d = w.floor
	}
	return portable.Pow(w.nearest[node]/d, w.Beta)
}
