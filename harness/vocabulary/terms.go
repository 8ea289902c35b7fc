package vocabulary

import "github.com/sbvhil/sbvhil/harness"

// english turns a word into the words of our signal names.
var english = Spelled(map[string]string{
	"red": "rot rotlicht rotlampe rt", "yellow": "gelb gelblicht gelblampe ge amber",
	"s":    "strassensignal lichtzeichen lz lichtsignal blinklicht",
	"ues":  "ueberwachungssignal",
	"uesw": "ueberwachungssignalwiederholer", "uel": "ueberwachungslampe",
	"k": "einschaltkontakt einschaltschleife einschaltpunkt einschaltung", "k3": "ausschaltkontakt ausschaltschleife ausschaltpunkt ausschaltung",
	"t": "gleis gl track", "neighbour": "nachbar nachbaranlage neighbor", "sys": "system",
	"het": "hilfseinschalttaste", "hat": "hilfsausschalttaste", "et": "einschalttaste", "at": "ausschalttaste",
	"gt": "grundstellungstaste", "us": "unwirksamkeitsschalter unwirksamkeitstaste", "rs": "rangierschalter",
	"mains": "netz netzversorgung", "mains ausfall": "netzausfall", "battery": "batterie akku", "battery ausfall": "batterieausfall",
	"barrier": "schranke schranken halbschranke halbschranken schrankenbaum baum barriers", "pedestrian": "fussweg fusswegschranke gehwegschranke",
	"down": "unten untere geschlossen zu gesenkt closed lowered", "up": "oben obere offen geoeffnet auf open raised",
	"fault": "fehler stoerung fadenbruch", "main": "hauptfaden", "reserve": "nebenfaden ersatzfaden reservefaden",
	"lamp": "lampe leuchte licht light", "bell": "wecker", "loop": "schleife", "magnet": "gleismagnet pzb indusi", "secured": "gesichert",
	"battery volts": "batteriespannung", "volts": "spannung voltage", "charger amps": "ladestrom",
	"points": "weiche", "left": "links", "right": "rechts", "button": "taste taster", "route": "fahrstrasse",
	"white": "weiss", "blue": "blau", "section": "abschnitt", "occupied": "belegt besetzt",
})

// numbered are the words that take the number behind them, as in "K 1".
var numbered = Spelled(map[bool]string{true: "k s ues uesw sys t gt g bue"})

// fillers say nothing about which signal is meant.
var fillers = Spelled(map[bool]string{true: "signal meldung melder richtung direction endlage ist is db gvl"})

// qualifier is a word beside a name that only suits some signals. "HET Lampe" is not the button.
type qualifier struct {
	negates bool
	// suits is empty for a word that suits any signal.
	suits harness.Role
}

var qualifiers = Spelled(map[qualifier]string{
	{}:                          "ein an on aktiv active",
	{negates: true}:             "nicht not kein invertiert inverted inv negiert neg",
	{false, harness.Detector}:   "kontakt schienenkontakt gleiskontakt radsensor achszaehler sensor contact loop occupied befahren",
	{true, harness.Detector}:    "frei free clear",
	{false, harness.Button}:     "button gedrueckt betaetigt pressed",
	{false, harness.Switch}:     "schalter schluesselschalter switch",
	{false, harness.Supply}:     "ok vorhanden",
	{true, harness.Supply}:      "ausfall fehlt failure loss",
	{false, harness.Indication}: "lamp white leuchtet lit",
	{true, harness.Indication}:  "dunkel dark",
})

// offWords negate a lamp or a supply. Beside a contact, "aus" may be short for Ausschaltung.
var offWords = Spelled(map[bool]string{true: "aus off"})

// typePrefixes are what PLC programmers put before a name for its type or direction.
var typePrefixes = Spelled(map[bool]string{true: "b x g gb gx i q o e a m di do de da ix qx bi bo in out input output eingang ausgang"})

// tellingScopes make a variable another thing than its last part says: Stoerung.S1_rot is not the lamp.
var tellingScopes = Spelled(map[bool]string{true: "fault alarm error t neighbour nicht not inv neg soll cmd befehl sim test alt old prev last " +
	"flanke edge trig timer ton tof counter zaehler points route gate tram panel"})

// everydayWords are signals whose names any program may use for something else.
var everydayWords = Spelled(map[bool]string{true: "key request heartbeat secured"})
