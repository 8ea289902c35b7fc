package rigs

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/specs/sites"
)

func TestEachExampleWiresItsSite(t *testing.T) {
	paths, err := filepath.Glob("examples/*.yaml")
	NewWithT(t).Expect(paths, err).To(HaveLen(6))
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			g := NewWithT(t)
			text, err := os.ReadFile(path)
			g.Expect(err).NotTo(HaveOccurred())
			usage := regexp.MustCompile(`--site (\S+) --rig ` + filepath.Base(path)).FindSubmatch(text)
			g.Expect(usage).NotTo(BeNil())
			s, err := sites.Load(string(usage[1]))
			g.Expect(err).NotTo(HaveOccurred())
			f, err := Load(path)
			g.Expect(err).NotTo(HaveOccurred())
			g.Expect(f.Warnings()).To(BeEmpty())
			g.Expect(f.Wired(true)).To(ContainElements(s.Signals()))
		})
	}
}

func TestEverySitesTemplateLoadsWithExactlyItsSignals(t *testing.T) {
	g := NewWithT(t)
	all, err := sites.Select([]string{"all"})
	g.Expect(all, err).NotTo(BeEmpty())
	for _, s := range all {
		f := loaded(t, string(Template("lab", PlaceholderURL, s.Signals()).YAML(s.Name)))
		g.Expect(f.Wired(false)).To(ConsistOf(s.Signals()), s.ID)
		g.Expect(f.Warnings()).To(BeEmpty(), s.ID)
	}
}
