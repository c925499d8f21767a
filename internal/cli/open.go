package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"dtsp/algorithms"
	doc "dtsp/internal/presentation/document"
	"dtsp/internal/presentation/routes"
	"dtsp/internal/study/openroute"
	"dtsp/problems"
)

// openEnds is the flags that ask for a route that does not return.
type openEnds struct {
	open bool
	stop string

	end     int
	problem *openroute.Problem // nil for a tour
}

func (e *openEnds) addTo(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&e.open, "open", false, "start at the first stop, and do not return")
	cmd.Flags().StringVar(&e.stop, "end", "", "like --open, but end at this `stop`: a name, an id, or else a number from 0")
}

func (e *openEnds) prepare(j *job) (err error) {
	if !e.open && e.stop == "" {
		return nil
	}

	e.end = openroute.AnyEnd
	if e.stop != "" {
		e.end, err = routes.Stop(j.problem, j.ids, e.stop)
	}
	if err != nil {
		return fmt.Errorf("--end: %w", err)
	}
	if e.end == 0 {
		return errors.New("--end names the first stop, where the route starts; leave it out for a tour that returns")
	}

	e.problem, err = openroute.New(j.problem, e.end)
	return err
}

// describe continues the line that says what was read.
func (e *openEnds) describe(p *problems.Problem) string {
	name := func(node int) string {
		if names := p.Instance().Names; names != nil {
			return fmt.Sprintf("node %d (%s)", node, doc.OneLine(names[node]))
		}
		return fmt.Sprint("node ", node)
	}

	switch {
	case e.problem == nil:
		return ""
	case e.end == openroute.AnyEnd:
		return fmt.Sprintf("; the route starts at %s and does not return", name(0))
	}
	return fmt.Sprintf("; the route leads from %s to %s", name(0), name(e.end))
}

// run does a job. The result has the length of the route.
func (e *openEnds) run(ctx context.Context, j *job) (routes.Route, algorithms.Result, error) {
	if e.problem == nil {
		result, err := j.run(ctx)
		return routes.Route{Problem: j.problem, Tour: result.Tour}, result, err
	}

	forTours, flags := *j, *j.solver
	forTours.problem, forTours.solver = e.problem.Tours, &flags
	if flags.budget.Target > 0 {
		flags.budget.Target += e.problem.Surplus
	}
	result, err := forTours.run(ctx)
	if err != nil {
		return routes.Route{}, result, err
	}

	route := routes.Route{Problem: j.problem, Tour: e.problem.Route(result.Tour), Open: true}
	result.Length = route.Length()
	return route, result, nil
}
