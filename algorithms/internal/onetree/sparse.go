package onetree

import (
	"math"
	"slices"

	"dtsp/problems"
)

// sparse is a connected graph of the nodes from 1, whose minimum spanning tree is found again and again.
type sparse struct {
	edges []edge
	tree  []int32 // the edges of the last one

	live       []bridge
	components []int32
	cheapest   []uint64 // by component: see bridge.key
	merged     []int32  // by component: the one that it has joined, or itself
}

type edge struct {
	a, b int32
	dist float64
}

// bridge is an edge between two components. Its key orders it by cost and then by its number, which is in
// the lowest bits; these take the place of the last digits of the cost.
type bridge struct {
	a, b int32
	key  uint64
}

// ordered returns bits that compare as the numbers do.
func ordered(x float64) uint64 {
	bits := math.Float64bits(x)
	return bits ^ (uint64(int64(bits)>>63) | 1<<63)
}

// span finds the minimum spanning tree under some penalties, by Borůvka's method: each component takes its
// cheapest edge, so that at least half of them go in each round. It needs no queue, and hardly a branch.
func (s *sparse) span(penalties []float64) {
	number := uint64(1)
	for number < uint64(len(s.edges)) {
		number = 2*number + 1
	}

	live := slices.Grow(s.live[:0], len(s.edges))[:len(s.edges)]
	for k, e := range s.edges {
		live[k] = bridge{e.a, e.b, ordered(e.dist+penalties[e.a]+penalties[e.b])&^number | uint64(k)}
	}
	s.live = live
	s.tree = s.tree[:0]

	components := slices.Grow(s.components[:0], len(penalties))
	for i := range penalties {
		s.merged[i] = int32(i)
		components = append(components, int32(i))
	}
	s.components = components

	for len(live) > 0 {
		cheapest, merged := s.cheapest, s.merged
		for _, c := range components {
			cheapest[c] = math.MaxUint64
		}
		for _, e := range live {
			cheapest[e.a] = min(cheapest[e.a], e.key)
			cheapest[e.b] = min(cheapest[e.b], e.key)
		}

		for _, c := range components {
			if cheapest[c] == math.MaxUint64 {
				continue // node 0
			}
			k := int32(cheapest[c] & number)
			if a, b := s.root(s.edges[k].a), s.root(s.edges[k].b); a != b {
				merged[a] = b
				s.tree = append(s.tree, k)
			}
		}
		components = slices.DeleteFunc(components, func(c int32) bool {
			merged[c] = s.root(c)
			return merged[c] != c
		})

		kept := 0
		for _, e := range live {
			e.a, e.b = merged[e.a], merged[e.b]
			live[kept] = e
			kept += int(uint32(-(e.a ^ e.b)) >> 31) // counts it unless both are equal
		}
		live = live[:kept]
	}
}

func (s *sparse) root(c int32) int32 {
	for s.merged[c] != c {
		s.merged[c] = s.merged[s.merged[c]]
		c = s.merged[c]
	}
	return c
}

func newSparse(p *problems.Problem) sparse {
	return sparse{cheapest: make([]uint64, p.Size()), merged: make([]int32, p.Size())}
}
