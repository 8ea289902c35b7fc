//go:build unix && peers

package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
)

var (
	// In a guide, a block of sh is to be typed, and one whose first line is a comment with a file's name is to be saved.
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```$")
	fileComment = regexp.MustCompile(`^# (\S+\.\w+)\n`)
)

func TestTheGuidesCanBeFollowedWordForWord(t *testing.T) {
	guides, err := filepath.Glob("../../../docs/guide-*.md")
	if err != nil || len(guides) < 4 {
		t.Fatalf("the guides are %v (%v)", guides, err)
	}
	for _, guide := range append(guides, "../../../docs/anleitung-inbetriebnahme.md") {
		t.Run(filepath.Base(guide), func(t *testing.T) {
			u, typed := newUser(t), 0
			text, err := os.ReadFile(guide)
			u.Expect(err).NotTo(HaveOccurred())
			for _, block := range fencedBlock.FindAllStringSubmatch(string(text), -1) {
				if name := fileComment.FindStringSubmatch(block[2]); block[1] != "sh" && name != nil {
					u.write(name[1], block[2])
				}
				for line := range strings.Lines(block[2]) {
					if block[1] == "sh" {
						u.types(strings.TrimSpace(line))
						typed++
					}
				}
			}
			u.Expect(typed).To(BeNumerically(">", 2))
		})
	}
}

// types runs a line, which must succeed unless its comment says otherwise. One that ends in & must say that it is ready.
func (u user) types(line string) {
	if command, background := strings.CutSuffix(line, "&"); background {
		server := u.command("sh", "-c", "exec "+command).start()
		u.Eventually(server.said, patience, 50*time.Millisecond).Should(ContainSubstring("ready"), line)
		return
	}
	code := 0
	if strings.Contains(line, "# exits 1") {
		code = 1
	}
	u.builds(code, "sh", "-c", line)
}
