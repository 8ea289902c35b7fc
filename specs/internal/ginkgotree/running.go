package ginkgotree

import (
	"context"
	"io"
	"reflect"
	"unsafe"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/formatter"
	"github.com/onsi/ginkgo/v2/types"
)

// Ginkgo tells how a spec failed, and runs its cleanups, only once the spec has returned. A case needs both before
// its verdict is drawn. TestWhatGinkgoHearsOfEntersTheVerdict, in package specs, fails if an upgrade moves them.

//go:linkname drain github.com/onsi/ginkgo/v2/internal.(*Failer).Drain
func drain(failer unsafe.Pointer) (types.SpecState, types.Failure)

// TakeOutcome takes from Ginkgo what Fail, Skip or GinkgoRecover has told it since it was last asked.
func TakeOutcome() (types.SpecState, types.Failure) { return drain(failer) }

// TakeCleanups takes from Ginkgo what the running spec has given to DeferCleanup, in the order in which it is to run.
func TakeCleanups(spec ginkgo.SpecContext) (cleanups []Body) {
	nodes := field(suiteOf(spec), "cleanupNodes")
	for last := nodes.Len() - 1; last >= 0; last-- {
		if nodes.Index(last).FieldByName("NodeType").Interface() != types.NodeTypeCleanupAfterEach {
			break // it is the BeforeSuite's
		}
		cleanups = append(cleanups, nodes.Index(last).FieldByName("Body").Interface().(func(ginkgo.SpecContext)))
		nodes.SetLen(last)
	}
	return cleanups
}

// RunQuietly runs the specs that have been declared, and prints nothing.
func RunQuietly() {
	console := formatter.ColorableStdOut
	formatter.ColorableStdOut = io.Discard
	defer func() { formatter.ColorableStdOut = console }()
	config := types.NewDefaultSuiteConfig()
	config.Timeout = 0 // Ginkgo's default of an hour is less than a sign-off takes
	ginkgo.RunSpecs(noTest{}, "sbvhil", config, types.ReporterConfig{Succinct: true, NoColor: true})
}

// noTest stands in for a *testing.T: the verdict comes from the record.
type noTest struct{}

func (noTest) Fail() {}

// Borrow gives a way to run bodies that use By, Fail and DeferCleanup on the caller's goroutine, with none of Ginkgo's
// signal handlers. It lends them a suite that has just run one empty spec. Between them, Ginkgo is the caller's.
func Borrow(ctx context.Context) (within func(Body)) {
	var spec ginkgo.SpecContext
	var itsFailer unsafe.Pointer
	for spec == nil { // a signal may come just then
		Aside(func() {
			ginkgo.It("", func(own ginkgo.SpecContext) { spec, itsFailer = own, failer })
			RunQuietly()
		})
	}
	ran := suiteOf(spec)
	field(ran, "currentNode").FieldByName("ID").SetUint(1)
	field(reflect.ValueOf(spec).Elem(), "Context").Set(reflect.ValueOf(ctx))
	return func(body Body) {
		defer func(callersSuite, callersFailer unsafe.Pointer) { suite, failer = callersSuite, callersFailer }(suite, failer)
		suite, failer = ran.Addr().UnsafePointer(), itsFailer
		field(ran, "currentSpecReport").FieldByName("SpecEvents").SetZero()
		body(spec)
	}
}

func suiteOf(spec ginkgo.SpecContext) reflect.Value {
	return field(reflect.ValueOf(spec).Elem(), "suite").Elem()
}

func field(of reflect.Value, name string) reflect.Value {
	f := of.FieldByName(name)
	return reflect.NewAt(f.Type(), f.Addr().UnsafePointer()).Elem()
}
