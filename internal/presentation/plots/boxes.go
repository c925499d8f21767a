package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dtsp/stats"
)

// Box is a sample of a series. Without values it leaves its place empty.
type Box struct {
	Series
	Values []float64
}

// BoxRow is some boxes beside one label. A row without a label has one box, and goes by the name of its series.
type BoxRow struct {
	Label string
	Boxes []Box
}

// BoxChart is a panel of boxes. They lie on their sides, which leaves room for long labels.
type BoxChart struct {
	Title, X string
	LogX     bool
	// FromZero is for counts and shares, whose least differences would otherwise fill the panel.
	FromZero bool
	Rows     []BoxRow
}

// Boxes draws box plots in up to some columns: quartiles, the median with the series' symbol, and whiskers to the extremes.
func Boxes(title string, columns int, charts ...BoxChart) *Figure {
	return &Figure{Title: title, panels: func(s *sheet) { s.drawBoxCharts(charts, columns) }}
}

func (row BoxRow) label() string {
	if row.Label == "" {
		return row.Boxes[0].Name
	}
	return row.Label
}

func (s *sheet) drawBoxCharts(charts []BoxChart, columns int) {
	var titles []string
	var widest vg.Length
	for _, chart := range charts {
		titles = append(titles, chart.Title)
		for _, row := range chart.Rows {
			widest = max(widest, textWidth(row.label(), smallSize))
		}
	}

	// Long names would be repeated in each of many small panels, so there the legend has them.
	labels := min(widest, 0.42*s.width())
	if columns > 1 && widest > 60 {
		labels = 0
	}
	g := s.grid(min(columns, len(charts)), labels+108)
	if len(charts) == 4 && g.columns == 3 {
		g = s.grid(2, labels+108)
	}

	inset := max(labels+gap, overhang)
	s.drawPanels(g, inset, titles, func(k int, top, left, right vg.Length) vg.Length {
		chart := charts[k]
		x := chart.axis()
		x.layAcross(left+inset, right-overhang, overhang)
		bottom := s.drawBoxRows(chart.Rows, x, top, labels)
		return s.drawNamed(x, chart.X, bottom, left, right)
	})
}

func (chart BoxChart) axis() *axis {
	x := newAxis()
	for _, row := range chart.Rows {
		for _, b := range row.Boxes {
			x.cover(b.Values...)
		}
	}

	if chart.FromZero {
		x.cover(0, 1)
	} else if chart.LogX && x.high > 3*x.low {
		x.preferLog()
	}
	x.widen(0.0321)
	return x
}

// drawBoxRows draws rows below top, with their labels in some width, and returns where they end.
func (s *sheet) drawBoxRows(rows []BoxRow, x *axis, top, labelWidth vg.Length) (bottom vg.Length) {
	count := 0
	for _, row := range rows {
		count += len(row.Boxes)
	}
	pitch := max(7, min(15, 100/vg.Length(count))) // from one box to the next

	labels := make([]paragraph, len(rows))
	heights := make([]vg.Length, len(rows))
	bottom = top
	for k, row := range rows {
		if labelWidth > 0 {
			labels[k] = wrap(row.label(), smallSize, labelWidth)
		}
		heights[k] = max(pitch*vg.Length(len(row.Boxes)), labels[k].height()) + 2
		bottom -= heights[k]
	}
	s.drawGrid(x, bottom, top)

	for k, row := range rows {
		middle := top - heights[k]/2
		s.writeBeside(labels[k], x.from-gap, middle, flushRight)
		if k > 0 && len(row.Boxes) > 1 {
			s.StrokeLine2(gridLine, x.from, top, x.to, top)
		}

		y := middle + pitch*vg.Length(len(row.Boxes)-1)/2
		for _, b := range row.Boxes {
			s.drawBox(b, x, y, 0.38*pitch)
			if row.Label != "" || labelWidth == 0 {
				s.explainBox(b.Series)
			}
			y -= pitch
		}
		top -= heights[k]
	}
	return bottom
}

// drawBox takes its quartiles by the rule of our tables, which gonum's boxes do not.
func (s *sheet) drawBox(b Box, x *axis, y, half vg.Length) {
	if len(b.Values) == 0 {
		return
	}
	sorted := slices.Sorted(slices.Values(b.Values))
	quantile := func(q float64) vg.Length { return x.at(stats.Quantile(sorted, q)) }
	lower, median, upper := quantile(0.25), quantile(0.5), quantile(0.75)

	line := draw.LineStyle{Color: b.colour(), Width: 0.7}
	s.fillRectangle(b.tint(60), lower, y-half, upper, y+half)
	s.StrokeLines(line, corners(lower, y-half, upper, y+half))

	s.StrokeLine2(line, quantile(0), y, lower, y)
	s.StrokeLine2(line, upper, y, quantile(1), y)

	s.StrokeLine2(line, median, y-half, median, y+half)
	s.DrawGlyphNoClip(b.symbol(), vg.Point{X: median, Y: y})
}

func (s *sheet) explainBox(series Series) {
	s.explain(series.Name, func(at vg.Point) {
		s.fillRectangle(series.tint(60), at.X-7, at.Y-3, at.X+7, at.Y+3)
		s.DrawGlyphNoClip(series.symbol(), at)
	})
}
