package external

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
)

const (
	maxOutput  = 64 << 20 // in a period
	keptOutput = 64 << 10
	shownLines = 20
)

// Failure is an error of the program, with the end of its log.
type Failure struct {
	Err error
	Log []byte
}

func (f *Failure) Error() string { return f.Err.Error() }

// LastLines returns as much of the log as a traceback needs, fit for a terminal.
func (f *Failure) LastLines() []string {
	log := bytes.TrimSpace(f.Log)
	if len(log) == 0 {
		return nil
	}

	lines := strings.Split(string(log), "\n")
	lines = lines[max(0, len(lines)-shownLines):]
	for k, line := range lines {
		lines[k] = fmt.Sprintf("%.200s", strings.Map(printable, strings.TrimRight(line, "\r")))
	}
	return lines
}

func printable(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}

func (h *Host) failure(err error, log *tail) error {
	return &Failure{fmt.Errorf("%s: %w", h.Name(), err), log.end()}
}

// tail keeps the end of some output, and reports a flood.
type tail struct {
	flood func(error)

	mu    sync.Mutex
	kept  []byte
	total int
}

func (t *tail) Write(data []byte) (int, error) {
	t.count(len(data))

	t.mu.Lock()
	defer t.mu.Unlock()
	t.kept = append(t.kept, data[max(0, len(data)-keptOutput):]...)
	if len(t.kept) > 2*keptOutput {
		t.kept = append(t.kept[:0], t.kept[len(t.kept)-keptOutput:]...)
	}
	return len(data), nil
}

// count adds some bytes to the output that counts towards a flood.
func (t *tail) count(size int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.total += size
	if t.total > maxOutput {
		t.flood(errFlood)
	}
}

var errFlood = fmt.Errorf("it was ended after more than %d MB of output", maxOutput>>20)

// restartCount begins a period.
func (t *tail) restartCount() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.total = 0
}

func (t *tail) end() []byte {
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.Clone(t.kept[max(0, len(t.kept)-keptOutput):])
}
