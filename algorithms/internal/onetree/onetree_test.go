package onetree

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"dtsp/internal/fixtures"
	"dtsp/problems"
	"dtsp/problems/random"
)

// byKruskal returns w(π): the minimum spanning tree of the nodes from 1, and the two cheapest edges
// of node 0, less 2Σπᵢ.
func byKruskal(p *problems.Problem, penalties []float64) float64 {
	cost := func(e problems.Edge) float64 { return p.Dist(e[0], e[1]) + penalties[e[0]] + penalties[e[1]] }
	var edges []problems.Edge
	value := 0.0
	for j := range p.Size() {
		value -= 2 * penalties[j]
		for i := range j {
			edges = append(edges, problems.Edge{i, j})
		}
	}
	slices.SortFunc(edges, func(a, b problems.Edge) int { return cmp.Compare(cost(a), cost(b)) })

	component := problems.InOrder(p.Size())
	degreeOf0 := 0
	for _, e := range edges {
		a, b := component[e[0]], component[e[1]]
		switch {
		case e[0] == 0 && degreeOf0 < 2:
			degreeOf0++
			value += cost(e)
		case e[0] != 0 && a != b:
			for node := range component {
				if component[node] == a {
					component[node] = b
				}
			}
			value += cost(e)
		}
	}
	return value
}

func TestOneTreesAreMinimal(t *testing.T) {
	p := fixtures.Uniform(t, 60, 1)
	rng := random.New(1, "test")
	tree := newOneTree(p, problems.InOrder(60))
	for range 20 {
		for i := range tree.penalties {
			tree.penalties[i] = 4 * p.Spacing() * (rng.Float64() - 0.5)
		}

		// The first adds its edges to the sparse graph, so the second must find as good a 1-tree.
		complete := tree.inCompleteGraph()
		sparse := tree.inSparseGraph()
		if want := byKruskal(p, tree.penalties); math.Abs(complete-want) > 1e-6 || math.Abs(sparse-want) > 1e-6 {
			t.Fatalf("w(π) is %v in the complete graph and %v in the sparse one, want %v", complete, sparse, want)
		}
	}
}
