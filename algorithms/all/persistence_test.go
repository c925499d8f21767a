package all

import (
	"slices"
	"testing"

	"dtsp/algorithms"
	"dtsp/algorithms/memory"
	"dtsp/internal/fixtures"
	"dtsp/problems"
)

func TestThreadsChangeNoResult(t *testing.T) {
	for _, spec := range []string{"eax", "faco", "faco local_search=2opt-random alpha=1.5"} {
		kind, values := configure(t, spec)
		for _, base := range []*problems.Problem{fixtures.Uniform(t, 150, 1), fixtures.Hilly(t, 40, 1)} {
			var want []algorithms.Improvement
			for _, threads := range []int{1, 2, 5} {
				var got []algorithms.Improvement
				run := memory.Run{
					New:    func() algorithms.Algorithm { return kind.New(values) },
					Policy: memory.Carry, Budget: algorithms.Budget{Evaluations: 4001, Target: 1}, Threads: threads,
				}
				for gone := range 3 {
					p, _ := base.Apply(problems.Environment{Remove: []int{1 + gone}})
					result, _, err := run.Next(t.Context(), p)
					if err != nil || result.Overdrawn > 0 || !kind.Parallel {
						t.Fatalf("%s: %d evaluations too many, %v", spec, result.Overdrawn, err)
					}
					got = append(append(got, result.Trace...), algorithms.Improvement{Iteration: result.Iterations})
				}

				if want == nil {
					want = got
				}
				if !slices.Equal(got, want) {
					t.Errorf("%s differs on %d threads", spec, threads)
				}
			}
		}
	}
}

// Nearest neighbours lead nowhere on si535, a matrix of tight clusters. One population of ten is too small for u724.
func TestTheStrongestDoNotStagnate(t *testing.T) {
	for spec, name := range map[string]string{"ilk": "si535", "eax population=10": "u724"} {
		p, optimum := fixtures.TSPLIB(t, name, problems.TSPLIB)
		if r := solve(t, spec, p, algorithms.Budget{Iterations: 3000, Target: optimum * 1.0002}, 1); r.Length > optimum*1.0002 {
			t.Errorf("%s ends at %v on %s", spec, r.Length, name)
		}
	}
}
