package eax

import (
	"maps"
	"math"
	"slices"
	"testing"

	"dtsp/algorithms"
	"dtsp/internal/fixtures"
	"dtsp/problems"
	"dtsp/problems/random"
)

// edgeSet counts edges, each with its lower node first.
type edgeSet map[[2]int32]int

func edge(a, b int32) [2]int32 { return [2]int32{min(a, b), max(a, b)} }

func edgesOf(members ...*member) edgeSet {
	edges := edgeSet{}
	for _, m := range members {
		for node, links := range m.links {
			for _, to := range links {
				if int32(node) < to {
					edges[edge(int32(node), to)]++
				}
			}
		}
	}
	return edges
}

func (e edgeSet) without(other edgeSet) edgeSet {
	rest := maps.Clone(e)
	maps.DeleteFunc(rest, func(key [2]int32, _ int) bool { return other[key] > 0 })
	return rest
}

// edgesByParent returns the A-edges and the B-edges of some AB-cycles.
func edgesByParent(cycles []abCycle) [2]edgeSet {
	edges := [2]edgeSet{{}, {}}
	for _, cycle := range cycles {
		for k, node := range cycle.nodes {
			edges[k%2][edge(node, cycle.nodes[(k+1)%len(cycle.nodes)])]++
		}
	}
	return edges
}

// subtoursOf follows the links from node to node, and returns the cycles that they form.
func subtoursOf(m *member) (cycles [][]int32) {
	seen := make([]bool, len(m.links))
	for first := range m.links {
		var cycle []int32
		for from, at := m.links[first][0], int32(first); !seen[at]; from, at = at, m.other(at, from) {
			seen[at] = true
			cycle = append(cycle, at)
		}
		if cycle != nil {
			cycles = append(cycles, cycle)
		}
	}
	return cycles
}

func tourOf(m *member) problems.Tour { return m.expand(make(problems.Tour, len(m.links))) }

func clone(m *member) *member {
	return &member{slices.Clone(m.links), slices.Clone(m.lengths), m.length, slices.Clone(m.order), slices.Clone(m.pos)}
}

func randomParents(p *problems.Problem, rng *random.Source) (a, b *member) {
	return newMember(graph{p}, rng.Perm(p.Size()), 0), newMember(graph{p}, rng.Perm(p.Size()), 0)
}

func abCycles(p *problems.Problem, a, b *member, rng *random.Source) []abCycle {
	var found partition
	finder := newCycleFinder(len(a.links))
	finder.find(&found, graph{p}, a, b, rng)
	return found.all
}

func childOf(s *algorithms.Search, a *member) *child {
	g := graph{s.Problem()}
	near, wide := g.partners(s.OutOfTime)
	return &child{graph: g, near: near, wide: wide, member: a}
}

// populated returns the crossover of a first generation.
func populated(s *algorithms.Search, size int) *crossover {
	e := &eax{}
	e.populate(s, graph{s.Problem()}, founding{size: size, descent: weak})
	return newCrossover(s, e.graph, e.population)
}

// entropy is H = −Σ F(e)/N · log(F(e)/N).
func entropy(population []*member) float64 {
	h := 0.0
	for _, count := range edgesOf(population...) {
		share := float64(count) / float64(len(population))
		h -= share * math.Log(share)
	}
	return h
}

func TestABCyclesPartitionTheDifferingEdgesAndSomeSharedOnes(t *testing.T) {
	rng := random.New(1, "test")
	takenOut := 0
	for n := 4; n < 40; n++ {
		p, finder := fixtures.Uniform(t, n, 1), newCycleFinder(n)
		for range 10 {
			var found partition
			a, b := randomParents(p, rng)
			finder.find(&found, graph{p}, a, b, rng)
			got := edgesByParent(found.all)

			inA, inB := edgesOf(a), edgesOf(b)
			differing := [2]edgeSet{inA.without(inB), inB.without(inA)}
			shared := [2]edgeSet{got[parentA].without(differing[parentA]), got[parentB].without(differing[parentB])}
			takenOut += len(shared[parentA])

			covers := maps.Equal(got[parentA].without(inB), differing[parentA]) && maps.Equal(got[parentB].without(inA), differing[parentB])
			if !covers || !maps.Equal(shared[parentA], shared[parentB]) {
				t.Fatalf("the AB-cycles of %v and %v are %v", tourOf(a), tourOf(b), found.all)
			}
		}
	}
	if takenOut == 0 {
		t.Error("no AB-cycle had a shared edge")
	}
}

func TestAnESetExchangesItsEdgesAndLeavesSubtours(t *testing.T) {
	within(t, fixtures.Uniform(t, 40, 1), func(s *algorithms.Search) {
		for range 200 {
			a, b := randomParents(s.Problem(), s.Rand())
			cycles := abCycles(s.Problem(), a, b, s.Rand())
			eSet := cycles[:1+s.Rand().IntN(len(cycles))]

			exchanged := edgesByParent(eSet)
			want := edgesOf(a).without(exchanged[parentA])
			for added := range exchanged[parentB] {
				want[added]++ // a shared edge may then be there twice
			}

			c := childOf(s, a)
			c.applyESet(eSet)
			if !maps.Equal(edgesOf(a), want) {
				t.Fatalf("the intermediate solution is %v, want %v", edgesOf(a), want)
			}

			c.findSubtours()
			subtours := subtoursOf(a)
			for _, nodes := range subtours {
				matches := func(sub subtour) bool {
					return int(sub.size) == len(nodes) && sub.id == c.subtours.owner[c.subtours.segmentAt(a.pos[nodes[0]])]
				}
				if len(c.subtours.live) != len(subtours) || !slices.ContainsFunc(c.subtours.live, matches) {
					t.Fatalf("found %v, but the subtours are %v", c.subtours.live, subtours)
				}
			}
		}
	})
}

// bestMergeGain tries every exchange of an edge of a subtour and an edge outside it.
func bestMergeGain(c *child, inside []int32) float64 {
	best := math.Inf(-1)
	for _, u := range inside {
		for _, u2 := range c.member.links[u] {
			for e := range edgesOf(c.member) {
				if !slices.Contains(inside, e[0]) {
					best = max(best, c.dist(u, u2)+c.dist(e[0], e[1])-c.dist(u, e[0])-c.dist(u2, e[1]))
				}
			}
		}
	}
	return best
}

func TestTheSmallestSubtourIsMergedAtTheLeastCost(t *testing.T) {
	const n = nearNeighbours + 1 // so the lists are complete
	merges := 0
	within(t, fixtures.Uniform(t, n, 1), func(s *algorithms.Search) {
		for range 500 {
			a, b := randomParents(s.Problem(), s.Rand())
			c := childOf(s, a)
			c.applyESet(abCycles(s.Problem(), a, b, s.Rand())[:1])
			c.findSubtours()

			for len(c.subtours.live) > 1 {
				subtours := subtoursOf(a)
				smallest := slices.MinFunc(subtours, func(p, q []int32) int { return len(p) - len(q) })
				var allowed []float64
				for _, nodes := range subtours {
					if len(nodes) == len(smallest) {
						allowed = append(allowed, bestMergeGain(c, nodes))
					}
				}

				gain := c.mergeSmallest()
				merges++
				if !slices.ContainsFunc(allowed, func(want float64) bool { return math.Abs(gain-want) < 1e-6 }) {
					t.Fatalf("merging %v gains %v, want one of %v", subtours, gain, allowed)
				}
			}
		}
	})
	if merges < 100 {
		t.Errorf("only %d merges were checked", merges)
	}
}

func TestAChildIsATourThatGainsWhatItClaims(t *testing.T) {
	p := fixtures.Uniform(t, 60, 1)
	within(t, p, func(s *algorithms.Search) {
		for range 50 {
			a, b := randomParents(s.Problem(), s.Rand())
			parent := clone(a)
			cycles := abCycles(s.Problem(), a, b, s.Rand())
			c := childOf(s, a)

			for k := range cycles {
				gain := c.assemble(cycles[k:], false)
				if len(subtoursOf(a)) != 1 {
					t.Fatalf("the child is %v", subtoursOf(a))
				}
				if want := p.Length(tourOf(parent)) - p.Length(tourOf(a)); math.Abs(gain-want) > 1e-6 {
					t.Fatalf("the child claims %v, and gains %v", gain, want)
				}

				c.undo()
				if !maps.Equal(edgesOf(a), edgesOf(parent)) {
					t.Fatal("undo does not restore the parent")
				}
			}
		}
	})
}

// selected returns the one of a member's children with the largest ΔL/ΔH, and the shortest. Either
// is the member itself if no child is shorter.
func selected(s *algorithms.Search, population []*member, k int, cycles []abCycle) (best, shortest *member) {
	parent := population[k]
	best, shortest = parent, parent
	bestScore := 0.0
	for _, cycle := range cycles {
		m := clone(parent)
		if childOf(s, m).assemble([]abCycle{cycle}, true) <= 0 {
			continue
		}
		m.length = s.Problem().Length(tourOf(m))

		after := slices.Clone(population)
		after[k] = m
		gain := parent.length - m.length
		score := gain / max(leastLoss, entropy(population)-entropy(after))
		if gain > 1e-6 && score > bestScore {
			best, bestScore = m, score
		}
		if m.length < shortest.length-1e-6 {
			shortest = m
		}
	}
	return best, shortest
}

func TestSelectionPreservesEntropy(t *testing.T) {
	const size = 12
	notTheShortest := 0
	within(t, fixtures.Uniform(t, 120, 1), func(s *algorithms.Search) {
		x := populated(s, size)

		for round := range 4 * size {
			k := round % size
			a, b := x.population[k], x.population[(k+1+round/size)%size]
			cycles := abCycles(s.Problem(), a, b, s.Rand())
			want, shortest := selected(s, x.population, k, cycles)
			if want != shortest {
				notTheShortest++
			}

			want = clone(want)
			parents := pair{a: a, cycles: partition{all: cycles}, children: len(cycles)}
			x.breed(&parents, x.breeders[0], single, s.Rand())
			x.frequencies.apply(parents.changes)

			for position, node := range a.order {
				if a.pos[node] != int32(position) || !a.linked(node, a.nodeAt(int32(position+1))) {
					t.Fatalf("round %d leaves the array out of date", round)
				}
			}
			if !maps.Equal(edgesOf(a), edgesOf(want)) || math.Abs(a.length-want.length) > 1e-6 {
				t.Fatalf("round %d selects a child of length %v, want %v", round, a.length, want.length)
			}
		}
	})
	if notTheShortest == 0 {
		t.Error("selection by length alone would have passed")
	}
}

// countSeams goes round A, and counts the changes between edges inside and outside an E-set.
func countSeams(a *member, cycles, eSet []abCycle) int {
	differing, inSet := edgesByParent(cycles)[parentA], edgesByParent(eSet)[parentA]
	tour := tourOf(a)
	var inside []int
	for k, node := range tour {
		e := edge(int32(node), int32(tour[(k+1)%len(tour)]))
		if differing[e] > 0 {
			inside = append(inside, inSet[e])
		}
	}

	seams := 0
	for k := range inside {
		if inside[k] != inside[(k+1)%len(inside)] {
			seams++
		}
	}
	return seams
}

func TestABlockHoldsItsCentreAndNoMoveSavesSeams(t *testing.T) {
	within(t, fixtures.Uniform(t, 200, 1), func(s *algorithms.Search) {
		e := populated(s, 6)

		for k, a := range e.population[1:] {
			cycles := abCycles(s.Problem(), a, e.population[k], s.Rand())
			var blocks blockSearch
			blocks.prepare(cycles, a)
			if !slices.IsSortedFunc(cycles, func(p, q abCycle) int { return len(q.nodes) - len(p.nodes) }) {
				t.Fatal("the largest AB-cycles are not the first centres")
			}

			for centre := range cycles {
				eSet := blocks.eSet(centre, s.Rand())
				seams := countSeams(a, cycles, eSet)

				for id, cycle := range cycles {
					moved := slices.DeleteFunc(slices.Clone(eSet), func(c abCycle) bool { return slices.Equal(c.nodes, cycle.nodes) })
					absent := len(moved) == len(eSet)
					if absent {
						moved = append(moved, cycle)
					}
					if id == centre && absent {
						t.Fatalf("the block lacks its centre %d", centre)
					}
					if id != centre && countSeams(a, cycles, moved) < seams {
						t.Fatalf("the block around %d has fewer seams if %d moves", centre, id)
					}
				}
			}
		}
	})
}

func TestANewBestChildIsOfferedAsItIsMade(t *testing.T) {
	p := fixtures.Uniform(t, 300, 1)
	var want []algorithms.Improvement
	result := within(t, p, func(s *algorithms.Search) {
		x := populated(s, 8)
		evaluation := 1 + 8
		_, best := s.Best()

		for round := range 3 * 8 {
			a, b := x.population[round%8], x.population[(round+1)%8]
			cycles := abCycles(s.Problem(), a, b, s.Rand())

			// Make the same children beforehand, from the same draws.
			draws, copied := *s.Rand(), slices.Clone(cycles)
			for k := range copied {
				m := clone(a)
				gain := childOf(s, m).assemble(x.breeders[0].eSet(copied, k, single, &draws), true)
				evaluation++
				if gain <= 0 {
					continue
				}
				if length := p.Length(tourOf(m).Canonical()); length < best {
					best = length
					want = append(want, algorithms.Improvement{Evaluation: evaluation, Length: length})
				}
			}

			parents := pair{a: a, cycles: partition{all: cycles}, children: len(cycles)}
			x.breed(&parents, x.breeders[0], single, s.Rand())
			x.frequencies.apply(parents.changes)
			x.count(&parents)
		}
	})

	got := result.Trace[max(0, len(result.Trace)-len(want)):]
	if len(want) < 3 || !slices.EqualFunc(got, want, func(a, b algorithms.Improvement) bool {
		return a.Evaluation == b.Evaluation && a.Length == b.Length
	}) {
		t.Errorf("the trace ends in %v, want %v", got, want)
	}
}
