package format

import (
	"regexp"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/vocabulary"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// role is what a heading says of its column. The cells below have the last word.
type role uint8

const (
	noRole role = iota
	timeRole
	dateRole
	sampleRole
	cameRole
	wentRole
	channelRole
	valueRole
	statusRole // a value, or whether it is valid
	qualityRole
	invalidRole
	plantRole
	trackRole
	asideRole // has no bearing on what a signal did
)

var roles = vocabulary.Spelled(map[role]string{
	timeRole: "t time timestamp timestring datetime dateandtime localtime systemtime elapsed elapsedtime reltime relativetime zeit uhrzeit zeitstempel zeitpunkt " +
		"datumzeit datumuhrzeit datumunduhrzeit datumundzeit ortszeit systemzeit laufzeit relzeit relativezeit messzeit",
	dateRole:   "date datum",
	sampleRole: "sample samples sampleno samplenr samplenumber samplenummer sampleindex abtastung abtastnr abtastnummer messpunkt zyklus cycle tick ticks scan",
	cameRole:   "kommt gekommen kommtzeit zeitkommt zeitgekommen came timein beginn",
	wentRole:   "geht gegangen gehtzeit zeitgeht zeitgegangen went timeout ende",
	channelRole: "channel channelname kanal kanalname signal signalname name input eingang meldung meldetext meldungstext ereignis ereignistext text bezeichnung " +
		"variable variablenname varname tag tagname symbol datenpunkt element message msgtext event alarmtext beschreibung description",
	valueRole:   "value wert neuerwert wertneu neu newvalue new varvalue level pegel messwert istwert prozesswert stateafter neuerzustand newstate",
	statusRole:  "state zustand status flanke edge kg kommtgeht",
	qualityRole: "quality qualitaet qualitycode qualitaetscode qc guete validity valid gueltig gueltigkeit",
	invalidRole: "invalid ungueltig",
	plantRole:   "anlage anlagenname anlagennr anlagenid bue buenr buename bahnuebergang betriebsstelle station standort plant site crossing location",
	trackRole:   "gleis track",
	asideRole: "nr no nummer number lfdnr id index dauer duration quittiert quittierung quittierzeit ack acknowledged alterwert wertalt alt oldvalue old vorher " +
		"alterzustand prio prioritaet priority klasse class benutzer bediener user kommentar comment bemerkung zug zugnr zugnummer richtung wochentag schicht",
})

var (
	unitBehind = regexp.MustCompile(`^(.*?)(?: in |[ _/]+| ?[(\[] ?(?:in )?)(\pL+\.?) ?[)\]]?$`)
	fractions  = vocabulary.Spelled(map[time.Duration]string{
		time.Millisecond: "tausendstel 11000s", 10 * time.Millisecond: "hundertstel 1100s", 100 * time.Millisecond: "zehntel 110s",
	})
)

// heading is what a cell of the header says.
type heading struct {
	role role
	// unit is that of a column of times, if the heading names it.
	unit time.Duration
	utc  bool
}

func headingOf(text string) heading {
	word := vocabulary.Squash(text)
	if unit := max(stamp.UnitOf(strings.Trim(Fold(text), "[]()")), fractions[word]); unit != 0 && (unit < time.Second || len(word) > len("min")) {
		return heading{role: timeRole, unit: unit}
	}
	parts := unitBehind.FindStringSubmatch(Fold(text))
	if roles[word] != noRole || parts == nil {
		return heading{role: roles[word]}
	}
	name, unit := vocabulary.Squash(parts[1]), stamp.UnitOf(parts[2])
	if roles[name] == timeRole || name == "x" && unit != 0 {
		return heading{timeRole, unit, parts[2] == "utc"}
	}
	return heading{}
}
