// Package routes reads and writes one tour, in the format that a file's name or content calls for.
package routes

import (
	"slices"

	"dtsp/problems"
)

// Route is a tour through a problem.
type Route struct {
	Problem *problems.Problem
	Tour    problems.Tour
	Open    bool // it does not return from its last stop
}

// Length returns the length, with the penalty for each closed edge.
func (r Route) Length() (length float64) {
	if !r.Open {
		return r.Problem.Length(r.Problem.Canonical(r.Tour))
	}

	for k := 1; k < len(r.Tour); k++ {
		length += r.Problem.Dist(r.Tour[k-1], r.Tour[k])
	}
	return length
}

// Closed returns the closed edges that the route uses.
func (r Route) Closed() []problems.Edge {
	closed := r.Problem.Closed(r.Tour)
	if !r.Open {
		return closed
	}

	first, last := r.Problem.Number(r.Tour[0]), r.Problem.Number(r.Tour[len(r.Tour)-1])
	wayBack := slices.Index(closed, problems.Edge{last, first})
	if wayBack < 0 && r.Problem.Symmetric() {
		wayBack = slices.Index(closed, problems.Edge{first, last})
	}
	if wayBack >= 0 {
		closed = slices.Delete(closed, wayBack, wayBack+1)
	}
	return closed
}
