package aco

import (
	"dtsp/algorithms"
	"dtsp/algorithms/aco/internal/roulette"
	"dtsp/algorithms/colony"
	"dtsp/algorithms/construct"
	"dtsp/algorithms/internal/deadline"
	"dtsp/algorithms/internal/improve"
	"dtsp/algorithms/internal/pheromone"
	"dtsp/problems"
)

func init() {
	algorithms.Register(algorithms.Kind{
		Name:       "eas",
		Summary:    "elitist ant system, drawing from all unvisited nodes",
		Source:     "Wang et al., CMES, doi:10.32604/cmes.2022.022807, Eq. 9 and 10",
		Evaluation: perAnt,
		Asymmetric: true,
		Iterations: 5000,
		Params: []algorithms.Param{
			colony.Param("ants", "30"),
			colony.Param("alpha", "1"),
			colony.Param("beta", "5"),
			rhoParam(0.1, 0),
			algorithms.Float("tau0", 1, 1e-100, 1e100, "first trail on every edge"),
			algorithms.Choice("first_trail", []string{"tau0", "scaled"}, "scaled puts 1/L of a nearest-neighbour tour in place of tau0, as a warm start does with its own tour"),
			algorithms.Float("elite", 0, 0, 1e12, "weight w of the best tour's deposit; auto is the node count").Auto(),
			algorithms.Choice("first_node", []string{"zero", "random"}, "where an ant starts; zero follows the paper, and random, as in ACOTSP, gives shorter tours"),
			colony.Param("local_search", "none"),
		},
		Added:      []string{"first_node"},
		Quantities: quantities,
		New:        func(v algorithms.Values) algorithms.Algorithm { return newEAS(v) },
		Needs:      easNeeds,
	})
}

// eas is the elitist ant system. An ant starts at node 0, or else at a random one, and goes from i to an
// unvisited node j with the probability
//
//	p(i,j) = τ(i,j)^α · η(i,j)^β / Σ τ(i,u)^α · η(i,u)^β   (Eq. 9)
//
// where η = 1/d and u runs over all unvisited nodes. When all ants are back,
//
//	τ(i,j) ← (1 − ρ)·τ(i,j) + Σ 1/L_k + w/L_best   (Eq. 10)
//
// where k runs over the ants that used the edge, and the last term is for the edges of the best tour so far.
type eas struct {
	values  algorithms.Values
	rho     float64
	sampler func(n int) roulette.Config

	wheel *roulette.Wheel // the trails, which outlast a period

	// Of this period:
	s           *algorithms.Search
	watch       *deadline.Watch
	elite       float64 // w
	floor       float64 // stands in for a shorter length, so that 1/L is finite
	ants        []ant
	localSearch improve.Search
	tour        problems.Tour // working space
}

func newEAS(v algorithms.Values) *eas {
	sampler := func(n int) roulette.Config {
		return roulette.Config{
			Alpha:       v.Float("alpha"),
			Beta:        v.Float("beta"),
			RandomStart: v.Text("first_node") == "random",
			Stored:      storedNeighbours(n),
			Heavy:       8,
		}
	}
	return &eas{values: v, rho: v.Float("rho"), sampler: sampler}
}

func (e *eas) Solve(s *algorithms.Search) error {
	if !e.setUp(s) {
		return nil
	}

	for s.Next() {
		_, shortestBefore := s.Best()

		for k := range e.ants {
			if s.Exhausted() {
				return nil
			}

			ant := &e.ants[k]
			e.wheel.Walk(&ant.path, s.Rand()) // Eq. 9
			e.improve(ant)
			e.evaluate(ant)
		}
		s.Report(algorithms.Diversity, e.diversity) // the ants' paths hold only until the guide changes

		e.updateTrails(shortestBefore) // Eq. 10
		if e.watch.Passed() {
			return nil
		}
		s.Report(algorithms.Branching, e.branching)
	}
	return nil
}

// updateTrails is Eq. 10. The wheel's guide is kept equal to the best tour, so the elite deposits there.
// If the time runs out, the deposits so far stay and the others are dropped.
func (e *eas) updateTrails(shortestBefore float64) {
	if e.watch.Passed() {
		return
	}
	e.wheel.Evaporate(e.rho)

	for k := range e.ants {
		ant := &e.ants[k]
		e.wheel.Deposit(&ant.path, 1/max(e.floor, ant.length))
		if e.watch.Passed() {
			return
		}
	}

	best, shortest := e.s.Best()
	if shortest < shortestBefore {
		e.wheel.SetGuide(best)
		if e.watch.Passed() {
			return
		}
	}
	e.wheel.DepositGuide(e.elite / max(e.floor, shortest))

	e.wheel.Settle()
}

// setUp prepares a period, and reports whether it got to the end.
func (e *eas) setUp(s *algorithms.Search) bool {
	watch := deadline.New(s.OutOfTime)
	if watch.Check() {
		return false
	}

	p := s.Problem()
	e.s = s
	e.watch = watch
	e.ants = make([]ant, e.values.Int("ants"))
	e.tour = make(problems.Tour, p.Size())

	e.elite = e.values.Float("elite")
	if e.values.Auto("elite") {
		e.elite = float64(p.Size())
	}

	if !e.initialiseTrails() || watch.Check() {
		return false
	}

	e.localSearch = improve.New(s, e.values.Text("local_search"), watch)
	return !watch.Passed()
}

// initialiseTrails sets the trails of a period, and reports whether it got to the end. They are
//   - those of the period before, if there was one;
//   - else, with a start tour of length L, one ant's deposit 1/L everywhere, and on that tour a whole
//     iteration's (w + ants)/L more;
//   - else τ0, or if that is to be scaled, 1/L of a nearest-neighbour tour.
//
// The old trails are replaced only once the new ones are complete.
func (e *eas) initialiseTrails() bool {
	p := e.s.Problem()
	start, length := e.s.Best()
	warm := start != nil && e.wheel == nil

	near := p.NearestUntil(storedNeighbours(p.Size()), e.watch.Check)
	if near == nil {
		return false
	}
	e.floor = pheromone.Floor(near, p.Size())

	guide := start
	if guide == nil {
		guide = construct.NearestUntil(p, e.watch.Check) // until there is a best tour, the guide affects speed only
	}
	if guide == nil {
		return false
	}

	tau := e.values.Float("tau0")
	if warm {
		tau = 1 / max(e.floor, length)
	} else if e.wheel == nil && e.values.Text("first_trail") == "scaled" {
		tau = 1 / max(e.floor, p.Length(guide))
	}
	wheel := roulette.New(p, e.sampler(p.Size()), tau, e.watch)
	if wheel == nil {
		return false
	}

	if e.wheel != nil {
		wheel.Inherit(e.wheel)
		if e.watch.Passed() {
			return false
		}
	}

	wheel.SetGuide(guide)
	if warm {
		wheel.DepositGuide(float64((e.elite + e.values.Float("ants")) * tau))
	}

	wheel.Settle()
	if e.watch.Passed() {
		return false
	}

	e.wheel = wheel
	return true
}

// storedNeighbours trades longer rows for fewer scans of all nodes, which cost little in a small problem.
func storedNeighbours(n int) int {
	if n < 500 {
		return 32
	}
	return 64
}

// easNeeds allows for the edges that get deposits, which are many if distance hardly guides the ants.
func easNeeds(n int, v algorithms.Values) algorithms.Needs {
	ants := v.Int("ants")
	edges := 3*storedNeighbours(n) + ants
	if v.Float("beta") < 3 {
		edges += 300 * ants
	}

	return algorithms.Needs{
		Bytes:       float64(n * (1000 + 60*min(n, edges) + 24*ants)),
		Work:        float64(n * ants * (50 + improve.Work(v))),
		Settles:     200,
		Evaluations: ants,
		Descends:    improve.HasDescent(v),
		SettledWork: float64(n * ants * (1 + improve.Work(v))),
	}
}
