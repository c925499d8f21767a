package stops

import (
	"fmt"
	"slices"
	"strings"

	"dtsp/problems/files"
)

// tourMark stands between the coordinates and a tour in the data sets of Vinyals, Fortunato and Jaitly (2015).
const tourMark = "output"

// oneLineInstance returns the first line if it has all the coordinates of an instance: x1 y1 x2 y2 …
func oneLineInstance(text string) (first files.Line, ok bool) {
	alone := true
	for line := range files.Lines(text) {
		switch {
		case isComment(line) || strings.HasPrefix(line.Text, "```"):
			continue
		case first.Number == 0:
			first = line
			continue
		}
		alone = false
		break
	}

	before, _, marked := strings.Cut(first.Text, tourMark)
	if !marked && (!alone || !strings.Contains(before, ".")) { // whole numbers could be a tour
		return first, false
	}
	numbers := numbersIn(before)
	return first, len(numbers) >= 6 && !slices.ContainsFunc(numbers, isWord)
}

func numbersIn(text string) []string {
	separators := " \t;"
	if strings.Contains(text, ".") || !strings.ContainsAny(strings.TrimSpace(text), separators) {
		separators += ","
	}
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators, r) })
}

func readOneLine(text string, line files.Line, o Options) (*List, error) {
	before, _, marked := strings.Cut(line.Text, tourMark)
	numbers := numbersIn(before)
	if len(numbers)%2 == 1 {
		return nil, fmt.Errorf("line %d has %d numbers; an instance on one line has two for each stop", line.Number, len(numbers))
	}
	if o.Columns == "" && marked {
		o.Columns = "x,y"
	}

	var table strings.Builder
	for both := range slices.Chunk(numbers, 2) {
		fmt.Fprintf(&table, "%s\t%s\n", both[0], both[1])
	}
	list, err := Read(table.String(), o)
	if err != nil {
		return nil, fmt.Errorf("line %d, taken as a table of pairs: %w", line.Number, err)
	}

	if instances := strings.Count(text, tourMark); instances > 1 {
		list.note("each of %d lines is an instance, and this is the first; --skip chooses another", instances)
	}
	return list, nil
}
