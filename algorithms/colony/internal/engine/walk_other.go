//go:build !amd64 || purego

package engine

import "dtsp/problems"

func (w *walker) walk(tour problems.Tour) float64 { return w.walkPortably(tour) }
