package kopt

import "dtsp/problems"

// part is a connected set of the edges that only one of two tours has, as the move that takes it from the other.
type part struct {
	ends, mate []int32
	gain       float64
}

// differing is a node as the partition sees it.
type differing struct {
	theirs edges // in the other tour
	seen   bool
	// unmated holds those of its ends in its part to which no added edge leads yet.
	unmated [2]int32
	count   uint8
}

func (d *differing) push(end int) {
	d.unmated[d.count] = int32(end)
	d.count++
}

func (d *differing) pop() int32 {
	d.count--
	return d.unmated[d.count]
}

// partition returns the largest parts in which another tour differs.
func (t *Tour) partition(other problems.Tour) (parts []part) {
	n := len(other)
	if t.differing == nil {
		t.differing = make([]differing, n)
	}

	before, at := int32(other[n-2]), int32(other[n-1])
	for _, next := range other {
		t.differing[at] = differing{theirs: edges{to: [2]int32{before, int32(next)}}}
		before, at = at, int32(next)
	}

	for i := range t.differing {
		d, ours := &t.differing[i], &t.nodes[i]
		if !d.seen && !(ours.has(d.theirs.to[0]) && ours.has(d.theirs.to[1])) {
			parts = append(parts, t.partAt(int32(i)))
		}
	}
	return parts
}

// partAt follows the differing edges from a node.
func (t *Tour) partAt(first int32) (p part) {
	all := t.differing
	all[first].seen = true

	var added [][2]int32
	for members := []int32{first}; len(members) > 0; members = members[1:] {
		a := members[0]
		ours, theirs := &t.nodes[a].edges, &all[a].theirs
		for _, b := range [4]int32{ours.to[0], ours.to[1], theirs.to[0], theirs.to[1]} {
			if ours.has(b) && theirs.has(b) {
				continue
			}
			if !all[b].seen {
				all[b].seen = true
				members = append(members, b)
			}

			if a < b && ours.has(b) {
				all[a].push(len(p.ends))
				all[b].push(len(p.ends) + 1)
				p.ends = append(p.ends, a, b)
				p.gain += ours.cost[ours.side(b)]
			} else if a < b {
				added = append(added, [2]int32{a, b})
				p.gain -= t.cost(a, b)
			}
		}
	}

	p.mate = make([]int32, len(p.ends))
	for _, edge := range added {
		a, b := all[edge[0]].pop(), all[edge[1]].pop()
		p.mate[a], p.mate[b] = b, a
	}
	return p
}

// cyclesOf returns the cycles of a part in which removed and added edges alternate, unless it is just one.
func (t *Tour) cyclesOf(p part) (cycles []part) {
	seen := make([]bool, len(p.ends))
	for first := range int32(len(p.ends)) {
		var cycle move
		gain := 0.0
		for end := first; !seen[end]; end = p.mate[end^1] {
			seen[end], seen[end^1] = true, true
			a, b, c := p.ends[end], p.ends[end^1], p.ends[p.mate[end^1]]
			cycle.ends = append(cycle.ends, a, b)
			gain += t.cost(a, b) - t.cost(b, c)
		}

		if cycle.ends != nil && len(cycle.ends) < len(p.ends) {
			cycle.joinInSequence()
			cycles = append(cycles, part{cycle.ends, cycle.mate, gain})
		}
	}
	return cycles
}

// fits reports whether the tour still has all edges that a part removes, and none that it adds.
func (t *Tour) fits(p part) bool {
	for end, i := range p.ends {
		if !t.nodes[i].has(p.ends[end^1]) || t.nodes[i].has(p.ends[p.mate[end]]) {
			return false
		}
	}
	return true
}

// Differing returns the ends of the edges of another tour that this one lacks.
func (t *Tour) Differing(other problems.Tour) (nodes []int) {
	last := other[len(other)-1]
	for _, i := range other {
		if !t.nodes[last].has(int32(i)) {
			nodes = append(nodes, last, i)
		}
		last = i
	}
	return nodes
}
