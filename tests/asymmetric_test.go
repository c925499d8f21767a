package tests

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"dtsp/internal/fixtures"
	"dtsp/problems"
	"dtsp/problems/files"
	"dtsp/problems/tsplib"
)

// oneWayStreets has one short tour, depot > c > b > a, of length 10. The way from a to c is closed.
const oneWayStreets = `,depot,a,b,c
depot,0,50,50,1
a,4,0,50,inf
b,50,3,0,50
c,50,50,2,0
`

// eachRow visits the rows of a table in a file.
func eachRow(t testing.TB, path string, visit func(*files.Table)) (count int) {
	text, err := files.Read(path, files.MaxBytes)
	if err != nil {
		t.Fatal(err)
	}

	header := func(cells []string) ([]string, bool) {
		if len(cells) < 2 { // split at the wrong separator
			return nil, false
		}
		return cells, false
	}
	for table := files.NewTable(text, header); table.Next(); count++ {
		visit(table)
	}
	return count
}

func TestLengthKeepsATourInItsDirection(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	expected := filepath.Join(fixtures.TSPLIBDir(t, "expected-asymmetric.csv"), "expected-asymmetric.csv")

	count := eachRow(t, expected, func(row *files.Table) {
		reversed := problems.InOrder(row.Int("nodes"))
		slices.Reverse(reversed)
		f.write("reversed.tour", string(tsplib.FormatTour("reversed", reversed)))

		got := f.run("length", row.Text("name")) + f.run("length", row.Text("name"), "reversed.tour")
		if want := row.Text("file_order_length") + "\n" + row.Text("reversed_order_length") + "\n"; got != want {
			t.Errorf("%s: %q, want %q", row.Text("name"), got, want)
		}
	})
	if count != 19 {
		t.Errorf("%d instances", count)
	}
}

func TestEAXIsWithinATenthOfAPercentInEachBeijingSlot(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	count := eachRow(t, fixtures.Recorded(t, "beijing/expected.csv"), func(row *files.Table) {
		slot := fixtures.Recorded(t, "beijing/"+row.Text("file"))
		if got := f.run("length", slot); got != row.Text("file_order_length")+"\n" {
			t.Errorf("%s measures %q", slot, got)
		}
		if got := f.solve(slot, "--algorithm", "eax").Length; got > 1.001*row.Number("best_known") {
			t.Errorf("%s: %v for %v", slot, got, row.Number("best_known"))
		}
	})
	if count != 12 {
		t.Errorf("%d slots", count)
	}
}

func TestSolvingAMatrixWithDirections(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "streets.csv", oneWayStreets, "closed.tour", "1 2 4 3")

	f.wants(f.run("solve", "streets.csv", "--tour", "route.csv", "--tour", "route.tour"), "length 10\n", "depot > c > b > a")
	for _, route := range []string{"route.csv", "route.tour"} {
		if got := f.run("length", "streets.csv", route); got != "10\n" {
			t.Errorf("%s measures %q", route, got)
		}
	}

	f.wants(f.run("length", "streets.csv", "closed.tour"), "closed edges [[1 3]]", "penalty of 1000", "1102\n")
	f.wants(f.exits(2, "solve", "streets.csv", "--tour", "route.png"), "needs coordinates")
}

const directedStudy = `runs = 2
reference = true
budget.iterations = 5
measures = ["diversity"]
[[instance]]
file = "streets.csv"
[[instance]]
generate = { kind = "uniform", nodes = 12, seed = 1 }
[[schedule]]
kind = "traffic"
periods = 2
cycles = 2
share = 0.3
closed = 0.1
one_way = true
[[schedule]]
kind = "weights"
periods = 2
instances = ["streets"]
[[algorithm]]
kind = "eas"
memory = "library-warm"
[[algorithm]]
kind = "mmas"
memory = "carry"
`

func TestAnAsymmetricStudyRunsReportsAndVerifies(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "streets.csv", oneWayStreets, "m.toml", directedStudy)
	f.run("run", "m.toml")
	f.run("verify", "results/m", "--rerun", "4")

	f.wants(f.read("results/m/environments.csv"), "close-one-way", "weight-one-way")
	f.wants(f.read("results/m/table.md"), "changed one way", "gap to bound")
	f.wants(f.run("export", "m.toml", "--instance", "streets", "--schedule", "weights", "--environment", "t1"), "TYPE: ATSP")
}

func TestAnOutsideProgramMustDeclareThatItTakesDirections(t *testing.T) {
	t.Parallel()
	const study = `runs = 1
report.plots = ["verdicts"]
[[instance]]
file = "streets.csv"
[[algorithm]]
kind = "command"
command = [%q, "-c", "grep -q ATSP $0 && echo 1 4 3 2 > $1", "{instance}", "{tour}"]
`
	manifest := fmt.Sprintf(study, fixtures.Program(t, "sh"))
	f := newFolder(t, "streets.csv", oneWayStreets, "m.toml", manifest)
	f.wants(f.exits(2, "run", "m.toml"), "distances differ by direction", "asymmetric = true")

	f.write("m.toml", manifest+"asymmetric = true\n")
	f.run("run", "m.toml")
	f.wants(f.read("results/m/tours.csv"), "0 3 2 1")
}

// BenchmarkAsymmetricAgainstLKH solves each asymmetric instance with a new seed in each round: once by
// eax, and once by one run of LKH with its defaults. Times are of whole processes.
func BenchmarkAsymmetricAgainstLKH(b *testing.B) {
	if os.Getenv("LKH") == "" {
		b.Skip("needs the path of an LKH binary in LKH")
	}

	best := map[string]map[string]float64{"TSPLIB": {}, "Beijing": {}} // by file
	for _, entry := range tsplib.All() {
		if entry.Asymmetric {
			best["TSPLIB"][filepath.Join(fixtures.TSPLIBDir(b, entry.File()), entry.File())] = entry.Optimum
		}
	}
	eachRow(b, fixtures.Recorded(b, "beijing/expected.csv"), func(row *files.Table) {
		best["Beijing"][fixtures.Recorded(b, "beijing/"+row.Text("file"))] = row.Number("best_known")
	})

	for _, set := range []string{"TSPLIB", "Beijing"} {
		b.Run(set, func(b *testing.B) {
			f := newFolder(b)
			var ours, theirs outcomes
			for seed := 1; b.Loop(); seed++ {
				for path, optimum := range best[set] {
					ours.add(optimum, func() float64 { return f.solve(path, "--algorithm", "eax", "--seed", fmt.Sprint(seed)).Length })

					f.write("m.toml", fmt.Sprintf("instance = [{ file = %q }]\nalgorithm = [{ kind = 'eax' }]", path))
					f.run("export", "m.toml", "--out", "it.atsp")
					theirs.add(optimum, func() float64 { return f.with(os.Getenv("LKH")).lkh("it.atsp", seed) })
				}
			}
			ours.report(b, "eax")
			theirs.report(b, "LKH")
		})
	}
}
