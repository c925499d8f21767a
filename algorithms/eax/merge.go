package eax

import (
	"math"
	"slices"
)

// largeSubtour is the size from which a subtour has so many ways to be merged that half of the near neighbours do.
const largeSubtour = 50

// merge joins two subtours. It replaces the edge u–u2 of one and v–v2 of the other by u–v and u2–v2.
type merge struct {
	u, u2, v, v2 int32
	gain         float64
}

func (m *merge) isFound() bool { return !math.IsInf(m.gain, -1) }

// mergeSmallest merges the subtour with the fewest nodes into another, by the cheapest exchange of
// two edges, and returns the gain, which is mostly negative.
func (c *child) mergeSmallest() float64 {
	sub := c.subtours.takeSmallest()
	width := nearNeighbours
	if sub.size > largeSubtour {
		width /= 2
	}

	// In a cluster all near neighbours may be of the same subtour.
	m := merge{gain: math.Inf(-1)}
	c.searchMerges(&m, sub, c.near, width)
	if !m.isFound() {
		c.searchMerges(&m, sub, c.wide, wideNeighbours)
	}
	if !m.isFound() {
		c.searchAllMerges(&m, sub)
	}

	c.join(m.u, m.u2, m.v, m.v2)
	c.join(m.u2, m.u, m.v2, m.v)
	c.subtours.absorb(sub, c.pos[m.v])
	return m.gain
}

// searchMerges improves on best with the merges in which u is of a subtour, and v among its first few partners.
// Most of those lie in u's own segment, which their positions show at once.
func (c *child) searchMerges(best *merge, sub subtour, lists partners, width int) {
	t, pos, n := &c.subtours, c.pos, int32(len(c.order))
	width = min(width, lists.width)

	for segment, id := range t.owner {
		if id != sub.id {
			continue
		}

		begin, size := c.segment(segment)
		for k := range size {
			u := c.nodeAt(begin + k)
			first := int(u) * lists.width
			for slot, v := range lists.nodes[first : first+width] {
				offset := pos[v] - begin
				if offset+n&(offset>>31) < size {
					continue
				}

				uv := lists.dist[first+slot]
				if c.longer(u)+c.longer(v)-uv-uv > best.gain && t.owner[t.segmentAt(pos[v])] != sub.id {
					c.tryMerges(best, u, v, uv)
				}
			}
		}
	}
}

// searchAllMerges tries every v for one u.
func (c *child) searchAllMerges(best *merge, sub subtour) {
	t := &c.subtours
	u := c.order[t.cuts[slices.Index(t.owner, sub.id)]]
	for position, v := range c.order {
		if t.owner[t.segmentAt(int32(position))] != sub.id {
			c.tryMerges(best, u, v, c.dist(u, v))
		}
	}
}

// longer returns the length of a node's longer edge. The bits of lengths compare as they do, and without a
// branch. One of the two may be −∞, whose bits are negative.
func (c *child) longer(node int32) float64 {
	a, b := int64(math.Float64bits(c.lengths[node][0])), int64(math.Float64bits(c.lengths[node][1]))
	return math.Float64frombits(uint64(max(a, b)))
}

// tryMerges improves on best with the four merges that join u and v.
//
// A merge whose shorter new edge is u2–v2 is left to be found from u2. So u2–v2 is taken to be at
// least as long as u–v, which bounds a gain before that edge is measured.
func (c *child) tryMerges(best *merge, u, v int32, uv float64) {
	for sideV, v2 := range c.links[v] {
		gainAtV := c.lengths[v][sideV] - uv
		for sideU, u2 := range c.links[u] {
			openGain := gainAtV + c.lengths[u][sideU]
			if openGain-uv <= best.gain {
				continue
			}

			gain := openGain - c.dist(u2, v2)
			if gain > best.gain {
				*best = merge{u, u2, v, v2, gain}
			}
		}
	}
}
