package tests

import (
	"encoding/json"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"dtsp/algorithms"
	_ "dtsp/algorithms/all"
	"dtsp/problems/files"
)

func inputsFolder(t *testing.T) folder {
	f := newFolder(t)
	f.must(os.CopyFS(f.dir, os.DirFS("testdata/inputs")))
	return f
}

func TestAwkwardInputs(t *testing.T) {
	t.Parallel()
	f := inputsFolder(t)
	messages := map[string][]string{
		"too-few-nodes.tsp": {"6", "5 were found"}, "not-a-number.tsp": {"line 9"}, "vast-dimension.tsp": {"limit of 1000000"},
		"web-page.tsp": {"web page, not an instance"}, "stops-empty-cell.csv": {"line 3", "column y"},
	}
	cases := 0
	for table := files.NewTable(f.read("expected.csv"), files.Columns("file")); table.Next(); cases++ {
		name := table.Text("file")
		if table.Text("file_order_length") == "error" {
			f.wants(f.exits(2, "length", name), append(messages[name], name)...)
			continue
		}
		out, err := f.command("length", name).Output()
		if got, _ := strconv.ParseFloat(strings.TrimSpace(string(out)), 64); err != nil || math.Abs(got-table.Number("file_order_length")) > 0.005 {
			t.Errorf("%s: %s, %v", name, out, err)
		}
		if !strings.Contains(table.Text("also"), "every algorithm") {
			continue
		}
		for _, kind := range algorithms.Kinds() {
			// Constructions need not find the best tour, but none is shorter than the file's.
			if s := f.solve(name, "--algorithm", kind.Name, "--iterations", "20"); s.Length < table.Number("file_order_length") || s.Tour[0] != 0 {
				t.Errorf("%s with %s: %+v", name, kind.Name, s)
			}
		}
	}
	if cases != 25 {
		t.Errorf("%d cases", cases)
	}
	f.wants(f.run("length", "unit-square.tsp"), "wipes out", "--distance exact")
	if out := f.run("length", "unit-square.tsp", "--distance", "exact"); out != "1.6\n" {
		t.Errorf("exact: %q", out)
	}
}

type solution struct {
	Length     float64
	Tour       []int
	Names      []string
	Iterations int
}

func (f folder) solve(args ...string) (s solution) {
	f.Helper()
	f.must(json.Unmarshal([]byte(f.stdout(append([]string{"solve", "--json"}, args...)...)), &s))
	return s
}

func TestSolveWritesRoutes(t *testing.T) {
	t.Parallel()
	f := inputsFolder(t)
	s := f.solve("stops-excel-de.csv", "--iterations", "3", "--tour", "r.tour", "--tour", "r.csv", "--tour", "r.geojson", "--tour", "r.svg", "--tour", "r.png")
	if s.Length != 160 || s.Names[1] != "Halt 1" || s.Iterations != 3 {
		t.Errorf("%+v", s)
	}
	for _, route := range []string{"r.tour", "r.csv"} {
		if out := f.run("length", "stops-excel-de.csv", route); out != "160\n" {
			t.Errorf("%s measures %s", route, out)
		}
	}
	for _, route := range []string{"r.csv", "r.geojson", "r.svg"} {
		f.wants(f.read(route), "Halt 4")
	}
	f.wants(f.read("r.png"), "PNG")
}

func TestRefusalsChangeNothing(t *testing.T) {
	t.Parallel()
	f := inputsFolder(t)
	f.write("fixed.tsp", strings.Replace(f.read("clean.tsp"), "EOF", "FIXED_EDGES_SECTION\n1 3\n-1", 1))
	f.write("good.toml", plain)
	f.write("bad.toml", plain+"params.mutatoin = 1\n")
	f.write("quickstart.toml", "mine")
	f.write("changes.csv", "environment,action,node,other,x,y,factor\na,remove,1\nb,remove,9\n")
	f.write("many.csv", "x,y\n"+strings.Repeat("1,2\n", 20_000))
	before := len(f.glob("*"))
	for line, want := range map[string]string{
		"solve fixed.tsp":                                          "FIXED_EDGES_SECTION",
		"solve clean.tsp --algorithm eass":                         `did you mean "eas"`,
		"solve clean.tsp --param kicks":                            "name=value",
		"solve clean.tsp --iterations 0":                           "--iterations is 0",
		"solve clean.tsp --seconds NaN":                            "--seconds is NaN",
		"solve clean.tsp --distance round":                         `use "exact" or "tsplib"`,
		"solve stops.csv --tour stops.csv":                         "the instance itself",
		"solve zero-weights.tsp --tour r.png":                      "needs coordinates",
		"solve absent.tsp":                                         "absent.tsp: ",
		"solve many.csv --algorithm ga --param population=1000000": "would need about 320.0 GB",
		"solve":                      "argument is missing",
		"sovle":                      "solve",
		"run good.toml bad.toml":     `bad.toml: [[algorithm]] 2: params: unknown ga parameter "mutatoin"`,
		"run good.toml good.toml":    "share the folder",
		"run good.toml --workers -1": "--workers is -1",
		"run good.toml --wokers 1":   "unknown flag",
		"report .":                   "no manifest.toml",
		"init":                       "quickstart.toml exists",
		"init kroa200":               `did you mean "kroA200"`,
		"compare stops.csv":          "no header",
		"schemes list --library lib": "not a scheme library",
		"schemes build clean.tsp --library lib --changes changes.csv": "changes.csv: environment b: cannot remove node 9",
	} {
		f.wants(f.exits(2, strings.Fields(line)...), want)
	}
	if len(f.glob("*")) != before || f.read("quickstart.toml") != "mine" {
		t.Errorf("the folder now has %v", f.glob("*"))
	}
}

func TestIraceGetsTheCostAlone(t *testing.T) {
	t.Parallel()
	f := inputsFolder(t)
	for line, want := range map[string]string{
		"irace 1 2 1234 clean.tsp --iterations 20 --beta 2 --rho=0.5":                       "160\n",
		"irace 1 2 1234 clean.tsp 0.05 --algorithm ga --param mutation=0.5 --iterations=50": "160\n",
		"irace 1 2 1234 unit-square.tsp --iterations 20":                                    "0\n",
	} {
		if got := f.run(strings.Fields(line)...); got != want {
			t.Errorf("%s: %q", line, got)
		}
	}
	f.wants(f.exits(2, "irace", "1", "2", "3", "clean.tsp", "--bta", "2"), `did you mean "beta"`)
}

func TestEveryHelpHasAnExample(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	for _, line := range []string{"", "run", "plan", "check", "report", "verify", "export", "compare", "solve", "length", "schemes", "schemes build", "schemes apply", "schemes list", "slurm", "irace", "init", "list", "completion"} {
		f.wants(f.run(append(strings.Fields(line), "--help")...), "Examples:", "experiment "+line)
	}
	f.wants(f.run("--version"), "commit")
	f.wants(f.run("completion", "bash"), "complete")
	f.wants(f.run("__complete", "solve", "x", "--algorithm", ""), "eax")
	f.wants(f.run("list"), "local_search", "relocate", "quickstart")
}
