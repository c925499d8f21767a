package slurm

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"dtsp/internal/execution/runner"
	"dtsp/internal/execution/store"
	"dtsp/internal/study/manifest"
	"dtsp/internal/study/plan"
)

func taskKeys(dir, task string) ([]string, error) {
	data, err := os.ReadFile(filepath.Join(dir, tasksFile))
	if err != nil {
		return nil, err
	}
	var tasks [][]string
	if err := json.Unmarshal(data, &tasks); err != nil {
		return nil, fmt.Errorf("%s: %w", tasksFile, err)
	}
	index, err := strconv.Atoi(task)
	if err != nil || index < 0 || index >= len(tasks) {
		return nil, fmt.Errorf("SLURM_ARRAY_TASK_ID is %q, but the submission has tasks 0 to %d", task, len(tasks)-1)
	}
	return tasks[index], nil
}

// Task returns the work of the array task that this process is.
func Task(ctx context.Context, dir string) (runner.Batch, error) {
	keys, err := taskKeys(dir, os.Getenv("SLURM_ARRAY_TASK_ID"))
	if err != nil {
		return runner.Batch{}, err
	}
	study, err := plan.Load(ctx, filepath.Join(dir, plan.FrozenName), manifest.Overrides{})
	if err != nil {
		return runner.Batch{}, err
	}
	slices.Sort(keys)
	jobs := slices.DeleteFunc(study.Jobs(), func(job plan.Job) bool {
		_, mine := slices.BinarySearch(keys, job.Key())
		return !mine
	})
	if len(jobs) != len(keys) {
		err = fmt.Errorf("%s has been changed since it was submitted; submit again", dir)
	}
	return runner.Batch{Store: store.Store{Dir: filepath.Join(dir, "..", "..")}, Jobs: jobs}, err
}
