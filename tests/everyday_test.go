package tests

import (
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"dtsp/problems/files"
)

func everyday(t *testing.T) folder {
	t.Parallel()
	f := newFolder(t)
	f.must(os.CopyFS(f.dir, os.DirFS("testdata/everyday")))
	return f
}

// stdout returns what a command prints, without its warnings.
func (f folder) stdout(args ...string) string {
	f.Helper()
	out, err := f.command(args...).Output()
	if err != nil {
		f.Errorf("%q: %v: %s", args, err, f.exits(2, args...))
	}
	return string(out)
}

func (f folder) wantsLength(want string, args ...string) {
	f.Helper()
	out := f.stdout(args...)
	got, _ := strconv.ParseFloat(strings.TrimSpace(out), 64)
	if length, _ := strconv.ParseFloat(want, 64); math.Abs(got-length) > 1e-9*length {
		f.Errorf("%q prints %q, want %s", args, out, want)
	}
}

// settledBy has the flags that make the files read which are refused without them.
var settledBy = map[string]string{
	"canvas-first.txt":      "--skip 1",
	"bare-name-lat-lon.csv": "--columns name,lat,lon",
	"renumbered.tour":       "--tour-by id",
	"stop-struck-out.csv":   "--hash comment",
}

func TestEverydayFiles(t *testing.T) {
	f := everyday(t)
	count := eachRow(t, f.path("expected.csv"), func(row *files.Table) {
		args, value := strings.Fields(row.Text("arguments")), row.Text("value")
		switch row.Text("expect") {
		case "length":
			f.wantsLength(value, args...)
		case "refuse":
			f.wants(f.exits(2, args...), value)
		case "same-as":
			if got, want := f.stdout(args...), f.stdout("compare", value, "--json"); !sameTests(got, want) {
				t.Errorf("%q gives\n%s\nand %s\n%s", args, got, value, want)
			}
		case "length-or-refuse":
			length, word, _ := strings.Cut(value, "|")
			flags := settledBy[row.Text("file")]
			if flags != "" || word == "negative" {
				f.wants(f.exits(2, args...), word, flags)
			}
			if word != "negative" {
				f.wantsLength(length, append(args, strings.Fields(flags)...)...)
			}
		default:
			t.Errorf("what is %q?", row.Text("expect"))
		}
	})
	if count != 49 {
		t.Errorf("%d cases", count)
	}
}

// sameTests leaves out the sizes of effects, which are relative only for positive values.
func sameTests(a, b string) bool {
	essence := func(text string) string {
		return longFraction.ReplaceAllStringFunc(effectSize.ReplaceAllString(text, ""), func(number string) string {
			x, _ := strconv.ParseFloat(number, 64)
			return strconv.FormatFloat(x, 'g', 12, 64)
		})
	}
	return strings.Contains(a, `"p"`) && essence(a) == essence(b)
}

var (
	effectSize   = regexp.MustCompile(`"size": \{[^}]*\}`)
	longFraction = regexp.MustCompile(`\d\.\d+`)
)

func TestSolveSaysWhatItRead(t *testing.T) {
	f := everyday(t)
	for file, want := range map[string]string{
		"waypoints.gpx":         "read 9 stops on the globe, in km\n",
		"three-coordinates.csv": "read 9 stops in space",
		"twelve.tsp":            "read 12 stops in a plane, with rounded distances\n",
		"osrm-table.json":       "read 8 stops with a matrix of distances that differ by direction\n",
	} {
		f.wants(f.run("solve", file, "--iterations", "1"), want)
	}
}

func TestOnlyThePlacesOfAVehicleRoutingProblemCount(t *testing.T) {
	f := newFolder(t)
	f.write("vans.vrp", `NAME : vans
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 30 0
3 30 40
4 0 40
DEMAND_SECTION
1 0
2 7
3 8
4 9
DEPOT_SECTION
1
-1
EOF
`)
	f.wants(f.run("solve", "vans.vrp", "--iterations", "1"), "length 140\n", "demands, capacities, time windows and depots are ignored")
}

func TestEveryTourThatSolveWritesIsRead(t *testing.T) {
	f := everyday(t)
	for _, open := range [][]string{nil, {"--open"}} {
		solve := append([]string{"solve", "renumbered.csv", "--iterations", "3"}, open...)
		f.write("out.txt", f.stdout(append(solve, "--tour", "out.csv", "--tour", "out.tour")...))
		f.write("out.json", f.stdout(append(solve, "--json")...))
		f.wants(f.run(append(solve, "--tour", "out.geojson")...), "maps take the coordinates of GeoJSON for degrees")

		for _, name := range []string{"out.txt", "out.json", "out.csv", "out.tour", "out.geojson"} {
			f.wantsLength(strings.Fields(f.read("out.txt"))[1], append([]string{"length", "renumbered.csv", name}, open...)...)
		}
	}
	f.wants(f.run("length", "renumbered.csv", "out.json"), "out.json gives its length as", "--open")
}

func TestRoutesThatDoNotReturn(t *testing.T) {
	f := everyday(t)
	f.write("road.csv", "name,x,y\nhome,2,0\nfar,10,0\nmill,0,0\nfarm,5,0\n")
	f.wants(f.run("solve", "road.csv", "--open", "--iterations", "5"), "starts at node 0 (home)", "length 12\n", "names home > mill > farm > far\n")
	f.wants(f.run("solve", "road.csv", "--end", "Mill", "--algorithm", "eax"), "to node 2 (mill)", "length 18\n", "> mill\n")
	f.wants(f.run("solve", "road.csv", "--end", "3", "--target", "17", "--seconds", "600"), "length 17\n", "tour 0 2 1 3\n")
	f.wants(f.exits(2, "solve", "road.csv", "--end", "inn"), `no stop is called "inn"`)
	f.wants(f.exits(2, "solve", "road.csv", "--end", "home"), "where the route starts")

	// The way back is closed, which is no concern of the route.
	f.write("one-way.csv", ",a,b,c\na,0,1,9\nb,9,0,1\nc,inf,9,0\n")
	if out := f.run("solve", "one-way.csv", "--open", "--iterations", "5"); !strings.Contains(out, "length 2\n") || strings.Contains(out, "closed") {
		t.Error(out)
	}
}

func TestAFolderOfResultsNeedsNoFlags(t *testing.T) {
	f := everyday(t)
	f.write("study.toml", `runs = 1
[budget]
iterations = 1
[[instance]]
file = "bare-name-lat-lon.csv"
columns = "name,lat,lon"
[[instance]]
file = "names-shift-jis.csv"
encoding = "shift_jis"
[[instance]]
file = "three-coordinates.csv"
[[instance]]
file = "stops.xlsx"
[[instance]]
file = "canvas-first.txt"
skip = 1
[[instance]]
file = "waypoints.gpx"
[[algorithm]]
kind = "ilk"
`)
	f.run("run", "study.toml", "--out", "out")
	f.run("verify", "out/results/study", "--rerun", "6")
	f.run("run", "out/results/study/manifest.toml", "--out", "again")
	if f.read("out/results/study/runs.csv") != f.read("again/results/study/runs.csv") {
		t.Error("the frozen manifest gives other runs")
	}

	f.write("study.toml", strings.Replace(f.read("study.toml"), "skip = 1", "", 1))
	f.wants(f.exits(2, "run", "study.toml"), "--skip 1", "skip = 1")
}
