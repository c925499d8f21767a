package algorithms

import "dtsp/problems/random"

// Threads returns how many tasks [Search.Parallel] runs at a time. It serves to size working memory;
// no result may depend on it.
func (s *Search) Threads() int { return max(1, s.task.Threads) }

// Stream returns a new random source, which is independent of all others and follows from [Search.Rand].
func (s *Search) Stream() *random.Source { return random.New(s.Rand().Uint64(), "stream") }

// Parallel does the tasks 0 to count−1 side by side, and returns when all are done.
//
// Each task gets a random stream of its own, and the number of its thread, below count and [Search.Threads]. A thread
// does one task at a time, in rising order, so memory that belongs to a thread needs no lock. Which
// thread gets a task must not matter to its outcome.
//
// A task may read the search, as by Problem, Best, Exhausted and OutOfTime. It must not use Rand, count or
// offer: it notes its outcome, and the algorithm then takes all outcomes in the order of the tasks.
func (s *Search) Parallel(count int, do func(task, thread int, rng *random.Source)) {
	seed := s.Rand().Uint64()
	s.team.run(s.Threads(), count, func(task, thread int) {
		do(task, thread, random.New(seed+uint64(task), "task"))
	})
}
