package kopt

import (
	"slices"

	"dtsp/problems/random"
)

// spareSteps is how much longer a walk may go on, to get off a node that is already a cut.
const spareSteps = 8

// Anywhere, as the steps of a kick, puts its cuts at random nodes.
const Anywhere = -1

// Kick makes a double-bridge move, which no sequential move undoes. It cuts the tour at a node and at the ends
// of three random walks of some steps from it, as Applegate, Cook and Rohe (2003) do, and joins the segments
// in the opposite order, each in its old direction. It wakes the ends, and returns the gain, which is mostly negative.
func (t *Tour) Kick(from, steps int, rng *random.Source) (gain float64) {
	m := &t.move
	m.ends = m.ends[:0]
	t.removeAt(int32(from), rng)

	for range 3 {
		at := int32(from)
		if steps == Anywhere {
			at = int32(rng.IntN(len(t.nodes)))
		}
		for step := 0; step < steps || t.nodes[at].removed == [2]bool{true, true}; step++ {
			if step < steps+spareSteps {
				candidates := t.graph.of(at)
				at = candidates[rng.IntN(len(candidates))].to
			} else {
				at = int32(rng.IntN(len(t.nodes))) // the candidates lead to too few nodes
			}
		}
		t.removeAt(at, rng)
	}

	// The end before each cut is joined to the end after the opposite cut.
	t.locate(nil)
	m.mate = slices.Grow(m.mate[:0], len(m.ends))[:len(m.ends)]
	for r, cut := range m.cuts {
		before, after := endOf(cut), endOf(m.cuts[(r+2)%4])^1
		m.mate[before], m.mate[after] = after, before
		gain += t.cost(m.ends[before], m.ends[before^1]) - t.cost(m.ends[before], m.ends[after])
	}

	t.mark(0, false)
	t.apply()
	return gain
}

// removeAt adds to the move one of a node's edges that it does not yet remove.
func (t *Tour) removeAt(i int32, rng *random.Source) {
	at := &t.nodes[i]
	side := rng.IntN(2)
	if at.removed[side] {
		side = 1 - side
	}

	t.move.ends = append(t.move.ends, i, at.to[side])
	t.mark(len(t.move.ends)-2, true)
}
