// Package kopt is Lin–Kernighan search for symmetric problems, with steps of several edges and the patching of
// cycles, after Helsgaun (2000, 2009). It also has the kicks and the merging of tours of an iterated search.
//
// A search reads the tour and never changes it: a move is a list of edges, and is made only once it is
// known to gain. Making it reverses nothing either; see [places]. So neither depends on the number of nodes.
package kopt

import (
	"math"

	"dtsp/problems"
)

// Tour is a tour under search. It remembers the tour that was last kept, and can go back to it.
type Tour struct {
	// Stop, if set, is asked now and then whether to leave a descent unfinished.
	Stop func() bool

	p       *problems.Problem
	graph   *Graph
	epsilon float64 // a smaller gain may be a rounding error

	nodes  []node
	places places

	kept    []edges // by node: its edges in the kept tour
	changed []int32 // the nodes whose edges may differ from those, with repeats

	awake []int32 // the nodes from which moves are yet to be looked for, the oldest first
	move  move
	chain chain

	differing []differing // working space of a merge
}

// edges are the two of a node, in either order.
type edges struct {
	to   [2]int32
	cost [2]float64
}

func (e *edges) has(other int32) bool { return e.to[0] == other || e.to[1] == other }

// side returns which of the edges leads to a neighbour.
func (e *edges) side(neighbour int32) int {
	if e.to[0] == neighbour {
		return 0
	}
	return 1
}

// node holds together all that a search reads of a node, since it waits for memory most of the time.
type node struct {
	edges
	cheapest  float64 // of its candidates
	closing   float64 // the cost of its edge to the node closingTo
	closingTo int32
	removed   [2]bool // by side: the move in hand removes that edge
	isAwake   bool
	inCycle   bool // of a patch
}

// New returns a tour of a problem with at least four nodes. It counts as kept, and all nodes sleep.
func New(p *problems.Problem, g *Graph, tour problems.Tour) *Tour {
	t := &Tour{p: p, graph: g, epsilon: p.Epsilon(), nodes: make([]node, len(tour)), kept: make([]edges, len(tour))}
	for _, penalty := range g.penalties {
		t.epsilon = max(t.epsilon, math.Abs(penalty)*1e-12)
	}

	t.Load(tour)
	return t
}

// Load replaces the tour. It counts as kept, and all nodes sleep.
func (t *Tour) Load(tour problems.Tour) {
	last := int32(tour[len(tour)-1])
	for _, i := range tour {
		at := int32(i)
		cost := t.cost(last, at)
		t.kept[last].to[1], t.kept[last].cost[1] = at, cost
		t.kept[at].to[0], t.kept[at].cost[0] = last, cost
		last = at
	}

	for i := range t.nodes {
		t.nodes[i] = node{edges: t.kept[i], cheapest: t.graph.of(int32(i))[0].cost, closingTo: -1}
	}
	t.places.load(tour)
	t.changed = t.changed[:0]
	t.awake = t.awake[:0]
}

// cost is a distance with the penalties of its ends. They add the same to every tour.
func (t *Tour) cost(a, b int32) float64 {
	return t.p.Dist(int(a), int(b)) + (t.graph.penalties[a] + t.graph.penalties[b])
}

// Keep makes the tour the one to go back to.
func (t *Tour) Keep() {
	for _, i := range t.changed {
		t.kept[i] = t.nodes[i].edges
	}
	t.changed = t.changed[:0]
	t.places.keep()
}

// Revert goes back to the kept tour.
func (t *Tour) Revert() {
	for _, i := range t.changed {
		t.nodes[i].edges = t.kept[i]
	}
	t.changed = t.changed[:0]
	t.places.revert(t)
}

// Expand lists the nodes in their order from node 0.
func (t *Tour) Expand() problems.Tour {
	tour := make(problems.Tour, len(t.nodes))
	previous, at := t.nodes[0].to[0], int32(0)
	for k := range tour {
		tour[k] = int(at)
		to := t.nodes[at].to
		previous, at = at, to[0]+to[1]-previous
	}
	return tour
}

// Wake makes the next descent look for moves from some nodes.
func (t *Tour) Wake(nodes ...int) {
	for _, i := range nodes {
		t.wake(int32(i))
	}
}

func (t *Tour) wake(i int32) {
	if !t.nodes[i].isAwake {
		t.nodes[i].isAwake = true
		t.awake = append(t.awake, i)
	}
}
