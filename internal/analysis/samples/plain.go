package samples

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// plainTable reads a table that has one value for each run.
type plainTable struct {
	*reader
	*layout
	digest [sha256.Size]byte // of the text, to know its rows again if nothing numbers them
}

var (
	comment = regexp.MustCompile(`(?m)^#([ \t].*|[^,;|\t\n]*)$`)
	summary = regexp.MustCompile(`(?i)^(total|sum|mean|average|avg\.?|median|(mean|average|avg\.?) rank)$`)
)

func (r *reader) parsePlain(file int, text string) error {
	l, err := findLayout(text, r.options)
	if err != nil {
		return err
	}
	if r.options.Indicator != "" && l.indicator == "" {
		return fmt.Errorf("line %d: --indicator chooses among the rows of a column such as IndicatorName, and there is none", l.header.Number)
	}
	if strings.Contains(text, "\n#") {
		l.header = l.header.Map(func(below string) string { return comment.ReplaceAllString(below, "") })
	}

	p := plainTable{r, l, sha256.Sum256([]byte(text))}
	rows := r.plain
	err = eachRow(row{l.header.Under(l.separator, l.names).DoubtPoints(), file}, p.addRow)
	if err == nil && rows == r.plain && r.options.Indicator != "" {
		err = fmt.Errorf("no row has the indicator %.40q; there are %q", r.options.Indicator, slices.Sorted(maps.Keys(r.indicators)))
	}

	if l.run == "" && (l.wide == nil || r.plain-rows > len(r.rows.all)) {
		l.notes = append(l.notes, "No column numbers the runs, so each row is taken for an independent one.")
	}
	for _, note := range l.notes {
		if !slices.Contains(r.taken, note) {
			r.taken = append(r.taken, note)
		}
	}
	return err
}

func (p plainTable) addRow(t row) {
	measure := p.value
	if p.indicator != "" {
		measure = t.name(p.indicator)
		p.indicators[measure] = true
		chosen := p.options.Indicator
		if chosen != "" && !strings.EqualFold(measure, chosen) || chosen == "" && len(p.indicators) > 1 {
			return
		}
	}
	if measure != "" && measure != "value" {
		p.measures[measure] = true
	}

	problem := "all"
	if p.problem != "" {
		problem = t.name(p.problem)
	}
	if p.wide == nil {
		p.addCell(t, problem, t.name(p.algorithm), p.value)
		return
	}

	if label := cmp.Or(t.Text(p.run), problem); summary.MatchString(problem) || summary.MatchString(label) {
		t.Fail(fmt.Errorf("%q is a summary of other rows, and no run; remove it", label))
	}
	for _, k := range p.wide {
		p.addCell(t, problem, norm.NFC.String(p.headings[k]), p.names[k])
	}
}

func (p plainTable) addCell(t row, problem, algorithm, column string) {
	p.plain++
	if isMissing(t.Text(column)) {
		p.failed[algorithm]++
		return
	}

	number, name := "", fmt.Sprintf("%x %d", p.digest[:8], t.Line())
	if p.run != "" {
		number = t.Required(p.run)
		name = number
	}
	value := t.value(column)
	p.negative = p.negative || value.value < 0
	p.addValue(t, problem, algorithm, name, &run{number: number}, value)
}

// Of these measures more is better, and of those less. Of others the name does not tell.
var (
	maximised = strings.Fields("hv hypervolume accuracy acc")
	minimised = strings.Fields("igd igd+ igdplus gd ep epsilon spread gspread nhv time bestf cost length tourlength distance error gap loss makespan " +
		"bestcost bestlength")
)

// sense decides from the name of what was measured whether higher values are better, unless the user has.
func (r *reader) sense() (maximise bool, notes []string, err error) {
	measures := slices.Sorted(maps.Keys(r.measures))
	if len(r.indicators) > 1 && r.options.Indicator == "" {
		return false, nil, fmt.Errorf("the values are of the indicators %.40q, which must not be pooled; choose one with --indicator",
			slices.Sorted(maps.Keys(r.indicators)))
	}
	if len(measures) > 1 && r.options.Indicator == "" {
		notes = append(notes, fmt.Sprintf("The files call their values %s; they are pooled as one measure.", strings.Join(measures, " and ")))
	}
	if r.options.Maximise != nil || len(measures) == 0 {
		return r.options.Maximise != nil && *r.options.Maximise, notes, nil
	}

	switch name := marks.Replace(strings.ToLower(measures[0])); {
	case slices.Contains(maximised, name) && !r.negative:
		return true, append(notes, fmt.Sprintf("Higher values of %s count as better; --maximise=false turns that round.", measures[0])), nil
	case !slices.Contains(minimised, name):
		notes = append(notes, fmt.Sprintf("Lower values of %s count as better; --maximise turns that round.", measures[0]))
	}
	return false, notes, nil
}

// failureNote says whose runs have no value.
func (r *reader) failureNote() []string {
	var counts []string
	for _, algorithm := range slices.Sorted(maps.Keys(r.failed)) {
		counts = append(counts, fmt.Sprintf("%d of %s", r.failed[algorithm], algorithm))
	}
	if counts == nil {
		return nil
	}
	return []string{fmt.Sprintf("Runs without a value are left out: %s. If they failed, the tests flatter that algorithm.", strings.Join(counts, ", "))}
}
