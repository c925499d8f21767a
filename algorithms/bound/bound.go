// Package bound computes the lower bound of Held and Karp (1971).
package bound

import (
	"context"
	"math"

	"dtsp/algorithms/internal/onetree"
	"dtsp/problems"
)

// smallestStepScale ends the ascent. The scale starts at 1, and is halved after each round.
const smallestStepScale = 1e-3

// HeldKarp returns a length that no tour of p can undercut. The given tour, which should be a good
// one, guides the ascent. The ascent works on a sparse graph, but only values from the complete
// graph count, so it takes n² time. If all distances are whole numbers, so is the bound.
func HeldKarp(ctx context.Context, p *problems.Problem, tour problems.Tour) (float64, error) {
	if !p.Symmetric() {
		return directed(ctx, p, tour)
	}

	upper := p.Length(tour)
	if p.Size() <= 3 {
		return upper, nil
	}

	a := onetree.NewAscent(p.Tabulated(), tour)
	lower := a.Bound()
	stepsInRound := 60 + min(p.Size()/10, 200)
	for scale := 1.0; scale > smallestStepScale && lower < upper; scale /= 2 {
		if !a.Round(stepsInRound, scale, upper, func() bool { return ctx.Err() != nil }) {
			return 0, ctx.Err()
		}
		lower = max(lower, a.Bound())
	}

	lower -= float64(upper * 1e-10) // more than rounding can have added
	if a.Whole() {
		lower = math.Ceil(lower)
	}
	return max(0, lower), nil
}
