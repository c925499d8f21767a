package tests

import (
	"slices"
	"strings"
	"testing"

	"dtsp/internal/fixtures"
)

func TestSolveEndsAtItsTargetOnAnyNumberOfThreads(t *testing.T) {
	t.Parallel()
	fixtures.TSPLIBDir(t, "kroA200.tsp")
	f := newFolder(t)
	for _, kind := range []string{"eax", "faco"} {
		one := f.solve("kroA200", "--algorithm", kind, "--target", "29500")
		two := f.solve("kroA200", "--algorithm", kind, "--target", "29500", "--threads", "3")
		if one.Length > 29500 || one.Iterations > 200 || !slices.Equal(one.Tour, two.Tour) || one.Iterations != two.Iterations {
			t.Errorf("%s: %+v on one thread, %+v on three", kind, one, two)
		}
	}

	f.wants(f.run("solve", "kroA200", "--target", "1", "--iterations", "2", "--threads", "2"), "before it reached the target", "ilk works on one thread")
	f.wants(f.exits(2, "solve", "kroA200", "--threads", "0"), "--threads is 0")
	f.wants(f.exits(2, "solve", "kroA200", "--target", "-1"), "--target is -1")
	if f.run("schemes", "build", "kroA200", "--library", "a") != f.run("schemes", "build", "kroA200", "--library", "b", "--threads", "2") {
		t.Error("threads change a scheme")
	}
}

const targeted = `runs = 4
report.plots = ["boxes"]
budget = { iterations = 30, target = "2%" }
[[instance]]
tsplib = "berlin52"
[[algorithm]]
kind = "eax"
[[algorithm]]
kind = "greedy"
[[algorithm]]
kind = "mmas"
budget = { iterations = 60, target = 9450 }
`

func TestAReportGivesSuccessRatesAndRunningTimes(t *testing.T) {
	t.Parallel()
	fixtures.TSPLIBDir(t, "berlin52.tsp")
	f := newFolder(t, "m.toml", targeted, "exact.toml", strings.Replace(targeted, `"berlin52"`, "'berlin52'\ndistance = 'exact'", 1),
		"typo.toml", strings.Replace(targeted, "2%", "two", 1))
	f.wants(f.exits(2, "plan", "exact.toml"), "the optimum of berlin52, static is not known")
	f.wants(f.exits(2, "plan", "typo.toml"), "budget.target is two")

	f.wants(f.run("run", "m.toml"), "expected running time", "4 of 4", "never", "ends when it reaches its target")
	f.rows("results/m/targets.csv", "algorithm", "greedy", "target", "2%", "attempts", "4", "success_rate", "0")
	var evaluations, successes float64
	for _, r := range f.rows("results/m/runs.csv", "algorithm", "mmas") {
		evaluations += r.number("evaluations")
		if r.number("length") <= 9450 {
			successes++
		}
	}
	got := f.rows("results/m/targets.csv", "algorithm", "mmas")[0]
	if successes == 0 || successes == 4 || got.number("success_rate") != successes/4 || got.number("expected_evaluations") != evaluations/successes {
		t.Errorf("%v, but %v runs succeeded, and all took %v evaluations", got, successes, evaluations)
	}

	f.wants(f.run("verify", "results/m", "--rerun", "12"), "ok")
	f.write("m.toml", strings.Replace(targeted, "2%", "1%", 1))
	f.wants(f.run("run", "m.toml"), " 8 to do")
}

func TestAGapFollowsTheOptimumOfEachPeriod(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "m.toml", "runs = 2\nreport.plots = ['boxes']\nbudget.target = '0%'\nalgorithm = [{ kind = 'eax', memory = 'carry' }]\n"+
		"[[instance]]\ndistance = 'tsplib'\nfile = '"+fixtures.Recorded(t, "berlin52_20140627134102.dtsp")+"'")
	f.run("run", "m.toml")
	f.rows("results/m/targets.csv", "attempts", "22", "successes", "22")
}
