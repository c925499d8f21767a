// Package change tells where a tour has to be searched again after its problem has changed.
package change

import (
	"slices"
	"sync"

	"dtsp/problems"
)

// positions is memory that is used again, since a repair takes less time than collecting its garbage.
var positions sync.Pool

// EndsOfNewEdges returns the ends of the edges that tour has and old has not.
func EndsOfNewEdges(old, tour problems.Tour, before, p *problems.Problem) []int {
	room, reused := positions.Get().(*[]int32)
	if !reused {
		room = new([]int32)
	}
	defer positions.Put(room)
	*room = slices.Grow((*room)[:0], p.Size())

	position := (*room)[:p.Size()] // in the old tour, from 1; 0 for a new node
	clear(position)
	for k, oldIndex := range old {
		if i := p.Index(before.Number(oldIndex)); i >= 0 {
			position[i] = int32(k + 1)
		}
	}

	var ends []int
	last := tour[len(tour)-1]
	for _, i := range tour {
		gap := int(max(position[i], position[last]) - min(position[i], position[last]))
		wereAdjacent := gap == 1 || gap == len(old)-1
		if !wereAdjacent {
			ends = append(ends, last, i)
		}
		last = i
	}
	return ends
}
