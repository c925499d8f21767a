// Package conformance checks that an algorithm keeps the contract of [algorithms.Algorithm].
// The tests of dtsp/algorithms/all run it on every registered kind.
package conformance

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"dtsp/algorithms"
	"dtsp/algorithms/memory"
	"dtsp/problems"
	"dtsp/problems/random"
	"dtsp/problems/schedules"
)

// patience is far more than any check needs. It only tells a hang from slow work.
const patience = time.Minute

// Check runs an algorithm with some parameters through all checks, and returns what failed.
func Check(kind algorithms.Kind, params map[string]string) error {
	values, err := kind.Resolve(params)
	if err != nil {
		return err
	}
	s := subject{ctx: context.Background(), new: func() algorithms.Algorithm { return kind.New(values) }, limits: algorithms.Budget{Iterations: 1}}
	trials := append(s.trials(kind), Trial{"budgets", s.budgets}, Trial{"cancellation", s.cancellation})

	var failures []error
	for _, trial := range trials {
		done := make(chan error, 1)
		go func() { done <- trial.Run() }()
		select {
		case err = <-done:
		case <-time.After(patience):
			err = errors.New("it does not return; does every loop ask Next or Exhausted?")
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", trial.Name, err))
		}
	}
	return errors.Join(failures...)
}

// Trial is one of the kit's checks.
type Trial struct {
	Name string
	Run  func() error
}

// TrialsUnder returns the checks for an algorithm that need only know the sorts of limit that some
// budget has, such as an outside program. Under seconds alone, no result is expected to repeat.
func TrialsUnder(ctx context.Context, limits algorithms.Budget, kind algorithms.Kind, values algorithms.Values) []Trial {
	s := subject{ctx: ctx, new: func() algorithms.Algorithm { return kind.New(values) }, limits: limits}
	return append([]Trial{{"budgets", s.ownBudgets}}, s.trials(kind)...)
}

// subject is an algorithm under test.
type subject struct {
	ctx    context.Context
	new    func() algorithms.Algorithm
	limits algorithms.Budget // only which are set matters
}

func (s subject) trials(kind algorithms.Kind) []Trial {
	dynamic := "schedules, memory policies and repeatability"
	if !s.repeats() {
		dynamic = "schedules and memory policies"
	}

	trials := []Trial{{"tiny and degenerate instances", s.degenerate}, {dynamic, s.dynamic}}
	if len(kind.Quantities) > 0 {
		trials = append(trials, Trial{"quantities", func() error { return s.quantities(kind.Quantities) }})
	}
	if kind.Asymmetric {
		trials = append(trials, Trial{"asymmetric problems", s.asymmetric})
	}
	return trials
}

func (s subject) run(p *problems.Problem, b algorithms.Budget) (algorithms.Result, error) {
	return algorithms.RunOnce(s.ctx, s.new(), algorithms.Task{Problem: p, Budget: b, Rand: random.New(1, "conformance")})
}

func plane(name string, n int, place func(i float64) (x, y float64)) *problems.Instance {
	in := &problems.Instance{Name: name, Metric: problems.Euclidean2D, Points: make([]problems.Point, n)}
	for i := range in.Points {
		in.Points[i].X, in.Points[i].Y = place(float64(i))
	}
	return in
}

func scattered(n int) *problems.Problem {
	in, _ := problems.Generate("uniform", n, 7)
	p, _ := problems.New(in, problems.Exact)
	return p
}

func (s subject) degenerate() error {
	rng := random.New(2, "conformance")
	matrix := &problems.Instance{Name: "a matrix with zeros", Metric: problems.Explicit, Weights: make([]float64, 12*12)}
	for k := range matrix.Weights {
		if i, j := k/12, k%12; j < i {
			w := float64(rng.IntN(3) * rng.IntN(1000))
			matrix.Weights[k], matrix.Weights[j*12+i] = w, w
		}
	}
	instances := []*problems.Instance{
		matrix,
		plane("all in one place", 15, func(float64) (x, y float64) { return 5, 5 }),
		plane("two heaps", 50, func(i float64) (x, y float64) { return float64(int(i) % 2), 0 }),
		plane("a line", 20, func(i float64) (x, y float64) { return i, 0 }),
		plane("huge", 10, func(float64) (x, y float64) { return rng.Float64() * 1e14, rng.Float64() * 1e14 }),
		plane("minute", 10, func(float64) (x, y float64) { return rng.Float64() * 1e-100, rng.Float64() * 1e-100 }),
	}
	for n := 1; n <= 7; n++ {
		instances = append(instances, scattered(n).Instance())
	}
	for _, in := range instances {
		for _, distance := range []problems.Distance{problems.Exact, problems.TSPLIB} {
			p, err := problems.New(in, distance)
			if err == nil {
				_, err = s.run(p, s.brief(5))
			}
			if err != nil {
				return fmt.Errorf("%s, %s distances: %w", in.Name, distance, err)
			}
		}
	}
	return nil
}

func (s subject) dynamic() error {
	base := scattered(24)
	everyAction := problems.Environment{Move: []problems.Move{{Node: 2, DX: 90}}, Add: []problems.Point{{X: 1}, {X: 1}},
		Remove: []int{5}, Close: []problems.Edge{{0, 24}}, Weight: []problems.Weight{{A: 1, B: 25, Factor: 0.1}}}
	for _, schedule := range []schedules.Schedule{
		schedules.Relocate{Length: 2, Count: 2, Shift: [2]float64{5, 200}, Redraw: true},
		schedules.Traffic{Length: 2, Share: 0.3, Factor: [2]float64{0.5, 3}, Closed: 0.2},
		schedules.Replace{Length: 2, Share: 0.3, Spare: 0.4},
		schedules.Script{{Label: "all", Changes: everyAction}, {Label: "few", Changes: problems.Environment{Remove: problems.InOrder(24)[3:]}}},
	} {
		if err := s.underEveryPolicy(base, schedule); err != nil {
			return err
		}
	}
	return nil
}

func (s subject) underEveryPolicy(base *problems.Problem, schedule schedules.Schedule) error {
	periods, err := schedule.Periods(base, 2, random.New(3, "conformance"))
	if err != nil {
		return err
	}

	for _, policy := range memory.Policies() {
		if err := s.twice(base, periods, memory.Run{Policy: policy}); err != nil {
			return fmt.Errorf("%T with memory %s: %w", schedule, policy, err)
		}
	}
	if err := s.twice(base, periods, memory.Run{Policy: memory.Carry, NoRepair: true}); err != nil {
		return fmt.Errorf("%T with memory carry and no repair: %w", schedule, err)
	}
	return nil
}

// twice makes two runs with one seed, side by side, or only one if they need not agree.
func (s subject) twice(base *problems.Problem, periods []problems.Period, first memory.Run) error {
	first.New = s.new
	first.Budget = s.brief(3)
	first.Seed = 4
	second := first
	defer first.Close()
	defer second.Close()

	for _, period := range periods {
		p, err := base.Apply(period.Changes)
		if err != nil {
			return err
		}

		a, _, err := first.Next(s.ctx, p)
		b := a
		if err == nil && s.repeats() {
			b, _, err = second.Next(s.ctx, p)
		}
		if err != nil {
			return fmt.Errorf("environment %s: %w", period.Label, err)
		}
		if !slices.Equal(a.Tour, b.Tour) || !slices.Equal(a.Trace, b.Trace) || a.Evaluations != b.Evaluations {
			return fmt.Errorf("environment %s: the same seed gave another result; does all randomness follow from the seed, "+
				"and nothing depend on the order of a map or set, or on an earlier run?", period.Label)
		}
	}
	return nil
}
