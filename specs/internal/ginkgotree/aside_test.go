package ginkgotree

import (
	"slices"
	"testing"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/extensions/globals"
	"github.com/onsi/ginkgo/v2/types"

	_ "github.com/sbvhil/sbvhil/specs/internal/suiteflags"
)

func TestTheCallersSuiteIsLeftAlone(t *testing.T) {
	globals.Reset()
	var ran []string
	other := func() {
		ginkgo.It("collected", func() { ran = append(ran, "collected") })
	}
	runAside := func() {
		Aside(func() {
			ginkgo.It("aside", func() { ran = append(ran, "aside") })
			flags := types.NewDefaultSuiteConfig()
			flags.FocusStrings = []string{"aside"}
			ginkgo.RunSpecs(t, "aside", flags)
		})
	}
	ginkgo.It("the caller's own", func() {
		runAside()
		Collect(other)[0].Body(nil)
		ginkgo.By("its suite still runs")
		ran = append(ran, ginkgo.CurrentSpecReport().LeafNodeText)
	})
	Collect(other)
	runAside()
	ginkgo.RunSpecs(t, "the caller's")
	if want := []string{"aside", "aside", "collected", "the caller's own"}; !slices.Equal(ran, want) {
		t.Errorf("ran %q, want %q", ran, want)
	}
}
