package kopt

import "slices"

// patch completes a located move that gains but splits the tour into cycles. It joins the smallest to another
// by the cheapest exchange of two edges, and so on, as long as some gain is left. The move is then not
// sequential; see Helsgaun (2009). It returns what is left, or 0 if it gives up, as it does at a cycle of
// more than some nodes. The edges that the move removes must be marked; it leaves no mark of its own.
func (t *Tour) patch(gain float64, mostNodes int) float64 {
	m := &t.move
	before := len(m.ends)

	for gain > 0 && !m.isFeasible() {
		var ends [4]int32
		ends, gain = t.cheapestJoin(t.smallestCycle(mostNodes), gain)
		if gain > 0 {
			u := int32(len(m.ends))
			m.ends = append(m.ends, ends[:]...)
			m.mate = append(m.mate, u+2, u+3, u, u+1)
			t.mark(int(u), true)
			t.locate(m.cuts)
		}
	}

	t.mark(before, false)
	return gain
}

// cheapestJoin looks for an edge u–u2 in a cycle and v–v2 outside it, to be replaced by u–v and u2–v2. It returns
// the four, and what they leave of some gain, or 0.
func (t *Tour) cheapestJoin(cycle []int32, gain float64) (best [4]int32, left float64) {
	nodes := t.nodes
	for _, u := range cycle {
		nodes[u].inCycle = true
	}

	left = t.epsilon
	for _, u := range cycle {
		atU := &nodes[u]
		open := gain + max(atU.cost[0], atU.cost[1])
		for _, candidate := range t.graph.of(u) {
			if open-candidate.cost <= left {
				break
			}
			atV := &nodes[candidate.to]
			if atV.inCycle {
				continue
			}

			for sides := range 4 {
				sideU, sideV := sides&1, sides>>1
				u2, v2 := atU.to[sideU], atV.to[sideV]
				total := gain + atU.cost[sideU] + atV.cost[sideV] - candidate.cost
				if total-nodes[u2].cheapest <= left || atU.removed[sideU] || atV.removed[sideV] {
					continue
				}

				total -= t.cost(u2, v2)
				if total > left {
					best, left = [4]int32{u, u2, candidate.to, v2}, total
				}
			}
		}
	}

	for _, u := range cycle {
		nodes[u].inCycle = false
	}
	if left == t.epsilon {
		return best, 0
	}
	return best, left
}

// smallestCycle returns the nodes of the smallest cycle that the move in hand leaves, or none if they are more than some.
func (t *Tour) smallestCycle(mostNodes int) []int32 {
	m := &t.move
	count := int32(len(m.cuts))

	// Segment r begins at slot 2r+1, and the last wraps round. A cycle is named by its first segment.
	sizeOf := func(r int32) int32 {
		if r == count-1 {
			return placeOf(m.cuts[0]) + int32(len(t.nodes)) - placeOf(m.cuts[r])
		}
		return placeOf(m.cuts[r+1]) - placeOf(m.cuts[r])
	}
	m.cycleOf = slices.Grow(m.cycleOf[:0], int(count))[:count]
	for r := range m.cycleOf {
		m.cycleOf[r] = -1
	}

	smallest, fewest := int32(-1), int32(mostNodes+1)
	for first := range count {
		size := int32(0)
		for slot := 2*first + 1; m.cycleOf[m.segmentAt(slot)] < 0; {
			r := m.segmentAt(slot)
			m.cycleOf[r] = first
			size += sizeOf(r)
			slot = m.across((2*r + 1 + slot&1) % (2 * count))
		}
		if size > 0 && size < fewest {
			smallest, fewest = first, size
		}
	}

	m.cycle = m.cycle[:0]
	for r := range count {
		if m.cycleOf[r] != smallest {
			continue
		}
		from, at := m.ends[endOf(m.cuts[r])], m.ends[endOf(m.cuts[r])^1]
		for range sizeOf(r) {
			m.cycle = append(m.cycle, at)
			from, at = at, t.nodes[at].to[0]+t.nodes[at].to[1]-from
		}
	}
	return m.cycle
}

// segmentAt returns the segment that begins or ends at a slot.
func (m *move) segmentAt(slot int32) int32 {
	if slot == 0 {
		return int32(len(m.cuts) - 1)
	}
	return (slot - 1) / 2
}
