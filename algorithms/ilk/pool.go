package ilk

import (
	"math"
	"slices"

	"dtsp/algorithms/internal/kopt"
	"dtsp/problems"
)

const (
	poolSize       = 8
	trialsInTurn   = 2
	nodesForAKick  = 50 // in a trial
	nodesForAStart = 10 // a restart counts as a kick for so many
	mostFarKicks   = 20 // in a trial
	// differingForAKick is the number of nodes at which a member differs from the best tour for which it gets another kick.
	differingForAKick = 6
)

// The descents of the second stage: of a random tour, and then of any. After kicks only new edges begin a chain.
var (
	rough      = kopt.Depth{Edges: 2, Steps: 3}
	thorough   = kopt.Depth{Edges: 4, Steps: 50, Patch: 5000}
	afterKicks = kopt.Depth{Edges: 4, Steps: 50, Patch: 5000, NewOnly: true}
)

// pool is the second stage.
//
// Local kicks mend a tour's details, but seldom the way in which it goes through the whole instance. So a few
// members, each from a random tour of its own, take turns. In its turn a member gets trials: many kicks at once, a
// descent, and a merge that keeps what has gained. The best tour then takes what is shorter in the member, and
// the member what is shorter in another, so that they come to differ in structure rather than in polish. A member
// whose trials gain nothing starts anew.
type pool struct {
	*pace
	tour *kopt.Tour // on which all work is done
	walk int

	members []solution
	best    solution
}

type solution struct {
	tour   problems.Tour
	length float64
}

func newPool(pace *pace, graph *kopt.Graph, walk int) *pool {
	p := &pool{pace: pace, walk: walk}
	p.best.tour, p.best.length = pace.s.Best()
	p.tour = kopt.New(pace.s.Problem(), graph, p.best.tour)
	p.tour.Stop = pace.s.Exhausted
	return p
}

// search goes on until the budget ends, and returns the members. Those of an earlier problem come before random tours.
func (p *pool) search(earlier []solution, before *problems.Problem) []solution {
	s, rng := p.s, p.s.Rand()
	n := s.Problem().Size()
	p.members = make([]solution, poolSize)

	for turn := 0; ; turn++ {
		k := turn % poolSize
		member := &p.members[k]
		if member.tour == nil {
			if !p.reserve(1 + n/nodesForAStart) {
				break
			}

			switch {
			case turn == 0:
				*member = p.start(p.best.tour)
			case turn < len(earlier) && earlier[k].tour != nil:
				*member = p.start(s.Carry(earlier[k].tour, before))
			default:
				*member = p.start(rng.Perm(n))
			}
			p.submit(*member)
		}

		gained, ok := p.improve(member)
		if !ok {
			break
		}
		if other := p.members[(k+1+rng.IntN(poolSize-1))%poolSize]; other.tour != nil && turn/poolSize%2 == 0 {
			*member = p.merge(*member, other)
		}
		if !gained || p.hasTwin(member) {
			*member = solution{}
		}
	}
	return p.members
}

// start descends from all nodes of a tour.
func (p *pool) start(tour problems.Tour) solution {
	p.tour.Load(tour)
	for _, depth := range []kopt.Depth{rough, thorough} {
		p.tour.Wake(tour...)
		p.tour.Descend(depth)
	}
	return p.solution()
}

// improve gives a member its trials, each from the one before. It reports whether they gained, and whether the budget sufficed.
func (p *pool) improve(member *solution) (gained, ok bool) {
	before, wanderer := member.length, *member
	for range trialsInTurn {
		if !p.trial(wanderer) {
			return false, false
		}
		wanderer = p.merge(p.solution(), *member)
		*member = p.mergeIntoShorter(*member, wanderer)
		p.submit(*member)
	}
	return member.length < before-p.s.Problem().Epsilon(), true
}

// trial kicks a tour all over, more where it differs from the best, and a few times with cuts far apart. Then it
// descends. It reports whether the budget allowed that.
func (p *pool) trial(from solution) bool {
	t, rng := p.tour, p.s.Rand()
	n := len(from.tour)
	t.Load(from.tour)

	differing := t.Differing(p.best.tour)
	anywhere, focused, far := 1+n/nodesForAKick, len(differing)/differingForAKick, min(1+n/100, mostFarKicks)
	if !p.reserve(anywhere + focused + far) {
		return false
	}

	for range anywhere {
		t.Kick(rng.IntN(n), p.walk, rng)
	}
	for range focused {
		t.Kick(differing[rng.IntN(len(differing))], p.walk, rng)
	}
	for range far {
		t.Kick(rng.IntN(n), kopt.Anywhere, rng)
	}
	t.Descend(afterKicks)
	return true
}

// submit merges a member with the best tour, which is one evaluation.
func (p *pool) submit(member solution) {
	p.best = p.mergeIntoShorter(p.best, member)
	p.s.Submit(p.best.tour, p.best.length)
}

// merge returns a tour with what is shorter in another.
func (p *pool) merge(into, from solution) solution {
	p.tour.Load(into.tour)
	if p.tour.Merge(from.tour, afterKicks) == 0 {
		return into
	}
	return p.solution()
}

func (p *pool) mergeIntoShorter(a, b solution) solution {
	if b.length < a.length {
		return p.merge(b, a)
	}
	return p.merge(a, b)
}

// solution returns the tour in hand.
func (p *pool) solution() solution {
	tour := p.tour.Expand()
	return solution{tour, p.s.Problem().Length(tour)}
}

// hasTwin reports whether another member is as long, and so most likely the same tour.
func (p *pool) hasTwin(member *solution) bool {
	twins := slices.DeleteFunc(slices.Clone(p.members), func(other solution) bool {
		return math.Abs(other.length-member.length) > 1e-12*member.length
	})
	return len(twins) > 1
}
