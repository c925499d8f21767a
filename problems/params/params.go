// Package params declares the settings of algorithms and schedules, and checks their values.
package params

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Param declares one setting. It gives the manifest key, the checks and the listing.
type Param struct {
	Name, Doc, Default string

	form     form
	min, max float64
	choices  []string
	replaces []string // the parameters that cannot be given beside this one
}

type form int

const (
	text form = iota
	whole
	fraction
	choice
	truth
	span
	fractionOrSpan
	groups
	file
)

const auto = "auto"

// Int declares a whole number from min to max.
func Int(name string, preset, min, max int, doc string) Param {
	return Param{Name: name, Doc: doc, Default: strconv.Itoa(preset), form: whole, min: float64(min), max: float64(max)}
}

// Float declares a number from min to max.
func Float(name string, preset, min, max float64, doc string) Param {
	return Param{Name: name, Doc: doc, Default: formatNumber(preset), form: fraction, min: min, max: max}
}

// Choice declares one of some words. The first is the default.
func Choice(name string, choices []string, doc string) Param {
	return Param{Name: name, Doc: doc, Default: choices[0], form: choice, choices: choices}
}

// Bool declares a switch, which is off by default.
func Bool(name, doc string) Param {
	return Param{Name: name, Doc: doc, Default: "false", form: truth}
}

// Span declares a range [low, high] of a schedule, with min ≤ low ≤ high ≤ max.
func Span(name string, preset [2]float64, min, max float64, doc string) Param {
	return Param{Name: name, Doc: doc, Default: formatSpan(preset), form: span, min: min, max: max}
}

// FloatOrSpan declares a number from min to max, or a range of such numbers. [Values.Span] reads either.
func FloatOrSpan(name string, preset, min, max float64, doc string) Param {
	return Param{Name: name, Doc: doc, Default: formatNumber(preset), form: fractionOrSpan, min: min, max: max}
}

// Groups declares a list of a schedule whose entries are node numbers or lists of them, as in [1, [2, 3]].
func Groups(name, doc string) Param {
	return Param{Name: name, Doc: doc, form: groups}
}

// File declares a text file that a schedule needs. The harness reads it and keeps a copy with the
// results; the value that the schedule gets is the file's content.
func File(name, doc string) Param {
	return Param{Name: name, Doc: doc, form: file}
}

// Auto makes the default of a number "auto", which leaves it to the algorithm; see [Values.Auto].
func (p Param) Auto() Param {
	p.Default = auto
	return p
}

// InsteadOf makes a parameter an alternative to others. It then has no default, and cannot be given
// together with them; see [Values.Given].
func (p Param) InsteadOf(others ...string) Param {
	p.Default = ""
	p.Doc = fmt.Sprintf("instead of %s: %s", strings.Join(others, " and "), p.Doc)
	p.replaces = others
	return p
}

// IsFile reports whether the parameter was declared by [File].
func (p Param) IsFile() bool { return p.form == file }

// Bounds returns the least and the greatest value of a number, and whether it is whole.
func (p Param) Bounds() (low, high float64, isWhole bool) { return p.min, p.max, p.form == whole }

// Choices returns the words that the parameter takes, or nil if it is no choice or switch.
func (p Param) Choices() []string {
	if p.form == truth {
		return []string{"false", "true"}
	}
	return slices.Clone(p.choices)
}

// Range describes the valid values.
func (p Param) Range() string {
	switch p.form {
	case whole:
		return fmt.Sprintf("a whole number from %.0f to %.0f", p.min, p.max)
	case fraction:
		if p.max == math.MaxFloat64 {
			return fmt.Sprintf("a number from %g", p.min)
		}
		return fmt.Sprintf("a number from %g to %g", p.min, p.max)
	case choice:
		return strings.Join(p.choices, ", ")
	case truth:
		return "true or false"
	case span:
		return fmt.Sprintf("[low, high] with %g ≤ low ≤ high ≤ %g", p.min, p.max)
	case fractionOrSpan:
		return fmt.Sprintf("a number from %g to %g, or a range [low, high] of such", p.min, p.max)
	case groups:
		return "a list of node numbers, or of lists of them"
	case file:
		return "the path of a file"
	}
	return "any text"
}
