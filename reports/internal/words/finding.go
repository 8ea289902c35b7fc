package words

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// Reason says why a case did not pass. It is empty for one that did.
func (l Language) Reason(result *record.Result) string {
	return strings.Join(l.reasons(result, l.Finding), " ")
}

// Gist is the first part of Reason, without the time, so that it is the same for cases that share it.
func (l Language) Gist(result *record.Result) string {
	return cmp.Or(l.reasons(result, l.Found)...)
}

func (l Language) reasons(result *record.Result, say func(harness.Finding) string) (reasons []string) {
	switch {
	case result.Verdict == harness.Pass:
		return nil
	case result.Verdict == NotRun:
		return []string{l.Sentence(l.Say("the run ended before this case"))}
	case result.Verdict == harness.NotTested && len(result.Lacking) > 0:
		return []string{l.Sentence(l.Say("not connected to the rig: %v", l.Wires(result.Lacking)))}
	case !result.Why.IsZero():
		reasons = []string{l.Sentence(l.Phrase(result.Why))}
	case l != German && !slices.ContainsFunc(result.Findings, func(f harness.Finding) bool { return !f.Words.IsZero() }):
		return []string{result.Reason}
	}
	for _, f := range result.Findings {
		if f.Verdict == result.Verdict {
			reasons = append(reasons, say(f))
		}
	}
	if len(reasons) == 0 {
		return []string{l.Quoted(result.Reason)}
	}
	return reasons
}

// Finding says what was found, and when in its trace.
func (l Language) Finding(f harness.Finding) string {
	if f.At == nil || f.At.Latest >= harness.Forever/2 {
		return l.Found(f)
	}
	return l.Sentence(l.Say("%v (t = %v)", l.found(f), f.At))
}

// Found says what was found.
func (l Language) Found(f harness.Finding) string { return l.Sentence(l.found(f)) }

// found words a finding that has no phrase from what else it holds. Such are a vendor's, and those of earlier releases.
func (l Language) found(f harness.Finding) string {
	signals, m := phrase.List(", ", f.Signals), f.Measurement
	switch {
	case l != German || !f.Words.IsZero() || len(f.Signals) == 0:
		return l.Phrase(f)
	case m != nil:
		return l.Say("%v: %v was %v; the limit is %v", signals, l.Measurement(m.Name), l.Value(*m), l.Limit(*m))
	case f.Verdict == harness.Pass:
		return l.Say("%v: as required", signals)
	}
	return l.Say("%v: %v; %v", signals, breach(f), l.Quoted(f.Phrase().String()))
}

func breach(f harness.Finding) phrase.Phrase {
	switch {
	case f.Verdict != harness.Fail:
		return phrase.Of("the trace does not decide it")
	case f.Claim == harness.Stays:
		return phrase.Of("a required state was interrupted")
	case f.Claim == harness.Never:
		return phrase.Of("a forbidden state occurred")
	case f.Claim == harness.Begins || f.Claim == harness.Ends:
		return phrase.Of("a required change did not come in its time")
	default:
		return phrase.Of("not as required")
	}
}

// Wires names signals for a reader who may have to find them in a rig file.
func (l Language) Wires(signals []harness.Signal) string {
	names := make([]string, len(signals))
	for i, signal := range signals {
		if names[i] = l.Phrase(signal); !strings.EqualFold(names[i], string(signal)) {
			names[i] += " [" + string(signal) + "]"
		}
	}
	return strings.Join(names, ", ")
}
