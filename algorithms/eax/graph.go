package eax

import (
	"math"

	"dtsp/problems"
)

// graph is the symmetric problem on which the crossover works. Mostly that is the problem itself.
//
// An asymmetric one is transformed as by Jonker and Volgenant (1983). Node i becomes an entrance 2i and
// an exit 2i+1. The edge between these has the length −∞, so no tour gives it up. An exit's edge to
// another entrance is as long as the way between their nodes, and all other edges are infinite. Only
// differences of finite lengths are ever added up, so no large constant costs precision.
type graph struct{ p *problems.Problem }

func (g graph) size() int {
	if g.p.Symmetric() {
		return g.p.Size()
	}
	return 2 * g.p.Size()
}

func (g graph) dist(a, b int32) float64 {
	if g.p.Symmetric() {
		return g.p.Dist(int(a), int(b))
	}
	return g.doubledDist(int(a), int(b))
}

func (g graph) doubledDist(a, b int) float64 {
	switch {
	case a/2 == b/2:
		return math.Inf(-1)
	case a%2 == b%2:
		return math.Inf(1)
	case a%2 == 1:
		return g.p.Dist(a/2, b/2)
	}
	return g.p.Dist(b/2, a/2)
}

// cycleOf returns a tour of the problem as one of the graph.
func (g graph) cycleOf(tour problems.Tour) problems.Tour {
	if g.p.Symmetric() {
		return tour
	}

	cycle := make(problems.Tour, 0, g.size())
	for _, node := range tour {
		cycle = append(cycle, 2*node, 2*node+1)
	}
	return cycle
}

// tourOf returns a member as a tour of the problem.
func (g graph) tourOf(m *member) problems.Tour {
	tour := make(problems.Tour, g.p.Size())
	if g.p.Symmetric() {
		return m.expand(tour)
	}

	entrance := int32(0)
	for k := range tour {
		tour[k] = int(entrance / 2)
		entrance = m.other(entrance+1, entrance)
	}
	return tour
}

func (g graph) toursOf(members []*member) (tours []problems.Tour) {
	for _, m := range members {
		tours = append(tours, g.tourOf(m))
	}
	return tours
}

// partners has for each node of the graph those to which a merge of subtours may join it.
type partners struct {
	width int
	nodes []int32
	dist  []float64
}

// add appends a node's list, in which node i of the problem becomes factor·i + side.
func (p *partners) add(list []problems.Neighbour, factor, side int) {
	p.width = len(list)
	for _, near := range list {
		p.nodes = append(p.nodes, int32(factor*near.Node+side))
		p.dist = append(p.dist, near.Dist)
	}
}

// partners returns the near and the wide lists. They are empty if stop ends the search for them.
func (g graph) partners(stop func() bool) (near, wide partners) {
	if !g.p.Symmetric() {
		return g.doubledPartners(nearNeighbours, stop), g.doubledPartners(wideNeighbours, stop)
	}
	return g.listed(g.p.NearestUntil(nearNeighbours, stop)), g.listed(g.p.CandidatesUntil(wideNeighbours, stop))
}

func (g graph) listed(lists *problems.Neighbours) (all partners) {
	for node := 0; lists != nil && node < g.p.Size(); node++ {
		all.add(lists.Of(node), 1, 0)
	}
	return all
}

// doubledPartners gives an entrance the nearest exits, and an exit the nearest entrances.
func (g graph) doubledPartners(count int, stop func() bool) (all partners) {
	from, to := g.p.NearestToUntil(count, stop), g.p.NearestUntil(count, stop)
	for node := 0; from != nil && to != nil && node < g.p.Size(); node++ {
		all.add(from.Of(node), 2, 1)
		all.add(to.Of(node), 2, 0)
	}
	return all
}
