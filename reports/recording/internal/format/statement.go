package format

import (
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// Statement is what a file says about itself.
type Statement struct {
	// Kind names the format, and TimeBase says where the times come from.
	Kind, TimeBase string
	// Read names the columns that have a part, as a channel map would.
	Read Columns
	Rows Rows
	// Unordered says that the format lists each channel's times apart. Ring says that it overwrites its oldest rows.
	Unordered, Ring bool
	// Spans says that a row has the times at which its message came and went.
	Spans bool
	// Counted says that the rows have no times, and are taken for one sample each.
	Counted bool
	// Repeats counts the rows that say just what the row before did.
	Repeats      int
	SamplePeriod time.Duration
	// Quantum is the worth of the finest digit in the times.
	Quantum   time.Duration
	Simulated bool
	// Wall gives the wall-clock time of a row's time. It is nil if the file has no date.
	Wall func(time.Duration) time.Time
	// Saved says that this date is only one that stands at the head of the file.
	Saved bool
	// OnePlant says that the rows were told apart by a column of plants.
	OnePlant bool
	// Notes say how the file was read, and Warnings what was left out.
	Notes, Warnings []phrase.Phrase

	sampleRate float64
	skipped    Some
}

// Rows is what the rows of a file stand for.
type Rows uint8

// The kinds of row.
const (
	SamplesOrChanges Rows = iota // each has all channels, and only the values tell which it is
	Samples
	Changes
	Events // each names one channel
)

func (s *Statement) note(notes ...phrase.Phrase) { s.Notes = append(s.Notes, notes...) }

func (s *Statement) warn(warning phrase.Phrase) { s.Warnings = append(s.Warnings, warning) }

// Hints are what the user has said of a file, and what earlier readings have found out.
type Hints struct {
	Columns Columns
	Values  Values
	// Ignore names the columns and channels that are not to be read.
	Ignore           []string
	TimeUnit, Period time.Duration
	Times            stamp.Assumptions
	// Plants are names of the plant that is wanted. PlantStated says that the map gave them, and not the site.
	Plants      []string
	PlantStated bool
	// Signal gives the signal that a channel's name means, if any. It is sure of our own names and of the map's.
	Signal func(name string) (signal harness.Signal, sure bool)

	// plant is the one whose rows are read.
	plant *string
}

// Columns names the columns of a table, by heading or by number from 1.
type Columns struct {
	Time         string `yaml:"time"`
	Date         string `yaml:"date"`
	Milliseconds string `yaml:"milliseconds"`
	Sample       string `yaml:"sample"`
	Channel      string `yaml:"channel"`
	Value        string `yaml:"value"`
	Quality      string `yaml:"quality"`
	Plant        string `yaml:"plant"`
}

// Values gives the meaning of a recorder's own words.
type Values struct {
	On      []string `yaml:"on"`
	Off     []string `yaml:"off"`
	Unknown []string `yaml:"unknown"`
	// Unchanged words say nothing of the level, as an acknowledgement does not.
	Unchanged []string `yaml:"unchanged"`
	// Valid are the words of the quality column for a row that can be trusted. All others are then for one that cannot.
	Valid []string `yaml:"valid"`
}

// Fold is a name without the differences that nobody means: letter case, spacing, and how an umlaut is encoded.
func Fold(name string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " ")
}

// Among tells whether a name is in a list, but for how it is typed.
func Among(list []string, name string) bool {
	for _, each := range list {
		if Fold(each) == Fold(name) {
			return true
		}
	}
	return false
}

func (h *Hints) isSignal(name string) bool {
	signal, _ := h.Signal(name)
	return signal != ""
}

// Some lists the first few of any number of things.
type Some struct {
	First []string
	Count int
}

// Add counts one more.
func (s *Some) Add(text string) {
	const most = 12
	if s.Count++; len(s.First) < most {
		s.First = append(s.First, text)
	}
}

// Phrase lists them, and says how many more there are.
func (s Some) Phrase() phrase.Phrase {
	if more := s.Count - len(s.First); more > 0 {
		return phrase.Of("%v and %v more", strings.Join(s.First, ", "), more)
	}
	return phrase.Verbatim(strings.Join(s.First, ", "))
}
