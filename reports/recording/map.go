package recording

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
	"github.com/sbvhil/sbvhil/reports/recording/internal/format"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// mapFormat is the newest version of the channel map.
const mapFormat = 1

// Map says which channel of a recording is which signal, and how exact its times are.
type Map struct {
	Version      int                     `yaml:"version"`
	TimeUnit     string                  `yaml:"time_unit,id"`
	SamplePeriod time.Duration           `yaml:"sample_period"`
	Resolution   time.Duration           `yaml:"resolution"`
	MaxGap       time.Duration           `yaml:"max_gap"`
	Simulated    bool                    `yaml:"simulated"`
	Signals      map[harness.Signal]Lead `yaml:"signals"`
	// Date is the day on which a recording without dates begins.
	Date      time.Time `yaml:"date"`
	DateOrder DateOrder `yaml:"date_order,id"`
	// Plant chooses among the plants in a log.
	Plant   string  `yaml:"plant"`
	Columns Columns `yaml:"columns"`
	Values  Values  `yaml:"values"`
	// Ignore names the columns and channels that are not to be read.
	Ignore []string `yaml:"ignore"`

	doc *userfile.Document
}

type (
	// Columns names the columns of a table, by heading or by number from 1.
	Columns = format.Columns
	// Values gives the meaning of a recorder's own words.
	Values = format.Values
	// DateOrder is "dmy", "mdy" or "ymd".
	DateOrder = stamp.DateOrder
)

// Lead is where one signal is in a recording.
type Lead struct {
	// Channel is the name in the file. Empty means the signal's own.
	Channel string `yaml:"channel"`
	Invert  bool   `yaml:"invert"`
	// Delay is the most that a relay or filter between plant and recorder adds.
	Delay time.Duration `yaml:"delay"`
}

// LoadMap reads and checks a channel map.
func LoadMap(path string) (*Map, error) {
	doc, err := userfile.Load(path)
	if err == nil {
		err = doc.CheckVersion(mapFormat)
	}
	m := &Map{}
	if err == nil {
		err = doc.Decode(m)
	}
	if err != nil {
		return nil, err
	}
	m.doc = doc
	return m, errors.Join(slices.Concat(m.checkTimes(), m.checkLeads(), m.checkValues())...)
}

// Resolved is a map file that means the same as this one.
func (m *Map) Resolved() []byte {
	return userfile.Marshal(m, func(s userfile.Setting) bool { return m.doc.Has(s.Path...) })
}

func (m *Map) problem(problem, remedy string, path ...string) error {
	complaint := userfile.Error{Problem: problem, Remedy: remedy}
	if m.doc != nil {
		complaint.Position = m.doc.Position(path...)
	}
	return complaint
}

func (m *Map) checkTimes() (problems []error) {
	if m.TimeUnit != "" && m.timeUnit() == 0 {
		problems = append(problems, m.problem(fmt.Sprintf("%q is no unit of time", m.TimeUnit), "write s, ms, us, ns or days", "time_unit"))
	}
	if m.doc.Has("date") && (m.Date.Year() < 1970 || time.Until(m.Date) > 24*time.Hour) {
		problems = append(problems, m.problem("the date lies in the future, or before 1970", "write the day on which the recording begins", "date"))
	}
	for i, given := range []time.Duration{m.SamplePeriod, m.Resolution, m.MaxGap} {
		if key := []string{"sample_period", "resolution", "max_gap"}[i]; m.doc.Has(key) && (given <= 0 || given > time.Minute) {
			problems = append(problems, m.problem(key+" is out of range", "write a time above zero and up to 1 min", key))
		}
	}
	return problems
}

func (m *Map) checkLeads() (problems []error) {
	users := map[string]harness.Signal{}
	for _, signal := range slices.Sorted(maps.Keys(m.Signals)) {
		lead, at := m.Signals[signal], []string{"signals", string(signal)}
		name := lead.nameFor(signal)
		switch definition, known := signal.Definition(); {
		case !known:
			problems = append(problems, m.problem(fmt.Sprintf("unknown signal %q", signal), vocabulary.Remedy(string(signal)), at...))
		case definition.Role == harness.Analogue:
			problems = append(problems, m.problem(string(signal)+" is analogue, and passages are judged by digital signals", "remove it", at...))
		case lead.Delay < 0 || lead.Delay > time.Minute:
			problems = append(problems, m.problem("the delay of "+string(signal)+" is out of range", "write a time up to 1 min", at...))
		case users[name] != "" && !m.mayShare(users[name], signal):
			problems = append(problems, m.problem(fmt.Sprintf("%s and %s are both on the channel %q", users[name], signal, name), "give each its own; only like lamps of the road signals may share one, with the same invert and delay", at...))
		}
		users[name] = signal
	}
	return problems
}

func (l Lead) nameFor(signal harness.Signal) string {
	return format.Fold(cmp.Or(l.Channel, string(signal)))
}

var roadSignal = regexp.MustCompile(`^s\d\.(red|yellow)$`)

// mayShare allows one channel for the same lamp of several road signals, which many recorders have.
func (m *Map) mayShare(a, b harness.Signal) bool {
	first, second := m.Signals[a], m.Signals[b]
	return roadSignal.MatchString(string(a)) && roadSignal.MatchString(string(b)) && a[2:] == b[2:] && first.Invert == second.Invert && first.Delay == second.Delay
}

func (m *Map) checkValues() (problems []error) {
	var seen []string
	for _, word := range slices.Concat(m.Values.On, m.Values.Off, m.Values.Unknown, m.Values.Unchanged) {
		if format.Among(seen, word) {
			problems = append(problems, m.problem(fmt.Sprintf("the value %q is listed twice", word), "give it one meaning", "values"))
		}
		seen = append(seen, word)
	}
	return problems
}

func (m *Map) hints() format.Hints {
	return format.Hints{Columns: m.Columns, Values: m.Values, Ignore: m.Ignore, TimeUnit: m.timeUnit(), Period: m.SamplePeriod,
		Times: stamp.Assumptions{Order: m.DateOrder, Date: m.Date}}
}

func (m *Map) timeUnit() time.Duration {
	if m.TimeUnit == "days" { // in a heading, that word would more likely stand over a count
		return stamp.Days
	}
	return stamp.UnitOf(m.TimeUnit)
}
