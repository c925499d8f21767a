package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"dtsp/algorithms"
	"dtsp/algorithms/memory"
	"dtsp/internal/execution/machine"
	"dtsp/problems"
)

// solver is the flags that describe one optimisation.
type solver struct {
	source
	kind    string
	params  []string
	seed    uint64
	budget  algorithms.Budget
	threads int
	cutoff  bool // the budget's seconds are only a bound
}

func (s *solver) addTo(cmd *cobra.Command, kind string) {
	flags := cmd.Flags()
	flags.StringVar(&s.kind, "algorithm", kind, "`kind` of algorithm; see list")
	flags.StringArrayVar(&s.params, "param", nil, "parameter of the algorithm, as `name=value`; may be repeated")
	flags.Uint64Var(&s.seed, "seed", 1, "`number` from which all randomness follows")
	flags.IntVar(&s.budget.Iterations, "iterations", 0, "budget: `number` of iterations (without any budget, the algorithm's own)")
	flags.IntVar(&s.budget.Evaluations, "evaluations", 0, "budget: `number` of evaluations")
	flags.Float64Var(&s.budget.Seconds, "seconds", 0, "budget: `time`, which makes the result depend on the machine")
	flags.IntVar(&s.threads, "threads", 1, "`number` of cores, for the kinds that can use several; it changes no result")
	s.addFlags(cmd)
	var kinds []string
	for _, k := range algorithms.Kinds() {
		kinds = append(kinds, cobra.CompletionWithDesc(k.Name, k.Summary))
	}
	cmd.RegisterFlagCompletionFunc("algorithm", cobra.FixedCompletions(kinds, cobra.ShellCompDirectiveNoFileComp))
}

// addTarget is for the commands that solve one environment.
func (s *solver) addTarget(cmd *cobra.Command) {
	cmd.Flags().Float64Var(&s.budget.Target, "target", 0, "end on reaching this `length`, or else with the budget")
}

// maxThreads is far beyond what a search can use. Each has memory of its own.
const maxThreads = 1024

// job is an optimisation that is ready to start.
type job struct {
	*solver
	kind     algorithms.Kind
	given    map[string]string
	values   algorithms.Values
	problem  *problems.Problem
	warnings []string
}

func (s *solver) prepare(cmd *cobra.Command, instance ...string) (*job, error) {
	j := &job{solver: s, given: map[string]string{}}
	for _, param := range s.params {
		name, value, found := strings.Cut(param, "=")
		if !found {
			return nil, fmt.Errorf("--param is %q; use name=value, such as beta=2", param)
		}
		j.given[name] = value
	}
	if err := positive(cmd, "iterations", "evaluations", "seconds", "target", "threads"); err != nil {
		return nil, err
	}
	if s.threads > maxThreads {
		return nil, fmt.Errorf("--threads is %d; use at most %d", s.threads, maxThreads)
	}

	var err error
	j.kind, err = algorithms.Lookup(s.kind)
	if err != nil {
		return nil, err
	}
	j.values, err = j.kind.Resolve(j.given)
	if err != nil {
		return nil, err
	}
	j.problem, j.warnings, err = s.open(cmd, instance...)
	if err != nil {
		return nil, err
	}

	if s.threads > 1 && !j.kind.Parallel {
		j.warnings = append(j.warnings, s.kind+" works on one thread, whatever --threads says")
	}

	n := j.problem.Size()
	fits := machine.Fits(fmt.Sprintf("%s on %d nodes", s.kind, n), j.kind.Estimate(n, j.values).Bytes)
	return j, cmp.Or(j.problem.Instance().Solvable(), j.kind.Accepts(j.problem), fits)
}

// run gives what the first period of a manifest's run with this seed gives.
func (j *job) run(ctx context.Context) (algorithms.Result, error) {
	limitGarbage(j.kind.Estimate(j.problem.Size(), j.values).Bytes)
	run := memory.Run{
		New:     func() algorithms.Algorithm { return j.kind.New(j.values) },
		Budget:  j.budget.Or(j.kind.DefaultBudget()),
		Threads: j.threads,
		Cutoff:  j.cutoff,
		Seed:    j.seed,
	}
	result, _, err := run.Next(ctx, j.problem)
	return result, failed(cmp.Or(err, run.Close()))
}
