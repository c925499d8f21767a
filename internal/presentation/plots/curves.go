package plots

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Curve is a series over x.
type Curve struct {
	Series
	X, Y []float64
	// Low and High, if set, bound a band around the curve.
	Low, High []float64
	// Published, if not 0, is marked as a level.
	Published float64
}

// Chart is a panel of curves.
type Chart struct {
	Title, X, Y string
	LogX, LogY  bool
	// WholeX says that only whole numbers are marked on the horizontal axis.
	WholeX bool
	Curves []Curve
	// Changes are marked by vertical lines.
	Changes []float64
}

// Curves draws charts side by side, as far as they fit.
func Curves(title string, charts ...Chart) *Figure {
	return &Figure{Title: title, Charts: charts, panels: func(s *sheet) { s.drawCharts(charts) }}
}

// chartPanel is a chart with its axes.
type chartPanel struct {
	Chart
	x, y  *axis
	yName paragraph
}

func (s *sheet) drawCharts(charts []Chart) {
	g := s.grid(min(2, len(charts)), 190)
	height := max(95, min(0.52*g.width, 190))
	if len(charts) > 2*g.columns {
		height = 85 // so that the figure fits a page
	}

	// All panels leave the same room for their vertical axis, so that they line up.
	var panels []chartPanel
	var titles []string
	var inset vg.Length
	for _, chart := range charts {
		p := chartPanel{Chart: chart, yName: wrap(chart.Y, labelSize, height)}
		p.x, p.y = chart.axes()
		inset = max(inset, p.yName.height()+gap+p.y.layUpwards(height))
		panels = append(panels, p)
		titles = append(titles, chart.Title)
	}

	s.drawPanels(g, inset, titles, func(k int, top, left, right vg.Length) vg.Length {
		p := panels[k]
		p.x.layAcross(left+inset, right-overhang, overhang)
		p.y.hangFrom(top)
		s.drawChart(p)

		s.drawUpwards(p.y, p.x.from)
		s.writeUpwards(p.yName, left, top-height/2, centred)
		return s.drawNamed(p.x, p.X, p.y.from, left, right)
	})
}

func (chart Chart) axes() (x, y *axis) {
	x, y = newAxis(), newAxis()
	x.whole = chart.WholeX
	for _, c := range chart.Curves {
		x.cover(c.X...)
		y.cover(slices.Concat(c.Y, c.Low, c.High)...)
		if c.Published != 0 {
			y.cover(c.Published)
		}
	}

	if chart.LogX {
		x.preferLog()
	}
	if chart.LogY {
		y.preferLog()
	}
	x.widen(0.0123)
	y.widen(0.0321)
	return x, y
}

func (p chartPanel) points(x, y []float64) []vg.Point {
	points := make([]vg.Point, len(y))
	for k := range points {
		points[k] = vg.Point{X: p.x.at(x[k]), Y: p.y.at(y[k])}
	}
	return points
}

// drawChart draws in layers, so that no band covers a curve.
func (s *sheet) drawChart(p chartPanel) {
	change := draw.LineStyle{Color: color.Gray{190}, Width: 0.4}
	for _, x := range p.Changes {
		s.StrokeLine2(change, p.x.at(x), p.y.from, p.x.at(x), p.y.to)
	}
	for _, c := range p.Curves {
		top := p.points(c.X, c.High)
		slices.Reverse(top)
		s.FillPolygon(c.tint(45), append(p.points(c.X, c.Low), top...))
	}
	for _, c := range p.Curves {
		s.drawCurve(c.Series, p.points(c.X, c.Y))
	}
	for _, c := range p.Curves {
		if c.Published != 0 {
			s.drawPublished(c.Series, p.x, p.y.at(c.Published))
		}
	}

	if p.Changes != nil {
		s.explain("change", func(at vg.Point) { s.StrokeLine2(change, at.X, at.Y-4, at.X, at.Y+4) })
	}
}

func (s *sheet) drawCurve(series Series, points []vg.Point) {
	s.StrokeLines(series.line(), points)

	// Series take turns, so that symbols do not hide each other where curves coincide.
	every := len(points)/6 + 1
	turn := (series.Index * 3) % every
	for k := len(points) - 1 - turn; k >= 0; k -= every {
		s.DrawGlyphNoClip(series.symbol(), points[k])
	}

	s.explain(series.Name, func(at vg.Point) {
		s.strokeMark(series.line(), at)
		s.DrawGlyphNoClip(series.symbol(), at)
	})
}

// drawPublished draws a thin level line that ends in a star.
func (s *sheet) drawPublished(series Series, x *axis, y vg.Length) {
	level := series.line()
	level.Width = 0.5
	end := draw.GlyphStyle{Color: series.colour(), Radius: 3.8, Shape: star{}}

	s.StrokeLine2(level, x.from, y, x.to, y)
	s.DrawGlyphNoClip(end, vg.Point{X: x.to, Y: y})
	s.explain(series.Name+", published", func(at vg.Point) {
		s.strokeMark(level, at)
		s.DrawGlyphNoClip(end, at)
	})
}
