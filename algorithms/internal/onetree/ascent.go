// Package onetree finds the penalties of Held and Karp (1971), and the α-nearness of Helsgaun (2000).
//
// A 1-tree is a spanning tree of all nodes but 0, with two edges from node 0; every tour is one.
// Adding a penalty πᵢ to each edge of node i adds 2Σπᵢ to every tour, so w(π), the length of the
// minimum 1-tree under the penalties less 2Σπᵢ, is a lower bound. Subgradient ascent looks for the
// penalties that make it greatest.
package onetree

import "dtsp/problems"

// Ascent is the state of the subgradient ascent. Its steps are made in a sparse graph.
type Ascent struct {
	tree      *oneTree  // holds the current penalties
	direction []float64 // a running mean of the subgradients, which damps their zigzag

	bestPenalties []float64
	bestValue     float64
}

// NewAscent begins without penalties. The tour makes sure that the sparse graph holds a 1-tree.
func NewAscent(p *problems.Problem, tour problems.Tour) *Ascent {
	return &Ascent{
		tree:          newOneTree(p, tour),
		direction:     make([]float64, p.Size()),
		bestPenalties: make([]float64, p.Size()),
	}
}

// Penalties returns the best so far. A caller may set them before the first round.
func (a *Ascent) Penalties() []float64 { return a.bestPenalties }

// Whole reports whether all distances are whole numbers. It is known after Bound.
func (a *Ascent) Whole() bool { return a.tree.whole }

// Bound returns w(π) of the best penalties in the complete graph, which takes n² time. The sparse graph
// may overstate it, and gains the edges that it lacked.
func (a *Ascent) Bound() float64 {
	copy(a.tree.penalties, a.bestPenalties)
	a.bestValue = a.tree.inCompleteGraph()
	return a.bestValue
}

// Round makes some steps of one scale from the best penalties, given the length of a good tour. It
// reports whether stop let it.
func (a *Ascent) Round(steps int, scale, upper float64, stop func() bool) bool {
	copy(a.tree.penalties, a.bestPenalties)
	for range steps {
		if stop() {
			return false
		}
		a.step(scale, upper)
	}
	return true
}

// step raises the penalties of nodes with too many edges, and lowers those of leaves. Its size is
// Polyak's: scale · (upper − best w) / ‖v‖², where the subgradient v is each node's degree less 2.
func (a *Ascent) step(scale, upper float64) {
	value := a.tree.inSparseGraph()
	if value > a.bestValue {
		a.bestValue = value
		copy(a.bestPenalties, a.tree.penalties)
	}

	squaredNorm := 0.0
	for i, v := range a.tree.subgradient {
		a.direction[i] = float64(0.5*a.direction[i]) + float64(0.5*v)
		squaredNorm += float64(v * v)
	}
	if squaredNorm == 0 { // the 1-tree is a tour
		return
	}

	size := scale * max(0, upper-a.bestValue) / squaredNorm
	for i, direction := range a.direction {
		a.tree.penalties[i] += float64(size * direction)
	}
}
