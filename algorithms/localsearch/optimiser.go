// Package localsearch shortens tours by exchanging edges, and repairs them after a change.
package localsearch

import (
	"slices"

	"dtsp/problems"
)

// Method is a neighbourhood.
type Method int

// The neighbourhoods, each containing the one before. On an asymmetric problem they keep only the
// moves that reverse no segment, and TwoOpt, which has none, is OrOpt; see directed.go.
const (
	TwoOpt       Method = iota // reverse a segment
	OrOpt                      // also move a segment of up to three nodes
	ThreeOpt                   // any sequential exchange of up to three edges
	LinKernighan               // chains of such exchanges, which may pass through longer tours
)

// stopInterval is the number of nodes that a descent looks at between two calls of Stop.
const stopInterval = 64

// Optimiser holds one tour and improves it in place. New edges are looked for in neighbour lists,
// and only around nodes that are awake: a node sleeps when nothing is found there, and wakes when
// one of its edges changes (Bentley's don't-look bits).
type Optimiser struct {
	// Stop, if set, is asked now and then whether to leave a descent unfinished.
	Stop func() bool
	// Effort counts the exchanges that the chains of ThreeOpt and LinKernighan have looked at. Once it is
	// above a MostEffort other than 0, a descent puts all nodes to sleep.
	Effort, MostEffort int

	p       *problems.Problem
	near    *problems.Neighbours
	epsilon float64 // a smaller gain may be a rounding error

	order problems.Tour
	pos   []int32 // by node: order[pos[node]] is the node

	queue        []int32 // a ring of the nodes that are awake
	head, queued int
	awake        []bool // by node

	journal []reversal      // since the last Load or Kick
	added   []problems.Edge // by the current chain
	touched []int           // the ends of the edges that the current chain has exchanged
}

// New returns an optimiser for a problem of at least four nodes.
func New(p *problems.Problem, near *problems.Neighbours) *Optimiser {
	o := new(Optimiser)
	o.Reset(p, near)
	return o
}

// Reset makes the optimiser a new one for another problem, in the memory that it has.
func (o *Optimiser) Reset(p *problems.Problem, near *problems.Neighbours) {
	n := p.Size()
	*o = Optimiser{
		p:       p,
		near:    near,
		epsilon: p.Epsilon(),
		pos:     slices.Grow(o.pos[:0], n)[:n],
		queue:   slices.Grow(o.queue[:0], n)[:n],
		awake:   slices.Grow(o.awake[:0], n)[:n],
		journal: o.journal[:0],
		added:   o.added,
		touched: o.touched,
	}
	clear(o.awake)
}

// Load makes tour the one that later calls modify. All nodes sleep.
func (o *Optimiser) Load(tour problems.Tour) {
	o.order = tour
	for k, node := range tour {
		o.pos[node] = int32(k)
	}

	o.journal = o.journal[:0]
	for o.queued > 0 {
		o.pop()
	}
}

// Wake makes the next descent look around some nodes.
func (o *Optimiser) Wake(nodes ...int) {
	for _, node := range nodes {
		if o.awake[node] {
			continue
		}

		tail := o.head + o.queued
		if tail >= len(o.queue) {
			tail -= len(o.queue)
		}
		o.queue[tail] = int32(node)
		o.queued++
		o.awake[node] = true
	}
}

// pop returns the node that has been awake for longest, and puts it to sleep.
func (o *Optimiser) pop() int {
	node := int(o.queue[o.head])
	o.head++
	if o.head == len(o.queue) {
		o.head = 0
	}
	o.queued--
	o.awake[node] = false
	return node
}

func (o *Optimiser) isSpent() bool { return o.Effort > o.MostEffort && o.MostEffort > 0 }

// Descend makes improving moves until all nodes sleep, and returns by how much the tour shrank.
func (o *Optimiser) Descend(method Method) float64 {
	total := 0.0
	for count := 1; o.queued > 0; count++ {
		if count%stopInterval == 0 && o.Stop != nil && o.Stop() {
			break
		}

		node := o.pop()
		if o.isSpent() {
			continue
		}
		if !o.p.Symmetric() {
			total += o.directedMove(node, method)
			continue
		}

		switch method {
		case TwoOpt:
			total += o.twoOpt(node)
		case OrOpt:
			gain := o.twoOpt(node)
			if gain == 0 {
				gain = o.orOpt(node)
			}
			total += gain
		case ThreeOpt:
			total += o.chain(node, 1)
		case LinKernighan:
			total += o.chain(node, chainDepth)
		}
	}
	return total
}
