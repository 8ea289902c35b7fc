package checklist

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// outcomes are the answers in words, without their spaces and full stops.
var outcomes = map[string]record.Outcome{
	"": record.Open, "open": record.Open, "offen": record.Open,
	"ok": record.OK, "pass": record.OK, "io": record.OK, "inordnung": record.OK, "y": record.OK, "j": record.OK,
	"failed": record.Failed, "fail": record.Failed, "nio": record.Failed, "nichtinordnung": record.Failed, "mangel": record.Failed, "n": record.Failed,
	"n/a": record.NotApplicable, "not-applicable": record.NotApplicable, "notapplicable": record.NotApplicable,
	"entfällt": record.NotApplicable, "entfaellt": record.NotApplicable,
}

// Judge reads an answer as a person types it: ok, failed, n/a, open or a reading, and after a semicolon a note.
// A bare number has the unit of the item.
func (item Item) Judge(answer string) (record.Check, error) {
	answer, note, _ := strings.Cut(answer, ";")
	answer = strings.TrimSpace(answer)
	check := record.Check{Item: item.ID, Outcome: outcomeOf(answer), Note: strings.TrimSpace(note)}
	switch {
	case item.Reading == nil && check.Outcome == "":
		return check, complaint{phrase.Of("%v is no answer", quoted(answer)), phrase.Of("write ok, failed, n/a or open, and any note after a semicolon")}
	case item.Reading != nil && check.Outcome == record.OK:
		return check, complaint{phrase.Of("this item needs a reading"), item.Reading.remedy()}
	case check.Outcome != "":
		return check, nil
	}
	value, err := item.Reading.parse(answer)
	check.Reading, check.Outcome = new(item.Measurement(value)), record.OK
	if check.Reading.Margin() < 0 {
		check.Outcome = record.Failed
	}
	return check, err
}

// Measurement puts a value beside the item's limits, if it has any.
func (item Item) Measurement(value float64) harness.Measurement {
	r := cmp.Or(item.Reading, &Reading{})
	return harness.Measurement{Name: item.ID, Unit: r.Unit, Low: value, High: value, Min: r.Min, Max: r.Max, Above: r.tolerance}
}

func outcomeOf(answer string) record.Outcome {
	if yes, err := userfile.ParseBool(answer); err == nil && yes {
		return record.OK
	} else if err == nil {
		return record.Failed
	}
	return outcomes[strings.ToLower(strings.Join(strings.Fields(strings.ReplaceAll(answer, ".", "")), ""))]
}

// complaint is what is wrong with an answer, in either language.
type complaint struct{ problem, remedy phrase.Phrase }

func (c complaint) Error() string { return c.Unwrap().Error() }

func (c complaint) Unwrap() error {
	return userfile.Error{Problem: c.problem.String(), Remedy: c.remedy.String()}
}

// Complaint says an error of [Item.Judge] in a language.
func Complaint(err error, lang words.Language) string {
	if c, worded := errors.AsType[complaint](err); worded {
		return lang.Phrase(c.problem) + "; " + lang.Phrase(c.remedy)
	}
	return err.Error()
}

func quoted(text string) string { return fmt.Sprintf("%.60q", text) }
