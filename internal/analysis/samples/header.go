package samples

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dtsp/problems/files"
)

// Columns are the headings that the user has named. Several under Algorithm, with commas, are those of a wide table.
type Columns struct{ Problem, Algorithm, Run, Value string }

// The usual headings, without spaces and marks. Of several that a table has, the first is taken.
var (
	problemHeadings   = strings.Fields("problem instance problemname instancename problemid instanceid dataset benchmark function graph map")
	algorithmHeadings = strings.Fields("algorithm solver method algo alg algorithmname heuristic optimizer optimiser approach")
	runHeadings       = strings.Fields("run executionid randseed runid runnumber repetition repeat rep replicate replication trial seed randomseed")
	indicatorHeadings = strings.Fields("indicatorname metricname indicator metric measure objective")
	// A table with several of otherValueHeadings must be told which is meant.
	valueHeadings      = strings.Fields("value indicatorvalue metricvalue bestf")
	otherValueHeadings = strings.Fields("cost length tourlength distance objective objectivevalue obj fitness result score error gap " +
		"best bestcost bestlength bestfitness bestvalue quality loss makespan hv hypervolume igd accuracy")

	// A wide table may have these beside its algorithms.
	aboutTheProblem = strings.Fields("n size nodes cities dimension optimum opt optimal bks bestknown")
	// These show that a table is not wide.
	aboutARun = strings.Fields("time seconds runtime cputime iteration iterations evaluations generation mean median std sd min max")
)

// layout says where a table has what. Columns go by their names in the table; "" is none.
type layout struct {
	header    files.Line
	separator rune
	headings  []string // as they are written
	names     []string

	problem, algorithm, run, value, indicator string
	wide                                      []int // the columns of algorithms
	notes                                     []string
}

// findLayout looks for the header of a table with a row for each run, or with a column for each algorithm.
func findLayout(text string, o Options) (*layout, error) {
	head := files.Head(text)
	for k, line := range head {
		for _, separator := range files.Separators {
			l := newLayout(line, separator)
			if len(l.names) < 2 || k+1 == len(head) && l.find("", problemHeadings) == "" {
				continue
			}

			below := head[min(k+1, len(head)-1)].Cells(separator)
			isTitle := (separator == ' ' || line.Text[0] == '#') && len(below) != len(l.names)
			if found, err := l.assign(o, below); found && !isTitle {
				return l, err
			}
		}
	}
	return nil, errors.New("found no header with the columns problem, algorithm, run and value, nor with a column for each algorithm, " +
		"nor that of a runs.csv; --problem, --algorithm, --run and --value name other headings")
}

func newLayout(line files.Line, separator rune) *layout {
	l := &layout{header: line, separator: separator, headings: line.Cells(separator)}
	l.names = files.Normalised(l.headings)
	for k, name := range l.names {
		if name == "" || slices.Index(l.names, name) < k && !slices.Contains(l.headings[:k], l.headings[k]) {
			l.names[k] = fmt.Sprint(name, k+1)
		}
	}
	return l
}

var marks = strings.NewReplacer("_", "", "-", "", ".", "")

// find returns the column that the user has named or, if none, the first with a usual heading.
func (l *layout) find(given string, usual []string) string {
	if given != "" {
		if k := slices.Index(l.headings, given); k >= 0 {
			return l.names[k]
		}
		usual = []string{marks.Replace(files.Normalised([]string{given})[0])}
	}

	for _, heading := range usual {
		if k := slices.IndexFunc(l.names, func(name string) bool { return marks.Replace(name) == heading }); k >= 0 {
			return l.names[k]
		}
	}
	return ""
}

// assign finds the columns. It reports whether the line is a header, which may still lack some.
func (l *layout) assign(o Options, below []string) (found bool, err error) {
	c := o.Columns
	l.problem, l.run = l.find(c.Problem, problemHeadings), l.find(c.Run, runHeadings)
	l.algorithm, l.value = l.find(c.Algorithm, algorithmHeadings), l.find(c.Value, valueHeadings)
	if l.algorithm == "" && l.problem == "" && l.run == "" && (l.headings[0] != "" || len(below) != len(l.names)) {
		return false, nil
	}

	for _, named := range [][3]string{{"problem", c.Problem, l.problem}, {"run", c.Run, l.run}, {"value", c.Value, l.value}} {
		if named[1] != "" && named[2] == "" {
			return true, l.lacks(fmt.Sprintf("has no column %.40q", named[1]), named[0])
		}
	}
	if l.algorithm == "" {
		return true, l.assignWide(c, below)
	}

	if l.value == "" {
		present := slices.DeleteFunc(slices.Clone(otherValueHeadings), func(heading string) bool { return l.find(heading, nil) == "" })
		if len(present) != 1 {
			return l.problem != "" || l.run != "" || present != nil, l.lacks("does not show which column has the value", "value")
		}
		l.value = l.find(present[0], nil)
	}
	if l.problem == "" && len(l.others()) > 0 {
		return true, l.lacks("does not show which column has the problem", "problem")
	}

	isOurs := l.problem == "problem" && l.algorithm == "algorithm" && l.run == "run" && l.value == "value"
	if indicator := l.find("", indicatorHeadings); indicator != l.value && (!isOurs || o.Indicator != "") {
		l.indicator = indicator
	}
	return true, nil
}

func (l *layout) lacks(what, flag string) error {
	return fmt.Errorf("line %d: the header %s; name one of %.30q with --%s", l.header.Number, what, l.headings[:min(len(l.headings), 20)], flag)
}

// others returns the columns that have a heading, and no part yet.
func (l *layout) others() (columns []int) {
	for k, name := range l.names {
		if l.headings[k] != "" && !slices.Contains([]string{l.problem, l.algorithm, l.run, l.value}, name) {
			columns = append(columns, k)
		}
	}
	return columns
}

// assignWide takes each column of numbers for an algorithm.
func (l *layout) assignWide(c Columns, below []string) error {
	isValue := func(k int) bool {
		if k >= len(below) {
			return true
		}
		_, ok := files.ParseNumber(below[k])
		return ok || isMissing(below[k])
	}
	if l.problem == "" && l.names[0] != l.run && !isValue(0) {
		l.problem = l.names[0]
	}

	if c.Algorithm != "" {
		for heading := range strings.SplitSeq(c.Algorithm, ",") {
			k := slices.Index(l.names, l.find(strings.TrimSpace(heading), nil))
			if k < 0 {
				return l.lacks(fmt.Sprintf("has no column %.40q", heading), "algorithm")
			}
			l.wide = append(l.wide, k)
		}
		return nil
	}

	unclear := l.lacks("does not show which column has the algorithm", "algorithm, or the column of each, with commas")
	var algorithms []string
	for _, k := range l.others() {
		switch name := marks.Replace(l.names[k]); {
		case slices.Contains(aboutTheProblem, name):
		case !isValue(k) || slices.Contains(otherValueHeadings, name) || slices.Contains(aboutARun, name):
			return unclear
		default:
			l.wide, algorithms = append(l.wide, k), append(algorithms, l.headings[k])
		}
	}
	if len(l.wide) < 2 || l.value != "" || l.problem == "" && l.run == "" {
		return unclear
	}

	l.notes = append(l.notes, fmt.Sprintf("These columns are taken for algorithms: %s.", strings.Join(algorithms, ", ")))
	return nil
}

// isMissing recognises what programs write for a run that has no result.
func isMissing(cell string) bool {
	return slices.Contains([]string{"", "nan", "-nan", "na", "n/a", "#n/a", "<na>", "null", "none", "-"}, strings.ToLower(cell))
}
