package memory

import (
	"fmt"
	"strings"
	"testing"

	"dtsp/algorithms"
	"dtsp/internal/fixtures"
	"dtsp/problems"
)

// diarist writes down what it is told has changed, and when it is closed.
type diarist struct{ diary *strings.Builder }

func (d diarist) Solve(s *algorithms.Search) error {
	fmt.Fprint(d.diary, s.Changed())
	s.Offer(problems.InOrder(s.Problem().Size()))
	return nil
}

func (d diarist) Close() error {
	d.diary.WriteString(".")
	return nil
}

func TestAnAlgorithmLearnsWhatChangedAndIsClosed(t *testing.T) {
	base := fixtures.Uniform(t, 8, 1)
	moved := func(node int) problems.Environment {
		return problems.Environment{Move: []problems.Move{{Node: node, DX: 900}}}
	}
	unsolved := problems.Environment{Remove: []int{1, 2, 3, 4, 5, 6}}

	for policy, want := range map[Policy]string{
		None:    "[].[].[].[]..[].",
		Library: "[].[].[]..",
		Carry:   "[][2][2][5][5].", // the last change counts from before the period of two nodes
	} {
		var diary strings.Builder
		run := Run{New: func() algorithms.Algorithm { return diarist{&diary} }, Policy: policy, Budget: algorithms.Budget{Iterations: 1}}
		for _, change := range []problems.Environment{{}, moved(2), {}, moved(5), unsolved, {}} {
			p, err := base.Apply(change)
			if err == nil {
				_, _, err = run.Next(t.Context(), p)
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		if err := run.Close(); err != nil || diary.String() != want {
			t.Errorf("%s: %s, %v; want %s", policy, &diary, err, want)
		}
	}
}
