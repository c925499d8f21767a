// Package samples reads the data of the compare command, and compares them at each level.
package samples

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"dtsp/stats"
)

// Data is the samples of some files, with what the reader should know about them.
type Data struct {
	// Runs have a value for each whole run. Of a study, a problem is an instance under a schedule,
	// and the schedule is its group.
	Runs []stats.Sample
	// Study is set if a file is a runs.csv. Environments then have the first visits of its runs.
	Study        bool
	Environments []stats.Sample

	Maximise bool // higher values are better
	Notes    []string
}

// Levels are the comparisons of some [Data].
type Levels struct {
	// Runs has the tests of whole runs, and those across problems.
	Runs *stats.Comparison
	// Environments is nil unless the data are of a study. Nothing is tested across environments.
	Environments *stats.Comparison

	Maximise bool
	Notes    []string
}

// ProblemName names an environment of a study as a problem.
func ProblemName(instance, schedule, environment string) string {
	return escapeSlashes.Replace(instance) + "/" + escapeSlashes.Replace(schedule) + "/" + escapeSlashes.Replace(environment)
}

var escapeSlashes = strings.NewReplacer(`\`, `\\`, "/", `\/`)

// Compare tests all pairs of algorithms or, if a control is named, the others against that one.
func (d Data) Compare(control string) (*Levels, error) {
	control = norm.NFC.String(control)
	all := algorithmsOf(slices.Concat(d.Runs, d.Environments))
	if control != "" && !slices.Contains(all, control) {
		return nil, fmt.Errorf("the control %q is not among the algorithms: %q", control, all)
	}

	runs, err := compare(d.Runs, stats.Options{Control: control, Maximise: d.Maximise})
	if err != nil {
		return nil, err
	}
	levels := &Levels{Runs: runs, Maximise: d.Maximise, Notes: d.Notes}
	if d.Study {
		levels.Environments, err = compare(d.Environments, stats.Options{Control: control, Maximise: d.Maximise, Dependent: true})
	}
	return levels, err
}

// compare makes the tests of one level. The control may lack it, as when its library gave every answer.
func compare(samples []stats.Sample, o stats.Options) (*stats.Comparison, error) {
	if o.Control != "" && !slices.Contains(algorithmsOf(samples), o.Control) {
		return &stats.Comparison{Notes: []string{"Nothing was compared at this level, where the control has no value."}}, nil
	}
	return o.Compare(samples)
}

func algorithmsOf(samples []stats.Sample) []string {
	names := make([]string, len(samples))
	for k, s := range samples {
		names[k] = s.Algorithm
	}
	slices.Sort(names)
	return slices.Compact(names)
}
