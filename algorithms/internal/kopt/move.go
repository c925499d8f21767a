package kopt

import "slices"

// move exchanges k edges of the tour for k others.
//
// It has 2k ends: the ends 2i and 2i+1 are the nodes of the ith removed edge. Each end is joined to its mate
// by an added edge. Removing the edges cuts the tour into k segments, and the move is feasible if
// the added edges join those to one cycle.
type move struct {
	ends []int32
	mate []int32 // by end

	// cuts lists the removed edges in the order of the tour. Each is the place that its edge follows, in
	// the upper 32 bits, and the end that stands there.
	cuts []int64
	slot []int32 // by end: 2r if it stands before the rth cut, and 2r+1 if after

	// Working space:
	after          []int32
	moved          []piece
	cycleOf, cycle []int32
}

func placeOf(cut int64) int32 { return int32(cut >> 32) }

func endOf(cut int64) int32 { return int32(cut) }

// cutOf returns the cut of the edge between an even end and the next.
func (t *Tour) cutOf(end int) int64 {
	ends := t.move.ends
	a, b := t.places.ofEdge(ends[end], ends[end+1])
	if a == b+1 || a+1 < b { // the second end comes first, or the edge closes the tour
		return int64(b)<<32 | int64(end+1)
	}
	return int64(a)<<32 | int64(end)
}

// locate completes the cuts, given those of the first few removed edges.
func (t *Tour) locate(known []int64) {
	m := &t.move
	cuts := append(m.cuts[:0], known...)
	for end := 2 * len(known); end < len(m.ends); end += 2 {
		cut := t.cutOf(end)
		k := len(cuts)
		cuts = append(cuts, cut)
		for ; k > 0 && cuts[k-1] > cut; k-- {
			cuts[k] = cuts[k-1]
		}
		cuts[k] = cut
	}

	m.cuts = cuts
	m.slot = slices.Grow(m.slot[:0], len(m.ends))[:len(m.ends)]
	for r, cut := range cuts {
		m.slot[endOf(cut)] = int32(2 * r)
		m.slot[endOf(cut)^1] = int32(2*r + 1)
	}
}

// joinInSequence makes the move one of Lin and Kernighan: each removed edge is joined to the next, and the last to the first.
func (m *move) joinInSequence() {
	count := int32(len(m.ends))
	m.mate = slices.Grow(m.mate[:0], int(count))[:count]
	for end := int32(1); end < count-1; end += 2 {
		m.mate[end], m.mate[end+1] = end+1, end
	}
	m.mate[0], m.mate[count-1] = count-1, 0
}

// across returns the slot to which the added edge at a slot leads.
func (m *move) across(slot int32) int32 { return m.slot[m.mate[endOf(m.cuts[slot/2])^slot&1]] }

// isFeasible follows the new tour from the first cut, and reports whether it takes in all segments before it
// comes to the last. The move must be located.
func (m *move) isFeasible() bool {
	last := int32(len(m.ends) - 1)
	segments := 1
	for slot := m.across(0); slot != last; slot = m.across(otherEnd(slot)) {
		segments++
	}
	return segments == len(m.cuts)
}

// otherEnd returns the slot at which a segment ends that is entered at one: 1 for 2, 2 for 1, and so on.
func otherEnd(slot int32) int32 { return (slot - 1) ^ 1 + 1 }

// apply makes a located, feasible move, and wakes its ends.
func (t *Tour) apply() {
	m := &t.move
	m.after = m.after[:0]
	for _, cut := range m.cuts {
		m.after = append(m.after, placeOf(cut))
	}

	m.moved = slices.Grow(m.moved[:0], len(m.cuts))[:len(m.cuts)]
	next := m.after[0] + 1 // the first place that is not filled
	for slot := m.across(0); int(slot) != len(m.ends)-1; slot = m.across(otherEnd(slot)) {
		segment := (slot - 1) / 2
		first, last := m.after[segment]+1, m.after[segment+1]
		m.moved[segment] = piece{shift: next - first, sign: 1}
		if slot&1 == 0 {
			m.moved[segment] = piece{shift: next + last, sign: -1}
		}
		next += last - first + 1
	}

	for end := 0; end < len(m.ends); end += 2 {
		t.places.cut(m.ends[end], m.ends[end+1])
	}
	t.places.rearrange(m.after, m.moved)
	t.relink()
}

// relink first frees the removed edges and then fills in the added ones, since a node may be an end twice.
func (t *Tour) relink() {
	const free = -1
	m := &t.move
	for end, i := range m.ends {
		at := &t.nodes[i]
		at.to[at.side(m.ends[end^1])] = free
	}

	for end, i := range m.ends {
		at, to := &t.nodes[i], m.ends[m.mate[end]]
		side := at.side(free)
		at.to[side], at.cost[side] = to, t.cost(i, to)
		t.wake(i)
	}
	t.changed = append(t.changed, m.ends...)
}

// mark notes at the nodes that the move removes its edges from some end on, or takes that back.
func (t *Tour) mark(from int, removed bool) {
	ends := t.move.ends
	for end := from; end < len(ends); end++ {
		at := &t.nodes[ends[end]]
		at.removed[at.side(ends[end^1])] = removed
	}
}
