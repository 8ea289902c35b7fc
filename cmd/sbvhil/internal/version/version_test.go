package version

import (
	"runtime/debug"
	"testing"

	. "github.com/onsi/gomega"
)

func TestTheVersionNamesAVendorsModule(t *testing.T) {
	g, ours := NewWithT(t), debug.Module{Path: module, Version: "v1.2.0"}
	g.Expect(versionOf(&debug.BuildInfo{Main: ours})).To(Equal("v1.2.0"))
	g.Expect(versionOf(&debug.BuildInfo{Main: debug.Module{Path: "example.com/hil", Version: "v0.3.0"}, Deps: []*debug.Module{&ours}})).
		To(Equal("v1.2.0 in example.com/hil v0.3.0"))
}
