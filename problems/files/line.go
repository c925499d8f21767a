package files

import (
	"encoding/csv"
	"iter"
	"strings"
	"unicode"
)

// Separators may stand between cells. They are tried in this order.
const Separators = "\t;|, "

// Line is a line of a text that is not empty.
type Line struct {
	Text   string // without its end
	Number int    // from 1

	onwards string // the text from its start
}

// Lines goes through a text, but passes over lines that have nothing but spaces, commas and semicolons.
func Lines(text string) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for line := lineAt(text, 1); line.onwards != ""; line = line.next() {
			if strings.Trim(line.Text, " \t,;") != "" && !yield(line) {
				return
			}
		}
	}
}

func lineAt(onwards string, number int) Line {
	text, _, _ := strings.Cut(onwards, "\n")
	return Line{Text: text, Number: number, onwards: onwards}
}

func (l Line) next() Line {
	return lineAt(l.onwards[min(len(l.Text)+1, len(l.onwards)):], l.Number+1)
}

// Head returns the first 100 [Lines] that are short enough to start a table.
func Head(text string) (head []Line) {
	const (
		maxLines     = 100
		maxLineBytes = 1 << 16
	)
	for line := range Lines(text) {
		if len(line.Text) < maxLineBytes {
			head = append(head, line)
		}
		if len(head) == maxLines {
			break
		}
	}
	return head
}

// Cells splits the line as a table would.
func (l Line) Cells(separator rune) []string {
	cells, _ := newReader(l.Text, separator).Read() // with lazy quotes only an empty line fails
	return trim(cells)
}

// Map returns the line with the text below it changed. The change must keep the ends of lines.
func (l Line) Map(change func(below string) string) Line {
	l.onwards = l.Text + "\n" + change(l.next().onwards)
	return l
}

// Under returns the table of which this line is the header.
func (l Line) Under(separator rune, names []string) *Table {
	t := l.next().Table(separator, names)
	t.knowHeader(Normalised(l.Cells(separator)))
	return t
}

func newReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = separator
	r.FieldsPerRecord = -1 // Table.Next checks the number
	r.LazyQuotes = true
	r.ReuseRecord = true
	r.TrimLeadingSpace = separator != '\t'
	return r
}

// trim removes the space around cells, and the empty cells that end a row.
func trim(cells []string) []string {
	for i, cell := range cells {
		cells[i] = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' })
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// Normalised returns cells in the form that a [Header] gets.
func Normalised(cells []string) []string {
	names := make([]string, len(cells))
	for i, cell := range cells {
		if unit := strings.IndexAny(cell, "(["); unit > 0 {
			cell = cell[:unit]
		}
		cell = strings.ToLower(strings.TrimLeft(cell, "#"))
		names[i] = strings.Join(strings.Fields(cell), "_")
	}
	return names
}
