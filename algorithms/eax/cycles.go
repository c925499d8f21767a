package eax

import (
	"math/bits"
	"slices"

	"dtsp/problems/random"
)

// abCycle is a closed walk whose edges alternate between the parents. Its nodes 0–1, 2–3, … are
// edges of A, and 1–2, 3–4, …, last–0 are edges of B. A node may occur twice.
type abCycle struct {
	nodes []int32
	gain  float64 // the length of its A-edges less that of its B-edges
}

// partition holds the AB-cycles of a pair.
type partition struct {
	all   []abCycle
	store []int32 // their nodes
}

func (p *partition) clear() { p.all, p.store = p.all[:0], p.store[:0] }

// add adds a closed walk that begins with an edge of some parent, unless it only goes along a shared edge and back.
func (p *partition) add(walk []int32, first int) {
	if len(walk) == 2 {
		return
	}

	// An AB-cycle is written from an edge of A. If the walk begins with one of B, that goes last.
	begin := len(p.store)
	p.store = append(p.store, walk[first:]...)
	p.store = append(p.store, walk[:first]...)
	p.all = append(p.all, abCycle{nodes: slices.Clip(p.store[begin:])})
}

// The parents, as indices. The edge that leaves place k of a path belongs to parent k mod 2.
const (
	parentA = 0
	parentB = 1
)

// cycleFinder partitions the edges in which two parents differ into AB-cycles.
//
// Each node has as many such edges of A as of B. So a walk that takes them from the parents in
// turn, each edge once, can always go on until it closes an AB-cycle; and that still holds when the
// AB-cycle is taken away.
type cycleFinder struct {
	nodes  []traced
	starts []int32 // the nodes that may have untraced edges
	path   []int32
}

// traced is a node's part in the walk, by parent.
type traced struct {
	untraced [2]untracedEdges
	seenAt   [2]int32 // 1 + the place at which the path leaves it by that parent, or 0
}

// untracedEdges holds those of a node's edges in one parent that a walk may still take.
type untracedEdges struct {
	to    [2]int32
	count int32
}

// differingEdges returns those of a node's links that it does not have in the other parent.
func differingEdges(links, others [2]int32) untracedEdges {
	// This is 1 or 0, since a branch on it could not be predicted.
	lacks := func(to int32) int32 { return int32(min(1, uint32(to^others[0]), uint32(to^others[1]))) }
	first := lacks(links[0])
	return untracedEdges{to: [2]int32{links[(1-first)&1], links[1]}, count: first + lacks(links[1])}
}

func (e *untracedEdges) remove(to int32) {
	e.count--
	e.to[0] ^= e.to[1] ^ to // the other of the two
}

func newCycleFinder(n int) cycleFinder {
	return cycleFinder{nodes: make([]traced, n), starts: make([]int32, n)}
}

// packed returns a node's links as one number.
func packed(links [2]int32) uint64 { return uint64(uint32(links[0])) | uint64(uint32(links[1]))<<32 }

// differs returns 1 if the parents give a node different neighbours, and else 0.
func differs(inA, inB [2]int32) int {
	x, y := packed(inA), packed(inB)
	return int(min(1, x^y, x^bits.RotateLeft64(y, 32)))
}

// find adds the AB-cycles of a random partition to an empty one.
func (f *cycleFinder) find(into *partition, g graph, a, b *member, rng *random.Source) {
	starts, count := f.starts[:len(a.links)], 0
	for node, inB := range b.links[:len(a.links)] {
		starts[count] = int32(node)
		count += differs(a.links[node], inB)
	}

	f.starts = starts[:count]
	for _, node := range f.starts {
		inA, inB := a.links[node], b.links[node]
		f.nodes[node].untraced = [2]untracedEdges{differingEdges(inA, inB), differingEdges(inB, inA)}
	}

	if g.p.Symmetric() {
		f.addSharedEdges(a, b)
	}

	into.store = slices.Grow(into.store, 2*count)
	for len(f.starts) > 0 {
		k := rng.IntN(len(f.starts))
		start := f.starts[k]
		if f.nodes[start].untraced[parentA].count > 0 {
			f.trace(into, start, rng)
		} else {
			f.starts[k] = f.starts[len(f.starts)-1]
			f.starts = f.starts[:len(f.starts)-1]
		}
	}

	for k := range into.all {
		cycle := &into.all[k]
		last := cycle.nodes[len(cycle.nodes)-1]
		for i := 0; i < len(cycle.nodes); i += 2 {
			u, v := cycle.nodes[i], cycle.nodes[i+1]
			cycle.gain += g.dist(u, v) - g.dist(last, u)
			last = v
		}
	}
}

// addSharedEdges lets the walks take an edge of both parents, once for each, if the parents differ at both its ends.
// An AB-cycle may then take out an edge that both have, which frees a population from a wrong one that it agrees on.
//
// In the paper they may take every shared edge. But at each node of a longer shared path half of the walks turn back.
func (f *cycleFinder) addSharedEdges(a, b *member) {
	for _, node := range f.starts {
		edges := &f.nodes[node].untraced
		if edges[parentA].count == 2 {
			continue
		}

		shared := a.other(node, edges[parentA].to[0])
		if differs(a.links[shared], b.links[shared]) == 1 {
			edges[parentA].to[1], edges[parentA].count = shared, 2
			edges[parentB].to[1], edges[parentB].count = shared, 2
		}
	}
}

// trace walks from start, by an edge of A first. When it meets a node that it has left before by
// the parent whose turn it is, the path since then is an AB-cycle, and is cut off. It ends when
// only start is left.
func (f *cycleFinder) trace(into *partition, start int32, rng *random.Source) {
	path := append(f.path[:0], start)
	f.nodes[start].seenAt[parentA] = 1

	for {
		at := path[len(path)-1]
		parent := (len(path) - 1) & 1

		edges := &f.nodes[at].untraced[parent]
		next := edges.to[rng.Uint64()&uint64(edges.count>>1)&1] // either of two, or the one
		edges.remove(next)
		f.nodes[next].untraced[parent].remove(at)

		from := int(f.nodes[next].seenAt[1-parent]) - 1
		if from < 0 {
			path = append(path, next)
			f.nodes[next].seenAt[1-parent] = int32(len(path))
			continue
		}

		into.add(path[from:], from&1)
		for k := from + 1; k < len(path); k++ {
			f.nodes[path[k]].seenAt[k&1] = 0
		}
		path = path[:from+1]
		if len(path) == 1 {
			break
		}
	}

	f.nodes[start].seenAt[parentA] = 0
	f.path = path
}
