package aco

import (
	"testing"

	"dtsp/algorithms"
	"dtsp/algorithms/construct"
	"dtsp/internal/fixtures"
	"dtsp/internal/fixtures/laws"
	"dtsp/problems"
)

func TestEASKeepsDirectedTrails(t *testing.T) {
	for _, params := range []string{"ants=5", "ants=5 tau0=0.001 local_search=2opt-random", "ants=3 local_search=3opt", "ants=3 beta=2 rho=0.99", "ants=9 beta=0 rho=1 elite=3",
		"ants=5 first_node=random"} {
		t.Run(params, func(t *testing.T) {
			fresh := func() *eas { return sizedEAS(t, params, 3, 2) }
			v := fresh().values
			checkEquation10(t, newOracle(fixtures.Hilly(t, 20, 3), v, v.Float("tau0")), fresh, nil, 30)
		})
	}
}

// Both directions inherit an edge's trail, and an edge the larger of its two.
func TestEASCarriesTrailsBetweenSymmetricAndAsymmetricPeriods(t *testing.T) {
	flat, hilly := fixtures.Uniform(t, 20, 3), fixtures.Hilly(t, 20, 3)
	fresh := func() *eas { return sizedEAS(t, "ants=5 beta=2", 4, 8) }

	for _, periods := range [][2]*problems.Problem{{flat, hilly}, {hilly, flat}} {
		carried := func() *eas {
			e := fresh()
			solve(t, e, algorithms.Task{Problem: periods[0], Budget: iterations(10)})
			return e
		}

		o := oracleOf(carried())
		o.p = periods[1]
		for i, row := range o.tau {
			for j := range row {
				if o.p.Symmetric() {
					row[j] = max(row[j], o.tau[j][i])
				}
			}
		}
		checkEquation10(t, o, carried, construct.Nearest(o.p), 5)
	}
}

func TestAntsOnDirectedTrailsAreDrawnAsStated(t *testing.T) {
	p := fixtures.Hilly(t, 7, 3)
	rng := newRand()
	tours := make([]problems.Tour, 20_000)

	e := sizedEAS(t, "ants=1 tau0=0.002 rho=0.2 elite=3 beta=2", 2, 1)
	solve(t, e, algorithms.Task{Problem: p, Budget: iterations(3)})
	for k := range tours {
		tours[k] = nextAnt(e, rng)
	}
	if fit := laws.Law(oracleOf(e).equation9).TourFit(tours); fit < laws.Fits {
		t.Errorf("eas: the tours do not follow Eq. 9 (p = %g)", fit)
	}

	for spec, q0 := range map[string]float64{"mmas rho=0.5 beta=1 neighbours=4": 0, "paco q0=0.5 beta=1 neighbours=4": 0.5} {
		r, a := newRecorder(t, spec+" ants=1", 3)
		solve(t, a, algorithms.Task{Problem: p, Budget: iterations(20_000)})

		if fit := r.trails.pseudoRandomProportional(4, q0).TourFit(r.tours); fit < laws.Fits {
			t.Errorf("%s: the tours do not follow the rule (p = %g)", spec, fit)
		}
	}
}

func TestGuntschKeepsDirectedTrailsThatSumToOne(t *testing.T) {
	p := fixtures.Hilly(t, 20, 3)
	a, v := configure(t, "guntsch ants=1")
	result := solve(t, a, algorithms.Task{Problem: p, Budget: iterations(1)})

	o := newOracle(p, v, (1-v.Float("rho"))/19)
	o.edgesOf(result.Tour, plus(v.Float("rho")))
	o.check(t, "after an iteration", a.(*guntsch).trail)
}
