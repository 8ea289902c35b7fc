package rigs_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A rig file leads to a bench. Here it reaches a simulated controller over Modbus TCP, in lockstep.
func Example() {
	crossing := must(sites.Load("rske/knauber-markt"))
	server := must(must(sim.New(crossing, "")).Serve("127.0.0.1:0", true))
	defer server.Close()

	layout := rigs.Template("lab", "tcp://"+server.Address(), crossing.Signals())
	for name, device := range layout.Devices {
		device.Timeout = time.Minute
		device.Lockstep = &rigs.Lockstep{Advance: new(sim.AdvanceRegister), Clock: new(sim.ClockRegister)}
		layout.Devices[name] = device
	}
	folder := must(os.MkdirTemp("", "rig"))
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "lab.yaml")
	_ = os.WriteFile(path, layout.YAML(""), 0o600)

	bench := must(must(rigs.Load(path)).Open(context.Background(), rigs.Options{}))
	defer bench.Close()
	if err := bench.Ready(crossing); err != nil {
		panic(err)
	}
	_ = bench.Wait(time.Minute)
	must(bench.Set("het", harness.On))
	fmt.Println("red:", must(bench.WaitUntil(time.Minute, func() bool { return bench.Level("s1.red") == harness.On })))
	// Output: red: true
}
