package routes

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dtsp/problems"
	"dtsp/problems/files"
	"dtsp/problems/tsplib"
)

// punctuation may stand between the numbers of a tour, as programs print them.
var punctuation = strings.NewReplacer("->", " ", "→", " ", " - ", " ", ">", " ", ",", " ", ";", " ", "|", " ", "[", " ", "]", " ", "(", " ", ")", " ", `"`, " ")

// fromList reads stops that follow one another, perhaps after a line with their count or their length.
func (r *Reader) fromList(text string) (problems.Tour, error) {
	var lines []files.Line
	for line := range files.Lines(punctuation.Replace(text)) {
		if !strings.HasPrefix(line.Text, "#") {
			lines = append(lines, line)
		}
	}
	if len(lines) < 2 {
		return r.byIDOrRow(text)
	}

	n := r.Problem.Size()
	heading, second := strings.Fields(lines[0].Text), strings.Fields(lines[1].Text)
	first, isNumber := files.ParseNumber(append(heading, "")[0])
	switch {
	case !isNumber || len(heading) > 2:
		return r.byIDOrRow(text)
	case len(heading) == 2 && heading[0] == heading[1] && len(second) > 1:
		return r.fromEdges(lines[1:])
	}

	rest := strings.Repeat("\n", lines[0].Number) + strings.SplitN(text, "\n", lines[0].Number+1)[lines[0].Number]
	if count := len(strings.Fields(punctuation.Replace(rest))); len(heading) == 1 && len(second) > 1 && first == float64(count) && count != n {
		return nil, fmt.Errorf("the tour has %d nodes, but the instance has %d", count, n)
	}

	tour, err := r.byIDOrRow(text)
	if err == nil || err == errTwoReadings {
		return tour, err
	}

	tour, restErr := r.byIDOrRow(rest)
	isCount := first == float64(n)
	couldBeNode := first == float64(int(first)) && first <= float64(n+1)
	if !isCount && couldBeNode && restErr != errTwoReadings && (restErr != nil || !isAbout(first, Route{r.Problem, tour, r.Open})) {
		return nil, err
	}
	if !isCount {
		r.stated = first
	}
	return tour, restErr
}

// fromEdges reads what linkern writes after its two counts: the two ends and the length of each edge, in order.
func (r *Reader) fromEdges(lines []files.Line) (problems.Tour, error) {
	var list strings.Builder
	for k, line := range lines {
		edge, next := strings.Fields(line.Text), strings.Fields(lines[(k+1)%len(lines)].Text)
		if len(edge) < 2 || len(edge) > 3 || len(next) == 0 || edge[1] != next[0] {
			return nil, fmt.Errorf("line %d: %.40q is not an edge that ends where the next begins", line.Number, line.Text)
		}
		fmt.Fprintln(&list, edge[0])
	}
	return tsplib.ParseTour(list.String(), r.Problem.Size())
}

var errTwoReadings = errors.New("its numbers could be the ids in the instance's file, or count its rows, which are in another order; " +
	"say which with --tour-by id or --tour-by row")

// byIDOrRow reads a list, or a TSPLIB tour, in both ways, and sees that they do not differ.
func (r *Reader) byIDOrRow(text string) (problems.Tour, error) {
	byRow, err := tsplib.ParseTour(punctuation.Replace(text), r.Problem.Size())
	if r.By == "row" {
		return byRow, err
	}

	byID, idErr := byLabel(text, r.IDs)
	if idErr != nil {
		var nameErr error
		byID, nameErr = byLabel(text, r.Problem.Instance().Names)
		if nameErr == nil || idErr == errNoLabels {
			idErr = nameErr
		}
	}

	switch {
	case r.By == "id", err != nil && idErr == nil:
		return byID, idErr
	case err != nil && idErr != errNoLabels:
		return nil, idErr
	case err != nil || idErr != nil || slices.Equal(byID, byRow):
		return byRow, err
	case isOurs(text, byRow):
		r.Warnings = append(r.Warnings, "the tour is laid out as solve writes it, so its numbers are taken for rows; --tour-by id takes them for ids")
		return byRow, nil
	}
	return nil, errTwoReadings
}

func isOurs(text string, tour problems.Tour) bool {
	_, ours, _ := strings.Cut(string(tsplib.FormatTour("", tour)), "\n")
	return strings.HasPrefix(text, "NAME: ") && strings.HasSuffix(text, "\n"+ours) && strings.Count(text, "\n") == 1+strings.Count(ours, "\n")
}

var errNoLabels = errors.New("the tour does not list ids or names that the instance's file has")

// byLabel reads a list of ids or of names. It returns errNoLabels unless most of the list is such.
func byLabel(text string, labels []string) (problems.Tour, error) {
	nodes := map[string]int{}
	for node, label := range labels {
		nodes[labelKey(label)] = node
	}
	if len(nodes) == 0 || len(nodes) < len(labels) {
		return nil, errNoLabels
	}

	entries := entriesOf(text, nodes)
	if entries == nil {
		return nil, errNoLabels
	}
	if n := len(labels); len(entries) == n+1 && entries[0] == entries[n] {
		entries = entries[:n]
	}

	var tour problems.Tour
	seen := make([]bool, len(labels))
	for _, entry := range entries {
		node, known := nodes[labelKey(entry)]
		if !known {
			return nil, fmt.Errorf("no stop has the id or name %.40q", entry)
		}
		if seen[node] {
			return nil, fmt.Errorf("%.40q stands twice; a tour visits each node once", entry)
		}
		tour, seen[node] = append(tour, node), true
	}

	if missing := slices.Index(seen, false); missing >= 0 {
		return nil, fmt.Errorf("the tour has %d nodes, but the instance has %d; %.40q is missing", len(tour), len(labels), labels[missing])
	}
	return tour, nil
}

// entriesOf cuts text in the way that gives most known labels, which may have spaces and commas of their own.
func entriesOf(text string, known map[string]int) (best []string) {
	if _, section, found := strings.Cut(strings.ToUpper(text), "TOUR_SECTION"); found {
		text, _, _ = strings.Cut(strings.TrimSuffix(strings.TrimSpace(section), "EOF"), "-1")
	}
	text = strings.Trim(strings.NewReplacer("->", ">", "→", ">").Replace(text), "[]() \n")

	most := len(known) / 2
	for _, separators := range []string{"\n", "\n>", "\n;", "\n\t", "\n,", "\n>;\t, "} {
		var entries []string
		hits := 0
		for entry := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
			entry = strings.Trim(entry, " \t\"'")
			_, isKnown := known[labelKey(entry)]
			if isKnown {
				hits++
			}
			isHeading := entries == nil && slices.Contains([]string{"id", "name", "stop", "node", "tour"}, labelKey(entry))
			if isKnown || entry != "" && entry[0] != '#' && !isHeading {
				entries = append(entries, entry)
			}
		}
		if hits > most {
			best, most = entries, hits
		}
	}
	return best
}

// labelKey makes 07 and 7.0 the same id, and names the same in any case.
func labelKey(label string) string {
	if number, err := strconv.Atoi(strings.TrimSuffix(label, ".0")); err == nil {
		return strconv.Itoa(number)
	}
	return strings.ToLower(label)
}

// Stop returns the index of the stop with some name, or else id, or else number from 0.
func Stop(p *problems.Problem, ids []string, label string) (int, error) {
	for _, labels := range [][]string{p.Instance().Names, ids} {
		matches := func(other string) bool { return labelKey(other) == labelKey(label) }
		if k := slices.IndexFunc(labels, matches); k >= 0 {
			if slices.ContainsFunc(labels[k+1:], matches) {
				return 0, fmt.Errorf("several stops are called %.40q; give the number of one, from 0", label)
			}
			return k, nil
		}
	}

	node, err := strconv.Atoi(label)
	if err != nil || node < 0 || node >= p.Size() {
		return 0, fmt.Errorf("no stop is called %.40q; give a name, an id, or a number from 0 to %d", label, p.Size()-1)
	}
	return node, nil
}
