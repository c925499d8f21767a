package plan

import (
	"slices"

	"dtsp/problems"
	"dtsp/problems/schedules"
	"dtsp/problems/tsplib"
)

// knownOptima returns the optimal length in each of some environments, or nil. A recorded sequence may
// state them. Otherwise they are known if the instance is one of TSPLIB, and the schedule keeps its optimum.
// Either source means rounded distances.
func knownOptima(in *Instance, kind string, schedule schedules.Streamer, environments int) (optima []float64) {
	if in.Base.Distance() != problems.TSPLIB && in.Base.Instance().Metric != problems.Explicit {
		return nil
	}

	for _, part := range in.Base.Instance().Parts {
		if part.Optimum == 0 {
			return nil
		}
		optima = append(optima, part.Optimum)
	}

	described, ok := schedule.(schedules.Described)
	if kind == "static" || ok && described.Describe(in.Base).KeepsOptimum {
		for _, entry := range tsplib.All() {
			if entry.Digest == in.Digest {
				return slices.Repeat([]float64{entry.Optimum}, environments)
			}
		}
	}
	return optima
}
