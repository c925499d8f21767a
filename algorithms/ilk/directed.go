package ilk

import (
	"dtsp/algorithms"
	"dtsp/algorithms/localsearch"
	"dtsp/problems"
	"dtsp/problems/portable"
)

// nodesPerKick is the number of nodes for which an offer must wait one kick after the last. An offer
// takes time in proportion to the nodes, and a kick hardly does.
const nodesPerKick = 1000

// current is the tour that is being improved. It is offered when it is a new best one, so that the trace
// does not depend on how many kicks are called an iteration. From 2000 nodes on, a gain may wait a
// few kicks, but never beyond its iteration.
type current struct {
	s         *algorithms.Search
	optimiser *localsearch.Optimiser
	tour      problems.Tour
	length    float64

	temperature float64 // the mean slack of a kick; 0 keeps only results that are no longer

	spacing    int // the fewest kicks from one offer to the next, within an iteration
	sinceOffer int // kicks
}

func newCurrent(s *algorithms.Search, tour problems.Tour, o *localsearch.Optimiser) *current {
	o.Stop = s.Exhausted
	o.Load(tour)
	return &current{s: s, optimiser: o, tour: tour, spacing: max(1, len(tour)/nodesPerKick)}
}

// descend makes the first descent, which is one evaluation. On a large problem it takes long, so
// where time alone is the budget, tours on the way are offered and counted too.
func (c *current) descend() {
	o := c.optimiser
	if b := c.s.Budget(); b.Iterations == 0 && b.Evaluations == 0 {
		o.Stop = c.offerOnTheWay()
	}

	o.Wake(c.tour...)
	o.Descend(localsearch.LinKernighan)
	o.Stop = c.s.Exhausted
	c.length = c.s.Offer(c.tour)
}

// offerOnTheWay returns a Stop for a descent, which also offers the tour now and then. The work
// between two of its calls is about that of a few kicks, so the same spacing serves.
func (c *current) offerOnTheWay() func() bool {
	calls := 0
	return func() bool {
		if c.s.Exhausted() {
			return true
		}

		calls++
		if calls%c.spacing == 0 {
			c.s.Offer(c.tour)
		}
		return false
	}
}

// iterate makes an iteration's kicks. Each is one evaluation, whether its tour is offered or not.
func (c *current) iterate(kicks, walk int) {
	s := c.s
	rng := s.Rand()

	uncounted := 0
	for range min(kicks, s.Remaining()) {
		if s.Exhausted() {
			break
		}

		slack := 0.0
		if c.temperature > 0 {
			slack = -c.temperature * portable.Log(1-rng.Float64())
		}
		c.length -= c.optimiser.KickWithin(slack, rng.IntN(len(c.tour)), walk, localsearch.LinKernighan, rng)
		uncounted++
		c.sinceOffer++

		if c.sinceOffer >= c.spacing && s.Improves(c.length) {
			c.submit(uncounted)
			uncounted = 0
		}
	}

	if uncounted > 0 {
		c.submit(uncounted)
	}
}

// submit counts some kicks. It offers the tour as that of the last, if it is a new best one.
func (c *current) submit(kicks int) {
	if c.s.Improves(c.length) {
		c.sinceOffer = 0
	}
	c.s.Spend(kicks - 1)
	c.length = c.s.Submit(c.tour, c.length)
}
