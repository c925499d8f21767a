package ilk

import (
	"slices"

	"dtsp/algorithms"
	"dtsp/algorithms/internal/kopt"
	"dtsp/algorithms/internal/onetree"
	"dtsp/problems"
)

// The ascent has some rounds, each with half the scale of the one before.
const (
	ascentRounds = 7
	ascentSteps  = 100
	// denseNodes is the size up to which all edges are looked at.
	denseNodes = 5000
)

// alphaGraph returns the candidates of the second stage, or nil if the time runs out. About half of a node's
// are its α-nearest. The others are the nearest in each quadrant, which lead out of a cluster where the ascent
// has not yet found the way. Penalties of an earlier period need only a few steps more.
func (a *ilk) alphaGraph(s *algorithms.Search) *kopt.Graph {
	p := s.Problem()
	n, dense := p.Size(), p.Size() <= denseNodes
	tour, length := s.Best()
	if s.OutOfTime() {
		return nil
	}

	ascent := onetree.NewAscent(p, tour)
	penalties := ascent.Penalties()
	for i := range penalties {
		penalties[i] = a.penalties[p.Number(i)]
	}
	steps := ascentSteps
	if a.penalties != nil {
		steps /= 5
	}

	for round, scale := 0, 2.0; round < ascentRounds; round, scale = round+1, scale/2 {
		if !ascent.Round(steps, scale, length, s.OutOfTime) {
			return nil
		}
		if dense && round%2 == 0 {
			ascent.Bound() // for the edges that the sparse graph lacks
		}
	}

	a.penalties = map[int]float64{}
	for i, penalty := range penalties {
		a.penalties[p.Number(i)] = penalty
	}

	nearest := ascent.Candidates(a.neighbours/2+1, dense, s.OutOfTime)
	around := p.CandidatesUntil(a.neighbours/2, s.OutOfTime)
	if nearest == nil || around == nil {
		return nil
	}
	return kopt.NewGraph(n, func(i int) []problems.Neighbour { return union(nearest[i], around.Of(i)) }, penalties)
}

func union(list, more []problems.Neighbour) []problems.Neighbour {
	for _, c := range more {
		if !slices.ContainsFunc(list, func(listed problems.Neighbour) bool { return listed.Node == c.Node }) {
			list = append(list, c)
		}
	}
	return list
}
