//go:build unix

package tests

import (
	"fmt"
	"math"
	"testing"
)

// besideLKH returns a folder whose m.toml sets eax beside the shipped wrapper of a stand-in for LKH.
func besideLKH(t *testing.T, factor float64, study string) folder {
	stops := "x,y\n"
	for _, point := range [][2]float64{{0, 0}, {0.31, 0.02}, {0.9, 0.13}, {0.52, 0.5}, {0.97, 0.99}, {0.08, 0.83}} {
		stops += fmt.Sprintf("%f,%f\n", point[0]*factor, point[1]*factor)
	}

	f := newFolder(t, "stops.csv", stops, "LKH", "#!"+python(t)+"\n"+source(t, "tests/testdata/fake_lkh.py"), "m.toml", "runs = 1\nreport.plots = ['boxes']\n"+study+`
[[algorithm]]
name = "LKH"
kind = "command"
protocol = "lines"
command = ["{python}", "lkh.py", "./LKH", "{instance}"]
max_weight = 500_000_000
[[algorithm]]
kind = "eax"
`)
	f.run("init", "lkh")
	return f
}

func TestLKHSolvesTheProblemThatIsMeasured(t *testing.T) {
	t.Parallel()
	const study = "budget.iterations = 5\n[[instance]]\nfile = 'stops.csv'\n[[schedule]]\nkind = 'traffic'\nperiods = 2\nshare = 0.5\nclosed = 0.3"
	for _, factor := range []float64{1, 3e6} {
		f := besideLKH(t, factor, study)
		f.run("run", "m.toml")
		for _, r := range f.rows("results/m/runs.csv", "algorithm", "LKH", "evaluations", "5") {
			best := f.rows("results/m/runs.csv", "algorithm", "eax", "environment", r["environment"])[0]
			if math.Abs(r.number("length")/best.number("length")-1) > 1e-9 {
				t.Errorf("coordinates up to %g: %v, and the best is %v", factor, r, best)
			}
		}
	}
}

func TestLKHIsEndedWhenItsTimeIsUpAndItsTourCounts(t *testing.T) {
	t.Parallel()
	f := besideLKH(t, 100, "budget.seconds = 2\n[[instance]]\nfile = 'stops.csv'")
	f.run("run", "m.toml") // the stand-in would go on for weeks
	best := f.rows("results/m/runs.csv", "algorithm", "eax")[0]
	f.rows("results/m/runs.csv", "algorithm", "LKH", "length", best["length"], "evaluations", "4")
}
