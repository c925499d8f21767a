package tests

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"dtsp/internal/fixtures"
)

const standardPeriods = 100

// A standardCell is a cell of Table III of Mavrovouniotis et al., with fast change and m = 0.25.
type standardCell struct {
	instance standardInstance
	change   string
	colony   string
	ants     int
}

type standardInstance struct {
	name            string
	nodes           int
	ourRuns         int
	theirIterations int // at least
}

// iterations makes 2.5n tours, rounded up.
func (c standardCell) iterations() int { return (5*c.instance.nodes + 2*c.ants - 1) / (2 * c.ants) }

// theirPeriods is how many periods ACODTSP makes. A whole run would take it up to 20 minutes on u1060.
// Its periods cost about the same, and after 400 iterations its set-up is at most 3% of the time.
func (c standardCell) theirPeriods() int {
	return (c.instance.theirIterations + c.iterations() - 1) / c.iterations()
}

// standardColonies has our kind and parameters for each of ACODTSP's colonies, and its number there.
var standardColonies = map[string]struct{ kind, params, number string }{
	"MMAS":    {"mmas", "beta = 5, rho = 0.8, choices = 11.5, restart = 0", "1"},
	"P-ACO":   {"paco", "population = 3", "2"},
	"EIACO":   {"eiaco", `q0 = 0.9, population = 3, immigrants = 0.5, deposit = 0.5, operator = "swap", mutation = 0.01, elite = "previous"`, "3"},
	"MC-MMAS": {"mmas", "beta = 5, rho = 0.8, choices = 11.5, restart = 0, colonies = 2", "4"},
}

func (c standardCell) manifest() string {
	colony := standardColonies[c.colony]
	return fmt.Sprintf(`runs = %d
report.plots = ["verdicts"]
[[instance]]
tsplib = %q
[[schedule]]
kind = %q
share = 0.25
periods = %d
draw = "each-run"
budget = { iterations = %d }
[[algorithm]]
memory = "carry"
repair = false
kind = %q
params = { ants = %d, %s }
`, c.instance.ourRuns, c.instance.name, c.change, standardPeriods, c.iterations(), colony.kind, c.ants, colony.params)
}

// arguments are those of ACODTSP.
func (c standardCell) arguments() []string {
	return []string{
		c.instance.name + ".tsp",
		map[string]string{"nodes": "1", "weights": "2"}[c.change],
		"0.25",
		fmt.Sprint(c.iterations()),
		fmt.Sprint(c.theirPeriods()),
		standardColonies[c.colony].number,
	}
}

// used runs a program, and returns its CPU seconds, its peak memory in MB, and what it printed.
func (f folder) used(args ...string) (seconds, megabytes float64, output []byte) {
	cmd := f.command(args...)
	output, err := cmd.CombinedOutput()
	if err != nil {
		f.Fatalf("%s %q: %v\n%s", f.program, args, err, output)
	}

	state := cmd.ProcessState
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
	return (state.UserTime() + state.SystemTime()).Seconds(), peak, output
}

// firstRun returns the CPU seconds of the first of ACODTSP's ten runs. It prints "pass" as each begins.
func (f folder) firstRun(args ...string) float64 {
	cmd := f.command(args...)
	output, err := cmd.StdoutPipe()
	f.must(err)
	f.must(cmd.Start())

	var lines []string
	for scanner := bufio.NewScanner(output); len(lines) < 2 && scanner.Scan(); {
		lines = append(lines, scanner.Text())
	}
	cmd.Process.Kill()
	cmd.Wait() // which reports just that

	if !slices.Equal(lines, []string{"pass", "pass"}) {
		f.Fatalf("ACODTSP printed %q, and not the start of two runs; build it without its line in each iteration", lines)
	}
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}

// BenchmarkAgainstACODTSP compares the CPU time of a run of the standard dynamic benchmark. Ours is that
// of the whole command on one core, with its records, tables and one plot.
//
// ACODTSP has its 25 ants built in, and the benchmark has 5 under node changes. Without a second build
// in ACODTSP5, both programs get 25 there too.
func BenchmarkAgainstACODTSP(b *testing.B) {
	if os.Getenv("ACODTSP") == "" {
		b.Skip("needs the path of an ACODTSP binary in ACODTSP")
	}
	b.Setenv("GOMAXPROCS", "1")

	for _, instance := range []standardInstance{
		{name: "kroA200", nodes: 200, ourRuns: 10, theirIterations: 2000},
		{name: "u1060", nodes: 1060, ourRuns: 1, theirIterations: 400},
	} {
		for _, change := range []string{"weights", "nodes"} {
			peer, ants := os.Getenv("ACODTSP"), 25
			if change == "nodes" && os.Getenv("ACODTSP5") != "" {
				peer, ants = os.Getenv("ACODTSP5"), 5
			}

			for _, colony := range []string{"MMAS", "P-ACO"} {
				cell := standardCell{instance: instance, change: change, colony: colony, ants: ants}
				b.Run(fmt.Sprintf("%s/%s/ants=%d/%s", instance.name, change, ants, colony), func(b *testing.B) {
					cell.compare(b, peer)
				})
			}
		}
	}
}

// folder returns one with our manifest, and the instance for ACODTSP.
func (c standardCell) folder(b *testing.B) folder {
	path, _ := library(b, c.instance.name)
	text, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	return newFolder(b, "m.toml", c.manifest(), filepath.Base(path), string(text))
}

func (c standardCell) compare(b *testing.B, peer string) {
	var ours, theirs []float64
	var peak float64
	for b.Loop() {
		f := c.folder(b)

		seconds, megabytes, _ := f.used("run", "m.toml", "--workers", "1")
		ours = append(ours, seconds/float64(c.instance.ourRuns))
		peak = max(peak, megabytes)

		seconds = f.with(peer).firstRun(c.arguments()...)
		theirs = append(theirs, seconds*standardPeriods/float64(c.theirPeriods()))
	}

	b.ReportMetric(fixtures.Median(ours), "s-ours")
	b.ReportMetric(fixtures.Median(theirs), "s-ACODTSP")
	b.ReportMetric(fixtures.Median(theirs)/fixtures.Median(ours), "x-faster")
	b.ReportMetric(peak, "MB")
}

// BenchmarkColoniesBesideACODTSP compares the offline performance and the CPU time of ten whole runs under weights.
// Those of ACODTSP all meet one draw of environments, and ours have one each.
func BenchmarkColoniesBesideACODTSP(b *testing.B) {
	program := peer(b, "ACODTSP").program
	instance := standardInstance{name: "kroA200", nodes: 200, ourRuns: 10, theirIterations: 2000}

	for _, colony := range []string{"MMAS", "MC-MMAS", "P-ACO", "EIACO"} {
		cell := standardCell{instance: instance, change: "weights", colony: colony, ants: 25}
		b.Run(colony, func(b *testing.B) {
			for b.Loop() {
				f := cell.folder(b)
				ours, _, _ := f.used("run", "m.toml", "--workers", "1")
				theirs, _, _ := f.with(program).used(cell.arguments()...)

				b.ReportMetric(f.meanOf("m", "offline_performance"), "offline-ours")
				b.ReportMetric(f.numberAfter("Mean ", f.read(f.glob("*_Performance_*")[0])), "offline-ACODTSP")
				b.ReportMetric(theirs/ours, "x-faster")
			}
		})
	}
}
