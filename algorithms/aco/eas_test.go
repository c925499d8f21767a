package aco

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"dtsp/algorithms"
	"dtsp/algorithms/aco/internal/roulette"
	"dtsp/algorithms/construct"
	"dtsp/internal/fixtures"
	"dtsp/internal/fixtures/laws"
	"dtsp/problems"
	"dtsp/problems/random"
)

// equation9 is the law of an ant of eas.
func (o *oracle) equation9(walked problems.Tour) []float64 {
	if len(walked) == 0 {
		return o.certainly(0)
	}
	return o.proportional(walked[len(walked)-1], o.unvisited(walked))
}

// fromAnyNode is the law of an ant of eas that starts at a random node.
func (o *oracle) fromAnyNode(walked problems.Tour) []float64 {
	if n := o.p.Size(); len(walked) == 0 {
		return slices.Repeat([]float64{1 / float64(n)}, n)
	}
	return o.equation9(walked)
}

// equation10 is the trail update of eas.
func (o *oracle) equation10(ants []problems.Tour, best problems.Tour, rho, w float64) {
	o.everyEdge(func(tau float64) float64 { return (1 - rho) * tau })
	for _, ant := range ants {
		o.edgesOf(ant, plus(1/o.p.Length(ant)))
	}
	o.edgesOf(best, plus(w/o.p.Length(best)))
}

// cutTo is the mistake of looking only at the nearest nodes while one of them is unvisited.
func (o *oracle) cutTo(neighbours int) laws.Law {
	return func(walked problems.Tour) []float64 {
		if len(walked) == 0 || len(o.candidates(walked, neighbours)) == 0 {
			return o.equation9(walked)
		}
		return o.proportional(walked[len(walked)-1], o.candidates(walked, neighbours))
	}
}

// sizedEAS returns eas with a sampler of other sizes. Small ones bring all its groups into play
// on a few nodes.
func sizedEAS(t testing.TB, params string, stored, heavy int) *eas {
	a, _ := configure(t, "eas "+params)
	e := a.(*eas)

	usual := e.sampler
	e.sampler = func(n int) roulette.Config {
		config := usual(n)
		config.Stored = stored
		config.Heavy = heavy
		return config
	}
	return e
}

// oracleOf returns an oracle with the present trails of eas.
func oracleOf(e *eas) *oracle {
	o := newOracle(e.s.Problem(), e.values, 0)
	for i, row := range o.tau {
		for j := range row {
			row[j] = e.wheel.Trail(i, j)
		}
	}
	return o
}

// nextAnt returns the tour that an ant would walk on the present trails.
func nextAnt(e *eas, rng *random.Source) problems.Tour {
	var path roulette.Path
	tour := make(problems.Tour, e.s.Problem().Size())
	e.wheel.Walk(&path, rng)
	e.wheel.Expand(tour, &path)
	return tour
}

// checkEquation10 takes an oracle through a period beside eas, and compares all trails at the start
// and after every iteration.
//
// Solve shows no ants, but it repeats. So the period is solved anew for 0, 1, 2, … iterations, and the
// trails and the random source that one run leaves tell the ants of the next iteration.
func checkEquation10(t *testing.T, o *oracle, fresh func() *eas, start problems.Tour, count int) {
	t.Helper()
	p := o.p
	best := start

	// A budget that ends after the first ant leaves the first trails.
	e := fresh()
	task := algorithms.Task{Problem: p, Start: start, Budget: algorithms.Budget{Evaluations: 1}}
	if start != nil {
		task.Budget.Evaluations++
	}
	solve(t, e, task)
	o.check(t, "at the start", e.wheel.Trail)

	v := e.values
	w := v.Float("elite")
	if v.Auto("elite") {
		w = float64(p.Size())
	}

	rng := newRand()
	for done := 1; done <= count; done++ {
		var ants []problems.Tour
		for range v.Int("ants") {
			walked := nextAnt(e, rng)
			ant := literalSearch(p, v.Text("local_search"), walked, walked, rng)
			ants = append(ants, ant)
			best = shorter(p, best, ant)
		}
		o.equation10(ants, best, v.Float("rho"), w)

		e = fresh()
		rng = newRand()
		result := solve(t, e, algorithms.Task{Problem: p, Start: start, Budget: iterations(done), Rand: rng})

		o.check(t, fmt.Sprintf("after iteration %d", done), e.wheel.Trail)
		if !agree(result.Length, p.Length(best)) {
			t.Fatalf("after iteration %d the best length is %v, want %v", done, result.Length, p.Length(best))
		}
	}
}

func TestEASTrailsAreThoseOfEquation10(t *testing.T) {
	for _, c := range []struct {
		params            string
		nodes, iterations int
	}{
		{"ants=5", 70, 30},
		{"ants=5 tau0=0.001 local_search=2opt-random", 20, 40},
		{"ants=3 local_search=2opt", 30, 10},
		{"ants=3 local_search=oropt", 30, 5},
		{"ants=3 local_search=3opt", 30, 5},
		{"ants=3 beta=2 rho=0.99", 20, 60},                    // rescales twice
		{"ants=3 alpha=2.5 beta=1.5 rho=0.5 elite=0", 20, 90}, // rescales because of τ^α
		{"ants=9 beta=0 rho=1 elite=3", 30, 20},               // drops stored edges
		{"ants=3 alpha=0 beta=3 rho=0", 20, 20},
		{"ants=5 rho=0.3", 4, 40},
		{"ants=5 first_node=random", 70, 30},
		{"ants=5 first_node=random local_search=2opt-random", 20, 40},
		{"ants=5 first_node=random rho=0.3", 4, 40},
	} {
		t.Run(c.params, func(t *testing.T) {
			fresh := func() *eas { return sizedEAS(t, c.params, 3, 2) }
			v := fresh().values
			o := newOracle(fixtures.Uniform(t, c.nodes, 3), v, v.Float("tau0"))
			checkEquation10(t, o, fresh, nil, c.iterations)
		})
	}
}

func TestEASStartsWarmFromATour(t *testing.T) {
	p := fixtures.Uniform(t, 30, 3)
	start := construct.Nearest(p)
	fresh := func() *eas { return sizedEAS(t, "ants=5 elite=7", 32, 8) }

	o := newOracle(p, fresh().values, 1/p.Length(start))
	o.edgesOf(start, plus((5+7)/p.Length(start)))
	checkEquation10(t, o, fresh, start, 10)
}

func TestEASScalesItsFirstTrailWithoutFavouringATour(t *testing.T) {
	p := fixtures.Uniform(t, 30, 3)
	fresh := func() *eas { return sizedEAS(t, "ants=5 first_trail=scaled", 32, 8) }
	checkEquation10(t, newOracle(p, fresh().values, 1/p.Length(construct.Nearest(p))), fresh, nil, 10)
}

func TestEASInheritsTrailsByNodeNumber(t *testing.T) {
	before := fixtures.Uniform(t, 30, 3)
	fresh := func() *eas { return sizedEAS(t, "ants=5 beta=2", 4, 8) }
	o := newOracle(before, fresh().values, 1)
	checkEquation10(t, o, fresh, nil, 10)

	carried := func() *eas {
		e := fresh()
		solve(t, e, algorithms.Task{Problem: before, Budget: iterations(10)})
		return e
	}
	o.change(changed(t, before))
	checkEquation10(t, o, carried, construct.Nearest(o.p), 10)
}

// lastAnts solves for some iterations, and ends the next one before its last ant. It returns that
// iteration's tours, and the trails on which they were walked are still in place.
func lastAnts(t *testing.T, e *eas, p *problems.Problem, iterations int) []problems.Tour {
	ants := e.values.Int("ants")
	solve(t, e, algorithms.Task{Problem: p, Budget: algorithms.Budget{Evaluations: (iterations+1)*ants - 1}})

	tours := make([]problems.Tour, ants-1)
	for k := range tours {
		tours[k] = make(problems.Tour, p.Size())
		e.wheel.Expand(tours[k], &e.ants[k].path)
	}
	return tours
}

func TestEASToursAreDistributedAsEquation9(t *testing.T) {
	p := fixtures.Uniform(t, 8, 3)
	for _, c := range []struct {
		params     string
		iterations int
	}{
		{"beta=2", 0},
		{"beta=2 elite=20000", 1},
		{"alpha=0.7 beta=1.3 elite=50000 rho=0.5", 2},
	} {
		e := sizedEAS(t, "ants=30000 "+c.params, 2, 1)
		tours := lastAnts(t, e, p, c.iterations)
		o := oracleOf(e)

		if fit := laws.Law(o.equation9).TourFit(tours); fit < laws.Fits {
			t.Errorf("%s: the tours do not follow Eq. 9 (p = %g)", c.params, fit)
		}
		if fit := laws.Law(o.equation9).TourFit(o.cutTo(4).Sample(8, 10_000)); fit > laws.Misfits {
			t.Errorf("%s: a roulette over the 4 nearest nodes passes (p = %g)", c.params, fit)
		}
	}
}

// Many ants deposit on every edge, and so leave no tail. Here one ant makes the trails, and many
// are then sent over them.
func TestEASToursOnSparseTrailsAreDistributedAsEquation9(t *testing.T) {
	p := fixtures.Uniform(t, 8, 3)
	for _, c := range []struct {
		params                    string
		stored, heavy, iterations int
	}{
		{"beta=2", 1, 1, 2},
		{"beta=5", 2, 1, 1},
		{"beta=0", 1, 1, 1},
		{"alpha=0.7 beta=1.3", 3, 2, 8},
		{"beta=2", 32, 8, 4},
	} {
		e := sizedEAS(t, "ants=1 tau0=0.002 rho=0.2 elite=3 "+c.params, c.stored, c.heavy)
		rng := newRand()
		solve(t, e, algorithms.Task{Problem: p, Budget: iterations(c.iterations), Rand: rng})

		tours := make([]problems.Tour, 100_000)
		for k := range tours {
			tours[k] = nextAnt(e, rng)
		}
		if fit := laws.Law(oracleOf(e).equation9).TourFit(tours); fit < laws.Fits {
			t.Errorf("%+v: the tours do not follow Eq. 9 (p = %g)", c, fit)
		}
	}
}

// Runs along the guide cross words of 64 positions only in a larger instance.
func TestEASStepsOfLongRunsAreDistributedAsEquation9(t *testing.T) {
	p := fixtures.Uniform(t, 140, 3)
	for _, done := range []int{0, 1, 10, 60} {
		e := sizedEAS(t, "ants=400 beta=3 tau0=0.04 elite=5600", 32, 8)
		tours := lastAnts(t, e, p, done)
		o := oracleOf(e)

		if fit := laws.Law(o.equation9).StepFit(tours); fit < laws.Fits {
			t.Errorf("after %d iterations the steps do not follow Eq. 9 (p = %g)", done, fit)
		}
		if done > 0 {
			continue
		}
		if fit := laws.Law(o.equation9).StepFit(o.cutTo(20).Sample(140, 100)); fit > laws.Misfits {
			t.Errorf("a roulette over the 20 nearest nodes passes (p = %g)", fit)
		}
	}
}

// Such an ant passes node 0 on its way, where the guide's positions begin anew.
func TestEASAntsFromRandomNodesAreDistributedAsEquation9(t *testing.T) {
	for name, instance := range map[string]func(testing.TB, int, uint64) *problems.Problem{
		"symmetric": fixtures.Uniform, "asymmetric": fixtures.Hilly,
	} {
		e := sizedEAS(t, "first_node=random ants=30000 beta=2 elite=20000", 2, 1)
		tours := lastAnts(t, e, instance(t, 7, 3), 1)
		o := oracleOf(e)
		if fit := laws.Law(o.fromAnyNode).TourFit(tours); fit < laws.Fits {
			t.Errorf("%s: the tours do not follow Eq. 9 (p = %g)", name, fit)
		}
		if fit := laws.Law(o.fromAnyNode).TourFit(laws.Law(o.equation9).Sample(7, 10_000)); fit > laws.Misfits {
			t.Errorf("%s: ants that all start at node 0 pass (p = %g)", name, fit)
		}

		e = sizedEAS(t, "first_node=random ants=400 beta=3 tau0=0.04 elite=5600", 32, 8)
		tours = lastAnts(t, e, instance(t, 140, 3), 10)
		if fit := laws.Law(oracleOf(e).fromAnyNode).StepFit(tours); fit < laws.Fits {
			t.Errorf("%s: the steps of long runs do not follow Eq. 9 (p = %g)", name, fit)
		}
	}
}

// BenchmarkAgainstOracle times an ant of each kind in turn, on the same trails.
func BenchmarkAgainstOracle(b *testing.B) {
	for _, n := range []int{200, 1379} {
		for _, done := range []int{0, 300} {
			b.Run(fmt.Sprintf("nodes=%d/after=%d", n, done), func(b *testing.B) {
				e := sizedEAS(b, "ants=30", 64, 8)
				solve(b, e, algorithms.Task{Problem: fixtures.Uniform(b, n, 3), Budget: algorithms.Budget{Evaluations: 30*done + 1}})
				equation9 := laws.Law(oracleOf(e).equation9)
				rng := newRand()

				var literal, fast time.Duration
				var path roulette.Path
				for b.Loop() {
					began := time.Now()
					equation9.Draw(n, rng)
					literal += time.Since(began)

					began = time.Now()
					for range 100 {
						e.wheel.Walk(&path, rng)
					}
					fast += time.Since(began) / 100
				}
				b.ReportMetric(float64(literal)/float64(fast), "x-faster")
			})
		}
	}
}
