package onetree

import (
	"math"
	"slices"

	"dtsp/problems"
)

// nearness is an edge with its α: by how much the minimum 1-tree grows if it has to hold that edge.
type nearness struct {
	problems.Neighbour
	alpha, cost float64
}

func (a nearness) before(b nearness) bool {
	return a.alpha < b.alpha || a.alpha == b.alpha && a.cost < b.cost
}

// branch joins a node to the tree.
type branch struct{ parent, node int }

// rooted is the spanning tree of a 1-tree, hung from node 1. Node 0 hangs from its cheapest neighbour.
type rooted struct {
	branches []branch // each after that of its parent
	parent   []int
	depth    []int
	cost     []float64 // by node: of the edge to its parent
}

// Candidates returns for each node its few α-nearest under the best penalties, or nil if stop ends that.
// With all nodes to choose from it takes n² time; otherwise it chooses within the sparse graph.
//
// To take in an edge, a spanning tree gives up the dearest on the path between its ends. So α is the
// edge's cost less β, the cost of that one.
func (a *Ascent) Candidates(count int, fromAll bool, stop func() bool) [][]problems.Neighbour {
	t := a.tree
	n := t.p.Size()
	copy(t.penalties, a.bestPenalties)
	t.inSparseGraph()
	r := t.rooted()

	lists := make([][]problems.Neighbour, n)
	all, dist, beta := problems.InOrder(n), make([]float64, n), make([]float64, n)
	best := make([]nearness, 0, count+1)
	consider := func(i int, edge problems.Neighbour, beta float64) {
		cost := edge.Dist + t.penalties[i] + t.penalties[edge.Node]
		c := nearness{edge, max(0, cost-beta), cost}
		k := len(best)
		for k > 0 && c.before(best[k-1]) {
			k--
		}
		best = slices.Insert(best, k, c)
		best = best[:min(len(best), count)]
	}

	for i := range n {
		if i%64 == 0 && stop() {
			return nil
		}

		best = best[:0]
		if fromAll {
			t.p.Distances(dist, i, all)
			r.dearestToAll(i, beta)
			worst := math.Inf(1)
			for j, d := range dist {
				if d+t.penalties[i]+t.penalties[j]-beta[j] <= worst && j != i {
					consider(i, problems.Neighbour{Node: j, Dist: d}, beta[j])
					if len(best) == count {
						worst = best[count-1].alpha
					}
				}
			}
		} else {
			for _, edge := range t.graph[i] {
				consider(i, edge, r.dearestBetween(i, edge.Node))
			}
		}

		for _, c := range best {
			lists[i] = append(lists[i], c.Neighbour)
		}
	}
	return lists
}

func (t *oneTree) rooted() rooted {
	n := t.p.Size()
	costOf := func(i, j int) float64 { return t.p.Dist(i, j) + t.penalties[i] + t.penalties[j] }

	last := branch{parent: t.graph[0][0].Node}
	for _, c := range t.graph[0] {
		if costOf(0, c.Node) < costOf(0, last.parent) {
			last.parent = c.Node
		}
	}

	beside := make([][]int, n)
	beside[last.parent] = []int{0}
	for _, k := range t.spanned.tree {
		e := t.spanned.edges[k]
		beside[e.a] = append(beside[e.a], int(e.b))
		beside[e.b] = append(beside[e.b], int(e.a))
	}

	r := rooted{parent: make([]int, n), depth: make([]int, n), cost: make([]float64, n)}
	r.parent[1] = 1
	for reached := []int{1}; len(reached) > 0; reached = reached[1:] {
		at := reached[0]
		for _, node := range beside[at] {
			if node != r.parent[at] {
				r.parent[node], r.depth[node], r.cost[node] = at, r.depth[at]+1, costOf(at, node)
				r.branches = append(r.branches, branch{at, node})
				reached = append(reached, node)
			}
		}
	}
	return r
}

// dearestBetween returns β of one edge.
func (r rooted) dearestBetween(i, j int) float64 {
	dearest := math.Inf(-1)
	for i != j {
		if r.depth[i] < r.depth[j] {
			i, j = j, i
		}
		dearest = max(dearest, r.cost[i])
		i = r.parent[i]
	}
	return dearest
}

// dearestToAll finds β of all edges of a node: first up its way to the root, and from there down to the others.
func (r rooted) dearestToAll(i int, beta []float64) {
	unknown := math.Inf(1)
	for j := range beta {
		beta[j] = unknown
	}

	beta[i] = math.Inf(-1)
	for j := i; r.depth[j] > 0; j = r.parent[j] {
		beta[r.parent[j]] = max(beta[j], r.cost[j])
	}
	for _, b := range r.branches {
		if beta[b.node] == unknown {
			beta[b.node] = max(beta[b.parent], r.cost[b.node])
		}
	}
}
