package rigs

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

const germanList = `Verdrahtungsliste BÜ 12;;;;;
;;;;;

SIGNAL;Gerät;Adresse;Invertiert;Verzögerung (ms);Faktor
K 1;SPS;00001;;2,5;
Netz;sps;00011;ja;;
;;;;;
Eingänge;;;;;
ÜS1;SPS;10001;nein;;
frei;SPS;10002;;;
Batteriespannung;SPS;30.001;;;0,01
het;SPS;40001;-;;
`

const englishList = `signal,device,type,address,invert,delay,scale
k1,sps,Coil,0,,2.5 ms,
mains,sps,DO,0x0A,x,,
ues1,sps,discrete input,0,FALSE,,
battery.volts,sps,input,0.0,,,"0.01"
het,sps,holding register,0,,,
`

var listedWires = map[harness.Signal]Wire{
	"k1":            Wire{Device: "sps", Delay: 2500 * time.Microsecond}.At(modbus.Coil, 0),
	"mains":         Wire{Device: "sps", Invert: true}.At(modbus.Coil, 10),
	"ues1":          Wire{Device: "sps"}.At(modbus.Discrete, 0),
	"battery.volts": Wire{Device: "sps", Scale: 0.01}.At(modbus.Input, 0),
	"het":           Wire{Device: "sps"}.At(modbus.Holding, 0),
}

func TestAListReadsTheSameHoweverItWasSaved(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	for _, text := range []string{germanList, englishList, "sep=;\n" + germanList, strings.ReplaceAll(germanList, ";", "\t")} {
		for _, saving := range []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, utf16, charmap.Windows1252} {
			g := NewWithT(t)
			data, err := saving.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
			g.Expect(err).NotTo(HaveOccurred())
			l, _, err := Import(saved(t, "list.csv", data), ImportOptions{})
			g.Expect(err).NotTo(HaveOccurred())
			g.Expect(l.Signals).To(Equal(listedWires))
		}
	}
}

func TestImportSaysWhatItSkippedAndAssumed(t *testing.T) {
	_, notes, _ := importList("l.csv", []byte(strings.Replace(germanList, "Faktor", "Klemme", 1)), ImportOptions{})
	NewWithT(t).Expect(notes).To(ConsistOf(
		HavePrefix(`l.csv:4: these columns are not read: ["Klemme"]`), HavePrefix(`l.csv:8: skipped`), HavePrefix(`l.csv:10: skipped`),
		HavePrefix(`l.csv:5: the addresses of "sps" count from 1`), HavePrefix(`l.csv:11: battery.volts has no scale`), ContainSubstring("has no url")))
}

// imported is the list's rig file without padding. Rows are separated by "/ ".
func imported(list string, options ImportOptions) (string, error) {
	l, _, err := importList("l.csv", []byte(strings.ReplaceAll(list, "/ ", "\n")), options)
	if err != nil {
		return "", err
	}
	return strings.Join(strings.Fields(string(l.render(false))), " "), nil
}

func TestWhatAListMeans(t *testing.T) {
	for _, c := range []struct{ list, numbering, want string }{
		{"Signal;Typ;Adresse/ k1;Coil;1", "wire", "coil: 1}"},
		{"Signal;Typ;Adresse/ k1;Coil;1", "manual", "coil: 0}"},
		{"Signal;Typ;Adresse (1-basiert)/ k1;Ausgang;17", "", "coil: 16}"},
		{"Signal;Type;Address (hex, 0-based)/ k1;coil;10", "", "coil: 16}"},
		{"Signal;Adresse/ k1;17/ ues1;10003", "manual", "coil: 16} ues1: {device: io, discrete: 2}"},
		{"Signal;Type;Address/ k1;holding;12288", "wire", "holding: 12288}"},
		{"Signal;Address/ k1;0x0010/ ues1;1x0002", "", "coil: 9} ues1: {device: io, discrete: 1}"},
		{"Signal;Address/ k1;465536", "", "holding: 65535}"},
		{`Signal;Address/ k1;="00003"`, "", "coil: 2}"},
		{"Name;Coil;Discrete/ k1;0;/ S1 rot;;4", "", "s1.red: {device: io, discrete: 4}"},
		{"Signal;Adresse/ K1 System 2;00001/ Fadenbruch S2 Hauptfaden;00002", "", "k1.sys2: {device: io, coil: 0} fault.s2.main:"},
		{"Signal;Modul;Typ;Adresse/ k1;A;DO;16/ k2;B;;00001", "A=wire", "{device: a, coil: 16} k2: {device: b, coil: 0}"},
		{"Signal;Slave;Adresse/ k1;3;00001/ k2;4;00001", "", "unit: 4 signals: k1: {device: unit3, coil: 0}"},
		{"Signal;GPIO;Pull/ ues1;17;Pull-Up", "", "{device: gpio, pin: GPIO17, pull: up}"},
		{"Signal;Adresse/ mains;von Hand/ k1;gpio 5", "", "pin: GPIO5} mains: {device: operator}"},
		{"Signal;Adresse;Pin;Bemerkung/ k1;00001;7;im 19\" Rahmen", "", "{device: io, coil: 0}"},
		{"Signal;Adresse;URL/ k1;00001;rtu:///dev/ttyUSB0?baud=9600", "", "url: rtu:///dev/ttyUSB0?baud=9600 "},
	} {
		text, err := imported(c.list, ImportOptions{Numberings: strings.Fields(c.numbering)})
		if err != nil || !strings.Contains(text, c.want) {
			t.Errorf("%s\nwant %s\n got %s, %v", c.list, c.want, text, err)
		}
	}
}

func TestAListIsNeverGuessedAt(t *testing.T) {
	const ambiguous = `numbering of "io" is ambiguous.*--numbering wire.*--numbering manual`
	for _, c := range []struct{ list, numbering, want string }{
		{"Signal;Typ;Adresse/ k1;Coil;1/ k2;Coil;2", "", "csv:2: the " + ambiguous},
		{"Signal;Adresse/ ues1;10001/ k1;1", "", "csv:3: the " + ambiguous},
		{"Signal;Typ;Adresse/ k1;coil;0/ ues1;DI;10001", "", ambiguous},
		{"Signal;Typ;Adresse/ k1;holding;40000", "", ambiguous},
		{"Signal;Typ;Adresse/ k1;holding;12288", "", "csv:2: .*in the table discrete.*--numbering wire"},
		{"Signal;Typ;Adresse/ k1;coil;0", "manual", "csv:2: there is no address 0"},
		{"Signal;Adresse/ k1;0", "", "csv:2: .*does not say in which table"},
		{"Signal;Adresse/ ues1;5", "manual", "csv:2: .*does not say in which table"},
		{"Signal;Typ;Adresse/ ues1;input;0", "", `csv:2: the type "input" is ambiguous`},
		{"Signal;Typ;Adresse/ k1;Eingang;0", "", `csv:2: the type "Eingang" does not say`},
		{"Signal;Typ;Adresse/ k1;coil;70000", "wire", "csv:2: .*out of range"},
		{"Signal;Adresse/ k1;1.3", "", "csv:2: .*no Modbus address"},
		{"Signal;Pin/ k1;11", "", "csv:2: pin 11 is ambiguous"},
		{"Signal;Adresse;Delay/ k1;00001;10", "", "csv:2: .*has no unit"},
		{"Signal,Address,Scale/ battery.volts,30001,1,5", "", "csv:2: the row has more cells"},
		{"Signal;Adresse;Bemerkung/ k1;00001;\"offen/ k2;00002;", "", "csv:2: a quotation mark has no partner"},
		{"Signal;Adresse;Register/ k1;00001;00002", "", "csv:1: the columns .* both give the address"},
		{"Signal;Adresse/ k1;00001/ K 1;00002", "", "csv:3: k1 is listed twice, first on line 2"},
		{"Signal;Adresse/ k1;00001/ k2;00001", "", `csv:3: k2 and k1 \(line 2\) are both on coil 0`},
		{"Signal;Adresse/ k1;10001", "", "csv:2: k1 is driven, but discrete 0 is read-only"},
		{"Signal;Adresse/ s1.rde;10001", "", `csv:2: unknown signal "s1.rde"; did you mean "s1.red"`},
		{"Signal;Adresse/ k1;", "", "csv:2: k1 has no address"},
		{"Signal;Gerät;Adresse/ k1;a;00001/ k2;;00002", "", "csv:3: k2 has no device"},
		{"Signal;Gerät;Unit;Adresse/ k1;a;1;00001/ k2;a;2;00002", "", "csv:3: .*another kind, url or unit"},
		{"k1;00001", "", "no row has the headings"},
		{"Signal;Adresse/ k1;00001", "plc=wire", `no Modbus device "plc"`},
		{"Signal;Adresse/ k1;00001", "zero", `unknown numbering "zero"`},
		{"\xd0\xcf\x11\xe0", "", "old xls workbook"},
		{"PK\x03\x04", "", "not a readable xlsx"},
	} {
		_, err := imported(c.list, ImportOptions{Numberings: strings.Fields(c.numbering)})
		if ok, _ := MatchError(MatchRegexp(c.want)).Match(err); !ok {
			t.Errorf("%s\nwant %s\n got %v", c.list, c.want, err)
		}
	}
}

// FuzzImport demands that a list is either refused, or gives a rig file that loads with the same wires.
func FuzzImport(f *testing.F) {
	for _, seed := range []string{germanList, englishList, "Signal;Pin;Gerät;Note\nk1;GPIO1;a: b;\"x\ny\"\nmains;;hand;", "Signal|Coil (hex)|Unit|URL\nk1|0|1|tcp://a",
		"Name;Funktion;Typ;Adresse;Bit;Antivalent\n-K1;HET;DA;%Q1.2;;\n/ÜS1;;input register;4;3;4.4"} {
		f.Add([]byte(seed), uint8(0))
	}
	f.Add(workbook(f, nil), uint8(2))
	f.Fuzz(func(t *testing.T, data []byte, numbering uint8) {
		l, _, err := importList("l.csv", data, ImportOptions{Numberings: [][]string{nil, {"wire"}, {"manual"}, {"byte.bit"}}[numbering%4]})
		if err != nil {
			NewWithT(t).Expect(err).To(MatchError(HavePrefix("l.csv")))
			return
		}
		for signal, w := range l.Signals {
			w.Comment = ""
			l.Signals[signal] = w
		}
		again, err := l.load(nowhere)
		NewWithT(t).Expect(err).NotTo(HaveOccurred())
		l.fillDefaults("")
		NewWithT(t).Expect(again.layout).To(Equal(l))
	})
}
