package conformance

import (
	"fmt"
	"math"

	"dtsp/problems"
	"dtsp/problems/random"
	"dtsp/problems/schedules"
)

// matrix returns a problem of n nodes with some distances.
func matrix(n int, dist func(from, to int) float64) *problems.Problem {
	in := &problems.Instance{Name: "a matrix", Metric: problems.Explicit, Weights: make([]float64, n*n)}
	for k := range in.Weights {
		if k/n != k%n {
			in.Weights[k] = dist(k/n, k%n)
		}
	}
	p, _ := problems.New(in, problems.Exact)
	return p
}

// asymmetric checks a kind that declares to take such problems.
func (s subject) asymmetric() error {
	rng := random.New(5, "conformance")
	rough := func(int, int) float64 {
		return []float64{0, 1, float64(1000 * rng.Float64()), float64(1000 * rng.Float64()), math.Inf(1)}[rng.IntN(5)]
	}
	for n := 2; n <= 9; n++ {
		if _, err := s.run(matrix(n, rough), s.brief(5)); err != nil {
			return fmt.Errorf("%d nodes, with zeros and closed edges: %w", n, err)
		}
	}

	if err := s.underEveryPolicy(matrix(16, rough), schedules.Replace{Length: 2, Share: 0.3, Spare: 0.3}); err != nil {
		return err
	}
	oneWay := []problems.OneWay{{From: 1, To: 2, Closed: true}, {From: 4, To: 3, Factor: 0.1}}
	turning := schedules.Script{{Label: "symmetric"}, {Label: "one way", Changes: problems.Environment{OneWay: oneWay}}}
	if err := s.underEveryPolicy(scattered(16), turning); err != nil {
		return err
	}
	return s.knowsItsLengths(matrix(20, func(int, int) float64 { return float64(1000 * rng.Float64()) }))
}

// knowsItsLengths catches a search that takes a segment to be as long in either direction.
func (s subject) knowsItsLengths(p *problems.Problem) error {
	result, err := s.run(p, s.brief(20))
	if err == nil && result.Misstated > 0 {
		err = fmt.Errorf("it submitted %d tours with a wrong length; does it reverse a segment without measuring it?", result.Misstated)
	}
	return err
}
