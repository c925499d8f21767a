package report

import (
	"io"

	"dtsp/internal/analysis/curves"
	"dtsp/internal/analysis/results"
	"dtsp/internal/analysis/verdicts"
	doc "dtsp/internal/presentation/document"
	"dtsp/internal/record"
)

// iohanalyzer exports the samples. IOHanalyzer takes a running minimum, which would hide a change, so
// each environment is a function of its own. It charges a run that misses its target the last count of
// evaluations, so each algorithm's grid ends where its own runs on that function do.
func (r Report) iohanalyzer(w io.Writer) error {
	out := doc.NewCSV(w, "evaluations", "value", "function", "algorithm", "dimension", "run")
	for _, s := range r.Settings {
		samples := make([][][]results.Sample, len(s.Cells))
		for k, c := range s.Cells {
			samples[k] = c.Samples()
		}

		for e := range s.Labels {
			function := doc.Text(verdicts.ProblemName(s, e))
			for k, c := range s.Cells {
				grid := curves.Grid(curves.MostEvaluations(samples[k][e]), 10)
				for _, sample := range samples[k][e] {
					dimension := doc.Int(s.Draws[sample.Draw].Environments[e].Size)
					for _, evaluations := range grid {
						best := sample.Trace.Best(record.Evaluations, evaluations)
						out.Add(doc.Exact(evaluations), doc.Exact(best), function, doc.Text(c.Algorithm.Name), dimension, doc.Int(sample.Run+1))
					}
				}
			}
		}
	}
	return out.Flush()
}
