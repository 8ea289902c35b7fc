package kit

import (
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func TestEverySiteGetsAKitWhoseRigMatchesItsHeader(t *testing.T) {
	g := NewWithT(t)
	all, err := sites.Select([]string{"all"})
	g.Expect(err).NotTo(HaveOccurred())
	for _, s := range all {
		k, err := New(s)
		g.Expect(err).NotTo(HaveOccurred(), s.ID)
		dir := t.TempDir()
		g.Expect(k.Write(dir)).To(Succeed())
		rig, err := rigs.Load(filepath.Join(dir, "rig.yaml"))
		g.Expect(err).NotTo(HaveOccurred(), s.ID)
		g.Expect(rig.Wired(false)).To(ConsistOf(s.Signals()), s.ID)
		for _, signal := range s.Signals() {
			g.Expect(string(k.files["signals.h"].Data)).To(ContainSubstring(`ROW("` + string(signal) + `"`))
		}
		g.Expect(k.Reference).To(Equal(s.ID))
	}
}

func TestAUsersSiteGoesIntoTheKitAndAnOldKitIsKept(t *testing.T) {
	g := NewWithT(t)
	path, dir := filepath.Join(t.TempDir(), "my site.yaml"), t.TempDir()
	g.Expect(os.WriteFile(path, []byte("version: 1\nextends: generic/lights\nlimits:\n  switch_off: {min: 4s, max: 5s}\n"), 0o666)).To(Succeed())
	s, err := sites.Load(path)
	g.Expect(err).NotTo(HaveOccurred())
	k, err := New(s)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(k.Write(dir)).To(Succeed())
	g.Expect(os.ReadFile(filepath.Join(dir, "Makefile"))).To(ContainSubstring("SITE = site.yaml"))
	g.Expect(os.ReadFile(filepath.Join(dir, "controller.c"))).To(ContainSubstring("SWITCH_OFF_MS = 4500"))
	again, err := sites.Load(filepath.Join(dir, "site.yaml"))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(again.Limits).To(Equal(s.Limits))

	g.Expect(k.Write(dir)).To(MatchError(ContainSubstring("nothing in it is overwritten")))
}
