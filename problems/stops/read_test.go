package stops

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"dtsp/internal/fixtures"
	"dtsp/problems"
)

// readAny tells the formats apart, as a caller would. A first line such as "--hash name" gives an option.
func readAny(text string) (*List, error) {
	var o Options
	if flag, rest, _ := strings.Cut(text, "\n"); strings.HasPrefix(flag, "--columns ") {
		o.Columns, text = strings.TrimPrefix(flag, "--columns "), rest
	} else if strings.HasPrefix(flag, "--hash ") {
		o.Hash, text = strings.TrimPrefix(flag, "--hash "), rest
	}

	switch {
	case IsGeoJSON(text):
		return ReadGeoJSON(text, o)
	case IsXML(text):
		return ReadXML(text, o)
	case strings.HasPrefix(text, "{") || strings.HasPrefix(text, "[["), strings.HasPrefix(text, "[{"):
		table, err := TableOfJSON(text)
		if err != nil {
			return nil, err
		}
		return Read(table, o)
	}
	return Read(text, o)
}

func wantPoints(t *testing.T, texts []string, metric problems.Metric, want ...problems.Point) {
	for _, text := range texts {
		list, err := readAny(text)
		same := err == nil && list.Instance.Metric == metric && len(list.Instance.Points) == len(want)
		for k := 0; same && k < len(want); k++ {
			p := list.Instance.Points[k]
			same = math.Abs(p.X-want[k].X)+math.Abs(p.Y-want[k].Y)+math.Abs(p.Z-want[k].Z) < 1e-12
		}
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if !same {
			t.Errorf("%q: %+v", text, list.Instance)
		}
	}
}

// inAPlane has ways to write (250.5, 30.5), (10.5, 400.5), (75.5, 8.5) and (5.5, 6.5).
var inAPlane = func() (texts []string) {
	for _, form := range [][3]string{
		{"", "X Y\n", ""}, {"4\n", "X Y\n", ""}, {"4 2\n", "X\tY\n", ""}, {"4 cities\n", "X Y\n", "EOF\n"}, {"4,\n", "X,Y\n", ""},
		{"", "I X Y\n", ""}, {"4 100\n", "  I  X  Y\n", ""}, {"", "I \tX Y\n", ""}, {"", "X;Y;I\n", ""}, {"", "I,aI,X,Y\n", ""}, {"", "X,Y,SI\n", ""},
		{",0,1\n", "I,X,Y\n", ""}, {"0,1\n", "X,Y\n", ""}, {"\t0\t1\n", "aI\tX\tY\n", ""}, {"0,1,2\n", "aI,X,Y\n", ""}, {",0,1,2\n", "I,I,X,Y\n", ""},
		{`"","V1","V2"` + "\n", `"I",X,Y` + "\n", ""}, {"Var1,Var2\n", "X,Y\n", ""},
		{"# x y\n", "X Y\n# a remark\n", ""}, {"# y x\n", "Y X\n", ""}, {"#x,y\n", "X,Y\n", "#1,2\n"}, {"# some x and y here\n", "X Y # stop\n", "  # end\n"},
		{"name,x,y\n", "#I,X,Y\n", ""}, {"", "#I,X,Y\n", ""}, {"--hash comment\nname,x,y\n#a,1,2\n", "b,X,Y\n", ""},
		{"#,x,y,z\n", "I,X,Y,7\n", ""}, {"Nr;Hochwert;Rechtswert\n", "I;Y;X\n", ""}, {"customerX,customerY\n", "X,Y\n", ""},
		{"C1\nVEHICLE\nNUMBER CAPACITY\n 25 200\nCUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE   TIME\n", " I X Y 1 2 3 4\n", ""},
		{"", "(X, Y)\n", ""}, {"id,geom\n", "I,POINT(X Y)\n", ""}, {"name;xy\n", "a;X Y\n", ""},
		{"--columns _,y,x\n", "7,Y,X,more\n", ""}, {"--columns x=b,y=a\na,b,lat,lon\n", "Y,X,1,2\n", ""}, {"--columns x,y\nfoo,bar\n", "X,Y\n", ""},
		{"", "X Y ", "output 1 2 3 4 1\n"}, {"", "X,Y,", ""},
		{"[", "[X, Y],", "]"}, {"[", `{"x": X, "y": Y},`, "]"}, {"{", `"aI": [X, Y],`, "}"}, {"{", `"aI": {"x": X, "y": Y},`, "}"},
		{`{"name": "n", "cities": [`, `{"id": I, "at": {"x": X, "y": Y}},`, "]}"},
	} {
		var rows string
		for k, p := range [][2]string{{"250.5", "30.5"}, {"10.5", "400.5"}, {"75.5", "8.5"}, {"5.5", "6.5"}} {
			rows += strings.NewReplacer("POINT", "POINT", "X", p[0], "Y", p[1], "I", fmt.Sprint(k+1)).Replace(form[1])
		}
		texts = append(texts, form[0]+strings.TrimSuffix(rows, ",")+form[2])
	}
	return texts
}()

func TestWaysToWriteAPlane(t *testing.T) {
	wantPoints(t, inAPlane, problems.Euclidean2D,
		problems.Point{X: 250.5, Y: 30.5}, problems.Point{X: 10.5, Y: 400.5}, problems.Point{X: 75.5, Y: 8.5}, problems.Point{X: 5.5, Y: 6.5})
	wantPoints(t, []string{"z,y,x\n3,2,1\n6,5,4\n", "--columns id,x,y,z\n7 1 2 3\n9 4 5 6\n", "wkt\nSRID=3857;POINT Z (1 2 3)\nSRID=3857;POINT Z (4 5 6)\n"},
		problems.Euclidean3D, problems.Point{X: 1, Y: 2, Z: 3}, problems.Point{X: 4, Y: 5, Z: 6})
}

func TestNoStopPassesForTheHeader(t *testing.T) {
	wantPoints(t, []string{"1,2\n3,4\n0,1\n", ",0,1\n0,1,2\n1,3,4\n2,0,1\n", ",x,y\n0,1,2\n1,3,4\n,x,y\n2,0,1\n", "--columns x,y\n1 2\n3 4\n0 1\n"},
		problems.Euclidean2D, problems.Point{X: 1, Y: 2}, problems.Point{X: 3, Y: 4}, problems.Point{Y: 1})
}

// onTheGlobe has ways to write 38.25° S 104.5° W and 38.75° S 104.125° W.
var onTheGlobe = []string{
	"Ort;Länge;Breite\na;-104,5;-38,25\nb;-104,125;-38,75\n",
	"Ort;Geogr. Breite;Geogr. Länge\na;-38,25;-104,5\nb;-38,75;-104,125\n",
	"Latitud,Longitud\n38.25 S,104.5 O\n38.75 S,104.125 O\n",
	"Широта,Долгота\n-38.25,-104.5\n-38.75,-104.125\n",
	"経度,緯度\n-104.5,-38.25\n-104.125,-38.75\n",
	"Szerokość geograficzna,Długość geograficzna\n-38.25,-104.5\n-38.75,-104.125\n",
	"long_name,gpsLat,GPS_LONG,alt\na,-38.25,-104.5,1\nb,-38.75,-104.125,2\n",
	"X [lat],Y [lon]\n-38.25,-104.5\n-38.75,-104.125\n",
	"Coordinate (lon),Coordinate (lat)\n-104.5,-38.25\n-104.125,-38.75\n",
	"stop_id,stop_lon,stop_lat,location_type\nS1,-104.5,-38.25,0\nS2,,,3\nS3,-104.125,-38.75,\n",
	"stop_id, stop_desc, stop_lon, stop_lat, zone_id\nS1, , -104.5, -38.25, 1\nS3, , -104.125, -38.75, 1\n",
	"# lat lon\n-38.25 -104.5\n-38.75 -104.125\n",
	"lat,ns,lon,ew\n38.25,S,104.5,W\n38.75,S,104.125,W\n",
	"lat\tlon\n38°15'0\"S\t104°30'W\nS 38° 45.0′\tW104°7′30″\n",
	"lat;lon\n-38°15';-104.5°\n38:45:00 s;104 7 30 West\n",
	"a,104.5W,38.25S\nb,104.125W,38.75S\n",
	"x,y\n38.25S,104.5W\n38.75S,104.125W\n",
	"name;GPS\na;38°15'S 104°30'W\nb;38° 45' S 104° 7.5' W\n",
	"name,Lat/Long\na,-38.25 -104.5\nb,-38.75/-104.125\n",
	"name,lonlat\na,\"[-104.5,-38.25]\"\nb,\"[-104.125,-38.75]\"\n",
	"name;where\na;-104.5, -38.25\nb;-104.125, -38.75\n",
	"a,\"-38.25, -104.5\"\nb,\"-38.75, -104.125\"\n",
	"POINT(-104.5 -38.25)\npoint z (-104.125 -38.75 9)\n",
	"--columns lat,lon\n-38.25 -104.5\n-38.75 -104.125\n",
	"--columns lon=x,lat=y\nx,y\n-104.5,-38.25\n-104.125,-38.75\n",
	`[{"lng": -104.5, "lat": "-38.25"}, {"lat": -38.75, "lng": -104.125, "more": [1]}]`,
	`{"type": "LineString", "coordinates": [[-104.5, -38.25], [-104.125, -38.75], [-104.5, -38.25]]}`,
	`{"type": "Point", "coordinates": [-104.5, -38.25, 4]}` + "\n" + `{"type": "MultiPoint", "coordinates": [[-104.125, -38.75]]}`,
	"--columns lat,lon\n" + `{"type": "MultiPoint", "coordinates": [[-38.25, -104.5], [-38.75, -104.125]]}`,
	`<gpx><trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk><rte><rtept lon="-104.5" lat="-38.25"/><rtept lat="-38.75" lon="-104.125"/></rte></gpx>`,
	`<gpx><trk><trkseg><trkpt lat="-38.25" lon="-104.5"/></trkseg><trkseg><trkpt lat="-38.75" lon="-104.125"/></trkseg></trk></gpx>`,
	`<kml><Placemark><LineString><coordinates> -104.5, -38.25,0` + "\n" + `-104.125,-38.75 </coordinates></LineString></Placemark></kml>`,
}

func TestWaysToWriteDegrees(t *testing.T) {
	wantPoints(t, onTheGlobe, problems.GreatCircle, problems.Point{X: -104.5, Y: -38.25}, problems.Point{X: -104.125, Y: -38.75})
}

func TestNamesAndIDs(t *testing.T) {
	for _, text := range []string{
		"Nummer,Ort,x,y\n7,a & b,1,2\n",
		`{"type": "Feature", "id": 7, "properties": {"NAME": "a & b"}, "geometry": {"type": "Point", "coordinates": [1, 2]}}`,
		`<gpx><metadata><name>c</name></metadata><wpt lat="1" lon="2"><name>a &amp; b</name><extensions><name>d</name></extensions></wpt></gpx>`,
		`<kml><Folder><name>c</name><Placemark><Point><coordinates>1,2</coordinates></Point><name><![CDATA[a & b]]></name></Placemark></Folder></kml>`,
	} {
		list, err := readAny(text)
		if err != nil || fmt.Sprint(list.Instance.Names) != "[a & b]" || !IsXML(text) && fmt.Sprint(list.IDs) != "[7]" {
			t.Errorf("%q: %+v, %v", text, list, err)
		}
	}
}

func TestWhatIsTakenForGrantedIsSaid(t *testing.T) {
	for text, want := range map[string]string{
		"x,y\n8.51,50.11\n8.62,50.23\n":                "look like degrees; if x is the longitude and y the latitude, give --columns lon,lat",
		"lat,lon,elevation\n1,2,3\n":                   "heights in column elevation",
		"x y\n1 2\n#3 4\n":                             "struck out",
		"0,1\n2.5,3.5\n4.5,5.5\n":                      "numbers of the columns",
		"0 0 1 1 2 0 output 1\n0 0 2 2 4 0 output 1\n": "--skip chooses",
	} {
		if list, err := readAny(text); err != nil || !strings.Contains(fmt.Sprint(list.Notes), want) {
			t.Errorf("%q: %+v, %v, want %q", text, list, err, want)
		}
	}
}

var refused = map[string]string{
	"x;y\n911;640\n1.064;915\n":            "could be 1.064 or 1064",
	"7,0,0\n2,3,4\n":                       "needs a header",
	"1 5 5 9\n2 3 4 8\n":                   "--columns",
	"foo,bar\n50,8\n51,9\n":                "needs a header",
	"0,\n1,1\n2,2\n":                       "not their number, since 2 follow",
	"lat,lon\n120,30\n":                    "swapped",
	"lat,lon\n12.5E,30.5N\n":               "swapped",
	"lat,lon\n12.5N,30.5O\n":               "write E or W",
	"lat,lon\n-12.5S,30.5E\n":              "column lat",
	"lat,lon\n12°75'N,30.5E\n":             "column lat",
	"x,y,lat,lon\n1,2,3,4\n":               "rename the pair",
	"x (deg),y (deg)\n1,2\n":               "--columns lon,lat",
	"name,x,y\na,1,2\nb,3,4\nTotal,4,6":    "row of totals",
	"#DIV/0!,1\n1,1\n":                     "line 1",
	"x,y\n1,1\n#N/A,1\n":                   "line 3",
	"x,y\n":                                "no stops",
	"x,y\n1,2\ntotal,2\n":                  "line 3: column x",
	"lat,latitude,lon\n1,2,3\n":            "two columns",
	"from_lat,to_lat,from_lon\n1,2,3\n":    "two columns",
	"50.11 8.51\n50.23 8.62\n":             "--columns lat,lon",
	"1 40.71 -74.01\n2 -33.87 151.21\n":    "--columns id,lat,lon",
	"# lat and lon of stops\n50 8\n51 9\n": "--columns lat,lon",
	"name,location\na,\"50.11, 8.51\"\n":   "--columns name,latlon",
	"wkt\nPOINT (1.5 2.5)\nPOINT (9 8.5)":  "--columns xy",
	"800 600\n11 22\n333 44\n55 566\n":     "width and height",
	"0,1\n11,22\n333,44\n55,566\n":         "numbers of the columns",
	"3 2\n11 22\n333 44\n55 566\n":         "number of stops",
	"a,1,2\n#b,3,4\n":                      "--hash",
	"1.5 2 3 4 5 6 7":                      "7 numbers",
	"--columns x,lat\n1,2\n":               "one pair",
	"--columns lat=a,lon=b\nx,y\n1,2\n":    "no header",
	"--columns _,x,y\n1,2\n":               "no row",
	"--hash yes\n1,2\n":                    "comment or name",

	`{"type": "Point", "coordinates": [500, 200]}`:   "--columns lat,lon or x,y",
	`{"type": "Point", "coordinates": [5, null]}`:    "a longitude and a latitude",
	`{"type": "Feature", "geometry": null}`:          "no geometry",
	`{"type": "Polygon", "coordinates": []}`:         "no stops",
	`{"type": "Point", "coordinates": [5,`:           "cut off",
	`<gpx><wpt lat="1"/></gpx>`:                      "a longitude and a latitude",
	`<gpx><wpt lat="1" lon="2">`:                     "cut off",
	`<?xml version="1.0"?><svg/>`:                    "<svg>",
	"<kml>" + strings.Repeat("<Folder>", 20_000):     "limit of 10000 levels",
	`[[1, 2],` + strings.Repeat("[", 20_000) + "]\n": "limit of 10000 levels",
}

func TestWhatWouldBeMisreadIsRefused(t *testing.T) {
	for text, want := range refused {
		if _, err := readAny(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q: %v, want %q", text, err, want)
		}
	}
}

func TestKeptTablesAreReadWithoutAGuess(t *testing.T) {
	for text, n := range map[string]int{"name,x,y,z\na,1,2,3\n#b,4,5,6\n": 2, "640 480\n50.11 8.51\n50.23 8.62\n50.3 8.7\n": 4, ",0,1\n": 1, "x;y\n911;640\n1.064;915\n": 2} {
		list, err := ReadKept(text)
		if err != nil || list.Instance.Metric != problems.Euclidean2D || list.Instance.Size() != n {
			t.Errorf("%q: %+v, %v", text, list, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range append(inAPlane, onTheGlobe...) {
		f.Add(text)
	}
	for text := range refused {
		f.Add(text[:min(len(text), 200)])
	}

	f.Fuzz(func(t *testing.T, text string) {
		ReadKept(text)
		list, err := readAny(text)
		if err != nil {
			return
		}
		fixtures.Problem(t, list.Instance, problems.Exact)
		if list.IDs != nil && len(list.IDs) != list.Instance.Size() {
			t.Errorf("%d ids", len(list.IDs))
		}

		kept, err := ReadKept(FormatKept(list.Instance))
		if err != nil || kept.Instance.Metric != list.Instance.Metric || !reflect.DeepEqual(kept.Instance.Points, list.Instance.Points) {
			t.Errorf("kept, it is %+v, %v", kept, err)
		}
	})
}

// BenchmarkRead reports how much longer ten times the stops take.
func BenchmarkRead(b *testing.B) {
	for name, form := range map[string][3]string{
		"table":    {"name,x,y\n", "stop %d,%f,%f\n", ""},
		"numbered": {"", "%d 1%f %f\n", ""},
		"compass":  {"name,lat,lon\n", "s%d,%fN,%fW\n", ""},
		"WKT":      {"id,wkt\n", "%d,SRID=4326;POINT (%f %f)\n", ""},
		"one-line": {"", "%[2]f %[3]f ", "output 1"},
		"JSON":     {"[", `{"id": %d, "x": %f, "y": %f},`, "]"},
		"GeoJSON":  {"[", `{"type": "Feature", "id": %d, "geometry": {"type": "Point", "coordinates": [%f, %f]}},`, "]"},
		"GPX":      {"<gpx>", `<wpt lat="%[2]f" lon="%[3]f"><name>%[1]d</name></wpt>`, "</gpx>"},
		"KML":      {"<kml>", `<Placemark><name>%d</name><Point><coordinates>%f,%f</coordinates></Point></Placemark>`, "</kml>"},
	} {
		b.Run(name, func(b *testing.B) {
			fixtures.ReportGrowth(b, func(n int) func() error {
				var rows strings.Builder
				for k := range n {
					fmt.Fprintf(&rows, form[1], k, float64(k%8191)/100, float64(k%127)/2)
				}
				text := form[0] + strings.TrimSuffix(rows.String(), ",") + form[2]
				return func() error {
					_, err := readAny(text)
					return err
				}
			})
		})
	}
}
