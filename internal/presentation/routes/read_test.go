package routes

import (
	"fmt"
	"strings"
	"testing"

	"dtsp/internal/fixtures"
	"dtsp/problems"
)

// newReader is for five stops. The tour 0 2 1 3 4 has the length 6.
func newReader(t testing.TB, ids string) *Reader {
	in := &problems.Instance{
		Metric: problems.Euclidean2D,
		Points: []problems.Point{{}, {X: 2}, {X: 1}, {X: 3}, {X: 2.5}},
		Names:  []string{"Old Mill", "b", "Köln, Hbf", "d", "e"},
	}
	return &Reader{Problem: fixtures.Problem(t, in, problems.Exact), IDs: strings.Fields(ids)}
}

// tours has ways to write that tour, with the ids that the stops have.
var tours = map[string]string{
	"0 2 1 3 4":                                   "",
	"1,3,2,4,5,1":                                 "1 2 3 4 5",
	"[0, 2, 1, 3, 4]":                             "",
	"1 -> 3 -> 2 -> 4 -> 5":                       "",
	"5\n0 2 1\n3 4\n":                             "",
	"5\n0\n2\n1\n3\n4\n":                          "",
	"6\n0\n2\n1\n3\n4\n":                          "",
	"6.00 0\n0 2 1 3 4\n":                         "",
	"1210\n1 3 2 4 5 1\n":                         "",
	"Length: 6\n0 2 1 3 4\n":                      "",
	"0 0 1 1 output 1 3 2 4 5 1":                  "",
	`{"tour": [1, 3, 2, 4, 5]}`:                   "",
	"5 5\n0 2 1\n2 1 1\n1 3 1\n3 4 1\n4 0 2\n":    "",
	`{"tour": [0, 2, 1, 3, 4], "evaluations": 9}`: "4 3 2 1 0",
	"10 30 20 40 50 10":                           "10 20 30 40 50",
	"stop\nS1\nS3\nS2\nS4\nS5\n":                  "S1 S2 S3 S4 S5",
	"TOUR_SECTION\n10 30 20 40 50\n-1\nEOF\n":     "10 20 30 40 50",
	"Old Mill > Köln, Hbf > b > d > e":            "10 20 30 40 50",
	"old mill\nKöln, Hbf\nb\nd\ne\n":              "",
}

func TestWaysToWriteATour(t *testing.T) {
	for text, ids := range tours {
		if tour, err := newReader(t, ids).parse(text); err != nil || tour.String() != "0 2 1 3 4" {
			t.Errorf("%q: %v, %v", text, tour, err)
		}
	}
}

func TestToursThatAreRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"1 3 2 4 5", "5 4 3 2 1", "--tour-by"},
		{"6\n1 3 2 4 5", "5 4 3 2 1", "--tour-by"},
		{"4\n0 2\n1 3\n", "", "the tour has 4 nodes"},
		{"3\n1\n3\n2\n4\n5\n", "", "6 nodes"},
		{"5 5\n0 2 1\n3 1 1\n", "", "line 2"},
		{"10 30 20 40 60", "10 20 30 40 50", `"60"`},
		{"10 30 20 40", "10 20 30 40 50", `"50" is missing`},
		{`{"route": []}`, "", `"tour"`},
	} {
		if _, err := newReader(t, c[1]).parse(c[0]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: %v, want %q", c[0], err, c[2])
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range tours {
		f.Add(text)
	}
	f.Add("position,node\n0,0\n")
	f.Fuzz(func(t *testing.T, text string) {
		r := newReader(t, "10 20 30 40 50")
		if tour, err := r.parse(text); err == nil && r.Problem.Check(tour) != nil {
			t.Errorf("%v is no tour", tour)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	fixtures.ReportGrowth(b, func(n int) func() error {
		r := &Reader{Problem: fixtures.Uniform(b, n, 1)}
		for k := range n {
			r.IDs = append(r.IDs, fmt.Sprint("S", k))
		}
		text := strings.Join(r.IDs, "\n")
		return func() error {
			_, err := r.parse(text)
			return err
		}
	})
}
