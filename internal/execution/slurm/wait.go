package slurm

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"dtsp/internal/execution/store"
	"dtsp/internal/record"
	"dtsp/internal/study/plan"
)

const (
	// maxFailures is how often in a row the queue may fail to answer. A busy controller does so now and then.
	maxFailures = 10
	// cacheTime is how long NFS, by default, may go on saying that a file is not there.
	cacheTime = time.Minute
)

// Wait shows progress until all jobs of this folder of results have left the queue, and their records can be seen.
func (s *Submission) Wait(ctx context.Context, log io.Writer) error {
	count := func() (int, error) {
		tasks, err := s.tasks(ctx)
		return len(tasks), err
	}
	return wait(ctx, plan.IDs(s.study.Jobs()), store.In(s.results).Has, count, log)
}

func wait(ctx context.Context, missing []record.ID, has func(record.ID) bool, countTasks func() (int, error), log io.Writer) error {
	total := len(missing)
	var (
		shown    string
		failures int
		ended    time.Time
	)

	for pause := time.Second; ; pause = min(30*time.Second, pause+pause/8) {
		tasks, err := 0, error(nil)
		if ended.IsZero() {
			tasks, err = countTasks()
		}

		if err != nil {
			failures++
			if failures == maxFailures {
				return err
			}
		} else {
			failures = 0
			missing = slices.DeleteFunc(missing, has)
			line := fmt.Sprintf("%d/%d runs, %d jobs in the queue", total-len(missing), total, tasks)
			if tasks == 0 && len(missing) > 0 {
				line += "; looking again for a minute, since a network file system may show new files late"
			}
			if line != shown {
				fmt.Fprintln(log, line)
				shown = line
			}

			if tasks == 0 && ended.IsZero() {
				ended, pause = time.Now(), time.Second
			}
			if tasks == 0 && (len(missing) == 0 || time.Since(ended) > cacheTime) {
				return nil
			}
		}

		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}
