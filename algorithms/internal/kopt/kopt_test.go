package kopt

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"dtsp/internal/fixtures"
	"dtsp/problems"
	"dtsp/problems/random"
)

func tourOf(p *problems.Problem, neighbours int, tour problems.Tour, rng *random.Source) *Tour {
	penalties := make([]float64, p.Size())
	for i := range penalties {
		penalties[i] = p.Spacing() * (rng.Float64() - 0.5)
	}
	return New(p, NewGraph(p.Size(), p.Candidates(neighbours).Of, penalties), tour)
}

// check fails unless the links are a tour of some length, whose neighbours have neighbouring places, and no mark is left.
func check(t rapid.TB, tour *Tour, length float64) {
	t.Helper()
	p, order := tour.p, tour.Expand()
	if err := p.Check(order); err != nil || math.Abs(p.Length(order)-length) > 1e-6+1e4*p.Epsilon() {
		t.Fatalf("the tour is %v long, and said to be %v: %v", p.Length(order), length, err)
	}

	taken := make([]bool, len(order))
	for k, i := range order {
		next := int32(order[(k+1)%len(order)])
		a, b := tour.places.ofEdge(int32(i), next)
		at := &tour.nodes[i]
		if gap := int(max(a-b, b-a)); taken[a] || gap != 1 && gap != len(order)-1 {
			t.Fatalf("the neighbours %d and %d have the places %d and %d", i, next, a, b)
		}
		if at.removed != [2]bool{} || at.inCycle || at.cost[at.side(next)] != tour.cost(int32(i), next) {
			t.Fatalf("node %d is left as %+v", i, *at)
		}
		taken[a] = true
	}
}

func TestEveryOperationGainsWhatItClaims(t *testing.T) {
	fixtures.Property(t, func(t *rapid.T) {
		p := fixtures.DrawProblem(t, 4, 40)
		n, rng := p.Size(), random.New(rapid.Uint64().Draw(t, "seed"), "test")
		depth := Depth{Edges: 2 + rng.IntN(4), Steps: 1 + rng.IntN(9), Patch: rng.IntN(n), NewOnly: rng.IntN(2) == 0}
		tour := tourOf(p, 1+rng.IntN(5), rng.Perm(n), rng)

		length := p.Length(tour.Expand())
		kept := tour.Expand().Canonical()
		for range 30 {
			switch rng.IntN(5) {
			case 0:
				length -= tour.Kick(rng.IntN(n), rng.IntN(5)-1, rng)
			case 1:
				length -= tour.Descend(depth)
			case 2:
				tour.Keep()
				kept = tour.Expand().Canonical()
			case 3:
				tour.Revert()
				length = p.Length(kept)
				if !slices.Equal(tour.Expand().Canonical(), kept) {
					t.Fatal("it did not go back to the kept tour")
				}
			case 4:
				length -= tour.Merge(rng.Perm(n), depth)
				kept = tour.Expand().Canonical()
			}
			check(t, tour, length)
		}
	})
}

func TestItGoesBackAfterTheArrayHasBeenWrittenAnew(t *testing.T) {
	p, rng := fixtures.Uniform(t, 2000, 1), random.New(1, "test")
	start := problems.Tour(rng.Perm(2000))
	tour := tourOf(p, 8, start, rng)

	tour.Wake(start...)
	check(t, tour, p.Length(start)-tour.Descend(Depth{Edges: 3, Steps: 5}))
	if tour.places.kept != nil {
		t.Fatal("the array was not written anew")
	}
	tour.Revert()
	check(t, tour, p.Length(start))
}

// descended returns a random tour after descents until nothing is left.
func descended(p *problems.Problem, neighbours int, depth Depth, rng *random.Source) *Tour {
	tour := New(p, NewGraph(p.Size(), p.Nearest(neighbours).Of, nil), rng.Perm(p.Size()))
	for tour.Wake(tour.Expand()...); tour.Descend(depth) > 0; {
		tour.Wake(tour.Expand()...)
	}
	tour.Keep()
	return tour
}

func TestStepsOfThreeEdgesLeaveNoSegmentWorthMoving(t *testing.T) {
	const n = 14
	rng := random.New(1, "test")
	for seed := range uint64(20) {
		p := fixtures.Uniform(t, n, seed)
		order := descended(p, n-1, Depth{Edges: 3, Steps: 1}, rng).Expand()
		for k := range n * n * n {
			a, b, c := k/n/n, k/n%n, k%n
			if a < b && b < c {
				if moved := slices.Concat(order[:a], order[b:c], order[a:b], order[c:]); p.Length(moved) < p.Length(order)-1e-9 {
					t.Fatalf("%v is shorter than %v", moved, order)
				}
			}
		}
	}
}

func TestPatchingFindsWhatSequentialMovesDoNot(t *testing.T) {
	p, rng := fixtures.Uniform(t, 500, 1), random.New(1, "test")
	tour := descended(p, 6, Depth{Edges: 3, Steps: 5}, rng)
	tour.Wake(tour.Expand()...)
	if gain := tour.Descend(Depth{Edges: 3, Steps: 5, Patch: 500}); gain <= 0 {
		t.Error("patching gains nothing")
	}
}

func TestAMergeTakesTheBetterOfEachPart(t *testing.T) {
	p, rng := fixtures.Uniform(t, 200, 1), random.New(1, "test")
	tour := descended(p, 8, Depth{Edges: 4, Steps: 20, Patch: 200}, rng)
	good := tour.Expand()
	ours, theirs := slices.Clone(good), slices.Clone(good)
	slices.Reverse(ours[20:30])
	slices.Reverse(theirs[120:130])

	tour.Load(ours)
	if len(tour.Differing(theirs)) != 8 {
		t.Errorf("the tours differ at %v", tour.Differing(theirs))
	}
	tour.Merge(theirs, Depth{Edges: 2, Steps: 1, NewOnly: true})
	if !slices.Equal(tour.Expand().Canonical(), good.Canonical()) {
		t.Errorf("the merge of %v and %v is %v, want %v", p.Length(ours), p.Length(theirs), p.Length(tour.Expand()), p.Length(good))
	}
}
