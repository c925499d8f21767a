package onetree

import (
	"math"
	"slices"
	"testing"

	"dtsp/internal/fixtures"
	"dtsp/problems"
)

func TestCandidatesAreTheAlphaNearest(t *testing.T) {
	const n = 40
	never := func() bool { return false }
	p := fixtures.Uniform(t, n, 1)
	a := NewAscent(p, problems.InOrder(n))
	before := a.Bound()
	a.Round(50, 0.1, 1.3*before, never)
	if a.Bound() <= before {
		t.Fatal("the ascent gains nothing")
	}

	// β is the least, over all paths, of their dearest edge. That is Floyd and Warshall's method with max for +.
	var cost, beta [n][n]float64
	for k := range n * n {
		cost[k/n][k%n] = p.Dist(k/n, k%n) + a.Penalties()[k/n] + a.Penalties()[k%n]
	}
	beta = cost
	for k := n * n; k < n*n*n; k++ { // no path leads through node 0
		via, i, j := k/n/n, k/n%n, k%n
		beta[i][j] = min(beta[i][j], max(beta[i][via], beta[via][j]))
	}

	for _, fromAll := range []bool{true, false} {
		for i, list := range a.Candidates(5, fromAll, never)[1:] {
			i++
			alpha := func(j int) float64 { return cost[i][j] - beta[i][j] }
			worst := math.Inf(-1)
			for _, c := range list {
				if c.Node != 0 {
					worst = max(worst, alpha(c.Node))
				}
			}

			for j := 1; j < n; j++ {
				isIt := func(c problems.Neighbour) bool { return c.Node == j }
				eligible := j != i && (fromAll || slices.ContainsFunc(a.tree.graph[i], isIt))
				if len(list) != 5 || eligible && !slices.ContainsFunc(list, isIt) && alpha(j) < worst-1e-6 {
					t.Fatalf("node %d has %v, but the α of %d is %v, below %v", i, list, j, alpha(j), worst)
				}
			}
		}
	}
}
