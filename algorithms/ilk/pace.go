package ilk

import "dtsp/algorithms"

// pace divides the kicks into iterations, so that the search does not depend on how many are called one.
type pace struct {
	s     *algorithms.Search
	kicks int // in an iteration
	made  int // in this one
}

// next reports whether the budget allows another kick. The caller counts it as an evaluation.
func (p *pace) next() bool {
	if p.s.Exhausted() || p.made == p.kicks && !p.s.Next() {
		return false
	}
	p.made = p.made%p.kicks + 1
	return true
}

// reserve is next for some kicks that end in one tour. It counts all but the last, which is left for that tour.
func (p *pace) reserve(kicks int) bool {
	for range kicks - 1 {
		if !p.next() {
			return false
		}
		p.s.Spend(1)
	}
	return p.next()
}
