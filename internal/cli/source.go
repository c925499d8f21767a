package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"dtsp/internal/presentation/routes"
	"dtsp/internal/study/instances"
	"dtsp/internal/study/unpack"
	"dtsp/problems"
)

// source is the flags that say how an instance is read.
type source struct {
	distance string
	part     int
	reading  instances.Reading

	ids []string // of the stops, once they are read
}

// addFileFlags adds the flags that say which text of a file is meant.
func addFileFlags(cmd *cobra.Command, o *unpack.Options) {
	cmd.Flags().IntVar(&o.Skip, "skip", 0, "`number` of lines to pass over at the start of a file")
	cmd.Flags().StringVar(&o.Sheet, "sheet", "", "`name` of the sheet of a workbook")
	cmd.Flags().StringVar(&o.Encoding, "encoding", "", "`name` of a file's code page, such as shift_jis or windows-1251")
}

// addReading adds the flags that settle what could be read in two ways.
func addReading(cmd *cobra.Command, r *instances.Reading) {
	addFileFlags(cmd, &r.File)
	cmd.Flags().StringVar(&r.Stops.Columns, "columns", "", "`list` of what a table's columns hold, as name,lat,lon or as lat=North,lon=East")
	cmd.Flags().StringVar(&r.Stops.Hash, "hash", "", "`meaning` of a # that begins a stop's row: comment or name")
	cmd.RegisterFlagCompletionFunc("hash", cobra.FixedCompletions([]string{"comment", "name"}, cobra.ShellCompDirectiveNoFileComp))
}

func (s *source) addFlags(cmd *cobra.Command) {
	addReading(cmd, &s.reading)
	cmd.Flags().StringVar(&s.distance, "distance", "", "`rule`: exact or tsplib (default: tsplib for TSPLIB files, else exact)")
	cmd.RegisterFlagCompletionFunc("distance", cobra.FixedCompletions([]string{"exact", "tsplib"}, cobra.ShellCompDirectiveNoFileComp))
}

// addPart is for a command that works on one state of an instance.
func (s *source) addPart(cmd *cobra.Command) {
	cmd.Flags().IntVar(&s.part, "part", 1, "`number` of the part of a recorded sequence")
}

// open returns the problem of one name, or of several files as a sequence.
func (s *source) open(cmd *cobra.Command, names ...string) (p *problems.Problem, warnings []string, err error) {
	var loaded instances.Loaded
	if len(names) == 1 {
		loaded, err = instances.Open(cmd.Context(), names[0], s.reading)
	} else {
		loaded, err = instances.Sequence(names, s.reading)
	}
	if err != nil {
		return nil, nil, err
	}

	s.ids = loaded.IDs
	p, warnings, err = loaded.Problem(s.distance)
	flag := cmd.Flag("part")
	if err != nil || flag == nil {
		return p, warnings, err
	}

	parts := loaded.Instance.Parts
	switch count := max(1, len(parts)); {
	case s.part < 1 || s.part > count:
		return nil, nil, fmt.Errorf("--part is %d; %s has the parts 1 to %d", s.part, names[0], count)
	case s.part > 1:
		p, err = p.Apply(parts[s.part-1].Changes)
	case count > 1 && !flag.Changed:
		warnings = append(warnings, fmt.Sprintf("%s is a sequence, and this is the first of its %d parts; --part chooses another", names[0], count))
	}
	return p, warnings, err
}

// warnOfClosed says if a tour's length is not that of its roads.
func (a *app) warnOfClosed(r routes.Route) {
	if closed := r.Closed(); len(closed) > 0 {
		a.warn(fmt.Sprintf("the tour uses the closed edges %v, and its length has a penalty of %s for each", closed, formatLength(r.Problem.Penalty())))
	}
}
