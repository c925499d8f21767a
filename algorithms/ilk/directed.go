package ilk

import (
	"slices"

	"dtsp/algorithms"
	"dtsp/algorithms/internal/assignment"
	"dtsp/algorithms/localsearch"
	"dtsp/problems"
	"dtsp/problems/portable"
)

// solveDirected is chained search with the moves that reverse no segment. It works under the reduced
// distances of the assignment relaxation, and now and then keeps a longer tour.
func (a *ilk) solveDirected(s *algorithms.Search) {
	p := s.Problem()
	relaxed := assignment.Solve(p, s.OutOfTime)
	tour := firstTour(s, relaxed)
	if tour == nil || s.Exhausted() {
		return
	}

	if relaxed != nil {
		p = relaxed.Reduced()
	}
	near := p.CandidatesUntil(a.neighbours, s.OutOfTime)
	if near == nil {
		return
	}

	o := localsearch.New(p, near)
	o.Stop = s.Exhausted
	o.Load(tour)
	o.Wake(tour...)
	o.Descend(localsearch.LinKernighan)
	length := s.Offer(tour)

	rng, mean := s.Rand(), temperature(near, p.Size())
	for pace := (pace{s: s, kicks: a.kicks}); pace.next(); {
		slack := 0.0
		if mean > 0 {
			slack = -mean * portable.Log(1-rng.Float64())
		}
		length -= o.KickWithin(slack, rng.IntN(len(tour)), a.walk, localsearch.LinKernighan, rng)
		length = s.Submit(tour, length)
	}
}

// temperature lets the search of an asymmetric problem pass through longer tours, since its few kinds
// of move leave it stuck more often. It is the median reach of a neighbour list. Losses add up all
// along a tour, so beyond 100 nodes it falls in proportion.
func temperature(near *problems.Neighbours, n int) float64 {
	reach := make([]float64, n)
	for node := range reach {
		list := near.Of(node)
		reach[node] = list[len(list)-1].Dist
	}

	slices.Sort(reach)
	return float64(reach[n/2] * min(1, 100/float64(n)))
}
