//go:build !purego

package engine

import (
	"golang.org/x/sys/cpu"

	"dtsp/problems"
)

var hasAVX = cpu.X86.HasAVX && cpu.X86.HasAVX2

// walk is the twin of [walker.walkPortably]: it takes the same random numbers, and rounds alike.
func (w *walker) walk(tour problems.Tour) float64 {
	if !hasAVX {
		return w.walkPortably(tour)
	}

	w.place(tour)
	walkAmongCandidates(w, w.at(), noLink)

	for w.filled < len(tour) {
		next := w.bestUnvisited(w.at())
		w.take(next)
		walkAmongCandidates(w, next.to, next.link)
	}
	return w.closed()
}

// walkAmongCandidates takes on an ant that has come to a node by some link, until its tour is complete
// or it has no candidate left.
//
//go:noescape
func walkAmongCandidates(w *walker, at, link int)
