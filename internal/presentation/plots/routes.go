package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dtsp/problems"
)

// Route is one panel of a map.
type Route struct {
	Title   string
	Problem *problems.Problem // with coordinates
	Tour    problems.Tour     // of indices; nil shows the nodes alone
	Open    bool              // the tour does not return
}

// maxNamed is the number of stops up to which their names fit a map.
const maxNamed = 60

// Routes draws maps with equal axes, three to a row. Node 0 is a red star; moved and added nodes are green dots.
func Routes(title string, routes []Route) *Figure {
	f := &Figure{
		Title:     title,
		width:     300,
		height:    280,
		columns:   3,
		equalAxes: true,
	}
	if len(routes) == 1 {
		f.width, f.height = 640, 600
	}

	for _, route := range routes {
		f.route(route)
	}
	f.shareRanges()

	// The panels take the shape of the map, within limits.
	x, y := f.panels[0].X, f.panels[0].Y
	shape := (y.Max - y.Min) / (x.Max - x.Min)
	if shape > 0 {
		shape = max(0.4, min(1.3, shape))
		f.height = 45 + vg.Length(float64(shape*float64(f.width-50)))
	}
	return f
}

// shareRanges makes all panels show the same part of the map.
func (f *Figure) shareRanges() {
	first := f.panels[0]
	for _, p := range f.panels {
		first.X.Min = min(first.X.Min, p.X.Min)
		first.X.Max = max(first.X.Max, p.X.Max)
		first.Y.Min = min(first.Y.Min, p.Y.Min)
		first.Y.Max = max(first.Y.Max, p.Y.Max)
	}

	for _, p := range f.panels {
		p.X.Min, p.X.Max = first.X.Min, first.X.Max
		p.Y.Min, p.Y.Max = first.Y.Min, first.Y.Max
	}
}

func (f *Figure) route(r Route) {
	in := r.Problem.Instance()
	n := r.Problem.Size()

	p := f.panel(r.Title, "", "")
	projection := NewProjection(in)
	if projection.OnGlobe() {
		p.X.Label.Text = "longitude"
		p.Y.Label.Text = "latitude"
		p.X.Tick.Marker = acrossDateLine{p.X.Tick.Marker}
	}

	places := make(plotter.XYs, n)
	for i, point := range r.Problem.Points() {
		places[i].X, places[i].Y = projection.Place(point)
	}

	// The more nodes there are, the finer the lines and dots.
	size := vg.Length(max(0.25, min(1, 14/math.Sqrt(float64(n)))))
	if r.Tour != nil {
		for _, piece := range projection.pieces(r.line(places)) {
			p.Add(&plotter.Line{XYs: piece, LineStyle: draw.LineStyle{Color: color.NRGBA{70, 90, 120, 255}, Width: 1.2 * size}})
		}
	}
	if r.Tour == nil || n <= 20_000 {
		p.Add(scatter(places, color.Gray{30}, 1.3*size, draw.CircleGlyph{}))
	}
	if len(in.Names) > 0 && n <= maxNamed {
		p.Add(stopNames(r.Problem, places))
	}

	start := scatter(places[:1], color.NRGBA{215, 25, 28, 255}, 7, star{})
	changed := scatter(changedPlaces(r.Problem, places), color.NRGBA{0, 200, 60, 255}, 4, ringedDot{})
	f.explain("node 0", start)
	if len(changed.XYs) > 0 {
		p.Add(changed)
		f.explain("moved or added node", changed)
	}
	p.Add(start) // last, so that nothing covers it
}

func scatter(places plotter.XYs, colour color.Color, radius vg.Length, shape draw.GlyphDrawer) *plotter.Scatter {
	return &plotter.Scatter{
		XYs:        places,
		GlyphStyle: draw.GlyphStyle{Color: colour, Radius: radius, Shape: shape},
	}
}

func (r Route) line(places plotter.XYs) (line plotter.XYs) {
	for _, i := range r.Tour {
		line = append(line, places[i])
	}
	if r.Open {
		return line
	}
	return append(line, line[0])
}

// stopNames labels the nodes that have a name, which added ones do not.
func stopNames(p *problems.Problem, places plotter.XYs) *plotter.Labels {
	const maxLetters = 24
	names := p.Instance().Names

	labels := &plotter.Labels{Offset: vg.Point{X: 4, Y: 5}}
	for i, place := range places {
		node := p.Number(i)
		if node >= len(names) {
			continue
		}

		name := []rune(names[node])
		labels.XYs = append(labels.XYs, place)
		labels.Labels = append(labels.Labels, string(name[:min(len(name), maxLetters)]))
		labels.TextStyle = append(labels.TextStyle, textStyle(7, draw.XLeft))
	}
	return labels
}

// changedPlaces returns the places of the moved nodes, and of the added ones, which come last in a problem.
func changedPlaces(p *problems.Problem, places plotter.XYs) plotter.XYs {
	changes := p.Changes()

	var changed plotter.XYs
	for _, move := range changes.Move {
		changed = append(changed, places[p.Index(move.Node)])
	}
	return append(changed, places[len(places)-len(changes.Add):]...)
}
