package eax

import (
	"slices"
	"testing"

	"dtsp/algorithms"
	"dtsp/internal/fixtures"
	"dtsp/problems"
	"dtsp/problems/random"
)

func run(t *testing.T, a algorithms.Algorithm, p *problems.Problem, b algorithms.Budget) algorithms.Result {
	t.Helper()
	result, err := algorithms.Run(t.Context(), a, algorithms.Task{Problem: p, Budget: b, Rand: random.New(1, "test")})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// steps is a part of eax as an algorithm.
type steps func(*algorithms.Search)

func (do steps) Solve(s *algorithms.Search) error {
	s.Offer(problems.InOrder(s.Problem().Size()))
	do(s)
	return nil
}

// within takes some steps in a search whose budget is ample.
func within(t *testing.T, p *problems.Problem, do steps) algorithms.Result {
	t.Helper()
	return run(t, do, p, algorithms.Budget{Iterations: 10_000})
}

func TestARunEndsWhenThePopulationHasConverged(t *testing.T) {
	e := &eax{size: 20, children: 30}
	result := run(t, e, fixtures.Uniform(t, 60, 1), algorithms.Budget{Iterations: 1000})

	if result.Iterations >= 1500/e.children {
		t.Errorf("it ended after %d generations, as if it had stalled", result.Iterations)
	}
	for k, m := range e.population {
		if !slices.Equal(tourOf(m).Canonical(), result.Tour) {
			t.Errorf("member %d is not the best tour", k)
		}
	}
}

func TestEachStageEndsAfter1500ChildrenWithoutProgress(t *testing.T) {
	// Both members are one tour, so no generation makes progress. They claim different lengths, so
	// the population does not count as converged.
	p := fixtures.Uniform(t, 12, 1)
	tour := problems.InOrder(12)

	for _, how := range []strategy{single, block2} {
		result := within(t, p, func(s *algorithms.Search) {
			g, length := graph{s.Problem()}, s.Offer(tour)
			e := &eax{children: 100, graph: g, population: []*member{newMember(g, tour, length), newMember(g, tour, 2*length)}}
			if !e.stage(s, newCrossover(s, g, e.population), how) {
				t.Error("the stage did not stall")
			}
		})
		if result.Iterations != 15 {
			t.Errorf("strategy %d stalls after %d generations, want 15", how, result.Iterations)
		}
	}
}

func TestEachChildIsAnEvaluation(t *testing.T) {
	// Local optima of so many nodes differ in far more than three AB-cycles that gain.
	result := run(t, &eax{size: 10, children: 3}, fixtures.Uniform(t, 2500, 1), algorithms.Budget{Iterations: 3})
	if want := 10 + 2*10*3; result.Evaluations != want {
		t.Errorf("%d evaluations, want %d", result.Evaluations, want)
	}
}

func TestGivenATargetOrSecondsItGoesOnWithLargerPopulations(t *testing.T) {
	p := fixtures.Uniform(t, 40, 1)
	for _, c := range []struct {
		budget algorithms.Budget
		cutoff bool
		goesOn bool
	}{
		{algorithms.Budget{Iterations: 100}, false, false},
		{algorithms.Budget{Iterations: 100, Target: 1}, false, true},
		{algorithms.Budget{Iterations: 100, Seconds: 1e6}, false, true},
		{algorithms.Budget{Iterations: 100, Seconds: 1e6}, true, false},
	} {
		e := &eax{children: 30}
		result, err := algorithms.Run(t.Context(), e, algorithms.Task{Problem: p, Budget: c.budget, Cutoff: c.cutoff, Rand: random.New(1, "test")})
		if size := len(e.population); err != nil || c.goesOn != (result.Iterations == 100) || c.goesOn == (size == usualSize) || size <= firstSize+1 {
			t.Errorf("%+v: %d iterations, and %d members at the end: %v", c, result.Iterations, size, err)
		}
	}
}

func TestAConvergedPopulationHandsOnItsAncestors(t *testing.T) {
	p := fixtures.Uniform(t, 800, 1)
	e := &eax{size: 20, children: 30}
	first := run(t, e, p, algorithms.Budget{Iterations: 1000})

	within(t, p, func(s *algorithms.Search) {
		seeds := e.seeds(s, 20)
		lengths := map[float64]bool{}
		for _, seed := range seeds {
			lengths[p.Length(seed.tour.Canonical())] = true
			if !seed.wasMember || len(seed.around) > 0 || p.Length(seed.tour) > 1.02*first.Length {
				t.Errorf("a seed of length %v is to be searched around %v", p.Length(seed.tour), seed.around)
			}
		}
		if !e.converged() || len(seeds) != 10 || len(lengths) != 10 {
			t.Errorf("%d seeds have %d lengths, want 10 of each", len(seeds), len(lengths))
		}
	})
}

func TestWithoutTimeItSetsNothingUp(t *testing.T) {
	e := &eax{size: 10, children: 30}
	noTime := algorithms.Budget{Seconds: 1e-9}
	p := fixtures.Uniform(t, 1000, 1)
	if result := run(t, e, p, noTime); !result.Unanswered || p.CandidatesUntil(strong.neighbours, func() bool { return true }) != nil {
		t.Error("it found neighbour lists")
	}

	// With the lists at hand, it offers one tour whose descent has hardly begun.
	full := run(t, e, p, algorithms.Budget{Iterations: 1})
	if result := run(t, e, p, noTime); result.Evaluations != 1 || result.Length < 2*full.Length {
		t.Errorf("%d evaluations, and the length %v against %v", result.Evaluations, result.Length, full.Length)
	}
}

func TestRandomToursDifferAndKeepToNearNodes(t *testing.T) {
	p, rng := fixtures.Uniform(t, 500, 1), random.New(1, "test")
	near := p.CandidatesUntil(strong.neighbours, func() bool { return false })
	one, other := randomTour(p, near, rng), randomTour(p, near, rng)

	if !slices.Equal(slices.Sorted(slices.Values(one)), problems.InOrder(500)) || slices.Equal(one.Canonical(), other.Canonical()) {
		t.Errorf("the tours are %v and %v", one, other)
	}
	if walk, order := p.Length(one), p.Length(rng.Perm(500)); walk > order/3 {
		t.Errorf("a walk is %v long, and a random order %v", walk, order)
	}
}
