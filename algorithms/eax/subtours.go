package eax

import "slices"

// subtours tracks the cycles into which an intermediate solution has fallen.
//
// Removing the E-set's A-edges cuts A into segments. Segment k runs from after cut k−1 up to cut k,
// and segment 0 wraps round. All nodes of a segment stay in one subtour, so a node's position in A
// tells its subtour.
type subtours struct {
	cuts  []int32 // the positions in A of the removed edges, sorted
	owner []int32 // by segment: the id of its subtour
	live  []subtour
}

type subtour struct {
	id   int32 // from 1
	size int32
}

// segmentAt returns the segment that holds a position of A. It is a binary search without a branch.
func (t *subtours) segmentAt(position int32) int {
	if position <= t.cuts[0] || position > t.cuts[len(t.cuts)-1] {
		return 0
	}

	low := 0
	for count := len(t.cuts); count > 1; {
		half := count / 2
		low += half & int((t.cuts[low+half]-position)>>31)
		count -= half
	}
	return low + 1
}

// segment returns the position at which a segment begins, and the number of its nodes.
func (c *child) segment(k int) (begin, size int32) {
	cuts := c.subtours.cuts
	before := cuts[len(cuts)-1] - int32(len(c.order))
	if k > 0 {
		before = cuts[k-1]
	}
	return c.wrap(before + 1), cuts[k] - before
}

// findSubtours finds the subtours of the intermediate solution. It jumps from one end of each
// segment to the other, so its time depends on the size of the E-set alone.
func (c *child) findSubtours() {
	t := &c.subtours
	slices.Sort(t.cuts)
	t.owner = slices.Grow(t.owner[:0], len(t.cuts))[:len(t.cuts)]
	clear(t.owner)
	t.live = t.live[:0]

	for first, cut := range t.cuts {
		if t.owner[first] != 0 {
			continue
		}
		sub := subtour{id: int32(len(t.live) + 1)}

		// Enter the first segment at its end. It matters only for a single node from where.
		at := c.order[cut]
		from := c.links[at][0]

		for segment := first; t.owner[segment] == 0; segment = t.segmentAt(c.pos[at]) {
			begin, size := c.segment(segment)
			end := t.cuts[segment]
			t.owner[segment] = sub.id
			sub.size += size

			// Go to the segment's other end, and leave it by a B-edge.
			switch {
			case size == 1:
				// A single node is both ends.
			case c.pos[at] == begin:
				from, at = c.nodeAt(end-1), c.order[end]
			default:
				from, at = c.nodeAt(begin+1), c.order[begin]
			}
			from, at = at, c.other(at, from)
		}
		t.live = append(t.live, sub)
	}
}

// takeSmallest removes the subtour with the fewest nodes from the live ones, and returns it.
func (t *subtours) takeSmallest() subtour {
	smallest := 0
	for k, sub := range t.live {
		if sub.size < t.live[smallest].size {
			smallest = k
		}
	}

	sub := t.live[smallest]
	t.live = slices.Delete(t.live, smallest, smallest+1)
	return sub
}

// absorb gives a subtour that was taken to the one that holds a position.
func (t *subtours) absorb(sub subtour, position int32) {
	into := t.owner[t.segmentAt(position)]
	for segment, id := range t.owner {
		if id == sub.id {
			t.owner[segment] = into
		}
	}

	k := slices.IndexFunc(t.live, func(s subtour) bool { return s.id == into })
	t.live[k].size += sub.size
}
