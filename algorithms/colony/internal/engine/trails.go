package engine

import (
	"slices"

	"dtsp/algorithms/internal/deadline"
	"dtsp/algorithms/internal/pheromone"
	"dtsp/problems"
	"dtsp/problems/portable"
)

// trails holds the trails of a colony.
//
// Nearly all edges are idle: no tour has used them lately, so they share one base trail, and one
// multiplication evaporates them all. The few others are stored, as an arc at each end. An update
// thus costs a few operations for a node, however long the candidate lists are.
//
// On an asymmetric problem the two arcs of an edge have trails of their own, and a tour deposits only
// on those that it takes. update.go has the updates.
type trails struct {
	p           *problems.Problem
	alpha, beta float64
	floor       float64 // stands in for a shorter length, so that its inverse is finite

	eta         func(i, j int) float64 // the rule's own η, or nil for 1/d
	greatestEta []float64              // by node: of its candidates, under such an η
	near        *problems.Neighbours
	width       int // of a candidate list

	// The candidate lists, one after another, each with its greatest η first.
	candidates []candidate
	idle       []int32 // each one's node, or none if its edge is stored

	rows       []row   // by node
	room       []arc   // for their first arcs
	base       float64 // the trail of an idle edge
	baseWeight float64 // its τ^α
	unit       float64 // weights are those of τ/unit, which keeps τ^α in range
	mayDiffer  bool    // the two ends of an edge, whose trails come from an asymmetric period
	unitIsTold bool    // by the rule, and so stays
}

// row holds the stored edges of a node, and sums up its candidates.
type row struct {
	arcs []arc

	// Of the η^β of the idle candidates:
	idleSum, idleMax float64

	storedBeside float64 // the weight of the stored candidates that are not on the guide
}

// candidate is an edge to one of a node's nearest nodes.
type candidate struct {
	etaBeta float64
	beyond  float64 // the sum of η^β over the idle candidates after this one
	dist    float64
}

// arc is a stored edge as seen from one end. Its weight is always that of its trail.
type arc struct {
	to     int32
	link   int32 // of the guide, or noLink
	slot   int16 // in the candidate list
	listed uint8 // 1 if it is in that list, else 0

	candidate int32 // to if it is listed, else none; so one flag tells whether an ant can choose it

	weight  float64 // τ^α·η^β
	dist    float64
	tau     float64
	etaBeta float64
}

// heaviestFactor caps τ^α and η^β, so that a sum of their products stays finite.
const heaviestFactor = 1e100

// lookAhead is how far a search of several candidates at a time may read beyond the last list.
const lookAhead = 8

const (
	usualArcs = 2 // most rows have just the edges of the tour that the colony has settled on
	roomArcs  = 4 // that a row has room for from the start
)

// usual returns a row's first arcs. Where it has fewer, the others have no weight. Since their number
// is fixed, code that reads them needs no branch.
func (r *row) usual() *[usualArcs]arc { return (*[usualArcs]arc)(r.arcs[:usualArcs]) }

// newTrails returns trails that are all 0, or nil if the time runs out. It takes over the memory of
// some spare trails, if given, since fresh memory costs much in a short period.
func newTrails(p *problems.Problem, s Settings, eta func(i, j int) float64, spare *trails, watch *deadline.Watch) *trails {
	near := p.NearestUntil(s.Neighbours, watch.Check)
	if near == nil {
		return nil
	}

	if spare == nil {
		spare = &trails{}
	}

	n := p.Size()
	width := len(near.Of(0))
	t := &trails{
		p:          p,
		alpha:      s.Alpha,
		beta:       s.Beta,
		floor:      pheromone.Floor(near, n),
		eta:        eta,
		near:       near,
		width:      width,
		candidates: zeroed(spare.candidates, n*width+lookAhead),
		idle:       zeroed(spare.idle, n*width+lookAhead),
		rows:       zeroed(spare.rows, n),
		room:       zeroed(spare.room, n*roomArcs),
	}

	for node := range t.rows {
		if watch.Count(width) {
			return nil
		}

		t.rows[node].arcs = t.room[node*roomArcs:][:0:roomArcs]
		if eta == nil {
			t.listByDistance(node)
		} else {
			t.listByEta(node)
		}
		t.sumIdle(node, width-1)
	}
	return t
}

func (t *trails) listByDistance(node int) {
	candidates, idle := t.list(node)
	list := t.near.Of(node)
	nearest := max(t.floor, list[0].Dist)

	for k, near := range list {
		etaBeta := portable.Pow(nearest/max(t.floor, near.Dist), t.beta)
		candidates[k] = candidate{etaBeta: etaBeta, dist: near.Dist}
		idle[k] = int32(near.Node)
	}
}

func (t *trails) clone() *trails {
	c := *t
	c.candidates = slices.Clone(t.candidates)
	c.idle = slices.Clone(t.idle)
	c.rows = slices.Clone(t.rows)

	c.room = make([]arc, len(t.room))
	for node, r := range t.rows {
		c.rows[node].arcs = append(c.room[node*roomArcs:][:0:roomArcs], r.arcs...)
	}
	return &c
}

// zeroed returns n zeros, in the memory of an old slice if that is large enough.
func zeroed[E any](old []E, n int) []E {
	if cap(old) < n {
		return make([]E, n)
	}

	clear(old[:n])
	return old[:n]
}

// list returns the candidates of a node.
func (t *trails) list(node int) (candidates []candidate, idle []int32) {
	first, end := node*t.width, (node+1)*t.width
	return t.candidates[first:end], t.idle[first:end]
}

// radius returns the distance of a node's farthest candidate.
func (t *trails) radius(node int) float64 { return max(t.floor, t.near.Of(node)[t.width-1].Dist) }

// none is the node that no ant can visit.
func (t *trails) none() int32 { return int32(len(t.rows)) }

// etaBeta returns the η^β of an edge of length d, relative to that of the first candidate.
func (t *trails) etaBeta(from, to int, d float64) float64 {
	if t.eta != nil {
		return t.ownEtaBeta(from, to)
	}
	return portable.Pow(max(t.floor, t.candidates[from*t.width].dist)/max(t.floor, d), t.beta)
}

// tauAlpha returns τ^α, up to a factor that all edges share.
func (t *trails) tauAlpha(tau float64) float64 {
	if t.alpha == 1 {
		return tau
	}
	return t.power(tau)
}

func (t *trails) power(tau float64) float64 {
	return min(heaviestFactor, portable.Pow(tau/t.unit, t.alpha))
}

func (t *trails) setBase(tau float64) {
	t.base = tau
	t.baseWeight = t.tauAlpha(tau)
}

func (t *trails) set(a *arc, tau float64) {
	a.tau = tau
	a.weight = t.tauAlpha(tau) * a.etaBeta
}

// find returns an edge as one end sees it, or nil if it is idle.
func (t *trails) find(from, to int) *arc {
	arcs := t.rows[from].arcs
	for k := range arcs {
		if int(arcs[k].to) == to {
			return &arcs[k]
		}
	}
	return nil
}

// arc is like find, but stores an idle edge.
func (t *trails) arc(from, to int) *arc {
	if a := t.find(from, to); a != nil {
		return a
	}
	return t.store(from, to)
}

// store adds an idle edge to the row of one end, with the base trail.
func (t *trails) store(from, to int) *arc {
	r := &t.rows[from]
	a := arc{to: int32(to), candidate: t.none(), link: noLink}

	candidates, idle := t.list(from)
	if slot := slices.Index(idle, a.to); slot >= 0 {
		a.slot = int16(slot)
		a.listed = 1
		a.candidate = a.to
		a.dist = candidates[slot].dist
		a.etaBeta = candidates[slot].etaBeta

		idle[slot] = t.none()
		t.sumIdle(from, slot)
	} else {
		a.dist = t.p.Dist(from, to)
		a.etaBeta = t.etaBeta(from, to, a.dist)
	}
	t.set(&a, t.base)

	r.arcs = append(r.arcs, a)
	return &r.arcs[len(r.arcs)-1]
}

// release makes those of a node's stored edges idle that are back at the base trail.
func (t *trails) release(node int) {
	r := &t.rows[node]

	kept := r.arcs[:0]
	for _, a := range r.arcs {
		if a.tau != t.base {
			kept = append(kept, a)
		} else if a.listed == 1 {
			t.idle[node*t.width+int(a.slot)] = a.to
			t.sumIdle(node, int(a.slot))
		}
	}

	clear(r.arcs[len(kept):])
	r.arcs = kept
}

// sumIdle brings a node's sums up to date after a change in some slot. It adds anew, since taking a
// weight off a sum could leave only rounding errors.
func (t *trails) sumIdle(node, slot int) {
	candidates, idle := t.list(node)
	none := t.none()

	sum := candidates[slot].beyond
	for k := slot; k >= 0; k-- {
		candidates[k].beyond = sum
		sum += ifOne(oneIf(idle[k] != none), candidates[k].etaBeta)
	}

	r := &t.rows[node]
	r.idleSum = sum
	r.idleMax = 0
	if k := slices.IndexFunc(idle, func(to int32) bool { return to != none }); k >= 0 {
		r.idleMax = candidates[k].etaBeta
	}
}

// inherit takes over the trails of the period before, by node number. Edges of new nodes get its base trail.
func (t *trails) inherit(old *trails) {
	t.unit, t.unitIsTold = old.unit, old.unitIsTold
	t.mayDiffer = old.mayDiffer || !old.p.Symmetric()
	t.setBase(old.base)

	for node, r := range old.rows {
		from := t.p.Index(old.p.Number(node))
		for _, a := range r.arcs {
			to := t.p.Index(old.p.Number(int(a.to)))
			if from >= 0 && to >= 0 {
				t.set(t.store(from, to), a.tau)
			}
		}
	}
}

// branches sums up [pheromone.Branches] over all nodes.
func (t *trails) branches() (sum int) {
	var taus []float64
	for _, r := range t.rows {
		taus = taus[:0]
		for _, a := range r.arcs {
			if a.listed == 1 {
				taus = append(taus, a.tau)
			}
		}
		for len(taus) < t.width {
			taus = append(taus, t.base)
		}
		sum += pheromone.Branches(taus, t.p)
	}
	return sum
}
