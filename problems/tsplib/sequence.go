package tsplib

import (
	"fmt"

	"dtsp/problems"
)

const sequenceType = "DTSP"

// readSequence finishes the first part of a sequence, and reads the others.
func readSequence(r *reader) (*problems.Instance, error) {
	var first *problems.Instance
	var parts []problems.Part
	for {
		in, err := r.finish()
		if first == nil {
			first = in
		}

		var part problems.Part
		if err == nil {
			part, err = r.part(first, in)
		}
		if err != nil {
			return nil, fmt.Errorf("part %d: %w", len(parts)+1, err)
		}
		parts = append(parts, part)

		if r.text == "" {
			first.Parts = parts
			return first, nil
		}
		r = newReader(r.scanner)
		if err := r.readPart(); err != nil {
			return nil, err
		}
	}
}

// part returns an instance that has been read as a state of the first.
func (r *reader) part(first, in *problems.Instance) (part problems.Part, err error) {
	part.Optimum = max(0, r.optimum)
	part.Changes, err = first.Matching(in)
	if err != nil || r.optimalTour == "" {
		return part, err
	}

	part.Tour, err = ParseTour(r.optimalTour, in.Size())
	if err != nil {
		return part, fmt.Errorf("OPTIMUM_TOUR: %w", err)
	}
	return part, nil
}
