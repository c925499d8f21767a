package routes

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"dtsp/internal/presentation/plots"
	"dtsp/problems"
	"dtsp/problems/files"
	"dtsp/problems/stops"
	"dtsp/problems/tsplib"
)

func extension(path string) string {
	return strings.TrimPrefix(strings.ToLower(filepath.Ext(path)), ".")
}

// Check returns an error if a route through p, which was read from source, cannot go to path.
func Check(path, source string, p *problems.Problem) error {
	target, _ := os.Stat(path)
	if input, err := os.Stat(source); err == nil && os.SameFile(input, target) {
		return fmt.Errorf("%s is the instance itself; write the route to another file", path)
	}
	if target != nil && target.IsDir() {
		return fmt.Errorf("%s is a folder; name a file for the route", path)
	}
	switch extension(path) {
	case "geojson", "json", "png", "svg", "pdf":
		if len(p.Points()) == 0 {
			return fmt.Errorf("%s needs coordinates, and the instance has only a matrix; use .tour or .csv", path)
		}
	case "jpg", "jpeg", "gif", "gpx", "kml", "xlsx":
		return fmt.Errorf("%s: that format is not supported; use .tour, .csv, .geojson, .png, .svg or .pdf", path)
	}
	return nil
}

// Write writes a route, in the format that the file's name calls for.
func Write(path string, r Route) error {
	p, tour := r.Problem, r.Tour
	var data []byte
	var err error
	switch name := p.Instance().Name; extension(path) {
	case "csv":
		data = stops.FormatCSV(p, tour)
	case "geojson", "json":
		if r.Open {
			data, err = stops.FormatOpenGeoJSON(p, tour, r.Length())
		} else {
			data, err = stops.FormatGeoJSON(p, tour)
		}
	case "png", "svg", "pdf":
		title := fmt.Sprintf("%s: length %.2f", name, r.Length())
		data, err = plots.Routes(title, []plots.Route{{Problem: p, Tour: tour, Open: r.Open}}).Render(extension(path))
	default:
		data = tsplib.FormatTour(name, tour)
	}
	if err != nil {
		return err
	}
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(path, data, 0o666) // a link, pipe or device must not be replaced
	}
	return files.Write(path, data)
}

// WarningOn returns what a user should know about a route's file, or "".
func WarningOn(path string, p *problems.Problem) string {
	if ext := extension(path); ext != "geojson" && ext != "json" || plots.NewProjection(p.Instance()).OnGlobe() {
		return ""
	}
	return path + ": maps take the coordinates of GeoJSON for degrees, and the instance does not say that these are"
}
