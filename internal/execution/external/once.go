// Package external runs an outside program as an algorithm: the manifest's kind "command".
package external

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strconv"

	"dtsp/algorithms"
	"dtsp/internal/study/program"
	"dtsp/problems/files"
	"dtsp/problems/tsplib"
)

// New returns the algorithm that starts a program once for each period.
func New(p program.Program, values algorithms.Values) algorithms.Algorithm { return call{p, values} }

type call struct {
	program.Program
	values algorithms.Values
}

func (c call) Solve(s *algorithms.Search) error {
	if !s.Next() {
		return nil
	}
	if !c.Unchanged() {
		return errors.New("the program's files have changed since the experiment was planned; run the manifest again")
	}

	dir, err := os.MkdirTemp("", "dtsp-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	placeholders, err := c.prepare(s, dir)
	if err != nil {
		return err
	}

	stderr, err := c.run(s.Context(), c.Fill(placeholders), c.timeout(s.Budget()))
	if err == nil {
		err = offer(s, placeholders["tour"])
	}
	if err != nil {
		return &Failure{fmt.Errorf("%s: %w", c.Args[0], err), stderr}
	}
	return nil
}

// prepare writes the program's input, and returns the values of the placeholders.
func (c call) prepare(s *algorithms.Search, dir string) (map[string]string, error) {
	budget := s.Budget()
	placeholders := map[string]string{
		"instance":    filepath.Join(dir, "instance.tsp"),
		"tour":        filepath.Join(dir, "result.tour"),
		"start":       "",
		"seed":        strconv.Itoa(1 + s.Rand().IntN(1<<31-1)),
		"iterations":  strconv.Itoa(budget.Iterations),
		"evaluations": strconv.Itoa(budget.Evaluations),
		"seconds":     strconv.FormatFloat(budget.Seconds, 'f', -1, 64),
	}
	maps.Copy(placeholders, c.values)

	if start := s.Start(); start != nil {
		placeholders["start"] = filepath.Join(dir, "start.tour")
		if err := os.WriteFile(placeholders["start"], tsplib.FormatTour("start", start), 0o666); err != nil {
			return nil, err
		}
	}

	in, err := Export(s.Problem(), c.values.Float("scale"))
	if err != nil {
		return nil, err
	}
	return placeholders, os.WriteFile(placeholders["instance"], tsplib.Format(in), 0o666)
}

func offer(s *algorithms.Search, path string) error {
	text, err := files.Read(path, 64<<20)
	if errors.Is(err, os.ErrNotExist) {
		return errors.New("it ended without writing a tour to {tour}")
	} else if err != nil {
		return fmt.Errorf("its tour is bad: %w", errors.Unwrap(err))
	}

	tour, err := tsplib.ParseTour(text, s.Problem().Size())
	if err != nil {
		return fmt.Errorf("its tour is bad: %w", err)
	}
	s.Offer(tour)
	return nil
}
