package eax

import "dtsp/problems/portable"

// frequencies is the paper's edge frequency table: F(e) is the number of members that use edge e.
// The population's diversity is its edge entropy, H = −Σ F(e)/N · log(F(e)/N), for N members.
type frequencies struct {
	rows  [][]frequency // by the lower node of an edge; only edges that are in use
	terms []float64     // by F(e): the edge's term of H
}

type frequency struct{ to, count int32 }

func newFrequencies(population []*member) *frequencies {
	size := len(population)
	f := &frequencies{
		rows:  make([][]frequency, len(population[0].links)),
		terms: make([]float64, size+1),
	}
	for count := 1; count <= size; count++ {
		share := float64(count) / float64(size)
		f.terms[count] = -share * portable.Log(share)
	}

	for _, m := range population {
		for node, links := range m.links {
			f.add(int32(node), links[0], 1)
			f.add(int32(node), links[1], 1)
		}
	}
	return f
}

// of returns the frequency of the edge from a node to a higher one.
func (f *frequencies) of(a, b int32) (count int32) {
	for _, edge := range f.rows[a] {
		if edge.to == b {
			count = edge.count
		}
	}
	return count
}

// add adds to the frequency of the edge a–b. An edge is met from both ends, so it counts only if a is the lower.
func (f *frequencies) add(a, b, amount int32) {
	if a > b {
		return
	}

	row := f.rows[a]
	k := 0
	for k < len(row) && row[k].to != b {
		k++
	}
	if k == len(row) {
		row = append(row, frequency{to: b})
	}

	row[k].count += amount
	if row[k].count == 0 {
		row[k] = row[len(row)-1]
		row = row[:len(row)-1]
	}
	f.rows[a] = row
}

// apply counts the changes to one member.
func (f *frequencies) apply(changes []relink) {
	for _, r := range changes {
		f.add(r.node, r.from, -1)
		f.add(r.node, r.to, 1)
	}
}

// entropyLoss returns by how much H would fall if a child took the place of its parent A. A merge of
// subtours may have taken back a change, which then does not count.
func (f *frequencies) entropyLoss(c *child) (loss float64) {
	for _, r := range c.changes {
		if r.node < r.from && !c.linked(r.node, r.from) && c.adjacent(r.node, r.from) {
			count := f.of(r.node, r.from)
			loss += f.terms[count] - f.terms[count-1]
		}
		if r.node < r.to && c.linked(r.node, r.to) && !c.adjacent(r.node, r.to) {
			count := f.of(r.node, r.to)
			loss += f.terms[count] - f.terms[count+1]
		}
	}
	return loss
}
