// Package plots draws figures from plain numbers. It knows nothing of studies or records.
//
// A figure is laid out for the width at which it is printed, and its text has the same size at any width. What
// does not fit beside each other is wrapped or stacked, so the height follows from the width.
package plots

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

// DefaultWidth is that of a journal's two columns, in millimetres.
const DefaultWidth = 180

// Distances in a figure, in points.
const (
	margin    = 2  // around the figure
	gap       = 4  // between things that belong together
	gutter    = 10 // between things that do not
	markWidth = 18 // of a mark in the legend
)

// Figure is some panels under a title, with one legend and any notes below them.
type Figure struct {
	Title string
	// Untitled leaves the title out, for a paper that has a caption. The notes stay, since they qualify what is shown.
	Untitled bool
	Notes    []string
	// Width is in millimetres. If it is 0, the figure has the default width.
	Width float64
	// ForPrint gives a PNG the resolution that journals ask for, which takes longer.
	ForPrint bool
	// Charts are those of a figure of curves.
	Charts []Chart

	panels func(*sheet)
}

// sheet records a figure from the top, where y is 0, downwards.
type sheet struct {
	draw.Canvas
	record *recorder.Canvas

	left, right vg.Length
	y           vg.Length // above which the sheet is used
	legend      []legendEntry
	notes       []string
}

type legendEntry struct {
	label string
	mark  func(middle vg.Point)
}

// layOut draws the figure on a sheet.
func (f *Figure) layOut() *sheet {
	width := vg.Length(float64(cmp.Or(f.Width, DefaultWidth) * vg.Millimeter.Points()))
	s := &sheet{record: new(recorder.Canvas), left: margin, right: width - margin, y: -margin}
	s.Canvas = draw.Canvas{Canvas: s.record}

	if !f.Untitled {
		title := wrap(f.Title, titleSize, s.width())
		s.write(title, (s.left+s.right)/2, s.y, centred)
		s.y -= title.height() + gap
	}
	f.panels(s)
	s.drawLegend()
	s.drawNotes(slices.Concat(s.notes, f.Notes))
	return s
}

func (s *sheet) width() vg.Length { return s.right - s.left }

// size is that of the whole figure.
func (s *sheet) size() (width, height vg.Length) { return snap(s.right + margin), snap(margin - s.y) }

// grid is the columns of some panels.
type grid struct {
	columns     int
	left, width vg.Length // of the first column
}

// grid divides the sheet into up to some columns, as long as they are not narrower than a least width.
func (s *sheet) grid(most int, least vg.Length) grid {
	columns := max(1, min(most, howMany(least+gutter, s.width()+gutter)))
	return grid{columns: columns, left: s.left, width: (s.width()+gutter)/vg.Length(columns) - gutter}
}

func (g grid) leftOf(column int) vg.Length { return g.left + vg.Length(column)*(g.width+gutter) }

// howMany says how often a length fits into some room.
func howMany(length, room vg.Length) int { return int((room + slack) / length) }

// drawPanels fills a grid row by row, under the panels' titles. Drawing panel k returns where it ends.
func (s *sheet) drawPanels(g grid, inset vg.Length, titles []string, panel func(k int, top, left, right vg.Length) vg.Length) {
	for first := 0; first < len(titles); first += g.columns {
		row := titles[first:min(first+g.columns, len(titles))]
		s.writeTitles(g, inset-overhang, row)

		top := s.y
		for column := range row {
			left := g.leftOf(column)
			bottom := panel(first+column, top, left, left+g.width)
			s.y = min(s.y, bottom-2*gap)
		}
	}
	s.y += 2 * gap
}

// writeTitles writes the titles of a row of panels, each centred over what an inset leaves of its column.
func (s *sheet) writeTitles(g grid, inset vg.Length, titles []string) {
	var wrapped []paragraph
	var height vg.Length
	for _, title := range titles {
		wrapped = append(wrapped, wrap(title, labelSize, g.width))
		height = max(height, wrapped[len(wrapped)-1].height())
	}

	s.y -= height
	for k, title := range wrapped {
		s.writeWithin(title, g.leftOf(k)+(inset+g.width)/2, s.y+title.height(), g.leftOf(k), g.leftOf(k)+g.width)
	}
	s.y -= gap / 2
}

// explain adds an entry to the legend, unless it has one with that label.
func (s *sheet) explain(label string, mark func(middle vg.Point)) {
	if !slices.ContainsFunc(s.legend, func(e legendEntry) bool { return e.label == label }) {
		s.legend = append(s.legend, legendEntry{label, mark})
	}
}

func (s *sheet) explainGlyph(label string, glyph draw.GlyphStyle) {
	s.explain(label, func(at vg.Point) { s.DrawGlyphNoClip(glyph, at) })
}

// strokeMark draws a line of the legend.
func (s *sheet) strokeMark(line draw.LineStyle, middle vg.Point) {
	s.StrokeLine2(line, middle.X-markWidth/2, middle.Y, middle.X+markWidth/2, middle.Y)
}

// drawLegend sets the entries in one line if they fit, and else in columns.
func (s *sheet) drawLegend() {
	if s.legend == nil {
		return
	}
	const indent = markWidth + gap/2

	var labels []paragraph
	var widest, total vg.Length
	for _, entry := range s.legend {
		label := wrap(entry.label, smallSize, s.width()-indent)
		labels = append(labels, label)
		widest = max(widest, indent+label.width)
		total += indent + label.width + gutter
	}
	oneLine := total-gutter <= s.width()+slack
	columns := max(1, howMany(widest+gap, s.width()+gap))

	s.y -= gap
	x, height := s.left, vg.Length(0)
	if oneLine {
		x += (s.width() - total + gutter) / 2
	}
	for k, label := range labels {
		if !oneLine && k%columns == 0 {
			s.y -= height
			x, height = s.left, 0
		}
		s.legend[k].mark(vg.Point{X: x + markWidth/2, Y: s.y - lineHeight(smallSize)/2})
		s.write(label, x+indent, s.y, flushLeft)
		height = max(height, label.height()+1)

		if oneLine {
			x += indent + label.width + gutter
		} else {
			x += (s.width() + gap) / vg.Length(columns)
		}
	}
	s.y -= height
}

func (s *sheet) drawNotes(notes []string) {
	for _, text := range notes {
		note := wrap(text, smallSize, s.width())
		note.colour = color.Gray{70}
		s.write(note, s.left, s.y-gap/2, flushLeft)
		s.y -= note.height() + gap/2
	}
}

func (s *sheet) fillRectangle(colour color.Color, left, bottom, right, top vg.Length) {
	s.FillPolygon(colour, corners(left, bottom, right, top))
}

// corners goes once round a rectangle.
func corners(left, bottom, right, top vg.Length) []vg.Point {
	return []vg.Point{{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, {X: left, Y: top}, {X: left, Y: bottom}}
}
