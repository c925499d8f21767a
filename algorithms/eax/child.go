package eax

import "slices"

// child turns a parent A into a child in place, and back by a log of the changes. So a child costs
// time in proportion to what it changes, which is the paper's localised EAX.
type child struct {
	graph
	near, wide partners

	*member // A, or between assemble and undo its child

	changes []relink  // from A to the child
	saved   []float64 // the length of the edge that each has replaced

	subtours subtours
}

// assemble turns A into the child of an E-set, and returns by how much it is shorter. If choosy,
// it leaves the child unfinished as soon as the merges have used up the gain.
func (c *child) assemble(eSet []abCycle, choosy bool) float64 {
	gain := c.applyESet(eSet)

	c.findSubtours()
	for len(c.subtours.live) > 1 && (gain > 0 || !choosy) {
		gain += c.mergeSmallest()
	}
	return gain
}

// applyESet turns A into the intermediate solution, and returns by how much it is shorter. Each end
// of an A-edge takes the B-edge beside it in the AB-cycle instead, so every node keeps two edges.
func (c *child) applyESet(eSet []abCycle) (gain float64) {
	c.subtours.cuts = c.subtours.cuts[:0]
	for _, cycle := range eSet {
		nodes := cycle.nodes
		for k := 0; k < len(nodes); k += 2 {
			c.subtours.cuts = append(c.subtours.cuts, c.edgePosition(nodes[k], nodes[k+1]))
		}

		// The B-edge u–v comes between the A-edges that end at u and begin at v.
		before, u := nodes[len(nodes)-2], nodes[len(nodes)-1]
		for k := 0; k < len(nodes); k += 2 {
			v, after := nodes[k], nodes[k+1]
			c.join(u, before, v, after)
			before, u = v, after
		}
		gain += cycle.gain
	}
	return gain
}

// join links u and v, in place of their edges to some neighbours.
func (c *child) join(u, besideU, v, besideV int32) {
	d := c.dist(u, v)
	c.relink(relink{u, besideU, v}, d)
	c.relink(relink{v, besideV, u}, d)
}

func (c *child) relink(r relink, length float64) {
	side := c.side(r.node, r.from)
	c.changes = append(c.changes, r)
	c.saved = append(c.saved, c.lengths[r.node][side])
	c.links[r.node][side], c.lengths[r.node][side] = r.to, length
}

// undo turns the child back into A.
func (c *child) undo() {
	for k, r := range slices.Backward(c.changes) {
		side := c.side(r.node, r.to)
		c.links[r.node][side], c.lengths[r.node][side] = r.from, c.saved[k]
	}
	c.changes, c.saved = c.changes[:0], c.saved[:0]
}

// adopt makes the changes of one of A's children for good.
func (c *child) adopt(changes []relink) {
	for _, r := range changes {
		side := c.side(r.node, r.from)
		c.links[r.node][side], c.lengths[r.node][side] = r.to, c.dist(r.node, r.to)
	}

	c.subtours.cuts = slices.Grow(c.subtours.cuts[:0], len(changes))
	c.reorder(changes, c.subtours.cuts)
}
