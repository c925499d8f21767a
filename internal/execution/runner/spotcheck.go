package runner

import (
	"context"
	"fmt"
	"io"
	"slices"

	"dtsp/algorithms"
	"dtsp/internal/execution/machine"
	"dtsp/internal/record"
	"dtsp/internal/study/plan"
)

// spotCheck repeats one run of another binary. If the result differs, all of that binary's runs of the cell are redone.
func (r *runner) spotCheck(ctx context.Context, t task, log io.Writer) error {
	records := r.batches[t.batch].Store
	stored, err := records.Load(t.ID())
	if err != nil {
		return err
	}

	var again *record.Record
	if stored != nil && stored.Program.Build == machine.Build() {
		return nil // another process has checked it meanwhile
	} else if stored != nil && stored.Program.Build == t.foreign.Build {
		again = repeat(ctx, t.Job, stored)
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}

	if again != nil {
		// A run that was made again in full is this binary's from now on, and no longer counts as unchecked.
		err := records.Vouch(t.Cell.Key, t.foreign.Build, machine.Build())
		if err == nil && again != stored {
			again.Workers = t.workers
			err = records.Save(again)
		}
		return err
	}

	fmt.Fprintf(log, "redoing %d runs of %s on %s: this binary gives another result\n", len(t.foreign.Jobs), t.Algorithm.Name, t.Setting)
	r.mu.Lock()
	defer r.mu.Unlock()
	// The run that told goes last, so that it tells again if this is cut short.
	for _, job := range slices.Backward(t.foreign.Jobs) {
		if err := records.Retire(job.ID()); err != nil {
			return err
		}
		r.pending = append(r.pending, task{Job: job, batch: t.batch})
	}
	return nil
}

// repeat returns nil unless this binary gives the result in a record. Then it returns the record to keep.
func repeat(ctx context.Context, job plan.Job, stored *record.Record) *record.Record {
	if !job.Budget.Repeatable() {
		if !replays(ctx, job, stored.Periods[0]) {
			return nil
		}
		return stored
	}

	again, err := Execute(ctx, job)
	if err != nil || !again.SameResult(stored) {
		return nil
	}
	return again
}

// replays checks the first period of a run under a time budget: the best length after each iteration
// that was completed. Evaluations may differ, since a kind may offer more often when the clock runs.
func replays(ctx context.Context, job plan.Job, first record.Period) bool {
	budget := algorithms.Budget{Iterations: max(1, first.Iterations-1), Evaluations: job.Budget.Evaluations}
	budget.Seconds = 1e9 // never reached, but a kind may search otherwise when it is given time

	again, err := execute(ctx, job, nil, budget, 1)
	if err != nil {
		return false
	}

	replayed := again.Periods[0].Trace
	for _, step := range slices.Concat(first.Trace, replayed) {
		iteration := float64(min(max(1, step.Iteration), budget.Iterations))
		if first.Trace.Best(record.Iterations, iteration) != replayed.Best(record.Iterations, iteration) {
			return false
		}
	}
	return true
}
