package tests

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// A colonySetting is one that ACOTSP and we both have. Both take α = 1 and 20 candidates by default.
type colonySetting struct {
	kind, localSearch string
	instance          string
	ants, iterations  int
	beta, rho         float64
	more              string // flags of ours
}

func (c colonySetting) ours(path string, seed int) []string {
	flags := fmt.Sprintf("--algorithm %s --iterations %d --param ants=%d --param beta=%g --param rho=%g --param local_search=%s --seed %d %s",
		c.kind, c.iterations, c.ants, c.beta, c.rho, c.localSearch, seed, c.more)
	return append([]string{"solve", path}, strings.Fields(flags)...)
}

// theirs gives ACOTSP next to no time, since it goes on until both its tours and its time are used up.
func (c colonySetting) theirs(path string, seed int) []string {
	localSearch := map[string]int{"none": 0, "2opt": 1, "3opt": 3}[c.localSearch]
	flags := fmt.Sprintf("--%s --tours %d --ants %d --beta %g --rho %g --localsearch %d --seed %d --tries 1 --time 0.001 --quiet",
		c.kind, c.iterations*c.ants, c.ants, c.beta, c.rho, localSearch, seed)
	return append([]string{"--tsplibfile", path}, strings.Fields(flags)...)
}

// gapsAndTime are a program's gaps to the optimum, in percent, and its CPU time in all.
type gapsAndTime struct {
	gaps    []float64
	seconds float64
}

// add runs a program, which prints its length after a pattern.
func (g *gapsAndTime) add(f folder, args []string, pattern string, optimum float64) {
	seconds, _, output := f.used(args...)
	g.gaps = append(g.gaps, 100*(f.numberAfter(pattern, string(output))/optimum-1))
	g.seconds += seconds
}

// report gives the mean gap with its standard error, and the mean time.
func (g gapsAndTime) report(b *testing.B, name string) {
	runs := float64(len(g.gaps))
	mean, sd := stat.MeanStdDev(g.gaps, nil)

	b.ReportMetric(mean, "%gap-"+name)
	b.ReportMetric(sd/math.Sqrt(runs), "se-"+name)
	b.ReportMetric(g.seconds/runs, "s-"+name)
}

// BenchmarkColoniesBesideACOTSP compares the gaps and the CPU times of whole processes at equal settings.
// Each round has a new seed.
func BenchmarkColoniesBesideACOTSP(b *testing.B) {
	f := peer(b, "ACOTSP")
	for _, c := range []colonySetting{
		{kind: "as", localSearch: "none", instance: "lin318", ants: 25, iterations: 300, beta: 2, rho: 0.5},
		{kind: "eas", localSearch: "none", instance: "lin318", ants: 30, iterations: 300, beta: 5, rho: 0.1},
		{kind: "eas", localSearch: "none", instance: "lin318", ants: 30, iterations: 300, beta: 5, rho: 0.1, more: "--param first_node=random"},
		{kind: "ras", localSearch: "none", instance: "lin318", ants: 25, iterations: 500, beta: 2, rho: 0.1},
		{kind: "acs", localSearch: "none", instance: "lin318", ants: 10, iterations: 3000, beta: 2, rho: 0.1},
		{kind: "mmas", localSearch: "none", instance: "lin318", ants: 25, iterations: 2000, beta: 2, rho: 0.02},
		{kind: "mmas", localSearch: "2opt", instance: "rat783", ants: 25, iterations: 150, beta: 2, rho: 0.2},
		{kind: "mmas", localSearch: "3opt", instance: "rat783", ants: 25, iterations: 150, beta: 2, rho: 0.2},
	} {
		b.Run(fmt.Sprintf("%s/%s/%s/iterations=%d%s", c.kind, c.localSearch, c.instance, c.iterations, c.more), func(b *testing.B) {
			f.TB = b
			path, optimum := library(b, c.instance)

			var ours, theirs gapsAndTime
			for seed := 1; b.Loop(); seed++ {
				ours.add(f.with(binary), c.ours(path, seed), "(?m)^length ", optimum)
				theirs.add(f, c.theirs(path, seed), "try 0, Best ", optimum)
			}

			ours.report(b, "ours")
			theirs.report(b, "ACOTSP")
			b.ReportMetric(theirs.seconds/ours.seconds, "x-faster")
		})
	}
}
