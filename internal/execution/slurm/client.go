package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// call runs one of Slurm's commands.
func call(ctx context.Context, name string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	// Variables such as SQUEUE_PARTITION would hide our jobs, and SBATCH_ARRAY_INX would make the report an array.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "SQUEUE_") || strings.HasPrefix(v, "SBATCH_ARRAY_INX=")
	})
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("%s failed: %s", name, bytes.TrimSpace(exit.Stderr))
	}
	return string(out), err
}

// Available returns an error unless sbatch can be started.
func Available() error {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("sbatch is not on the PATH; submit from a login node, or use `run --shard I/N` with another batch system")
	}
	return nil
}

var (
	jobID      = regexp.MustCompile(`(?m)^(\d+)(;\S+)?$`)
	arrayLimit = regexp.MustCompile(`(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)`)
)

// sbatch submits a job, and returns its id. That may be in the queue without sbatch saying so: under --quiet,
// or when the controller's answer came too late.
func sbatch(ctx context.Context, j job) (id string, err error) {
	out, err := call(ctx, "sbatch", j.args...)
	if found := jobID.FindStringSubmatch(out); found != nil {
		return found[1], nil
	}

	tasks, _ := queue(ctx, "--states=all")
	for _, t := range tasks {
		if t.submission == filepath.Base(filepath.Dir(j.script)) && t.script == filepath.Base(j.script) {
			return t.id, nil
		}
	}
	return "", cmp.Or(err, fmt.Errorf("sbatch printed %q where a job id should be, and the job is not in the queue", out))
}

// maxArraySize returns the tasks that an array may have. If Slurm cannot be asked, that is its default.
func maxArraySize(ctx context.Context) int {
	config, _ := call(ctx, "scontrol", "show", "config")
	var limits []int
	for _, found := range arrayLimit.FindAllStringSubmatch(config, -1) {
		limit, _ := strconv.Atoi(found[1])
		limits = append(limits, limit)
	}
	if limits == nil {
		return 1001
	}
	return slices.Min(limits)
}

// task is a job in the queue, or one task of an array. It is known by its script, since Slurm uses ids again.
type task struct {
	id, index          string
	submission, script string // the last two parts of the script's path
}

// queue returns the user's tasks that have yet to finish.
func queue(ctx context.Context, flags ...string) (tasks []task, err error) {
	if Available() != nil {
		return nil, nil
	}

	out, err := call(ctx, "squeue", append(flags, "--noheader", "--all", "--array", "--user="+strconv.Itoa(os.Getuid()), "--format=%F %K %T %o")...)
	for line := range strings.Lines(out) {
		fields := strings.SplitN(strings.TrimSpace(line), " ", 4)
		if len(fields) == 4 && (fields[2] != "COMPLETING" || flags != nil) {
			tasks = append(tasks, task{fields[0], fields[1], filepath.Base(filepath.Dir(fields[3])), filepath.Base(fields[3])})
		}
	}
	return tasks, err
}
