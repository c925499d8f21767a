package algorithms

import (
	"slices"
	"strings"
	"testing"

	"dtsp/internal/fixtures"
	"dtsp/problems"
	"dtsp/problems/random"
)

func runOn(t *testing.T, threads int, f solver) error {
	task := Task{Problem: fixtures.Uniform(t, 10, 1), Budget: Budget{Iterations: 1}, Rand: random.New(1, "test"), Start: problems.InOrder(10), Threads: threads}
	_, err := Run(t.Context(), f, task)
	return err
}

func TestTasksDrawTheSameOnAnyNumberOfThreads(t *testing.T) {
	var want []uint64
	for _, threads := range []int{0, 2, 7} {
		var draws []uint64
		err := runOn(t, threads, func(s *Search) {
			for count := range 40 {
				batch, last := make([]uint64, count), make([]int, min(count, s.Threads()))
				s.Parallel(count, func(task, thread int, rng *random.Source) {
					if task < last[thread] {
						t.Errorf("thread %d does task %d after %d", thread, task, last[thread])
					}
					batch[task], last[thread] = rng.Uint64(), task
				})
				draws = append(append(draws, batch...), s.Stream().Uint64(), s.Rand().Uint64())
			}
		})

		if want == nil {
			want = draws
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(draws))); err != nil || !slices.Equal(draws, want) || len(distinct) != len(draws) {
			t.Errorf("%d threads draw otherwise, or some number twice: %v", threads, err)
		}
	}
}

func TestAPanicInATaskFailsTheRun(t *testing.T) {
	err := runOn(t, 3, func(s *Search) {
		s.Parallel(100, func(task, _ int, _ *random.Source) {
			if task == 77 {
				panic("out of luck")
			}
		})
	})
	if err == nil || !strings.Contains(err.Error(), "parallel_test.go") || !strings.Contains(err.Error(), "out of luck") {
		t.Error(err)
	}
}
