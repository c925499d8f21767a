package plots

import (
	"slices"
	"testing"

	"gonum.org/v1/plot/plotter"

	"dtsp/problems"
)

// drawn returns the pieces of a line along the parallels 0°, 10°, … through some longitudes.
func drawn(metric problems.Metric, longitudes ...float64) []plotter.XYs {
	in := &problems.Instance{Metric: metric}
	for k, longitude := range longitudes {
		in.Points = append(in.Points, problems.Point{X: longitude, Y: float64(10 * k)})
	}

	c := NewProjection(in)
	line := make(plotter.XYs, len(in.Points))
	for k, point := range in.Points {
		line[k].X, line[k].Y = c.Place(point)
	}
	return c.pieces(line)
}

func TestNoRouteIsDrawnRoundTheGlobe(t *testing.T) {
	for name, c := range map[string]struct{ got, want []plotter.XYs }{
		"islands at the date line stay together": {
			drawn(problems.GreatCircle, 178, -179),
			[]plotter.XYs{{{X: 178}, {X: 181, Y: 10}}},
		},
		"a map of the world is left at its edge": {
			drawn(problems.GreatCircle, 0, 170, -170, -20),
			[]plotter.XYs{{{}, {X: 170, Y: 10}, {X: 180, Y: 15}}, {{X: -180, Y: 15}, {X: -170, Y: 20}, {X: -20, Y: 30}}},
		},
		"a plane has no date line": {
			drawn(problems.Euclidean2D, 178, -179),
			[]plotter.XYs{{{X: 178}, {X: -179, Y: 10}}},
		},
	} {
		if !slices.EqualFunc(c.got, c.want, slices.Equal) {
			t.Errorf("%s: the pieces are %v, want %v", name, c.got, c.want)
		}
	}
}
