package all

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"dtsp/algorithms"
	"dtsp/algorithms/bound"
	"dtsp/algorithms/conformance"
	"dtsp/algorithms/memory"
	"dtsp/internal/drive"
	"dtsp/internal/fixtures"
	"dtsp/internal/fixtures/forecasts"
	"dtsp/problems"
	"dtsp/problems/random"
	"dtsp/problems/schedules"
)

var update = flag.Bool("update", false, "rewrite testdata/digests.txt")

// Two colonies of the standard dynamic benchmark.
const (
	multiColony    = "mmas ants=5 beta=5 rho=0.8 choices=11.5 restart=0 colonies=2"
	swapImmigrants = "eiaco ants=5 q0=0.9 population=3 immigrants=0.5 deposit=0.5 operator=swap mutation=0.01 elite=previous"
)

// configure reads a kind and its parameters, as in "eas beta=2".
func configure(t testing.TB, spec string) (algorithms.Kind, algorithms.Values) {
	words, given := strings.Fields(spec), map[string]string{}
	for _, word := range words[1:] {
		name, value, _ := strings.Cut(word, "=")
		given[name] = value
	}
	kind, err := algorithms.Lookup(words[0])
	if err != nil {
		t.Fatal(err)
	}
	values, err := kind.Resolve(given)
	if err != nil {
		t.Fatal(err)
	}
	return kind, values
}

func solve(t testing.TB, spec string, p *problems.Problem, b algorithms.Budget, seed uint64) algorithms.Result {
	kind, values := configure(t, spec)
	result, err := algorithms.Run(t.Context(), kind.New(values), algorithms.Task{Problem: p, Budget: b, Rand: random.New(seed, "test")})
	if err != nil {
		t.Fatalf("%s: %v", spec, err)
	}
	return result
}

// everyKind returns all kinds with their defaults, and some more.
func everyKind(more ...string) []string {
	for _, kind := range algorithms.Kinds() {
		more = append(more, kind.Name)
	}
	return more
}

// sizeFor returns n, or fewer nodes for a kind that has a limit and would be slow near it.
func sizeFor(t testing.TB, spec string, n int) int {
	if kind, _ := configure(t, spec); kind.MaxNodes > 0 {
		return min(n, kind.MaxNodes*2/3)
	}
	return n
}

func TestConformance(t *testing.T) {
	for _, spec := range everyKind("eas local_search=2opt-random", "eas local_search=2opt", "mmas local_search=3opt", "acs local_search=oropt",
		"faco local_search=2opt-random", "eiaco ants=1", multiColony, swapImmigrants, "mmas ants=2 colonies=3",
		"guntsch strategy=eta", "guntsch strategy=tau local_search=2opt", "miaco long_memory=1", "eiga population=2 immigrants=1",
		"guntsch update=mmas rho=0", "miaco store=before old_best=new-length timer=kept",
		"ga population=1", "eax population=2 children=1", "ilk neighbours=2") {
		t.Run(spec, func(t *testing.T) {
			t.Parallel()
			if err := conformance.Check(configure(t, spec)); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestExtremeParametersGiveTours(t *testing.T) {
	in := *fixtures.Uniform(t, 40, 1).Instance()
	in.Points = append(in.Points, in.Points[:5]...)
	p := fixtures.Problem(t, &in, problems.Exact)
	for _, kind := range []string{"eas", "as", "ras", "mmas", "acs", "faco", "guntsch"} {
		for _, exponents := range []string{"alpha=0 beta=0", "alpha=0.01 beta=300", "alpha=200 beta=0.5", "alpha=1e308 beta=1e308"} {
			for _, rho := range []string{"1e-6", "0.999999", "1"} {
				if r := solve(t, kind+" ants=3 "+exponents+" rho="+rho, p, algorithms.Budget{Iterations: 80}, 1); r.Evaluations != 240 {
					t.Errorf("%s %s rho=%s made %d tours", kind, exponents, rho, r.Evaluations)
				}
			}
		}
	}
	// As β grows, Eq. 9 becomes the nearest-neighbour rule.
	p, once := fixtures.Uniform(t, 40, 1), algorithms.Budget{Iterations: 1}
	if got, want := solve(t, "eas ants=1 beta=1e9", p, once, 1), solve(t, "nearest", p, once, 1); got.Length != want.Length {
		t.Errorf("β = 10⁹ gives %v, nearest neighbour %v", got.Length, want.Length)
	}
}

func TestAMillionIterations(t *testing.T) {
	p := fixtures.Uniform(t, 9, 1)
	best := solve(t, "eax", p, algorithms.Budget{Iterations: 100}, 1).Length
	if r := solve(t, "eas ants=2 local_search=2opt-random", p, algorithms.Budget{Iterations: 1_000_000}, 1); r.Iterations != 1_000_000 || r.Length > 1.05*best {
		t.Errorf("%d iterations, length %v against %v", r.Iterations, r.Length, best)
	}
}

// A search that is valid but does not learn would pass the conformance kit.
func TestEachSearchGetsNearTheBound(t *testing.T) {
	p := fixtures.Uniform(t, 80, 1)
	lower, _ := bound.HeldKarp(t.Context(), p, solve(t, "greedy", p, algorithms.Budget{Iterations: 1}, 1).Tour)
	for _, c := range []struct {
		spec       string
		iterations int
		within     float64
	}{
		{"ga", 3000, 1.25}, {"eas", 300, 1.1}, {"eas local_search=2opt", 20, 1.03}, {"mmas", 800, 1.06}, {"mmas local_search=3opt", 10, 1.02},
		{"as", 200, 1.12}, {"ras", 300, 1.08}, {"acs", 500, 1.08}, {"paco", 500, 1.08}, {"eiaco", 300, 1.08}, {"faco", 50, 1.02}, {"ilk", 3, 1.02}, {"eax", 100, 1.02},
		{"riaco", 300, 1.08}, {"miaco", 300, 1.08}, {"guntsch", 300, 1.08}, {"eiga", 3000, 1.25},
	} {
		if r := solve(t, c.spec, p, algorithms.Budget{Iterations: c.iterations}, 1); r.Length > c.within*lower {
			t.Errorf("%s ends at %.3f times the bound, want at most %v", c.spec, r.Length/lower, c.within)
		}
	}
}

func TestTheStrongestFindTheOptimumOfKroA200(t *testing.T) {
	p, optimum := fixtures.TSPLIB(t, "kroA200", problems.TSPLIB)
	for _, spec := range []string{"ilk", "eax"} {
		if r := solve(t, spec, p, algorithms.Budget{Iterations: 100}, 1); r.Length != optimum {
			t.Errorf("%s ends at %v", spec, r.Length)
		}
	}
}

// digest covers GEO, normal variates, every change, the memory policies and the lower bound.
func digest(t *testing.T, spec string) string {
	clustered, _ := problems.Generate("clustered", sizeFor(t, spec, 90), 1)
	globe := &problems.Instance{Metric: problems.Geo}
	for _, point := range clustered.Points[:sizeFor(t, spec, 30)] {
		globe.Points = append(globe.Points, problems.Point{X: point.X / 13, Y: point.Y / 7})
	}
	return digestOf(t, spec, []digestCase{
		{fixtures.Uniform(t, sizeFor(t, spec, 410), 1), schedules.Relocate{Length: 2, Count: 2, Shift: [2]float64{0.5, 90}}, memory.LibraryWarm},
		{fixtures.Problem(t, clustered, problems.Exact), schedules.Traffic{Length: 2, Share: 0.2, Noise: 0.2, Closed: 0.1}, memory.Carry},
		{fixtures.Problem(t, globe, problems.TSPLIB), schedules.Replace{Length: 2, Share: 0.2, Spare: 0.3}, memory.Carry},
		{fixtures.Problem(t, globe, problems.Exact), schedules.Script{{}}, memory.None},
	})
}

// directedDigest covers an asymmetric problem with closed edges.
func directedDigest(t *testing.T, spec string) string {
	oneWay := schedules.Traffic{Length: 2, Share: 0.9, Factor: [2]float64{0.5, 3}, Closed: 0.02, OneWay: true}
	return digestOf(t, spec, []digestCase{{fixtures.Uniform(t, sizeFor(t, spec, 40), 1), oneWay, memory.Carry}})
}

// driveDigest covers the plans of a drive, by a forecast that runs linearly from slot to slot.
func driveDigest(t *testing.T, spec string) string {
	day := *fixtures.Uniform(t, 30, 1).Instance()
	for seed := range uint64(5) {
		day.Parts = append(day.Parts, problems.Part{Changes: fixtures.Hilly(t, 30, seed).Changes()})
	}
	rules := drive.Rules{Customers: sizeFor(t, spec, 20) - 1, Slot: 777.7, Linear: true, Noise: 50, Clip: [2]float64{-0.9, 5}}
	model, err := rules.On(fixtures.Problem(t, &day, problems.Exact))
	if err != nil {
		t.Fatal(err)
	}

	hash := sha256.New()
	driver := drive.Driver{Forecast: true, Live: true}
	driver.Solve = func(rest *problems.Problem, f *algorithms.Forecast) (problems.Tour, error) {
		r := forecasts.Solve(t, spec, algorithms.Task{Problem: rest, Forecast: f})
		fmt.Fprintln(hash, r.Tour, r.Trace, r.Evaluations)
		return r.Tour, nil
	}
	if _, err := driver.Drive(drive.Draw{Model: model, Seed: 1}); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("%x", hash.Sum(nil))[:16]
}

type digestCase struct {
	base     *problems.Problem
	schedule schedules.Schedule
	policy   memory.Policy
}

func digestOf(t *testing.T, spec string, cases []digestCase) string {
	kind, values := configure(t, spec)
	hash := sha256.New()
	for _, c := range cases {
		periods, err := c.schedule.Periods(c.base, 1, random.New(1, "test"))
		if err != nil {
			t.Fatal(err)
		}
		run := memory.Run{New: func() algorithms.Algorithm { return kind.New(values) }, Policy: c.policy, Budget: algorithms.Budget{Iterations: 40, Evaluations: 1500}, Seed: 1}
		for _, period := range periods {
			p, _ := c.base.Apply(period.Changes)
			r, _, err := run.Next(t.Context(), p)
			if err != nil {
				t.Fatal(err)
			}
			fmt.Fprintln(hash, r.Tour, r.Trace, r.Evaluations)
			if spec == "greedy" {
				lower, _ := bound.HeldKarp(t.Context(), p, r.Tour)
				fmt.Fprintln(hash, lower)
			}
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))[:16]
}

// CI runs this on several kinds of processor. A new kind is pinned with -update.
func TestSameBitsOnEveryMachine(t *testing.T) {
	const path = "testdata/digests.txt"
	text, _ := os.ReadFile(path)
	pinned := map[string]string{}
	for line := range strings.Lines(string(text)) {
		sum, spec, _ := strings.Cut(strings.TrimSpace(line), " ")
		pinned[spec] = sum
	}

	digests := map[string]string{}
	for _, spec := range everyKind() {
		digests[spec+", asymmetric"] = directedDigest(t, spec)
		if kind, _ := configure(t, spec); kind.Forecast {
			digests[spec+", driving"] = driveDigest(t, spec)
		}
	}
	for _, spec := range everyKind("eas alpha=1.3 beta=2.7 local_search=2opt-random", "eas alpha=30 beta=90 rho=0.9", "eas local_search=2opt", "mmas alpha=0.8 beta=2.5 local_search=3opt", multiColony, swapImmigrants,
		"guntsch strategy=eta alpha=0.9", "guntsch strategy=tau", "guntsch strategy=tau update=mmas alpha=0.9",
		"miaco store=before old_best=new-length timer=kept", "mmas rho=0.8 restart=1", "eas first_node=random") {
		digests[spec] = digest(t, spec)
	}

	for spec, got := range digests {
		if want, known := pinned[spec]; *update {
			pinned[spec] = got
		} else if !known {
			t.Errorf("%s has no digest yet; pin it with: go test ./algorithms/all -run SameBits -update", spec)
		} else if got != want {
			t.Errorf("%s gives %s, not %s; if its results are meant to change, use -update and regenerate results/", spec, got, want)
		}
	}
	if *update {
		text = nil
		for _, spec := range slices.Sorted(maps.Keys(pinned)) {
			text = fmt.Appendln(text, pinned[spec], spec)
		}
		if err := os.WriteFile(path, text, 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
