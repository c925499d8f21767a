package starter

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"dtsp/algorithms"
	"dtsp/problems"
	"dtsp/problems/params"
	"dtsp/problems/tsplib"
)

// Irace returns the files of a scenario that tunes a kind's parameters. The runners call the
// program at some path, unless the variable EXPERIMENT names another; the scenario names the one of a system.
func Irace(kind algorithms.Kind, program, system string) (map[string][]byte, error) {
	var table, names, defaults []string
	for _, p := range kind.Params {
		line, tuned := parameterLine(params.Param(p))
		table = append(table, line)
		if tuned {
			names = append(names, p.Name)
			defaults = append(defaults, p.Default)
		}
	}
	if names == nil {
		return nil, fmt.Errorf("%s has no parameter with a default to tune; choose another kind with --algorithm", kind.Name)
	}

	runner := "./target-runner"
	if system == "windows" {
		runner += ".bat"
	}
	quoted := "'" + strings.ReplaceAll(program, "'", `'\''`) + "'"
	files := map[string][]byte{
		"scenario.txt":       fmt.Appendf(nil, scenario, kind.Name, runner),
		"parameters.txt":     fmt.Appendf(nil, parametersHeading+"%s\n", kind.Name, strings.Join(table, "\n")),
		"configurations.txt": fmt.Appendf(nil, "# The defaults, which enter the first race.\n%s\n%s\n", strings.Join(names, " "), strings.Join(defaults, " ")),
		"target-runner":      fmt.Appendf(nil, shellRunner, quoted),
		"target-runner.bat":  []byte(strings.ReplaceAll(fmt.Sprintf(batchRunner, strings.ReplaceAll(program, "%", "%%")), "\n", "\r\n")),
	}

	list := instancesHeading
	for k := range 10 {
		in, err := problems.Generate([]string{"uniform", "clustered"}[k%2], 200, uint64(k+1))
		if err != nil {
			return nil, err
		}
		files["instances/"+in.Name+".tsp"] = tsplib.Format(in)
		list += fmt.Sprintf("%s.tsp --algorithm %s --seconds 0.1\n", in.Name, kind.Name)
	}
	files["instances.txt"] = []byte(list)
	return files, nil
}

// parameterLine returns a parameter as irace declares it. One without a number or a word as its default is commented out.
func parameterLine(p params.Param) (line string, tuned bool) {
	preset, err := strconv.ParseFloat(p.Default, 64)
	low, high, whole := p.Bounds()
	form, domain := "r", ""
	if whole {
		form = "i"
	}

	switch {
	case p.Choices() != nil:
		form, domain = "c", strings.Join(p.Choices(), ", ")
		tuned = len(p.Choices()) > 1 && slices.Contains(p.Choices(), p.Default)
	case err == nil && low < high:
		low, high = around(preset, low, high, whole)
		tuned = true
		fallthrough
	default:
		domain = strconv.FormatFloat(low, 'f', -1, 64) + ", " + strconv.FormatFloat(min(high, 1e9), 'f', -1, 64)
	}

	line = fmt.Sprintf("%-14s %-18q %s (%s) # %s; default %s", p.Name, "--"+p.Name+" ", form, domain, p.Doc, p.Default)
	if !tuned {
		line = "# " + line
	}
	return line, tuned
}

// around narrows a declared range, which only rules out the absurd, to a quarter to four times the default.
func around(preset, low, high float64, whole bool) (from, to float64) {
	from, to = min(preset/4, preset*4), max(preset/4, preset*4)
	if preset == 0 {
		from, to = -1, 1
	}
	if whole {
		from, to = math.Floor(from), math.Ceil(to)
	}
	return max(low, from), min(high, to)
}

const scenario = `# Tunes %s for the shortest tour in a given time. Start irace in this folder.
targetRunner = %q
parameterFile = "./parameters.txt"
configurationsFile = "./configurations.txt"
trainInstancesDir = "./instances"
trainInstancesFile = "./instances.txt"

# The effort: a number of runs, or instead the seconds of all of them.
maxExperiments = 500
# maxTime = 60

# irace 4 rounds the time of a run up to these digits. With none, it would take short runs for long ones, and stop at once.
boundDigits = 3

# Capping is made for tuning a running time. Here the cost is a length, so a bound must not take its place:
# capping = 1
# boundMax = 1
# boundAsTimeout = 0
`

const parametersHeading = `# The parameters of %s. A range is a quarter to four times the default; widen it if the best lie at its ends.
# Those that the algorithm chooses by itself are commented out, with all the values that they take.
`

const instancesHeading = `# An instance on each line, with its own switches. Replace these generated ones by some like those that you will solve.
# Equal seconds are fair to all configurations, as equal iterations are not; but then a race does not repeat.
`

const shellRunner = `#!/bin/sh
# irace's target runner. EXPERIMENT may name another binary.
program=%s
exec "${EXPERIMENT:-$program}" irace --time "$@"
`

const batchRunner = `@echo off
rem irace's target runner on Windows. EXPERIMENT may name another binary.
setlocal
if not defined EXPERIMENT set "EXPERIMENT=%s"
"%%EXPERIMENT%%" irace --time %%*
`
