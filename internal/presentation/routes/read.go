package routes

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"dtsp/problems"
	"dtsp/problems/files"
	"dtsp/problems/tsplib"
)

// Reader reads tours through one problem.
type Reader struct {
	Problem *problems.Problem
	IDs     []string // of the stops, if their file has any
	By      string   // "id" or "row" if the user has said what a tour's numbers are
	Open    bool

	// Warnings says what was taken for granted.
	Warnings []string
	stated   float64 // the length that the file gives, or 0
}

// Read reads a route from a file.
func (r *Reader) Read(path string) (Route, error) {
	text, err := files.Read(path, files.MaxBytes)
	if err != nil {
		return Route{}, err
	}
	tour, err := r.parse(files.Unfenced(text))
	if err != nil {
		return Route{}, fmt.Errorf("%s: %w", path, err)
	}

	route := Route{Problem: r.Problem, Tour: tour, Open: r.Open}
	if r.stated != 0 && !isAbout(r.stated, route) {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s gives its length as %v; is it for another instance, another --distance, or --open?", path, r.stated))
	}
	return route, nil
}

// isAbout allows for a length that was rounded.
func isAbout(stated float64, route Route) bool {
	if stated == math.Trunc(stated) {
		return math.Abs(stated-route.Length()) < 1
	}
	return math.Abs(stated-route.Length()) <= 0.01+stated/1e6
}

var (
	printedBySolve = regexp.MustCompile(`(?m)^length (\S+)\niterations .*\nseconds .*\ntour (.*)$`)
	afterPoints    = regexp.MustCompile(`\d\s+output\s+(\d.*)`)
)

// parse is the one place that tells the formats of tours apart.
func (r *Reader) parse(text string) (problems.Tour, error) {
	if trimmed := strings.TrimSpace(text); strings.HasPrefix(trimmed, "{") || strings.HasPrefix(trimmed, "//") && files.IsJSON(text) {
		return r.fromJSON(text)
	}
	if t := files.NewTable(text, files.Columns("position", "node")); t != nil {
		return fromTable(t, r.Problem)
	}
	if strings.Contains(text, "\niterations ") {
		if found := printedBySolve.FindStringSubmatch(text); found != nil {
			r.stated, _ = files.ParseNumber(found[1])
			return tsplib.ParseTour(found[2], r.Problem.Size())
		}
	}
	if strings.Contains(text, "output") {
		if found := afterPoints.FindStringSubmatch(text); found != nil {
			text = found[1]
		}
	}
	return r.fromList(text)
}

// written is what solve prints as JSON, or writes as GeoJSON.
type written struct {
	Length      float64
	Tour        json.RawMessage
	Evaluations *float64
	Features    []struct {
		Properties struct {
			Node, Position *int
			Length         float64
		}
	}
}

func (r *Reader) fromJSON(text string) (problems.Tour, error) {
	var w written
	if err := files.DecodeJSON([]byte(text), &w); err != nil {
		return nil, err
	}

	r.stated = w.Length
	if w.Evaluations != nil {
		return tsplib.ParseTour(punctuation.Replace(string(w.Tour)), r.Problem.Size())
	}
	if w.Tour != nil {
		return r.fromList(string(w.Tour))
	}

	var stops [][2]int
	for _, feature := range w.Features {
		p := feature.Properties
		r.stated = max(r.stated, p.Length)
		if p.Node != nil && p.Position != nil {
			stops = append(stops, [2]int{*p.Position, *p.Node})
		}
	}
	if stops == nil {
		return nil, errors.New(`a tour in JSON is a list, an object with one under "tour", or the GeoJSON that solve writes`)
	}

	slices.SortFunc(stops, func(a, b [2]int) int { return a[0] - b[0] })
	var tour problems.Tour
	for _, stop := range stops {
		tour = append(tour, stop[1])
	}
	return tour, r.Problem.Check(tour)
}

// fromTable goes by position, so that a sorted sheet is still the same route.
func fromTable(t *files.Table, p *problems.Problem) (problems.Tour, error) {
	tour := make(problems.Tour, p.Size())
	seen := make([]bool, p.Size())
	rows := 0
	for ; t.Next(); rows++ {
		k := t.Int("position")
		if k < 0 || k >= len(tour) || seen[k] {
			t.Fail(fmt.Errorf("position is %d; each of 0 to %d must stand once", k, len(tour)-1))
			continue
		}
		tour[k] = t.Int("node")
		seen[k] = true
	}

	if t.Err() != nil {
		return nil, t.Err()
	}
	return tour, p.Check(tour[:rows])
}
