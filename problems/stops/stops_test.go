package stops

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"dtsp/internal/fixtures"
	"dtsp/problems"
)

func TestWithoutAHeader(t *testing.T) {
	for _, text := range []string{"0.5,1\n2,3\n", "0,5;1\n2;3\n", "0,5 1\n2 3\n", "My stops\n\nDepot,0.5,1\nShop,2,3\n", "0.5\t1\n2\t3"} {
		if in, err := Parse(text); err != nil || !slices.Equal(in.Points, []problems.Point{{X: 0.5, Y: 1}, {X: 2, Y: 3}}) {
			t.Errorf("%q: %+v, %v", text, in, err)
		}
	}
}

func TestRoutesKeepNamesAndAxes(t *testing.T) {
	in, err := Parse("Lat,City,Lng\n52.5,=Berlin,13.4\n48.1,\"München, Hbf\",11.6\n50.9,Köln,6.9\n")
	if err != nil {
		t.Fatal(err)
	}
	p, tour := fixtures.Problem(t, in, problems.Exact), problems.Tour{0, 2, 1}
	text := string(FormatCSV(p, tour))
	again, err := Parse(text)
	if err != nil || !slices.Equal(again.Names, []string{"=Berlin", "Köln", "München, Hbf"}) || again.Points[1] != in.Points[2] || strings.Contains(text, ",=") {
		t.Errorf("%s reads back as %+v, %v", text, again, err)
	}
	data, _ := FormatGeoJSON(p, tour)
	var route struct{ Features []feature }
	if err := json.Unmarshal(data, &route); err != nil || string(route.Features[0].Geometry.Coordinates) != "[[13.4,52.5],[6.9,50.9],[11.6,48.1],[13.4,52.5]]" || route.Features[2].Properties.Name != "Köln" {
		t.Errorf("%s, %v", data, err)
	}
}

func TestRoutesAreCutAtTheDateLine(t *testing.T) {
	in, _ := Parse("lat,lon\n10,170\n20,-170\n30,190\n")
	data, _ := FormatGeoJSON(fixtures.Problem(t, in, problems.Exact), problems.InOrder(3))
	want := `"MultiLineString","coordinates":[[[170,10],[180,15]],[[-180,15],[-170,20],[-170,30],[-180,20]],[[180,20],[170,10]]]`
	if !strings.Contains(string(data), want) {
		t.Errorf("%s", data)
	}
}

func TestWhatWeWriteReadsBack(t *testing.T) {
	for _, text := range []string{"name,x,y\na,1.5,2\nb,3,4\nc,5,9\n", "name,lat,lon\na,1.5,179\nb,3,-179\nc,5,178\n", "name,x,y,z\na,1,2,3\nb,3,4,5\nc,0,0,0\n"} {
		in, _ := Parse(text)
		p := fixtures.Problem(t, in, problems.Exact)
		fromCSV, err := Parse(string(FormatCSV(p, problems.InOrder(3))))
		if err != nil || !reflect.DeepEqual(fromCSV, in) {
			t.Errorf("%q as CSV: %+v, %v", text, fromCSV, err)
		}

		data, _ := FormatGeoJSON(p, problems.InOrder(3))
		list, err := ReadGeoJSON(string(data), Options{})
		if in.Metric != problems.Euclidean3D && (err != nil || !reflect.DeepEqual(list.Instance, in)) {
			t.Errorf("%q as GeoJSON: %+v, %v", text, list, err)
		}
	}
}
