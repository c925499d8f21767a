package conformance

import (
	"context"
	"errors"
	"fmt"
	"time"

	"dtsp/algorithms"
)

// repeats reports whether the subject counts its work, so that its results need not depend on the clock.
func (s subject) repeats() bool { return s.limits.Iterations > 0 || s.limits.Evaluations > 0 }

// brief returns a budget of about some iterations, with the sorts of limit that the subject knows.
func (s subject) brief(iterations int) (b algorithms.Budget) {
	if s.limits.Iterations > 0 {
		b.Iterations = iterations
	}
	if s.limits.Evaluations > 0 {
		b.Evaluations = 30 * iterations
	}
	if s.limits.Seconds > 0 && s.repeats() {
		b.Seconds = 20 // a count ends it first
	} else if s.limits.Seconds > 0 {
		b.Seconds = 0.1
	}
	return b
}

func (s subject) budgets() error {
	return s.keeps([]algorithms.Budget{{Iterations: 1}, {Evaluations: 1}, {Evaluations: 2}, {Evaluations: 37}, {Evaluations: 500}, {Seconds: 1e-9}, {Seconds: 0.01}})
}

// ownBudgets makes each limit that the subject knows the first to be reached.
func (s subject) ownBudgets() error {
	var budgets []algorithms.Budget
	for _, count := range []int{1, 2, 37} {
		byIterations, byEvaluations := s.brief(100), s.brief(100)
		byIterations.Iterations, byEvaluations.Evaluations = count, count
		if s.limits.Iterations > 0 {
			budgets = append(budgets, byIterations)
		}
		if s.limits.Evaluations > 0 {
			budgets = append(budgets, byEvaluations)
		}
	}

	if err := s.keeps(budgets); err != nil || s.limits.Seconds == 0 {
		return err
	}
	return s.keepsTime()
}

func (s subject) keeps(budgets []algorithms.Budget) error {
	for _, b := range budgets {
		result, err := s.run(scattered(30), b)
		if err == nil && result.Overdrawn > 0 {
			err = fmt.Errorf("it made %d evaluations too many; ask whether the budget is exhausted before each", result.Overdrawn)
		}
		if err != nil {
			return fmt.Errorf("%+v: %w", b, err)
		}
	}
	return nil
}

// keepsTime gives the subject a second, and allows it as much again for a busy machine.
func (s subject) keepsTime() error {
	b := s.brief(1 << 25)
	b.Seconds = 1

	// The first run takes whatever must be started.
	if _, err := s.run(scattered(30), s.brief(1)); err != nil {
		return err
	}
	began := time.Now()
	result, err := s.run(scattered(30), b)
	switch took := time.Since(began).Seconds(); {
	case err != nil:
		return err
	case took > 2:
		return fmt.Errorf("it took %.1f seconds of a budget of 1", took)
	case result.Unanswered:
		return errors.New("it offered no tour of 30 nodes within a second; offer each better tour at once, since late ones do not count")
	}
	return nil
}

func (s subject) cancellation() error {
	var cancel context.CancelFunc
	s.ctx, cancel = context.WithTimeout(s.ctx, 5*time.Millisecond)
	defer cancel()
	if _, err := s.run(scattered(100), algorithms.Budget{Iterations: 1 << 50}); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return nil
}
