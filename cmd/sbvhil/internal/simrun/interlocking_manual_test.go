package simrun_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

func TestTheInterlockingInTheManualPasses(t *testing.T) {
	wantPasses(t, "", run(t, simrun.Trial{Site: exampleIn(t, manual(t, "interlockings.md"))}))
}

func TestTheManualNamesEveryInterlockingKeyAndSignalOfPoll(t *testing.T) {
	// The page writes a capital letter for a name from the site file.
	page := regexp.MustCompile(`\.[A-Z]\b`).ReplaceAllString(manual(t, "interlockings.md"), ".*")
	var words []string
	for _, signal := range load(t, pollSite).Signals() {
		definition, _ := signal.Definition()
		words = append(words, definition.Pattern)
	}
	for _, part := range []any{site.Interlocking{}, site.TrainRoute{}, site.InterlockedPoints{}, site.InterlockedCrossing{}} {
		for _, setting := range userfile.Settings(part) {
			words = append(words, setting.Path[len(setting.Path)-1])
		}
	}
	for _, word := range words {
		if !strings.Contains(page, "`"+word+"`") && !strings.Contains(page, "`"+word+":") {
			t.Errorf("the manual does not name %s", word)
		}
	}
}
