package onetree

import (
	"math"
	"slices"

	"dtsp/problems"
)

// candidates is the number of edges for each node with which the sparse graph begins.
const candidates = 8

// oneTree finds minimum 1-trees under the costs d(i,j) + πᵢ + πⱼ.
type oneTree struct {
	p     *problems.Problem
	graph [][]problems.Neighbour // sparse; it holds a tour, so it holds a 1-tree
	whole bool                   // all distances are whole numbers; known after inCompleteGraph

	penalties   []float64 // π
	subgradient []float64 // each node's degree in the last 1-tree, less 2

	spanned sparse // the same graph without node 0
}

func newOneTree(p *problems.Problem, tour problems.Tour) *oneTree {
	n := p.Size()
	t := &oneTree{
		p:           p,
		graph:       make([][]problems.Neighbour, n),
		whole:       true,
		penalties:   make([]float64, n),
		subgradient: make([]float64, n),
		spanned:     newSparse(p),
	}

	near := p.Candidates(candidates)
	for k, i := range tour {
		t.addToGraph(i, tour[(k+1)%n])
		for _, c := range near.Of(i) {
			t.addToGraph(i, c.Node)
		}
	}
	return t
}

// addToGraph adds an edge to the sparse graph, unless it is there.
func (t *oneTree) addToGraph(i, j int) {
	if slices.ContainsFunc(t.graph[i], func(c problems.Neighbour) bool { return c.Node == j }) {
		return
	}
	d := t.p.Dist(i, j)
	t.graph[i] = append(t.graph[i], problems.Neighbour{Node: j, Dist: d})
	t.graph[j] = append(t.graph[j], problems.Neighbour{Node: i, Dist: d})
	if i != 0 && j != 0 {
		t.spanned.edges = append(t.spanned.edges, edge{int32(i), int32(j), d})
	}
}

// inSparseGraph returns w(π) within the sparse graph. That is quick, but no bound.
func (t *oneTree) inSparseGraph() float64 {
	t.reset()
	t.spanned.span(t.penalties)

	length := 0.0
	for _, k := range t.spanned.tree {
		e := t.spanned.edges[k]
		t.subgradient[e.a]++
		t.subgradient[e.b]++
		length += e.dist
	}
	return t.finish(length, t.graph[0])
}

// inCompleteGraph returns w(π), and adds the edges of its 1-tree to the sparse graph. It goes by Prim's
// method from node 1: the tree grows by the cheapest edge that leaves it.
func (t *oneTree) inCompleteGraph() float64 {
	t.reset()
	n := t.p.Size()
	outside := []int(problems.InOrder(n)[2:])
	parent := make([]int, n)
	key := slices.Repeat([]float64{math.Inf(1)}, n) // by node: the cost of its cheapest edge to the tree so far
	dist := make([]float64, n)

	length := 0.0
	newest := 1
	for len(outside) > 0 {
		// Only an edge from the newest node of the tree can lower a key.
		t.p.Distances(dist, newest, outside)
		best := 0
		cheapest := math.Inf(1)
		for k, j := range outside {
			t.whole = t.whole && dist[k] == math.Trunc(dist[k])
			cost := dist[k] + t.penalties[newest] + t.penalties[j]
			if cost < key[j] {
				key[j] = cost
				parent[j] = newest
			}
			if key[j] < cheapest {
				best = k
				cheapest = key[j]
			}
		}

		newest = outside[best]
		outside[best] = outside[len(outside)-1]
		outside = outside[:len(outside)-1]

		t.addToGraph(parent[newest], newest)
		length += t.addToTree(parent[newest], newest)
	}

	edgesOf0 := make([]problems.Neighbour, n-1)
	for k := range edgesOf0 {
		d := t.p.Dist(0, k+1)
		edgesOf0[k] = problems.Neighbour{Node: k + 1, Dist: d}
		t.whole = t.whole && d == math.Trunc(d)
	}
	return t.finish(length, edgesOf0)
}

// reset empties the tree.
func (t *oneTree) reset() {
	for i := range t.subgradient {
		t.subgradient[i] = -2
	}
}

// addToTree counts an edge in the degrees of its ends, and returns its length without penalties.
func (t *oneTree) addToTree(i, j int) float64 {
	t.subgradient[i]++
	t.subgradient[j]++
	return t.p.Dist(i, j)
}

// finish makes a spanning tree of some length a 1-tree, with the two cheapest of the given edges of
// node 0. It returns w(π), which is the 1-tree's length plus Σ πᵢ·(degreeᵢ − 2).
func (t *oneTree) finish(length float64, edgesOf0 []problems.Neighbour) float64 {
	taken := -1
	for range 2 {
		best := -1
		cheapest := math.Inf(1)
		for _, c := range edgesOf0 {
			cost := c.Dist + t.penalties[c.Node]
			if cost < cheapest && c.Node != taken {
				best = c.Node
				cheapest = cost
			}
		}

		t.addToGraph(0, best)
		length += t.addToTree(0, best)
		taken = best
	}

	value := length
	for i, penalty := range t.penalties {
		value += float64(penalty * t.subgradient[i])
	}
	return value
}
