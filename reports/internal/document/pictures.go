package document

import (
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/diagram"
)

// Diagram draws the worst case of a defect. It is nil where nothing was played.
func (d *Document) Diagram(defect *Defect, width float64) *diagram.Drawing {
	if defect.Case == nil || defect.Case.Result.Trace == nil {
		return nil
	}
	result := *defect.Case.Result
	if defect.Finding < len(result.Findings) {
		result.Findings = result.Findings[defect.Finding:][:1]
	}
	return diagram.Of(&result, d.Language, width)
}

// Layout draws a crossing to scale. It is nil for any other site.
func (d *Document) Layout(site *Site, width float64) *diagram.Drawing {
	var results []*record.Result
	for c := range site.Cases() {
		results = append(results, c.Result)
	}
	return diagram.Crossing(site.Record.Facts.Layout, results, d.Language, width)
}
