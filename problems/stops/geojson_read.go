package stops

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"dtsp/problems"
	"dtsp/problems/files"
)

// geoObject is any object of RFC 7946: a collection, a feature or a geometry.
type geoObject struct {
	Type        string
	ID          json.RawMessage
	Features    []geoObject
	Geometry    *geoObject
	Geometries  []geoObject
	Coordinates json.RawMessage
	Properties  map[string]json.RawMessage

	CRS   struct{ Properties struct{ Name string } } // of the specification of 2008
	Plane bool                                       // see [FormatGeoJSON]
}

// systemInDegrees matches the names of coordinate systems that are no projections.
var systemInDegrees = regexp.MustCompile(`^$|CRS8[34]|:4\d\d\d$`)

// ReadGeoJSON reads the points of GeoJSON, of a list of its features, or of one on each line.
func ReadGeoJSON(text string, o Options) (*List, error) {
	if !strings.HasPrefix(strings.TrimSpace(text), "[") {
		text = "[" + oneOnEachLine.ReplaceAllString(text, "},\n{") + "]"
	}
	var objects []geoObject
	if err := files.DecodeJSON([]byte(text), &objects); err != nil {
		return nil, err
	}

	m := &mapFile{}
	for _, object := range objects {
		if object.Plane || !systemInDegrees.MatchString(object.CRS.Properties.Name) {
			m.axes = plane
		}
		if err := m.addGeoJSON(object, place{}); err != nil {
			return nil, fmt.Errorf("point %d: %w", len(m.points)+1, err)
		}
	}
	return m.list(o)
}

var oneOnEachLine = regexp.MustCompile(`\}[ \t]*\n\{`)

// addGeoJSON adds what an object holds. Its points are called as the feature is.
func (m *mapFile) addGeoJSON(object geoObject, feature place) error {
	var positions [][]*float64
	var lines [][][]*float64
	var err error
	switch object.Type {
	case "Feature":
		feature = place{name: object.property(label), id: cmp.Or(textOf(object.ID), object.property(id))}
		if object.Geometry == nil {
			return fmt.Errorf("the feature %.40q has no geometry; give it a place, or remove it", cmp.Or(feature.name, feature.id))
		}
		return m.addGeoJSON(*object.Geometry, feature)

	case "FeatureCollection", "GeometryCollection":
		for _, member := range slices.Concat(object.Features, object.Geometries) {
			if err := m.addGeoJSON(member, feature); err != nil {
				return err
			}
		}
	case "Point":
		positions = make([][]*float64, 1)
		err = files.DecodeJSON(object.Coordinates, &positions[0])
	case "MultiPoint":
		err = files.DecodeJSON(object.Coordinates, &positions)
	case "LineString":
		lines = make([][][]*float64, 1)
		err = files.DecodeJSON(object.Coordinates, &lines[0])
	case "MultiLineString":
		err = files.DecodeJSON(object.Coordinates, &lines)
	case "Polygon", "MultiPolygon":
		m.areas++
	default:
		return fmt.Errorf("the type %.40q is not one of GeoJSON", object.Type)
	}

	points, pointErr := placesAt(positions, feature)
	m.points = append(m.points, points...)
	for _, line := range lines {
		corners, lineErr := placesAt(line, place{})
		m.lines = append(m.lines, corners)
		err = cmp.Or(err, lineErr)
	}
	if err := cmp.Or(err, pointErr); err != nil {
		return fmt.Errorf("the coordinates of a %s must be lists of a longitude and a latitude", object.Type)
	}
	return nil
}

func placesAt(positions [][]*float64, p place) (places []place, err error) {
	for _, position := range positions {
		if len(position) < 2 || position[0] == nil || position[1] == nil {
			return nil, fmt.Errorf("a position has %d numbers", len(position))
		}

		p.at = problems.Point{X: *position[0], Y: *position[1]}
		if len(position) > 2 && position[2] != nil {
			p.at.Z = *position[2]
		}
		places = append(places, p)
	}
	return places, nil
}

// property returns a feature's name or id.
func (object geoObject) property(r role) string {
	keys := slices.Sorted(maps.Keys(object.Properties))
	for _, word := range vocabulary[r] {
		for _, key := range keys {
			if word != "node" && strings.EqualFold(strings.ReplaceAll(key, "_", ""), word) { // that is the number in another file
				return textOf(object.Properties[key])
			}
		}
	}
	return ""
}

// textOf returns a string or a number as text.
func textOf(value json.RawMessage) (text string) {
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return text
}
