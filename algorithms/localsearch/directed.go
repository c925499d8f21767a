package localsearch

import (
	"slices"

	"dtsp/problems"
)

// On an asymmetric problem a reversed segment has another length, so no move may leave one reversed.
// The smallest such move exchanges three edges, and lets two adjacent segments trade places:
//
//	a [a2…b] [b2…c] c2   becomes   a [b2…c] [a2…b] c2
//
// Chains of these are the sequential moves of Kanellakis and Papadimitriou (1980). The array always
// runs in the direction of the tour, and a node stands for the edge that leaves it.

// trade is that move, by the ends of the three segments into which it cuts the tour.
type trade struct{ a, b, c int }

// directedMove makes a move of some method that removes the edge leaving a, and returns its gain, or 0.
func (o *Optimiser) directedMove(a int, method Method) float64 {
	switch method {
	case ThreeOpt:
		return o.tradeChain(a, 1, len(o.order))
	case LinKernighan:
		return o.tradeChain(a, chainDepth, len(o.order))
	}
	return o.tradeChain(a, 1, orOptSegment)
}

// tradeChain is [Optimiser.chain] with trades. Each closes the tour with an edge from its c to the same
// a2, and if that tour is no shorter, the next removes this edge again. In each trade, one of the three
// segments has at most some nodes.
func (o *Optimiser) tradeChain(a, depth, mostNodes int) float64 {
	mark := len(o.journal)
	o.added = o.added[:0]
	o.touched = o.touched[:0]
	openGain := o.p.Dist(a, o.step(a, forward))

	for left := depth; left > 0; left-- {
		move, gain, improves := o.bestTrade(a, openGain, mostNodes)
		if !improves && (left == 1 || gain == 0) {
			break
		}

		a2, b2, c2 := o.step(a, forward), o.step(move.b, forward), o.step(move.c, forward)
		o.reverseOrder(a, move.b, move.c)
		o.touched = append(o.touched, a, a2, move.b, b2, move.c, c2)
		if improves {
			o.Wake(o.touched...)
			return gain
		}

		o.added = append(o.added, problems.Edge{a, b2}, problems.Edge{move.b, c2})
		a = move.c
		openGain = gain
	}

	o.undo(mark)
	return 0
}

// bestTrade returns the first trade that closes to a shorter tour, with the gain of that tour. Failing
// that, it returns the one with the largest gain before closing, or a gain of 0. The gain so far, with
// the edge a → a2 removed, is g0. The gain criterion bounds the search, as in [Optimiser.bestExchange].
func (o *Optimiser) bestTrade(a int, g0 float64, mostNodes int) (best trade, bestGain float64, improves bool) {
	p := o.p
	a2 := o.step(a, forward)

	for _, toB2 := range o.near.Of(a) {
		b2 := toB2.Node
		g1 := g0 - toB2.Dist
		if g1 <= o.epsilon {
			break
		}

		b := o.step(b2, backward)
		if b == a || slices.Contains(o.added, problems.Edge{b, b2}) {
			continue
		}
		g2 := g1 + p.Dist(b, b2)
		first := o.span(a2, b2, forward) // the nodes of a2…b

		for _, toC2 := range o.near.Of(b) {
			c2 := toC2.Node
			g3 := g2 - toC2.Dist
			if g3 <= o.epsilon {
				break
			}

			o.Effort++
			second := o.span(a2, c2, forward) - first // the nodes of b2…c
			if second <= 0 || min(first, second, len(o.order)-first-second) > mostNodes {
				continue
			}

			c := o.step(c2, backward)
			g4 := g3 + p.Dist(c, c2)
			if closed := g4 - p.Dist(c, a2); closed > o.epsilon {
				return trade{a, b, c}, closed, true
			}

			// To go on from c, the gain must pay for at least its shortest edge.
			if g4 > bestGain && g4 > o.near.Of(c)[0].Dist && !slices.Contains(o.added, problems.Edge{c, c2}) {
				best, bestGain = trade{a, b, c}, g4
			}
		}
	}
	return best, bestGain, false
}

// reverseOrder cuts the tour after three or four nodes, given in its order, and joins the segments in
// the opposite order, each still in its direction. The longest stays where it is; the others are
// reversed one by one, and then as a whole.
func (o *Optimiser) reverseOrder(cuts ...int) {
	var room [4]reversal
	segments := room[:len(cuts)]

	longest := 0
	for k, cut := range cuts {
		segments[k].first = o.pos[o.step(cut, forward)]
		segments[k].count = int32(o.span(cut, cuts[(k+1)%len(cuts)], forward))
		if segments[k].count > segments[longest].count {
			longest = k
		}
	}

	mark := len(o.journal)
	o.journal = append(o.journal, segments[:longest]...)
	o.journal = append(o.journal, segments[longest+1:]...)
	o.journal = append(o.journal, reversal{
		first: segments[(longest+1)%len(cuts)].first,
		count: int32(len(o.order)) - segments[longest].count,
	})

	for _, r := range o.journal[mark:] {
		o.reverse(r)
	}
}
