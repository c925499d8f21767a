package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"dtsp/algorithms"
	doc "dtsp/internal/presentation/document"
	"dtsp/internal/presentation/report"
	"dtsp/internal/presentation/routes"
	"dtsp/problems"
)

type solution struct {
	Length      float64       `json:"length"`
	Tour        problems.Tour `json:"tour"`
	Names       []string      `json:"names,omitempty"` // along the tour
	Iterations  int           `json:"iterations"`
	Evaluations int           `json:"evaluations"`
	Seconds     float64       `json:"seconds"`
}

func newSolution(p *problems.Problem, result algorithms.Result, took time.Duration) solution {
	s := solution{
		Length:      result.Length,
		Tour:        result.Tour,
		Iterations:  result.Iterations,
		Evaluations: result.Evaluations,
		Seconds:     took.Seconds(),
	}
	if names := p.Instance().Names; names != nil {
		for _, node := range result.Tour {
			s.Names = append(s.Names, names[node])
		}
	}
	return s
}

func (s solution) text() []byte {
	text := fmt.Appendf(nil, "length %s\niterations %d\nseconds %.3f\ntour %s\n", formatLength(s.Length), s.Iterations, s.Seconds, s.Tour)
	if s.Names != nil {
		text = fmt.Appendf(text, "names %s\n", doc.OneLine(strings.Join(s.Names, " > ")))
	}
	return text
}

func (a *app) solve() *cobra.Command {
	var s solver
	var outputs []string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Optimise one instance: a TSPLIB file or name, a matrix, or a CSV of stops",
		Example: `  experiment solve stops.csv --tour route.csv --tour route.png
  experiment solve kroA200 --algorithm eas --param beta=2 --iterations 500 --json`,
		Args: takes(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			j, err := s.prepare(cmd, args[0])
			if err != nil {
				return err
			}
			for _, path := range outputs {
				if err := routes.Check(path, args[0], j.problem); err != nil {
					return err
				}
			}
			a.warn(j.warnings...)

			began := time.Now()
			result, err := j.run(cmd.Context())
			if err != nil {
				return err
			}
			if result.Unanswered {
				a.warn("the time ran out before the algorithm had a tour, so this is the instance's own order; give it more --seconds")
			}
			if s.budget.Target > 0 && !s.budget.Reached(result.Length) {
				a.warn(fmt.Sprintf("the search ended before it reached the target; its budget was %s",
					report.DescribeBudget(s.budget.Or(j.kind.DefaultBudget()))))
			}
			found := newSolution(j.problem, result, time.Since(began))
			a.warnOfClosed(j.problem, result.Tour)

			// The tour is printed first, so that it is not lost if a file cannot be written.
			if asJSON {
				err = json.NewEncoder(a.out).Encode(found)
			} else {
				err = a.print(found.text())
			}
			for _, path := range outputs {
				err = cmp.Or(err, routes.Write(path, j.problem, result.Tour))
			}
			return failed(err)
		},
	}
	s.addTo(cmd, "ilk")
	s.addPart(cmd)
	s.addTarget(cmd)
	cmd.Flags().StringArrayVar(&outputs, "tour", nil, "write the route to a `file`: .csv, .geojson, .png, .svg, .pdf, or else a TSPLIB tour; may be repeated")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the result as JSON")
	return cmd
}
