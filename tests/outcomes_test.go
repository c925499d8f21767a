package tests

import (
	"fmt"
	"slices"
	"testing"

	"dtsp/stats"
)

// outcomes sums up runs on instances with known best lengths.
type outcomes struct {
	gaps    []float64 // in percent
	seconds float64
}

func (o *outcomes) add(best float64, solve func() float64) {
	o.seconds += timed(func() { o.gaps = append(o.gaps, 100*(solve()/best-1)) })
}

func sum(all []outcomes) (total outcomes) {
	for _, o := range all {
		total.gaps = append(total.gaps, o.gaps...)
		total.seconds += o.seconds
	}
	return total
}

func (o outcomes) optimal() int {
	return len(slices.DeleteFunc(slices.Clone(o.gaps), func(gap float64) bool { return gap > 0 }))
}

func (o outcomes) String() string {
	return fmt.Sprintf("%d of %d optimal, in %.2f s each", o.optimal(), len(o.gaps), o.seconds/float64(len(o.gaps)))
}

func (o outcomes) report(b *testing.B, name string) {
	b.ReportMetric(o.seconds/float64(len(o.gaps)), "s-"+name)
	b.ReportMetric(stats.Mean(o.gaps), "%-mean-"+name)
	b.ReportMetric(slices.Max(o.gaps), "%-worst-"+name)
	b.ReportMetric(float64(o.optimal()), "optimal-"+name)
}
