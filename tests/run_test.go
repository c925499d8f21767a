package tests

import (
	"encoding/json"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// small is a study of every kind of output that takes a moment.
const small = `name = "small"
seed = 1
runs = 4
reference = true
[budget]
iterations = 30
[[instance]]
generate = { kind = "uniform", nodes = 25, seed = 1 }
[[schedule]]
kind = "relocate"
nodes = [3, 7]
cycles = 2
[[algorithm]]
name = "ants"
kind = "eas"
memory = "library"
[[algorithm]]
name = "genes"
kind = "ga"
memory = "carry"
`

// plain is small with one plot, for tests that are about records.
const plain = "report.plots = [\"boxes\"]\n" + small

func TestWorkersDoNotChangeTheBytes(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "m.toml", small+"sweep = { population = [10, 30], mutation = [0.1, 0.5] }\n")
	f.run("run", "m.toml", "--out", "one", "--workers", "1")
	f.run("run", "m.toml", "--out", "two", "--workers", "2")
	f.sameFiles("one", "two")
	for _, plot := range []string{"routes", "convergence", "boxes", "anytime", "timeline", "measures", "verdicts", "sweep"} {
		if len(f.glob("one/plots/small/"+plot+"*.png")) != 1 {
			t.Errorf("there is no plot of %s", plot)
		}
	}
	f.wants(f.read("one/results/small/sweep.md"), "mean rank")
}

func TestOutputsKeepTheirContract(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "m.toml", plain)
	f.wants(f.run("plan", "m.toml"), "10 runs, 0 done, 10 pending", "Memory needed", "no outside program")
	f.run("run", "m.toml", "--format", "svg,pdf")
	for name, header := range map[string]string{
		"runs.csv":         "instance,schedule,algorithm,run,seed,period,environment,source,length,evaluations\n",
		"environments.csv": "instance,schedule,environment,action,node,other,x,y,factor\n",
		"tours.csv":        "instance,schedule,algorithm,environment,length,tour\n",
		"table.csv":        "instance,schedule,environment,changed,ants best,ants mean,genes best,genes mean\n",
		"iohanalyzer.csv":  "evaluations,value,function,algorithm,dimension,run\n",
	} {
		if text := f.read("results/small/" + name); !strings.HasPrefix(text, header) {
			t.Errorf("%s begins with %.100q", name, text)
		}
	}
	f.wants(f.read("results/small/runs.csv"), ",2,t2,optimised,", ",3,t1,library,", ",4,t2,carried,")
	f.wants(f.read("results/small/summary.csv"), "length,uniform25-1/relocate/t1,ants,4,", "length,uniform25-1/relocate/t1,genes,4,")
	f.wants(f.read("results/small/stats.md"), "Too few runs", "At least 5 runs", "not independent")
	f.wants(f.read("results/small/table.md"), "**", "†", "gap to bound", "not proven")
	f.wants(f.read("plots/small/boxes-uniform25-1.pdf")+f.read("plots/small/boxes-uniform25-1.svg"), "%PDF", "<svg")
	f.wants(f.run("plan", "m.toml"), "10 done, 0 pending")

	var provenance struct {
		Version, Commit, Go, Platform, Manifest string
		Instances                               []struct{ Digest string }
	}
	f.must(json.Unmarshal([]byte(f.read("results/small/provenance.json")), &provenance))
	if p := provenance; p.Version == "" || p.Commit == "" || p.Go == "" || p.Platform == "" || !strings.Contains(p.Manifest, "relocate") || len(p.Instances[0].Digest) != 64 {
		t.Errorf("%+v", p)
	}

	// The runs of an algorithm on a function share a grid, which ends with the longest of them.
	most, grids := map[string]int{}, map[string]string{}
	for _, r := range slices.Concat(f.rows("results/small/runs.csv", "period", "1"), f.rows("results/small/runs.csv", "period", "2")) {
		evaluations, _ := strconv.Atoi(r["evaluations"])
		key := "uniform25-1/relocate/" + r["environment"] + "," + r["algorithm"] + ",25,"
		most[key] = max(most[key], evaluations)
	}
	for _, row := range strings.Fields(f.read("results/small/iohanalyzer.csv"))[1:] {
		cells := strings.SplitN(row, ",", 3)
		grids[cells[2]] += " " + cells[0]
	}
	for run, grid := range grids {
		key := run[:len(run)-1]
		if len(grids) != 2*2*4 || grid != grids[key+"1"] || !strings.HasSuffix(grid, " "+strconv.Itoa(most[key])) {
			t.Errorf("%s, one of %d, has the grid %s", run, len(grids), grid)
		}
	}
}

func TestOnlyWhatIsMissingIsRun(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "m.toml", plain)
	f.wants(f.run("run", "m.toml"), "10 to do")
	for _, step := range []struct{ manifest, want string }{
		{strings.Replace(plain, `"ants"`, `"renamed"`, 1), " 0 to do"},
		{strings.Replace(plain, "runs = 4", "runs = 5", 1), " 2 to do"},
		{strings.Replace(plain, "[[algorithm]]", "[[algorithm]]\nkind = \"greedy\"\n[[algorithm]]", 1), " 4 to do"},
		{strings.Replace(plain, `kind = "ga"`, "kind = \"ga\"\nparams.mutation = 1", 1), " 4 to do"},
		{plain, " 0 to do"},
	} {
		f.write("m.toml", step.manifest)
		f.wants(f.run("run", "m.toml"), step.want)
	}
	f.run("run", "m.toml", "--out", "fresh")
	f.sameFiles(".", "fresh")
}

func TestShardsFromSeveralMachinesMerge(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "m.toml", plain)
	f.run("run", "m.toml", "--out", "whole")
	f.wants(f.run("run", "m.toml", "--out", "a", "--shard", "0/2"), "still missing")
	f.run("run", "m.toml", "--out", "b", "--shard", "1/2")
	f.wants(f.run("report", "a/results/small")+f.read("a/results/small/stats.md"), "PARTIAL", "of 10 runs are missing")
	f.wants(f.run("verify", "a/results/small"), "partial")
	for _, name := range f.glob("b/results/small/records/*/*.run") {
		f.write("a"+name[1:], f.read(name))
	}
	f.run("report", "a/results/small")
	f.sameFiles("a", "whole")
	f.exits(2, "run", "m.toml", "--shard", "2/2")
}

func TestVerify(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "m.toml", plain)
	f.run("run", "m.toml")
	f.wants(f.run("verify", "results/small", "--rerun", "99"), "10 records checked, 10 runs repeated")
	f.must(os.RemoveAll(f.path("results/small/records"))) // as in a fresh clone
	f.wants(f.run("verify", "results/small", "--rerun", "3"), "6 tours re-measured", "0 records checked, 3 runs repeated")
	f.wants(f.exits(2, "report", "results/small"), "no records")
	for _, c := range []struct{ file, old, new, want string }{
		{"tours.csv", " 5 ", " 6 ", "twice"},
		{"runs.csv", "optimised,", "optimised,1", "table.md: line"},
		{"runs.csv", "library,", "library,1", "does not agree with runs.csv"},
		{"table.md", "**", "**1", "table.md: line"},
		{"environments.csv", "move,3", "move,4", "environments.csv: line 2"},
		{"manifest.toml", "iterations = 30", "iterations = 31", "another result when repeated"},
	} {
		name := "results/small/" + c.file
		original := f.read(name)
		f.write(name, strings.Replace(original, c.old, c.new, 1))
		f.wants(f.exits(1, "verify", "results/small", "--rerun", "1"), c.want)
		f.write(name, original)
	}
}

func TestTimeBudgetsAreLabelled(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "m.toml", plain+"budget.seconds = 0.005\n")
	f.run("run", "m.toml")
	f.wants(f.read("results/small/table.md"), "Not repeatable", ": genes.")
	f.wants(f.run("verify", "results/small", "--rerun", "99"), "6 runs repeated", "4 runs had a time budget")
}

func TestVerdictsOnPublishedFiguresAreComputed(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "m.toml", plain+"[published]\nfile = \"paper.csv\"\nproposed = \"genes\"\n",
		"paper.csv", "environment,algorithm,best,mean\nt1,ants,9000,9000\nt2,ants,9000,9000\nt1,genes,100,100\nt2,genes,100,100\n")
	f.run("run", "m.toml", "--runs", "8")
	f.wants(f.read("results/small/paper.md"), "% shorter", "% longer", "does not hold", "That genes is superior to ants is contradicted. ants is")

	own := "environment,algorithm,best,mean\n"
	for _, row := range strings.Split(strings.TrimSpace(f.read("results/small/table.csv")), "\n")[1:] {
		c := strings.Split(row, ",")
		own += c[2] + ",ants," + c[4] + "," + c[5] + "\n" + c[2] + ",genes," + c[6] + "," + c[7] + "\n"
	}
	f.write("paper.csv", own)
	f.write("m.toml", strings.Replace(f.read("m.toml"), `proposed = "genes"`, `proposed = "ants"`, 1))
	f.run("run", "m.toml", "--runs", "8")
	if text := f.read("results/small/paper.md"); strings.Contains(text, "does not") || !strings.Contains(text, "is supported.") {
		t.Errorf("against our own figures:\n%s", text)
	}
}

// hostile has names that mean something in some output.
const hostile = `name = "../<b>study"
runs = 2
budget.iterations = 5
[[instance]]
name = "../A|b"
generate = { kind = "uniform", nodes = 9, seed = 1 }
[[instance]]
name = "../a|B"
file = "stops.csv"
[[schedule]]
name = "@all"
kind = "script"
file = "changes.csv"
[[algorithm]]
name = '=1+1 _&%\#{ü中'
kind = "eas"
[[algorithm]]
name = "</script><img src=x onerror=alert(1)>"
kind = "ga"
memory = "carry"
`

func hostileFolder(t *testing.T) (f folder, results string) {
	f = newFolder(t, "m.toml", hostile, "stops.csv", "name,x,y\n</script>,0,0\n<b>,30,0\nc,30,40\nd,15,60\ne,0,40\n",
		"changes.csv", "environment,action,node,other,x,y,factor\n-1,move,1,,5,5,\n[two],remove,2,,,,\n[two],add,,,9,9,\n[two],close,0,1,,,\n")
	f.run("run", "m.toml", "--out", "out")
	return f, f.glob("out/results/*")[0]
}

func TestUsersNamesStayText(t *testing.T) {
	t.Parallel()
	f, results := hostileFolder(t)
	if len(f.glob("*")) != 4 || len(f.glob("out/*")) != 2 || len(f.glob("out/plots/*/routes-*.png")) != 2 {
		t.Errorf("files went astray: %v", f.glob("out/*/*/*"))
	}
	f.wants(f.read(results+"/runs.csv"), `,'@all,'=1+1`, ",'-1,")
	f.wants(f.read(results+"/table.md"), `A\|b`, "&lt;img")
	if strings.Contains(f.read(results+"/report.html"), "<img src=x") {
		t.Error("a name became HTML")
	}
	f.wants(f.run("verify", results, "--rerun", "8"), "ok")
	f.wants(f.run("compare", results+"/runs.csv", "--json"), `"a": "=1+1`)
}
