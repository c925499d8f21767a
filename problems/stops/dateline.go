package stops

import "math"

// position is a longitude and a latitude.
type position [2]float64

// cutAtDateLine returns a line in pieces of which none crosses 180°, as RFC 7946 asks in 3.1.9.
// Each leg takes the short way.
func cutAtDateLine(line []position) [][]position {
	pieces := [][]position{line[:1:1]}
	for k, to := range line[1:] {
		from := line[k]
		if math.Abs(to[0]-from[0]) > 180 {
			side := math.Copysign(180, from[0])
			latitude := from[1]
			if from[0] != side {
				share := (side - from[0]) / (to[0] + float64(2*side) - from[0])
				latitude += float64(share * (to[1] - from[1]))
			}

			last := len(pieces) - 1
			pieces[last] = append(pieces[last], position{side, latitude})
			pieces = append(pieces, []position{{-side, latitude}})
		}
		pieces[len(pieces)-1] = append(pieces[len(pieces)-1], to)
	}
	return pieces
}
