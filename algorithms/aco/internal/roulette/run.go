package roulette

import (
	"math/bits"

	"dtsp/problems/random"
)

// A run is a number of steps along the guide that one draw decides.
//
// An ant that came along the guide has the edge behind it closed. Let its next step first draw over
// the edge ahead and all the node's edges off the guide, visited or not. That draw stays on the guide
// with a chance s(k) that depends on the position alone. So the ant gets from k to m with the chance
//
//	s(k) · s(k+1) · … · s(m−1) = reach(m) / reach(k),
//
// where reach is the running product of s. For one uniform u, the run ends before the first m with
// reach(m) ≤ u·reach(k). There the ant deviates: its first draw fell off the guide, and step finishes
// that draw. A run also ends before a visited node, where an ordinary step follows.
//
// The product starts afresh with each word of 64 positions, so that it seldom underflows and one
// word of the unvisited set serves a whole draw.

// faint is the chance below which the product within a word is no longer precise.
const faint = 1e-280

// weighGuide computes the guide's weights, and the running products in both directions.
func (w *Wheel) weighGuide() {
	n := w.n
	forward := w.forward
	backward := w.backward

	reach := 1.0
	for k, tau := range w.tau {
		tauAlpha := w.toAlpha(tau)
		next := w.after(k)
		forward[k] = float64(tauAlpha * w.etaForward[k])
		backward[next] = float64(tauAlpha * w.etaBackward[k])

		if next&63 == 0 {
			reach = 1
		}
		reach *= stayChance(forward[k], w.offGuide[w.order[k]])
		w.reachForward[next] = reach
	}
	w.reachForward[0] = 1

	reach = 1
	w.reachBackward[n-1] = 1
	for k := n - 2; k >= 0; k-- {
		if k&63 == 63 {
			reach = 1
		}
		reach *= stayChance(backward[k+1], w.offGuide[w.order[k+1]])
		w.reachBackward[k] = reach
	}
}

// stayChance returns s: the chance that a draw over the edge ahead and those off the guide takes
// the former. Where weights are too small to trust it is 0, which leaves the node to an ordinary step.
func stayChance(ahead, offGuide float64) float64 {
	if ahead < negligible {
		return 0
	}
	return ahead / (ahead + offGuide)
}

// runForward follows the guide upwards from a position that the ant reached from below, and marks what
// it passes as visited. It returns where the run ends, and whether that is because the ant deviates.
// Position n is never in the unvisited set, so a run does not wrap round.
func (w *Wheel) runForward(at int, rng *random.Source) (end int, deviates bool) {
	for {
		// Count the unvisited positions that lie just ahead, within one word.
		first := at + 1
		word := &w.unvisited[first>>6]
		shift := first & 63
		free := 64
		if visited := ^(*word >> shift); visited != 0 {
			free = lowestBit(visited)
		}
		if free == 0 {
			return at, false
		}

		// Draw u·reach(at). On entering a word, reach is 1.
		x := rng.Float64()
		if shift != 0 {
			if w.reachForward[at] < faint {
				return at, false
			}
			x *= w.reachForward[at]
		}

		// Go as far as reach exceeds that.
		steps := free
		if reach := w.reachForward[first : first+free]; x >= reach[free-1] {
			steps = firstNotAbove(reach, x)
		}
		*word &^= (1<<steps - 1) << shift
		at += steps

		if steps < free {
			return at, w.forward[at] >= negligible
		}
	}
}

// runBackward is runForward downwards. It does not wrap round either.
func (w *Wheel) runBackward(at int, rng *random.Source) (end int, deviates bool) {
	for at > 0 {
		// Count the unvisited positions that lie just below, within one word.
		first := at - 1
		word := &w.unvisited[first>>6]
		shift := 63 - first&63
		free := 64
		if visited := ^(*word << shift); visited != 0 {
			free = bits.LeadingZeros64(visited)
		}
		if free == 0 {
			return at, false
		}

		// Draw u·reach(at). On entering a word, reach is 1.
		x := rng.Float64()
		if shift != 0 {
			if w.reachBackward[at] < faint {
				return at, false
			}
			x *= w.reachBackward[at]
		}

		// Go as far as reach exceeds that. The farthest position comes first, so the products rise.
		steps := free
		if reach := w.reachBackward[at-free : at]; x >= reach[0] {
			steps = 0
			if x < reach[free-1] {
				steps = free - firstAbove(reach, x)
			}
		}
		highBits := ^(^uint64(0) >> steps)
		*word &^= highBits >> shift
		at -= steps

		if steps < free {
			return at, w.backward[at] >= negligible
		}
	}
	return at, false
}
