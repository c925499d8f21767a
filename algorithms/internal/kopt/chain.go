package kopt

import "math"

// stopInterval is the number of nodes that a descent looks at between two calls of Stop.
const stopInterval = 16

// Depth says how far a descent searches.
type Depth struct {
	// Edges is how many a step of a chain exchanges, from 2 to 5, and Steps is when a chain is given up.
	Edges, Steps int
	// Patch is the most nodes of a cycle that is patched; see [Tour.patch].
	Patch int
	// NewOnly begins no chain by removing an edge of the kept tour. After a kick that saves most of the
	// search, and a tour that has become the kept one again has nothing left to try.
	NewOnly bool
}

// chain is the state of the search for a sequential move.
type chain struct {
	first int32   // t1
	done  int     // the ends of the steps so far
	cuts  []int64 // of those steps
	gain  float64 // of the move that was found

	path  [8]int32 // the ends of the step in hand
	open  []step   // all whole steps that do not gain when closed, with their gain before closing
	split step     // the one that gains most when closed, but gives no tour
}

// step is a way for a chain to go on.
type step struct {
	ends  [8]int32
	count int
	gain  float64
}

// Descend makes improving moves until all nodes sleep, and returns by how much the tour shrank.
func (t *Tour) Descend(depth Depth) (total float64) {
	for k := 0; k < len(t.awake); k++ {
		if k%stopInterval == stopInterval-1 && t.Stop != nil && t.Stop() {
			t.awake = append(t.awake[:0], t.awake[k:]...)
			return total
		}

		t1 := t.awake[k]
		t.nodes[t1].isAwake = false
		for _, t2 := range t.nodes[t1].to {
			if !(depth.NewOnly && t.kept[t1].has(t2)) && t.findChain(t1, t2, depth) {
				total += t.chain.gain
				t.apply()
				break
			}
		}
	}

	t.awake = t.awake[:0]
	return total
}

// findChain looks for an improving sequential move that begins by removing the edge t1–t2.
//
// Each step tries all ways to exchange a few more edges, and the search ends at the first that closes to a
// shorter tour. Failing that, it tries to patch the best that closes to several cycles. Failing that too, it
// goes on from the one with the largest gain that closes to a tour at all.
func (t *Tour) findChain(t1, t2 int32, depth Depth) (found bool) {
	c, m := &t.chain, &t.move
	c.first = t1
	c.split.gain = 0
	c.cuts = c.cuts[:0]
	m.ends = append(m.ends[:0], t1, t2)
	t.mark(0, true)

	gain := t.nodes[t1].cost[t.nodes[t1].side(t2)]
	for steps := 1; ; steps++ {
		c.done = len(m.ends)
		c.open = c.open[:0]
		c.split.count = 0
		found = t.extend(m.ends[c.done-1], gain, depth.Edges-1) || c.split.count > 0 && t.patchSplit(depth.Patch)
		if found || steps == depth.Steps {
			break
		}

		best := t.bestOpen()
		if best == nil {
			break
		}
		t.mark(c.done, true)
		c.cuts = append(c.cuts[:0], m.cuts...)
		gain = best.gain
	}

	for _, i := range m.ends {
		t.nodes[i].removed = [2]bool{}
	}
	return found
}

// bestOpen adds to the move the open step with the largest gain that closes to a tour, and returns it, or nil.
// Few are checked, since that costs more than finding them.
func (t *Tour) bestOpen() *step {
	c, m := &t.chain, &t.move
	for range c.open {
		best := &c.open[0]
		for k := range c.open {
			if c.open[k].gain > best.gain {
				best = &c.open[k]
			}
		}

		m.ends = append(m.ends[:c.done], best.ends[:best.count]...)
		if t.closes() {
			return best
		}
		best.gain = math.Inf(-1)
	}
	m.ends = m.ends[:c.done]
	return nil
}

// extend adds an edge t2–t3 to the move and removes one t3–t4, and goes on so for some more edges. It reports
// whether that has given an improving move. The gain g0 is the cost of all removed edges less that of all added ones.
//
// By the gain criterion it must stay positive. Candidates are sorted, so the first that fails ends the loop.
func (t *Tour) extend(t2 int32, g0 float64, more int) bool {
	c, m, nodes := &t.chain, &t.move, t.nodes
	beside := nodes[t2].to
	count := len(m.ends)
	k := count - c.done

	for _, candidate := range t.graph.of(t2) {
		g1 := g0 - candidate.cost
		if g1 <= t.epsilon {
			break
		}
		t3 := candidate.to
		if t3 == beside[0] || t3 == beside[1] {
			continue
		}

		at3 := &nodes[t3]
		for side := range 2 {
			t4 := at3.to[side]
			at4 := &nodes[t4]
			g2 := g1 + at3.cost[side]
			if at3.removed[side] || g2 <= at4.cheapest { // no edge from t4 could be paid for
				continue
			}
			c.path[k], c.path[k+1] = t3, t4

			if t4 != c.first {
				if at4.closingTo != c.first {
					at4.closing, at4.closingTo = t.cost(t4, c.first), c.first
				}
				if closed := g2 - at4.closing; closed > t.epsilon {
					m.ends = append(m.ends[:count], t3, t4)
					if t.closes() {
						c.gain = closed
						return true
					}
					if closed > c.split.gain {
						c.split = step{c.path, k + 2, closed}
					}
				} else if more == 1 {
					c.open = append(c.open, step{c.path, k + 2, g2})
				}
			}

			if more > 1 {
				m.ends = append(m.ends[:count], t3, t4)
				back := at4.side(t3)
				at3.removed[side], at4.removed[back] = true, true
				if t.extend(t4, g2, more-1) {
					return true
				}
				at3.removed[side], at4.removed[back] = false, false
			}
		}
	}

	m.ends = m.ends[:count]
	return false
}

// closes reports whether the edge back to t1 makes the move in hand a tour.
func (t *Tour) closes() bool {
	t.locate(t.chain.cuts)
	t.move.joinInSequence()
	return t.move.isFeasible()
}

// patchSplit reports whether the split step can be patched to an improving move. If not, the move stays as it was.
func (t *Tour) patchSplit(mostNodes int) bool {
	c, m := &t.chain, &t.move
	m.ends = append(m.ends[:c.done], c.split.ends[:c.split.count]...)
	t.mark(c.done, true)
	t.closes()
	c.gain = t.patch(c.split.gain, mostNodes)
	if c.gain > 0 {
		return true
	}

	t.mark(c.done, false)
	m.ends = m.ends[:c.done]
	return false
}
