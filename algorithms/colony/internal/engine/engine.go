// Package engine is what makes a colony fast. It draws the ants from just the distribution that
// package colony states.
//
//   - ledger.go takes a rule's changes to the trails, which trails.go stores and update.go makes.
//   - walk.go is an ant's step, guide.go the runs that replace most steps, and fallback.go the step without candidates.
//     walk_amd64.s is the twin of the first two.
//   - worker.go makes whole ants, focus.go those that copy from a source, and threads.go makes them side by side.
package engine

import (
	"math"
	"slices"

	"dtsp/algorithms"
	"dtsp/algorithms/internal/deadline"
	"dtsp/problems"
)

// Settings say how ants choose.
type Settings struct {
	Alpha, Beta, Q0 float64
	Neighbours      int
	LocalSearch     string
	// Step, if set, returns the trail of an edge after an ant has walked it.
	Step func(i, j int, tau float64) float64
	// SideBySide gives each ant a random stream of its own, so that threads can share them.
	SideBySide bool
	// OnlyShortest lets all other ants share the memory of one tour.
	OnlyShortest bool
}

// Ant is a tour with its length.
type Ant struct {
	Tour   problems.Tour
	Length float64
}

// Engine holds the trails of one colony, and sends its ants.
type Engine struct {
	Settings
	Ledger
	spare *trails // those of the period before, for their memory

	// Of this period:
	s       *algorithms.Search
	count   int       // of the ants
	ants    []Ant     // of this iteration, the shortest first
	worker  worker    // on the search's own thread
	workers []*worker // by thread, if they walk side by side

	lead     problems.Tour // the guide of the next ants; empty if they have none
	hasLead  bool          // since the last ants were sent
	newEdges int           // after which an ant copies from lead; 0 if it does not
	optimum  []int         // by node, its position in a local optimum; or nil
}

// Begin prepares a period, and reports whether the time sufficed. If not, the old trails stay.
// A nil eta stands for 1/d.
func (e *Engine) Begin(s *algorithms.Search, ants int, eta func(i, j int) float64, watch *deadline.Watch) bool {
	if e.trails != nil {
		e.settled()
	}

	t := newTrails(s.Problem(), e.Settings, eta, e.spare, watch)
	if watch.Check() {
		return false
	}
	e.worker.reset(s, t, e.Settings, watch)
	if watch.Check() {
		return false
	}

	e.spare = e.trails
	e.open(t)

	e.s = s
	e.count = ants
	e.ants = nil
	e.workers = nil
	e.newEdges = 0
	e.optimum = nil

	e.lead = s.Start()
	e.hasLead = true
	return true
}

// Lead offers a tour that has deposited as the guide. The first of an iteration is taken.
func (e *Engine) Lead(tour problems.Tour) {
	if !e.hasLead && e.newEdges == 0 {
		e.lead = append(e.lead[:0], tour...)
		e.hasLead = true
	}
}

// Focus makes a tour the guide, from which ants copy after some new edges.
func (e *Engine) Focus(source problems.Tour, newEdges int) {
	e.lead = append(e.lead[:0], source...)
	e.newEdges = newEdges
}

// SkipEdgesOf lets descents begin only at the edges that a tour lacks.
func (e *Engine) SkipEdgesOf(optimum problems.Tour) {
	e.optimum = slices.Grow(e.optimum[:0], len(optimum))[:len(optimum)]
	for k, node := range optimum {
		e.optimum[node] = k
	}
}

// Ants returns those of the last iteration. The first is the shortest. Under OnlyShortest, the others may be missing.
func (e *Engine) Ants() []Ant { return e.ants }

// keepsAll reports whether all tours of an iteration are kept.
func (e *Engine) keepsAll() bool { return !e.OnlyShortest || e.s.Asks(algorithms.Diversity) }

// Send lets each ant build a tour, and reports whether the budget sufficed.
func (e *Engine) Send() bool {
	if e.settled().keepInRange() {
		e.changes++
	}

	if len(e.ants) > 0 {
		e.Lead(e.ants[0].Tour) // in case no tour has deposited
	}
	e.hasLead = false
	e.guide(&e.worker)

	if e.SideBySide && e.Step == nil {
		return e.sendSideBySide()
	}
	return e.sendInTurn()
}

// guide gives a worker the guide, unless each ant changes the trails and none needs it.
func (e *Engine) guide(w *worker) {
	isUseful := e.Step == nil || e.newEdges > 0
	if isUseful && len(e.lead) > 0 {
		w.guide.set(e.lead, w.trails, w.q0)
	}
	if e.newEdges > 0 {
		w.setSource(e.lead)
	}
}

func (e *Engine) sendInTurn() bool {
	n := e.s.Problem().Size()
	kept := e.count
	if !e.keepsAll() {
		kept = min(2, e.count) // the shortest and the latest
	}
	if len(e.ants) != kept {
		e.ants = make([]Ant, kept)
	}

	for k := range e.count {
		if e.s.Exhausted() {
			return false
		}

		ant := &e.ants[min(k, kept-1)]
		if ant.Tour == nil { // not in the set-up, since all of them may take a gigabyte
			ant.Tour = make(problems.Tour, n)
		}
		ant.Length = e.worker.build(e, ant.Tour, math.Inf(1))
		e.s.Submit(ant.Tour, ant.Length)

		if ant.Length < e.ants[0].Length {
			e.ants[0], *ant = *ant, e.ants[0]
		}
		if e.worker.watch.Count(n) {
			return false
		}
	}
	return true
}
