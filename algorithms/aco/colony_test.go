package aco

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"dtsp/algorithms"
	"dtsp/algorithms/construct"
	"dtsp/algorithms/localsearch"
	"dtsp/internal/fixtures"
	"dtsp/problems"
	"dtsp/problems/random"
)

// A literalRule states on an oracle what a rule does.
type literalRule struct {
	// begin is called with the oracle's trails carried over, or all 0 in the first period.
	begin func(w *witness)
	// walked, if set, is called with an ant's tour before its local search.
	walked func(w *witness, tour problems.Tour)
	// update is called with the iteration's ants, shortest first, and a copy of the random source.
	update func(w *witness, ants []problems.Tour, rng *random.Source)
}

// witness stands between a colony and its rule in a real Solve. It passes each call on, applies the
// literal rule to an oracle, and compares all trails.
type witness struct {
	*oracle
	t       *testing.T
	real    rule
	literal literalRule
	v       algorithms.Values

	before  *problems.Problem // of the period before, or nil
	start   problems.Tour
	best    problems.Tour // of this period
	ants    []problems.Tour
	updates int
}

func colonyOf(a algorithms.Algorithm) *colony {
	if f, ok := a.(*faco); ok {
		return f.colony
	}
	return a.(colonies)[0]
}

// trail returns the trail of an edge, as one end sees it.
func (t *trails) trail(from, to int) float64 {
	for _, a := range t.rows[from].arcs {
		if int(a.to) == to {
			return a.tau
		}
	}
	return t.base
}

// checkRule holds an algorithm to a literal rule for some iterations: from scratch and from a start
// tour, and each time again after a change. It does so on an asymmetric problem and on a symmetric one,
// and returns the result of the latter's first period.
func checkRule(t *testing.T, spec string, count int, literal literalRule) algorithms.Result {
	t.Helper()
	checkRuleOn(t, fixtures.Hilly(t, 30, 3), spec, count, literal)
	return checkRuleOn(t, fixtures.Uniform(t, 30, 3), spec, count, literal)
}

func checkRuleOn(t *testing.T, p *problems.Problem, spec string, count int, literal literalRule) algorithms.Result {
	t.Helper()
	after := changed(t, p)

	var results []algorithms.Result
	for _, start := range []problems.Tour{nil, problems.InOrder(p.Size())} {
		a, v := configure(t, spec)
		c := colonyOf(a)
		w := &witness{oracle: newOracle(p, v, 0), t: t, real: c.rule, literal: literal, v: v, start: start}
		c.rule = w
		c.keepsAnts = true
		first := solve(t, a, algorithms.Task{Problem: p, Start: start, Budget: iterations(count)})
		results = append(results, first)

		w.before = p
		w.change(after)
		w.start = localsearch.Repair(first.Tour, p, after)
		second := solve(t, a, algorithms.Task{Problem: after, Start: w.start, Budget: iterations(count)})

		if w.updates != 2*count {
			t.Fatalf("%d iterations made %d updates", 2*count, w.updates)
		}
		if !agree(second.Length, w.bestLength()) {
			t.Fatalf("the best length is %v, want %v", second.Length, w.bestLength())
		}
	}
	return results[0]
}

func (w *witness) bestLength() float64 { return w.p.Length(w.best) }

// firstLength is that of the start tour, or else of the nearest-neighbour tour.
func (w *witness) firstLength() float64 {
	if w.start != nil {
		return w.p.Length(w.start)
	}
	return w.p.Length(construct.Nearest(w.p))
}

func (w *witness) begin(c *colony, inherited bool) {
	w.best = w.start
	w.real.begin(c, inherited)
	w.literal.begin(w)
	w.compare(c, "at the start")
}

func (w *witness) build(c *colony, tour problems.Tour) float64 {
	// A walk changes nothing but the random source, so it can be tried out first.
	rng := c.rng
	saved := *rng
	walked := make(problems.Tour, len(tour))
	c.walk(walked)
	*rng = saved

	length := w.real.build(c, tour)
	if err := w.p.Check(tour); err != nil || !agree(length, w.p.Length(tour)) {
		w.t.Fatalf("the ant %v is said to measure %v: %v", tour, length, err)
	}
	w.ants = append(w.ants, slices.Clone(tour))
	w.best = shorter(w.p, w.best, slices.Clone(tour))

	if w.literal.walked != nil {
		w.literal.walked(w, walked)
		w.compare(c, "after an ant")
	}
	return length
}

func (w *witness) update(c *colony) {
	// The colony's order is checked and then used, since rounding decides between equal tours.
	var ants []problems.Tour
	slices.SortFunc(w.ants, func(a, b problems.Tour) int { return cmp.Compare(w.p.Length(a), w.p.Length(b)) })
	if len(w.ants) != len(c.ants) {
		w.t.Fatalf("an update follows %d ants, want %d", len(w.ants), len(c.ants))
	}
	for k, ant := range slices.SortedStableFunc(slices.Values(c.ants), byLength) {
		if !agree(w.p.Length(ant.tour), w.p.Length(w.ants[k])) {
			w.t.Fatalf("ant %d is out of order", k)
		}
		ants = append(ants, slices.Clone(ant.tour))
	}
	w.ants = nil

	rng := *c.s.Rand()
	w.real.update(c)
	w.literal.update(w, ants, &rng)
	w.updates++
	w.compare(c, fmt.Sprintf("after update %d", w.updates))
}

func (w *witness) compare(c *colony, when string) { w.checkTrails(w.t, when, c.trails) }

// checkTrails checks all trails, that the weights of a node's stored edges and idle candidates are in
// proportion to τ^α·η^β, and that each candidate is one or the other.
func (o *oracle) checkTrails(t *testing.T, when string, trails *trails) {
	t.Helper()
	o.check(t, when, trails.trail)

	for i, r := range trails.rows {
		weights := map[int]float64{}
		list, idle := trails.list(i)
		var candidates []int32
		var idleSum, idleMax float64
		for k, c := range slices.Backward(list) {
			to := trails.near.Of(i)[k].Node
			if c.beyond != idleSum {
				t.Fatalf("%s node %d has the candidates %v", when, i, list)
			}

			candidates = append(candidates, int32(to))
			weights[to] = 0
			if int(idle[k]) == to {
				weights[to] = trails.baseWeight * c.etaBeta
				idleSum += c.etaBeta
				idleMax = max(idleMax, c.etaBeta)
			}
		}
		if r.idleSum != idleSum || r.idleMax != idleMax {
			t.Fatalf("%s node %d sums up %v as %v and %v", when, i, list, r.idleSum, r.idleMax)
		}

		for _, a := range r.arcs {
			weights[int(a.to)] += a.weight
			if (a.listed == 1) != slices.Contains(candidates, a.to) || a.dist != o.p.Dist(i, int(a.to)) {
				t.Fatalf("%s node %d has the arc %+v", when, i, a)
			}
		}

		nearest := trails.near.Of(i)[0].Node
		factor := weights[nearest] / o.weight(i, nearest)
		for j, got := range weights {
			if want := factor * o.weight(i, j); !agree(got, want) {
				t.Fatalf("%s the weight of %d–%d is %g, want %g", when, i, j, got, want)
			}
		}
	}
}
