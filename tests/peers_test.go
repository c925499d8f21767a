package tests

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"dtsp/algorithms"
	_ "dtsp/algorithms/all"
	"dtsp/algorithms/memory"
	"dtsp/internal/execution/external"
	"dtsp/internal/fixtures"
	"dtsp/problems"
	"dtsp/problems/tsplib"
	"dtsp/stats"
)

// In the benchmarks of this file each round has a new seed, so -benchtime 5x means five seeds.

// peer returns a folder in which to run the program that a variable names. Ours gets one core.
func peer(b *testing.B, variable string) folder {
	if os.Getenv(variable) == "" {
		b.Skipf("needs the path of a binary in %s", variable)
	}
	b.Setenv("GOMAXPROCS", "1")
	return newFolder(b).with(os.Getenv(variable))
}

// library returns the path and the optimum of an instance.
func library(b *testing.B, name string) (path string, optimum float64) {
	entry, _ := tsplib.Lookup(name)
	return filepath.Join(fixtures.TSPLIBDir(b, entry.File()), entry.File()), entry.Optimum
}

// numberAfter returns the last number in a program's output that follows a pattern.
func (f folder) numberAfter(pattern, output string) float64 {
	found := regexp.MustCompile(pattern+`(\d+)`).FindAllStringSubmatch(output, -1)
	if found == nil {
		f.Fatalf("%q is missing from:\n%s", pattern, output)
	}
	x, err := strconv.ParseFloat(found[len(found)-1][1], 64)
	f.must(err)
	return x
}

// lkh makes one run of LKH, with its defaults but for some lines, and returns the length.
func (f folder) lkh(path string, seed int, lines ...string) float64 {
	f.write("lkh.par", fmt.Sprintf("PROBLEM_FILE = %s\nRUNS = 1\nSEED = %d\n%s\n", path, seed, strings.Join(lines, "\n")))
	return f.numberAfter(`Cost\.min = `, f.run("lkh.par"))
}

// BenchmarkPeersEAX times whole processes until they reach the optimum, or give up after 30 s. GA-EAX-restart
// reads neither matrices nor GEO.
func BenchmarkPeersEAX(b *testing.B) {
	f := peer(b, "GAEAX")
	names := []string{"att532", "u724", "dsj1000", "u1060", "pcb1173", "nrw1379", "u1432", "vm1748", "rl1889", "d2103", "pr2392"}
	ours, theirs := make([]outcomes, len(names)), make([]outcomes, len(names))
	for seed := 1; b.Loop(); seed++ {
		for k, name := range names {
			path, optimum := library(b, name)
			target := fmt.Sprintf("%.0f", optimum)
			ours[k].add(optimum, func() float64 {
				return f.with(binary).solveQuietly(path, "--algorithm", "eax", "--target", target, "--seconds", "30", "--seed", fmt.Sprint(seed))
			})
			theirs[k].add(optimum, func() float64 {
				return f.numberAfter("bestval = ", f.run(path, "100", "30", target, "30", fmt.Sprint(seed)))
			})
		}
	}

	for k, name := range names {
		fmt.Printf("%-8s eax: %v; GA-EAX-restart: %v\n", name, ours[k], theirs[k])
	}
	sum(ours).report(b, "eax")
	sum(theirs).report(b, "GA-EAX")
	b.ReportMetric(sum(ours).seconds/sum(theirs).seconds, "time-ratio")
}

// solveQuietly returns the length that solve finds, whatever it warns of.
func (f folder) solveQuietly(args ...string) float64 {
	return f.numberAfter("(?m)^length ", f.run(append([]string{"solve"}, args...)...))
}

// BenchmarkPeersILK gives ilk the time that a run of LKH has taken. It stops at the optimum, which changes no gap.
func BenchmarkPeersILK(b *testing.B) {
	f := peer(b, "LKH")
	for _, name := range []string{"att532", "si535", "pa561", "d657", "gr666", "dsj1000", "pcb1173", "rl1304", "u1432", "d2103"} {
		b.Run(name, func(b *testing.B) {
			f.TB = b
			path, optimum := library(b, name)
			var ours, theirs outcomes
			for seed := 1; b.Loop(); seed++ {
				seconds := timed(func() { theirs.add(optimum, func() float64 { return f.lkh(path, seed) }) })
				ours.add(optimum, func() float64 {
					return f.with(binary).solveQuietly(path, "--seconds", fmt.Sprint(seconds), "--target", fmt.Sprint(optimum), "--seed", fmt.Sprint(seed))
				})
			}
			ours.report(b, "ilk")
			theirs.report(b, "LKH")
		})
	}
}

// BenchmarkPeersLarge compares the gaps on usa13509 after 10 and 60 s. LKH has POPMUSIC candidates and a short
// ascent. Its gaps come from one run's trace, at its own times plus that of its preprocessing.
func BenchmarkPeersLarge(b *testing.B) {
	f := peer(b, "LKH")
	path, optimum := library(b, "usa13509")
	var ours, theirs [2][]float64
	for seed := 1; b.Loop(); seed++ {
		f.write("lkh.par", fmt.Sprintf("PROBLEM_FILE = %s\nRUNS = 1\nSEED = %d\nCANDIDATE_SET_TYPE = POPMUSIC\nINITIAL_PERIOD = 100\n", path, seed))
		ctx, cancel := context.WithTimeout(b.Context(), 61*time.Second)
		cmd := exec.CommandContext(ctx, f.program, f.path("lkh.par"))
		trace, _ := cmd.Output() // it is killed
		cancel()

		for k, seconds := range []float64{10, 60} {
			theirs[k] = append(theirs[k], 100*(lkhAfter(string(trace), seconds)/optimum-1))
			length := f.with(binary).solveQuietly(path, "--seconds", fmt.Sprint(seconds), "--seed", fmt.Sprint(seed))
			ours[k] = append(ours[k], 100*(length/optimum-1))
		}
	}

	fmt.Printf("gaps in percent after 10 and 60 s: ilk %.3f, LKH %.3f\n", ours, theirs)
	for k, when := range []string{"10s", "60s"} {
		b.ReportMetric(stats.Mean(ours[k]), "%-ilk-"+when)
		b.ReportMetric(stats.Mean(theirs[k]), "%-LKH-"+when)
	}
}

// lkhAfter returns the best length in a trace after some seconds. If there is none yet, the first stands in.
func lkhAfter(trace string, seconds float64) (best float64) {
	var preprocessing float64
	for line := range strings.Lines(trace) {
		var trial int
		var cost, at float64
		fmt.Sscanf(line, "Preprocessing time = %f", &preprocessing)
		if found, _ := fmt.Sscanf(line, "* %d: Cost = %f, Time = %f", &trial, &cost, &at); found == 3 && (best == 0 || preprocessing+at <= seconds) {
			best = cost
		}
	}
	return best
}

// BenchmarkPeersAfterAChange goes through recorded sequences. In each period one run of LKH starts from its last
// tour, and our kinds, under carry, get a third of its time. The first period has no change, and does not count.
func BenchmarkPeersAfterAChange(b *testing.B) {
	f := peer(b, "LKH")
	for _, file := range []string{"kroA200_20140701175822.dtsp", "pcb442_20140629211625.dtsp"} {
		b.Run(strings.Split(file, "_")[0], func(b *testing.B) {
			f.TB = b
			text, err := os.ReadFile(fixtures.Recorded(b, file))
			f.must(err)
			in, err := tsplib.Parse(string(text))
			f.must(err)
			base := fixtures.Problem(b, in, problems.TSPLIB)

			all := map[string]*outcomes{"LKH": {}, "ilk": {}, "eax": {}}
			for seed := 1; b.Loop(); seed++ {
				runs := map[string]*memory.Run{"ilk": carrying(b, "ilk", seed), "eax": carrying(b, "eax", seed)}
				start := ""
				for k, part := range in.Parts {
					into := all
					if k == 0 {
						into = map[string]*outcomes{"LKH": {}, "ilk": {}, "eax": {}}
					}

					exported, err := external.Export(applied(b, base, part), 0)
					f.must(err)
					f.write("part.tsp", string(tsplib.Format(exported)))
					seconds := timed(func() {
						into["LKH"].add(part.Optimum, func() float64 { return f.lkh("part.tsp", seed, start, "TOUR_FILE = last.tour") })
					})
					start = "INITIAL_TOUR_FILE = last.tour"

					for name, run := range runs {
						run.Budget.Seconds = seconds / 3
						into[name].add(part.Optimum, func() float64 {
							result, _, err := run.Next(b.Context(), applied(b, base, part))
							f.must(err)
							return result.Length
						})
					}
				}
			}
			for name, o := range all {
				o.report(b, name)
			}
		})
	}
}

func applied(b *testing.B, base *problems.Problem, part problems.Part) *problems.Problem {
	p, err := base.Apply(part.Changes)
	if err != nil {
		b.Fatal(err)
	}
	return p
}

func carrying(b *testing.B, name string, seed int) *memory.Run {
	kind, _ := algorithms.Lookup(name)
	values, err := kind.Resolve(nil)
	if err != nil {
		b.Fatal(err)
	}
	return &memory.Run{New: func() algorithms.Algorithm { return kind.New(values) }, Policy: memory.Carry, Seed: uint64(seed)}
}

// BenchmarkThreads times whole processes with one thread and with two, in turn.
func BenchmarkThreads(b *testing.B) {
	for _, c := range []struct{ kind, instance string }{{"eax", "pr2392"}, {"faco", "nrw1379"}} {
		b.Run(c.kind, func(b *testing.B) {
			f := newFolder(b)
			path, _ := library(b, c.instance)
			var seconds [2]float64
			for seed := 1; b.Loop(); seed++ {
				var found [2]solution
				for k := range found {
					seconds[k] += timed(func() {
						found[k] = f.solve(path, "--algorithm", c.kind, "--seed", fmt.Sprint(seed), "--threads", fmt.Sprint(k+1))
					})
				}
				if !slices.Equal(found[0].Tour, found[1].Tour) {
					b.Fatalf("seed %d: the tours differ", seed)
				}
			}
			b.ReportMetric(seconds[0]/seconds[1], "x-faster")
		})
	}
}
