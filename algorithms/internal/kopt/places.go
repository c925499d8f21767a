package kopt

import (
	"slices"

	"dtsp/problems"
)

// mostPieces is the number of pieces beyond which the array is written anew.
const mostPieces = 200

// places tells where each node stands in the tour, from 0 to n−1.
//
// It holds an earlier tour as an array, and the present one as pieces of that array, each shifted and
// perhaps turned round. A move cuts a few more pieces and shifts them; going back forgets them. Only when
// they become many is the array written anew. This serves as a two-level list does, with segments that
// are small just where the search is at work.
type places struct {
	order []int32 // the array
	index []int32 // by node: where it is in the array

	pieces []piece // in the order of the array
	kept   []piece // those of the kept tour; nil if the array has been written since
	spare  []int32
}

// piece runs from an index of the array up to the next piece. The node at index k has the place shift + sign·k.
type piece struct{ first, shift, sign int32 }

func (p piece) place(index int32) int32 { return p.shift + p.sign*index }

func (p *places) load(tour problems.Tour) {
	n := len(tour)
	if p.order == nil {
		p.order, p.index, p.spare = make([]int32, n), make([]int32, n), make([]int32, n)
	}
	for k, i := range tour {
		p.order[k] = int32(i)
		p.index[i] = int32(k)
	}

	p.pieces = append(p.pieces[:0], piece{sign: 1})
	p.kept = append(p.kept[:0], p.pieces...)
}

// pieceAt returns the number of the piece that holds an index.
func (p *places) pieceAt(index int32) int {
	low := 0
	for count := len(p.pieces); count > 1; {
		half := count / 2
		low += half &^ int((index-p.pieces[low+half].first)>>31) // adds half unless that piece begins later, without a branch
		count -= half
	}
	return low
}

// ofEdge returns the places of two neighbours, which mostly lie in one piece.
func (p *places) ofEdge(a, b int32) (int32, int32) {
	i, j := p.index[a], p.index[b]
	k := p.pieceAt(i)
	l := k
	if j < p.pieces[k].first || k+1 < len(p.pieces) && j >= p.pieces[k+1].first {
		l = p.pieceAt(j)
	}
	return p.pieces[k].place(i), p.pieces[l].place(j)
}

// cut makes sure that no piece holds an edge of the tour.
func (p *places) cut(a, b int32) {
	low, high := min(p.index[a], p.index[b]), max(p.index[a], p.index[b])
	if k := p.pieceAt(low); high == low+1 && k == p.pieceAt(high) {
		second := p.pieces[k]
		second.first = high
		p.pieces = slices.Insert(p.pieces, k+1, second)
	}
}

// rearrange moves the segments between some cuts. The segment that follows the place after[k] moves
// as moved[k] says; all before the first cut and after the last stays.
func (p *places) rearrange(after []int32, moved []piece) {
	for k := range p.pieces {
		piece := &p.pieces[k]
		place := piece.place(piece.first)
		if place <= after[0] || place > after[len(after)-1] {
			continue
		}

		segment := 0
		for _, cut := range after[1:] {
			segment -= int((cut - place) >> 31) // counts the cuts before the place
		}
		piece.shift = moved[segment].place(piece.shift)
		piece.sign *= moved[segment].sign
	}

	if len(p.pieces) > mostPieces+len(p.kept) {
		p.flatten()
		p.kept = nil
	}
}

// flatten writes the present tour into the array.
func (p *places) flatten() {
	end := int32(len(p.order))
	for _, piece := range slices.Backward(p.pieces) {
		place := piece.place(piece.first)
		for _, node := range p.order[piece.first:end] {
			p.spare[place] = node
			p.index[node] = place
			place += piece.sign
		}
		end = piece.first
	}

	p.order, p.spare = p.spare, p.order
	p.pieces = append(p.pieces[:0], piece{sign: 1})
}

// keep writes the array anew if that costs less than searching the pieces for long.
func (p *places) keep() {
	if len(p.pieces)*len(p.pieces) > len(p.order)/8 {
		p.flatten()
	}
	p.kept = append(p.kept[:0], p.pieces...)
}

// revert goes back to the kept tour, which t has already done.
func (p *places) revert(t *Tour) {
	if p.kept == nil {
		p.load(t.Expand())
	}
	p.pieces = append(p.pieces[:0], p.kept...)
}
