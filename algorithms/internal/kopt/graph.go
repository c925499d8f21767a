package kopt

import (
	"cmp"
	"slices"

	"dtsp/problems"
)

// Graph holds the candidates for each node's new edges, and the penalties under which they are valued.
type Graph struct {
	penalties  []float64
	first      []int32     // by node, and one more: where its candidates begin
	candidates []candidate // those of a node, cheapest first
}

type candidate struct {
	cost float64
	to   int32
}

// NewGraph takes at least one candidate for each node. Without penalties, costs are distances.
func NewGraph(n int, candidatesOf func(node int) []problems.Neighbour, penalties []float64) *Graph {
	if penalties == nil {
		penalties = make([]float64, n)
	}

	g := &Graph{penalties: penalties, first: make([]int32, n+1)}
	for i := range n {
		for _, c := range candidatesOf(i) {
			g.candidates = append(g.candidates, candidate{c.Dist + (penalties[i] + penalties[c.Node]), int32(c.Node)})
		}
		g.first[i+1] = int32(len(g.candidates))
		slices.SortStableFunc(g.of(int32(i)), func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
	}
	return g
}

func (g *Graph) of(node int32) []candidate { return g.candidates[g.first[node]:g.first[node+1]] }
