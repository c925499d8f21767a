package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"dtsp/algorithms"
	"dtsp/algorithms/internal/deadline"
	"dtsp/internal/fixtures"
	"dtsp/problems"
	"dtsp/problems/random"
)

func oneOf[E any](rng *random.Source, choices ...E) E { return choices[rng.IntN(len(choices))] }

// oneWay has short whole distances, many of them equal or 0, that depend on the direction.
func oneWay(t *testing.T, n int, rng *random.Source) *problems.Problem {
	lengths := problems.NewLengths(n)
	for from := range n {
		for to := range n {
			if to != from {
				lengths.SetOneWay(from, []int{to}, []float64{float64(rng.IntN(20))})
			}
		}
	}

	p, err := fixtures.Uniform(t, n, 1).Apply(problems.Environment{Lengths: lengths})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// The settings include lists of any width, rows with few and many stored edges, and idle edges without weight.
func TestTheWalkIsThatOfItsPortableTwin(t *testing.T) {
	rng := random.New(1, "test")
	for round := range 300 {
		n := oneOf(rng, 4, 5, 9, 63, 64, 130)
		p := oneOf(rng, lattice(t, n), fixtures.Uniform(t, n, 1), oneWay(t, n, rng))

		e := &Engine{Settings: Settings{
			Alpha:      oneOf(rng, 0, 1, 1, 10.0),
			Beta:       oneOf(rng, 0, 2, 5, 200.0),
			Q0:         oneOf(rng, 0, math.Copysign(0, -1), 0.5, 0.9, 1),
			Neighbours: 1 + rng.IntN(25),
		}}
		rho, depositors := oneOf(rng, 0.02, 0.5, 1), 1+rng.IntN(4)

		compare := solver(func(s *algorithms.Search) {
			e.Begin(s, 4, nil, deadline.Never())
			e.Fill(0.01)
			for s.Next() && e.Send() {
				if err := compareWalks(&e.worker.walker); err != nil {
					t.Fatalf("round %d, %d nodes, %+v: %v", round, n, e.Settings, err)
				}

				e.Evaporate(rho)
				for _, ant := range e.Ants()[:depositors] {
					e.Deposit(ant.Tour, 0.3)
				}
			}
		})

		task := algorithms.Task{Problem: p, Budget: algorithms.Budget{Iterations: 8}, Rand: rng}
		if _, err := algorithms.Run(t.Context(), compare, task); err != nil {
			t.Fatal(err)
		}
	}
}

// compareWalks sends an ant both ways from one state of the random source.
func compareWalks(w *walker) error {
	got, want := make(problems.Tour, len(w.ones)), make(problems.Tour, len(w.ones))
	before := *w.rng
	wantedLength := w.walkPortably(want)
	wantedAfter := *w.rng

	*w.rng = before
	length := w.walk(got)

	switch {
	case !slices.Equal(got, want):
		return fmt.Errorf("the tour is %v, want %v", got, want)
	case length != wantedLength:
		return fmt.Errorf("the length is %v, want %v", length, wantedLength)
	case *w.rng != wantedAfter:
		return errors.New("other random numbers were taken")
	}
	return nil
}

// A random share of the least number often rounds to all of it. The draw then goes on among idle edges without weight.
func TestTheTwinsAgreeWhereWeightsUnderflow(t *testing.T) {
	w := &trained(t, lattice(t, 100)).worker.walker
	w.q0 = 0
	w.trails.baseWeight = 0
	for _, r := range w.trails.rows {
		for k := range r.arcs {
			r.arcs[k].weight = math.SmallestNonzeroFloat64
		}
	}
	w.guide.set(problems.InOrder(100), w.trails, w.q0)

	for range 20 {
		if err := compareWalks(w); err != nil {
			t.Fatal(err)
		}
	}
}
