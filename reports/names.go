package reports

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sbvhil/sbvhil/harness/record"
)

// The files of a run folder.
const (
	ResultFile   = "result.json"
	JUnitFile    = "junit.xml"
	HTMLFile     = "report.html"
	ProtocolFile = "protocol.pdf"
	csvFile      = "measurements.csv"
	journalFile  = "journal.log"
	tracesDir    = "traces"
	scenariosDir = "scenarios"
	inputsDir    = "inputs"
	stagingDir   = ".unfinished"
)

// fileNames hands out names that are safe on every system, and distinct even where letter case is not.
// It counts how often each was asked for.
type fileNames map[string]int

func (taken fileNames) forTrace(id record.CaseID, suffix string) string {
	parts := []string{id.Site, id.Rule, id.Case}
	if id.Round > 0 {
		parts = append(parts, fmt.Sprint("round ", id.Round))
	}
	if suffix != "" {
		parts = append(parts, suffix)
	}
	return tracesDir + "/" + taken.join(parts...) + ".vcd"
}

func (taken fileNames) forSite(id string) string {
	return inputsDir + "/" + taken.join("site", id) + ".yaml"
}

func (taken fileNames) forScenario(id record.CaseID) string {
	return scenariosDir + "/" + taken.join(id.Site, id.Rule) + ".yaml"
}

func (taken fileNames) join(parts ...string) string {
	for i, part := range parts {
		parts[i] = slug(part)
	}
	name := strings.Join(parts, "_")
	if taken[name]++; taken[name] > 1 {
		return fmt.Sprintf("%s.%d", name, taken[name]) // no slug has a dot
	}
	return name
}

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")

func slug(text string) string {
	const longest = 48
	pieces := strings.FieldsFunc(umlauts.Replace(strings.ToLower(text)), func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9')
	})
	name := cmp.Or(strings.Join(pieces, "-"), "x")
	return name[:min(len(name), longest)]
}
