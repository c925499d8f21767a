package manifest

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"dtsp/experiments"
)

const (
	instance  = "[[instance]]\ntsplib = \"kroA200\"\n"
	algorithm = "[[algorithm]]\nkind = \"eas\"\n"
	both      = instance + algorithm
)

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"rusn = 3\n" + both:                                                    `line 1: unknown key "rusn"; did you mean "runs"`,
		"Runs = 3\n" + both:                                                    `did you mean "runs"`,
		both + "budget = { iteration = 3 }\n":                                  `line 5: unknown algorithm.budget key "iteration"; did you mean "iterations"`,
		both + "[[schedules]]\n":                                               `did you mean "schedule"`,
		both + "memory = \"libary\"\n":                                         `[[algorithm]] 1: unknown memory "libary"; did you mean "library"`,
		both + "params = { beta = [1, 2] }\n":                                  "lists of values go in sweep",
		both + "command = [\"a\"]\n":                                           `goes with kind = "command"`,
		both + "[[schedule]]\nkind = \"trafic\"\n":                             `did you mean "traffic"`,
		both + "[[schedule]]\nkind = \"replace\"\nnear = 3":                    `near does not go with kind "replace"`,
		both + "[[schedule]]\nkind = \"replace\"\nshaer = 1":                   `line 7: unknown schedule key "shaer"; did you mean "share"`,
		both + "[[schedule]]\nkind = \"replace\"\nSeed = 1":                    `did you mean "seed"`,
		both + "[[schedule]]\nkind = \"replace\"\nshare.a = 1":                 "[[schedule]] 1: share: found",
		both + "[[schedule]]\nkind = \"relocate\"\nnodes = [1]\ncount = 2":     "either nodes or periods and count",
		both + "[[schedule]]\nkind = \"script\"":                               "file is missing",
		both + "[budget]\niterations = 0\n":                                    "budget.iterations is 0",
		both + "[budget]\nseconds = nan\n":                                     "budget.seconds is NaN",
		both + "[budget]\niterations = 2.5\n":                                  "budget.iterations is 2.5; use a whole number",
		both + "[budget]\niterations = \"n/2\"\n":                              `as in "0.5n"`,
		both + "[budget]\nevaluations = \"0n\"\n":                              "budget.evaluations is 0n",
		both + "budget.sweep.seconds = [1]\n":                                  "only the budget of a [[schedule]]",
		both + "repair = false\n":                                              `repair goes with memory = "carry"`,
		both + "[[schedule]]\nkind = \"nodes\"\ndraw = \"each_run\"":           `did you mean "each-run"`,
		both + "[[schedule]]\nkind = \"nodes\"\nsweep.shaer = [1]":             `did you mean "share"`,
		both + "[[schedule]]\nkind = \"nodes\"\nsweep.share = [0.1, 7]":        "share is 7",
		both + "[[schedule]]\nkind = \"nodes\"\nsweep.share = []":              "sweep.share is empty",
		both + "[[schedule]]\nkind = \"nodes\"\nbudget.sweep.iteration = [1]":  `did you mean "iterations"`,
		both + "[[schedule]]\nkind = \"nodes\"\nbudget.sweep.iterations = [0]": "budget.iterations is 0",
		"runs = 0\n" + both:                                                    "runs is 0",
		"runs = 1000001\n" + both:                                              "limit of 1000000",
		"runs = \"ten\"\n" + both:                                              `line 1 (key "runs"): found string, but it takes`,
		"seeds = [1, 1]\n" + both:                                              "twice",
		"name = quick\n" + both:                                                "line 1",
		instance + "file = \"a.csv\"\n" + algorithm:                            "exactly one of",
		instance + "[algorithm]\nkind = \"eas\"\n":                             "double brackets",
		instance:                             "no [[algorithm]]",
		"a = " + strings.Repeat("[", 10_000): "nested too deeply",
	} {
		if _, err := Parse(text, "m"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200q: %v, want %q", text, err, want)
		}
	}
}

const swept = both + `[[schedule]]
kind = "nodes"
sweep = { share = [0.1, [0, 0.5]] }
budget = { seconds = "0.01n", sweep = { iterations = ["0.1n", "0.25n", 7] } }
`

func TestASweptScheduleExpandsAndItsBudgetGoesByTheNodes(t *testing.T) {
	m, err := Parse(swept, "m")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, s := range m.Schedules[0].Expand() {
		got = append(got, fmt.Sprintf("%s: %s %v %d", s.Name, s.Params["share"].Text, s.Budget.Limits(1060), s.Budget.Limits(101).Iterations))
	}

	want := []string{
		"nodes iterations=0.1n share=0.1: 0.1 {106 0 10.6 0} 11", "nodes iterations=0.1n share=[0, 0.5]: [0, 0.5] {106 0 10.6 0} 11",
		"nodes iterations=0.25n share=0.1: 0.1 {265 0 10.6 0} 26", "nodes iterations=0.25n share=[0, 0.5]: [0, 0.5] {265 0 10.6 0} 26",
		"nodes iterations=7 share=0.1: 0.1 {7 0 10.6 0} 7", "nodes iterations=7 share=[0, 0.5]: [0, 0.5] {7 0 10.6 0} 7",
	}
	if !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}

// FuzzParse checks that a frozen manifest says what its original said.
func FuzzParse(f *testing.F) {
	for _, name := range experiments.Names() {
		f.Add(string(experiments.Files(name)[name+".toml"]))
	}
	f.Add(both + "params = { a = \"x\\\"y\", b = 1e21, c = true, d = inf, e = 2.0 }\n")
	f.Add(swept)
	f.Fuzz(func(t *testing.T, text string) {
		m, err := Parse(text, "m")
		if err != nil {
			return
		}
		first, err := m.Encode()
		if err != nil {
			t.Fatal(err)
		}
		if m, err = Parse(string(first), "m"); err != nil {
			t.Fatalf("%v in:\n%s", err, first)
		}
		if second, _ := m.Encode(); !bytes.Equal(first, second) {
			t.Fatalf("%s\nbecomes\n%s", first, second)
		}
	})
}
