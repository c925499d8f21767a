package openroute

import (
	"math"
	"slices"
	"testing"

	"dtsp/internal/fixtures"
	"dtsp/problems"
	"dtsp/problems/random"
)

// eachOrder visits the orders of a tour that keep its first nodes in place.
func eachOrder(tour problems.Tour, fixed int, visit func()) {
	if fixed == len(tour) {
		visit()
	}
	for k := fixed; k < len(tour); k++ {
		tour[fixed], tour[k] = tour[k], tour[fixed]
		eachOrder(tour, fixed+1, visit)
		tour[fixed], tour[k] = tour[k], tour[fixed]
	}
}

func TestTheShortestTourIsTheShortestRoute(t *testing.T) {
	rng := random.New(1, "matrices")
	for trial := range 300 {
		n, symmetric := 1+trial%6, trial%4 < 2
		weights := make([]float64, n*n)
		for i := range n {
			for j := range i {
				weights[i*n+j] = float64(rng.IntN(3) * rng.IntN(50))
				weights[j*n+i] = weights[i*n+j]
				if !symmetric {
					weights[j*n+i] = float64(rng.IntN(100))
				}
			}
		}
		p := fixtures.Problem(t, &problems.Instance{Metric: problems.Explicit, Weights: weights}, problems.Exact)
		length := func(route problems.Tour) float64 { return p.Length(route) - p.Dist(route[n-1], route[0]) }

		end := rng.IntN(n)
		if end == 0 {
			end = AnyEnd
		}
		open, err := New(p, end)
		if err != nil {
			t.Fatal(err)
		}

		shortest, ofShortestTour, shortestTour := math.Inf(1), 0.0, math.Inf(1)
		tour := problems.InOrder(n + 1)
		eachOrder(tour, 1, func() {
			route := open.Route(tour)
			if p.Check(route) != nil || route[0] != 0 || end != AnyEnd && route[n-1] != end {
				t.Fatalf("%v gives %v, which should end at %d", tour, route, end)
			}
			shortest = min(shortest, length(route))
			if open.Tours.Length(tour) < shortestTour {
				shortestTour, ofShortestTour = open.Tours.Length(tour), length(route)
			}
		})
		if ofShortestTour != shortest || n > 1 && shortestTour != shortest+open.Surplus {
			t.Errorf("%v to %d: the shortest tour has %g and its route %g; the shortest route %g", slices.Collect(slices.Chunk(weights, n)), end, shortestTour, ofShortestTour, shortest)
		}
	}
}
