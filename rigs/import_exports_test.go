package rigs

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/xuri/excelize/v2"
)

// flagged turns options as they are typed into those of Import.
func flagged(flags string) (o ImportOptions) {
	into := map[string]*[]string{"--numbering": &o.Numberings, "--plc": &o.PLCAddresses, "--column": &o.Columns, "--skip": &o.Skip}
	for words := strings.Fields(flags); len(words) > 0; words = words[2:] {
		*into[words[0]] = append(*into[words[0]], words[1])
	}
	return o
}

func TestWhatAPlannersListMeans(t *testing.T) {
	for list, want := range map[string]string{
		"Klemme;Signal;E/A;Adresse/ X1;Ausschaltkontakt;DA;0/ X2;Rotlicht S2;DE;4/ X3;Heizung;DA;1": "k3: {device: io, coil: 0} s2.red: {device: io, discrete: 4}",
		"Signal;Adresse/ ~K2;00001/ Schranke nicht zu;10001":                                        "coil: 0, invert: true} barrier.down: {device: io, discrete: 0, invert: true}",
		"Signal;Adresse;Kontaktart/ HET;00001;NC/ HAT;00002;NO":                                     "coil: 0, invert: true} hat: {device: io, coil: 1}",
		"Signal;Adresse/ Netz;00001":                                                                "mains: {device: io, coil: 0, invert: true}",
		"Signal;Adresse;Kontakt/ Netz;00001;Schließer":                                              "mains: {device: io, coil: 0}",
		"Bezeichnung;Funktion;Adresse/ -K1;HET;00001":                                               "het: {device: io, coil: 0}",
		"Signal;Adresse/ Gleis 2 K3;00001":                                                          "t2.k3: {device: io, coil: 0}",
		"Signal;Register;Bit-Nr./ k1;40002;0/ ues1;30001;15":                                        "holding: 1, bit: 0} ues1: {device: io, input: 0, bit: 15}",
		"Signal;Adresse/ k1;40001.0/ k2;40001.9":                                                    "holding: 0, bit: 0} k2: {device: io, holding: 0, bit: 9}",
		"Signal;Table;Type;Address;Word order/ battery.volts;input;float32;0;low-first":             "input: 0, type: float32, word_order: low-first}",
		"Signal;Adresse;Faktor;Ein über/ s1.red;30001;0,01;12 V":                                    "scale: 0.01, on_above: 12}",
		"signal;holding;on_value;off_value/ k1;0;0x0100;512":                                        "on_value: 256, off_value: 512}",
		"Signal;Adresse;Antivalent;Entprellzeit (ms)/ s1.red;10001;10033;20":                        "antivalent: {discrete: 32}, debounce: 20",
		"Signal;Adresse/ !Schranke oben;10002/ Schranke oben;10001":                                 "discrete: 0, antivalent: {discrete: 1}}",
		"Signal;Adresse/ k1;00001/ Adresse;Name/ 10001;ues1":                                        "ues1: {device: io, discrete: 0}",
	} {
		if text, err := imported(list, ImportOptions{}); err != nil || !strings.Contains(text, want) {
			t.Errorf("%s\nwant %s\n got %s, %v", list, want, text, err)
		}
	}
}

func TestFollowingTheAdviceOfImport(t *testing.T) {
	const tags = "Name;Data Type;Logical Address/ K1;Bool;%Q1.2/ Motor;Bool;%Q0.0/ S1_rot;Bool;%I0.7"
	for _, c := range []struct{ list, advice, followed, want string }{
		{tags, "--numbering byte.bit if Q0.0 is coil 0", "--numbering byte.bit", "coil: 10} s1.red: {device: io, discrete: 7}"},
		{tags, "like --plc Q0.0=coil:16", "--plc Q1.0=coil:16 --plc I0.0=input:3.8", "coil: 18} s1.red: {device: io, input: 3, bit: 15}"},
		{"Funktionstext;SPS-Adresse/ Einschaltkontakt K2;A 2.1", "--numbering byte.bit", "--numbering byte.bit", "k2: {device: io, coil: 17}"},
		{"//Mapping/ //Mapped variable,//Unit,//IEC address,//Device name/ //Important/ Application.GVL.xK1,,%QX1.12,DO16/ ,,%QX1.13,DO16/ GVL.xUeS1,m,%IX0.1,DI16",
			"--numbering byte.bit", "--numbering word.bit", "k1: {device: io, coil: 28} ues1: {device: io, discrete: 1}"},
		{"Name;Datentyp;Adresse/ Ladestrom;Int;%EW64", "like --plc %EW64=input:0", "--plc %EW64=input:32", "input: 32, type: int16}"},
		{"Name;Adresse/ HET;DB7.DBX3.1", "--plc DB7.DBX3.0=holding:0.8", "--plc DB7.DBX0.0=holding:0.8", "holding: 1, bit: 1}"},
		{"Signal;Typ;Adresse/ k1;DO;0.0/ k3;DO;2.0", "byte 2, bit 0 (address 16), or the number 2", "--numbering byte.bit", "k3: {device: io, coil: 16}"},
		{"Signal;Typ;Adresse/ k1;DO;0.0/ k3;DO;2.0", "--numbering wire", "--numbering wire", "k3: {device: io, coil: 2}"},
		{"Signal;Typ;Byte;Bit/ k1;DO;1;0/ k3;DO;1;3", "--numbering byte.bit", "--numbering byte.bit", "coil: 8} k3: {device: io, coil: 11}"},
		{"Signal;Adresse/ k1;40001.0", "bit 0 of a register, or the whole register", "--numbering manual", "holding: 0}"},
		{"Name;Funktion;Adresse/ K1;Netz aus;00001", `--column "signal=Funktion"`, "--column signal=Funktion", "mains: {device: io, coil: 0, invert: true}"},
		{"Signal;Adresse/ -K1;00001/ HET;00002", `--skip="-K1"`, "--skip -K1", "signals: het:"},
		{"Name;Adresse;Kommentar/ Tag_1;00001;HET", "--column signal=Kommentar", "--column signal=Kommentar", "het: {device: io, coil: 0}"},
		{"Was;Wo/ k1;00001", "--column signal=HEADING", "--column signal=Was --column address=Wo", "k1: {device: io, coil: 0}"},
		{"Signal;Adresse;Register/ k1;00001;00002", `--column "address=Register"`, "--column address=Register", "coil: 1}"},
	} {
		g := NewWithT(t)
		g.Expect(imported(c.list, ImportOptions{})).Error().To(MatchError(ContainSubstring(c.advice)), "%s", c.list)
		g.Expect(imported(c.list, flagged(c.followed))).To(ContainSubstring(c.want), "%s", c.list)
	}
}

func TestTwoWordsOnPolarityAreRefused(t *testing.T) {
	for _, list := range []string{"Signal;Adresse;Invert/ !k1;00001;ja", "Signal;Adresse;Kontakt;Invert/ k1;00001;Öffner;nein", "Signal;Adresse/ K1_N;00001"} {
		NewWithT(t).Expect(imported(list, ImportOptions{})).Error().To(MatchError(ContainSubstring("ambiguous")), list)
	}
}

func TestASupplyThatIsEnergisedAtRestIsWarnedOf(t *testing.T) {
	_, notes, _ := importList("l.csv", []byte("Signal;Adresse;Invert\nNetz;00001;nein"), ImportOptions{})
	NewWithT(t).Expect(notes).To(ContainElement(ContainSubstring("mains is not inverted, so its output is energised at rest")))
}

func TestTheNotesOnASupplyDoNotContradictEachOther(t *testing.T) {
	_, notes, _ := importList("l.csv", []byte("Signal;Adresse;Kommentar\nNetz;00001;Öffner"), ImportOptions{})
	NewWithT(t).Expect(notes).To(And(ContainElement(ContainSubstring("mains is inverted")), Not(ContainElement(ContainSubstring("not inverted")))))
}

func TestSheetsAreJoinedWithoutWhatIsStruckThrough(t *testing.T) {
	g := NewWithT(t)
	data := workbook(t, func(book *excelize.File) {
		for cell, row := range map[string][]any{"A1": {"Gerät", "Adresse", "Signal"}, "A2": {"SPS", 10005, "S2 rot"}, "A3": {"SPS", 10006, "S3 rot"}, "A4": {"SPS", "", "S4 rot"}} {
			g.Expect(book.SetSheetRow("Sheet1", cell, &row)).To(Succeed())
		}
		struck, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(book.SetCellStyle("Sheet1", "A3", "C3", struck)).To(Succeed())
		g.Expect(book.SetCellRichText("Sheet1", "B4", []excelize.RichTextRun{{Text: "10007", Font: &excelize.Font{Strike: true}}, {Text: " 10009"}})).To(Succeed())
		g.Expect(book.NewSheet("Deckblatt")).Error().NotTo(HaveOccurred())
		g.Expect(book.SetCellValue("Deckblatt", "A1", "BÜ 12")).To(Succeed())
	})
	for _, sheets := range [][]string{nil, {"Liste", "Sheet1"}} {
		l, notes, err := importList("l.xlsx", data, ImportOptions{Sheets: sheets})
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(l.Signals).To(And(HaveLen(len(listedWires)+2), HaveKeyWithValue(BeEquivalentTo("s4.red"), HaveField("Discrete", HaveValue(BeEquivalentTo(8))))))
		g.Expect(notes).To(ContainElements(ContainSubstring("[Sheet1]:3: skipped: the row is struck through"), ContainSubstring(`not read: ["Deckblatt"]`)))
	}
}
