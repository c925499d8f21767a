package schemes

import (
	"slices"

	"dtsp/problems"
)

// An entry repeats this many lengths, so that a small change is compared without unpacking.
const leadingLengths = 16

// entry is a scheme as an index keeps it: an environment, packed, and its tour.
type entry struct {
	nodeChanges
	leading  []float64 // the lengths of the first weighted edges
	weighted edgeList
	weights  weightList
	closed   edgeList
	oneWay   []oneWay
	matrix   packedMatrix // nil unless the environment states all lengths

	tour   []int32 // of indices
	length float64
	origin string // see Library.origin; empty unless a full optimisation was made

	unfinished *unfinished // nil unless every search for this environment was cut off
}

// unfinished is what a library knows of a scheme whose search was cut off.
type unfinished struct {
	listedAt int   // in Library.schemes
	left     *work // nil unless the search was a repair
}

func (e *entry) setTour(tour problems.Tour, length float64) {
	e.tour = make([]int32, len(tour))
	for k, i := range tour {
		e.tour[k] = int32(i)
	}
	e.length = length
}

// expand returns a copy of the tour.
func (e *entry) expand() problems.Tour { return e.expandInto(nil) }

func (e *entry) expandInto(room problems.Tour) problems.Tour {
	tour := slices.Grow(room[:0], len(e.tour))[:len(e.tour)]
	for k, i := range e.tour {
		tour[k] = int(i)
	}
	return tour
}

// environment unpacks the changes.
func (e *entry) environment(base *problems.Problem) problems.Environment {
	if e.matrix != nil {
		return problems.Environment{Places: e.allPlaces, Lengths: e.matrix.unpack(base)}
	}
	if e.allPlaces != nil {
		return problems.Environment{Places: e.allPlaces}
	}

	changes := problems.Environment{Move: e.moved, Add: e.added, Remove: e.removed}

	changes.Weight = slices.Grow(changes.Weight, len(e.weights.codes))
	edges := edgeReader{list: e.weighted}
	weights := weightReader{list: &e.weights}
	for edges.next() {
		changes.Weight = append(changes.Weight, problems.Weight{A: edges.a, B: edges.b, Factor: weights.next().factor})
	}

	closed := edgeReader{list: e.closed}
	for closed.next() {
		changes.Close = append(changes.Close, problems.Edge{closed.a, closed.b})
	}

	for _, o := range e.oneWay {
		changes.OneWay = append(changes.OneWay, o.OneWay)
	}
	return changes
}
