package stops

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// How surely a heading has a role. Of two columns for one role, the surer is taken.
const (
	saidByUser = iota
	plainly    // it is one of plainHeadings
	asAWhole   // it is a word of the vocabulary
	byOneWord  // it has such a word, as pickup_lat does, and a coordinate stands below
	byWhatIsIn // only what stands below tells
	notAtAll
)

var plainHeadings = map[string]role{
	"x": x, "x_coord": x, "x_coordinate": x, "easting": x,
	"y": y, "y_coord": y, "y_coordinate": y, "northing": y,
	"z": z, "z_coord": z, "z_coordinate": z,
	"lat": latitude, "latitude": latitude,
	"lon": longitude, "lng": longitude, "long": longitude, "longitude": longitude,
}

// vocabulary lists headings in common languages, as [words] would give them, and joined. Of several
// names or ids, a table's first in this order is used.
var vocabulary = map[role][]string{
	latitude: words("lat latitude lattitude stoplat breite breitengrad geobreite geographischebreite geografischebreite latitud latitudine " +
		"breedtegraad breedte breddgrad breddegrad leveysaste szerokość šířka szélesség enlem lintang vĩđộ широта πλάτος 纬度 緯度 위도"),
	longitude: words("lon lng long longitude longtitude stoplon länge laenge längengrad laengengrad geolänge geographischelänge geografischelänge " +
		"longitud longitudine lengtegraad lengte längdgrad længdegrad lengdegrad pituusaste długość délka hosszúság boylam bujur kinhđộ " +
		"долгота довгота μήκος 经度 經度 経度 경도"),
	x: words("x xcoord xcoordinate xcor xkoordinate xpos coordx posx easting rechtswert ostwert abscisse x座標 x坐标"),
	y: words("y ycoord ycoordinate ycor ykoordinate ypos coordy posy northing hochwert nordwert ordonnée y座標 y坐标"),
	z: words("z zcoord zcoordinate zcor zkoordinate zpos coordz posz z座標 z坐标"),

	latLon: words("latlon latlng latlong"),
	lonLat: words("lonlat lnglat longlat"),
	xy:     words("xy"),
	somePair: words("coordinates coordinate coords coord location position point geometry geom wkt gps geolocation " +
		"koordinaten coordonnées coordenadas coordinaten координаты 坐标 座標"),

	label: words("name stop stopname label city place address id title town site station customer location " +
		"ort stadt bezeichnung haltestelle adresse nom ville lieu nombre ciudad lugar nome città cidade naam plaats " +
		"nazwa miasto namn navn nimi название имя город 名称 名前 地名 城市 이름"),
	id: words("id stopid nodeid cityid customerid custno node no nr num number nummer numéro index"),

	height:     words("altitude alt elevation ele height höhe altitud altura"),
	constraint: words("demand readytime duedate duetime servicetime timewindow"),
}

var (
	capitalWithin = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	inDegrees     = regexp.MustCompile(`(?i)[(\[]\s*(°|deg|grad|decimal deg)`)
)

// words cuts text into words in lower case and without accents. Both stopLat and STOP_LAT have two.
func words(text string) []string {
	text = norm.NFKD.String(strings.ToLower(capitalWithin.ReplaceAllString(text, "$1 $2")))
	text = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, text)
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// roleAmong returns the first of some roles whose vocabulary has a word, or "".
func roleAmong(word string, roles ...role) role {
	for _, r := range roles {
		if slices.Contains(vocabulary[r], word) {
			return r
		}
	}
	return ""
}

// degreesIn returns what some words say of latitude and longitude: one of them, a pair in some order, or "".
func degreesIn(words []string) role {
	var found role
	for _, word := range words {
		switch r := roleAmong(word, latitude, longitude, latLon, lonLat); {
		case found == "":
			found = r
		case found == latitude && r == longitude:
			return latLon
		case found == longitude && r == latitude:
			return lonLat
		}
	}
	return found
}

// coordinateRole tells from a heading, its normalised name and the cell below it which coordinate a column has.
func coordinateRole(heading, name, below string) (r role, sureness int) {
	all := words(heading)
	degrees := degreesIn(all)
	if r := plainHeadings[name]; r != "" {
		if (r == x || r == y) && degrees.coordinates() == 1 { // as in "X (longitude)"
			return degrees, plainly
		}
		return r, plainly
	}

	if both, isPair := parsePair(below); isPair && !isCoordinate(below) {
		isCalledSo := func(word string) bool { return roleAmong(word, somePair) != "" }
		switch {
		case degrees.coordinates() == 2:
			return degrees, byOneWord
		case strings.HasSuffix(strings.Join(all, ""), "xy"):
			return xy, byOneWord
		case slices.ContainsFunc(all, isCalledSo):
			return somePair, byOneWord
		case both.isWKT || both.first.isFraction() && both.second.isFraction():
			return somePair, byWhatIsIn
		}
	}

	if degrees.coordinates() == 1 && isCoordinate(below) && len(all) > 1 {
		return degrees, byOneWord
	}
	if r := roleAmong(strings.Join(words(name), ""), latitude, longitude, x, y, z); r != "" {
		return r, asAWhole
	}
	for _, word := range all {
		if r := roleAmong(word, x, y, z); r != "" && isCoordinate(below) {
			return r, byOneWord
		}
	}
	return "", notAtAll
}
