package external

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dtsp/internal/fixtures"
	"dtsp/problems"
)

// lkhLimit is the max_weight of the shipped manifest.
const lkhLimit = 5e8

// exportedWhole returns what a solver of whole numbers reads, after checking that it fits.
func exportedWhole(t rapid.TB, p *problems.Problem) *problems.Problem {
	in, err := ExportWhole(p, lkhLimit)
	if err != nil {
		t.Fatal(err)
	}
	whole, err := problems.New(in, problems.TSPLIB)
	if err != nil {
		t.Fatal(err)
	}

	for k := range p.Size() * p.Size() {
		if d := whole.Dist(k/p.Size(), k%p.Size()); d > lkhLimit || d != math.Trunc(d) {
			t.Fatalf("a weight is %v", d)
		}
	}
	return whole
}

func TestRoundedDistancesAreExportedAsTheyAre(t *testing.T) {
	for _, name := range []string{"eil51", "st70", "gr96", "ftv70"} {
		p, _ := fixtures.TSPLIB(t, name, problems.TSPLIB)
		whole := exportedWhole(t, p)
		in, err := Export(p, 100)
		if err != nil {
			t.Fatal(err)
		}
		scaled := fixtures.Problem(t, in, problems.TSPLIB)

		for k := range p.Size() * p.Size() {
			if i, j := k/p.Size(), k%p.Size(); whole.Dist(i, j) != p.Dist(i, j) || scaled.Dist(i, j) != 100*p.Dist(i, j) {
				t.Fatalf("%s: edge %d–%d of %v became %v, and scaled %v", name, i, j, p.Dist(i, j), whole.Dist(i, j), scaled.Dist(i, j))
			}
		}
	}
}

func TestClosedEdgesFitAndAreAvoided(t *testing.T) {
	for _, name := range []string{"pr76", "kroA100"} {
		base, _ := fixtures.TSPLIB(t, name, problems.TSPLIB)
		var changes problems.Environment
		for i := 0; i+1 < base.Size(); i += 3 {
			changes.Close = append(changes.Close, problems.Edge{i, i + 1})
		}
		p, err := base.Apply(changes)
		if err != nil {
			t.Fatal(err)
		}

		whole, good := exportedWhole(t, p), goodTour(p)
		if whole.Length(good) != p.Length(good) || whole.Dist(0, 1) <= whole.Length(good) {
			t.Errorf("%s: a tour of %v weighs %v, and a closed edge %v", name, p.Length(good), whole.Length(good), whole.Dist(0, 1))
		}
	}
}

func TestAnOptimumOfTheExportIsOneOfTheProblem(t *testing.T) {
	fixtures.Property(t, func(t *rapid.T) {
		factor := rapid.SampledFrom([]float64{1e-6, 1e-3, 1, 3e3, 1e6}).Draw(t, "factor")
		in, _ := problems.Generate("uniform", 6, rapid.Uint64().Draw(t, "seed"))
		for i, point := range in.Points {
			in.Points[i] = problems.Point{X: point.X * factor, Y: point.Y * factor}
		}
		var changes problems.Environment
		for k := range 36 {
			if k/6 < k%6 && rapid.IntRange(0, 2).Draw(t, "closed") == 0 {
				changes.Close = append(changes.Close, problems.Edge{k / 6, k % 6})
			}
		}
		base, _ := problems.New(in, problems.Exact)
		p, err := base.Apply(changes)
		if err != nil {
			t.Fatal(err)
		}

		whole := exportedWhole(t, p)
		least, best := fixtures.BruteForce(whole), fixtures.BruteForce(p)
		tour := rapid.Permutation(problems.InOrder(6)).Draw(t, "tour")
		for improved := true; improved; { // a descent, which often ends in an optimum of the export
			improved = false
			for k := range 36 {
				length := whole.Length(tour)
				tour[k/6], tour[k%6] = tour[k%6], tour[k/6]
				if whole.Length(tour) < length {
					improved = true
				} else {
					tour[k/6], tour[k%6] = tour[k%6], tour[k/6]
				}
			}
		}
		if whole.Length(tour) == least && p.Length(tour)-best > 1e-5*base.Length(tour) {
			t.Fatalf("the export's optimum is %v long, and the problem's %v", p.Length(tour), best)
		}
	})
}

func TestALimitThatWouldChangeTheProblemIsRefused(t *testing.T) {
	if _, err := ExportWhole(fixtures.Uniform(t, 50, 1), 100); err == nil || !strings.Contains(err.Error(), "rounding would change the problem") {
		t.Error(err)
	}
}
