// Package ginkgotree lets Ginkgo's own Describe, It and DescribeTable be read without being run, and lets a suite
// run without disturbing the one that the calling program may have.
//
// A run must list its cases before it drives anything, and they differ from site to site. Ginkgo, however, builds
// one tree in a process, in global variables.
package ginkgotree

import (
	"os"
	"os/signal"
	"syscall"
	"unsafe"

	"github.com/onsi/ginkgo/v2/extensions/globals"
	"github.com/onsi/ginkgo/v2/types"
)

// Ginkgo can reset its globals, but cannot hand them out, so they are reached by name.
// TestTheCallersSuiteIsLeftAlone fails if an upgrade moves one.
var (
	//go:linkname suite github.com/onsi/ginkgo/v2/internal/global.Suite
	suite unsafe.Pointer
	//go:linkname failer github.com/onsi/ginkgo/v2/internal/global.Failer
	failer unsafe.Pointer
	//go:linkname suiteDidRun github.com/onsi/ginkgo/v2/internal/global.SuiteDidRun
	suiteDidRun bool
	//go:linkname suiteConfig github.com/onsi/ginkgo/v2.suiteConfig
	suiteConfig types.SuiteConfig
	//go:linkname reporterConfig github.com/onsi/ginkgo/v2.reporterConfig
	reporterConfig types.ReporterConfig
)

// Aside gives f an empty Ginkgo, and afterwards puts back the caller's specs and flags.
func Aside(f func()) {
	callersSuite, callersFailer, didRun, suiteFlags, reporterFlags := suite, failer, suiteDidRun, suiteConfig, reporterConfig
	defer func() {
		suite, failer, suiteDidRun, suiteConfig, reporterConfig = callersSuite, callersFailer, didRun, suiteFlags, reporterFlags
	}()
	globals.Reset()
	f()
}

// The first signal.Notify of a process starts a goroutine that never ends. Were that Ginkgo's call,
// in a bubble of testing/synctest, the bubble's clock would stand still for good.
func init() {
	unheard := make(chan os.Signal, 1)
	signal.Notify(unheard, syscall.SIGALRM)
	signal.Stop(unheard)
}
