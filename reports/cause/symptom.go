package cause

import (
	"slices"
	"strings"
	"unicode"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// symptomsOf sorts the failed findings by their keys. It also lists each result's symptoms, in the order of its findings.
func symptomsOf(results []*record.Result) (symptoms []*Symptom, byResult map[*record.Result][]*Symptom) {
	byKey, byResult := map[string]*Symptom{}, map[*record.Result][]*Symptom{}
	for _, result := range results {
		for _, failure := range failuresOf(result) {
			key := failure.key()
			if byKey[key] == nil {
				byKey[key] = &Symptom{Key: key}
				symptoms = append(symptoms, byKey[key])
			}
			symptom := byKey[key]
			if !slices.Contains(byResult[result], symptom) {
				symptom.failures, byResult[result] = append(symptom.failures, failure), append(byResult[result], symptom)
			} else if last := &symptom.failures[len(symptom.failures)-1]; failure.margin() < last.margin() {
				*last = failure
			}
		}
	}
	return symptoms, byResult
}

func failuresOf(result *record.Result) (failures []Failure) {
	for i, finding := range result.Findings {
		if finding.Verdict == harness.Fail {
			failures = append(failures, Failure{result, finding, i})
		}
	}
	if len(failures) == 0 {
		return []Failure{{Result: result}}
	}
	// result.json keeps a finding's measurement with its case.
	outOfLimits := slices.IndexFunc(result.Measurements, func(m harness.Measurement) bool { return m.Margin() < 0 })
	if only := &failures[0].Finding; len(failures) == 1 && result.Trace == nil && only.Measurement == nil && outOfLimits >= 0 {
		only.Measurement = &result.Measurements[outOfLimits]
	}
	return failures
}

func (f Failure) key() string {
	if f.Finding.Measurement != nil {
		return f.Result.Rule + " " + f.measured()
	}
	if len(f.Finding.Signals) == 0 {
		return f.Result.Rule
	}
	return f.Result.Rule + " " + family(f.Finding.Signals[0])
}

// measured names the measurement, and the side on which it missed. It is empty without one.
func (f Failure) measured() string {
	switch m := f.Finding.Measurement; {
	case m == nil:
		return ""
	case m.Min != nil && m.Low < *m.Min:
		return m.Name + " low"
	default:
		return m.Name + " high"
	}
}

// family is the same for s1.red and s2.red, and for the same lamp of two sets of points in either position.
func family(signal harness.Signal) string {
	name := string(signal)
	if definition, known := signal.Definition(); known {
		name = definition.Pattern
	}
	name = strings.TrimSuffix(strings.TrimSuffix(name, ".left"), ".right")
	return strings.Join(strings.FieldsFunc(name, unicode.IsDigit), "")
}

// stretch is where the failure lies in its trace: at the offending edge, or where a missing one was due.
func (f Failure) stretch() harness.Period {
	switch {
	case f.Finding.At != nil:
		return harness.Period{From: f.Finding.At.Earliest, To: f.Finding.At.Latest}
	case f.Finding.Window != nil:
		return *f.Finding.Window
	default:
		return harness.Period{From: harness.Forever, To: harness.Forever}
	}
}
