package simrun

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// roomyHeap is what the heap may grow to before it is collected, however little of it is in use.
const roomyHeap = 176 << 20

// CollectSeldom makes the garbage collector wait longer from now on. It is for a process that plays many sites on the
// simulator: those keep little and drop much, so it would otherwise run every few milliseconds.
var CollectSeldom = sync.OnceFunc(func() {
	if os.Getenv("GOGC") == "" { // else the user has chosen
		pace(0)
	}
})

// pace sets when the next collection comes, and has itself called after that one.
func pace(int) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	const leastHeap = 4 << 20 // the collector's own
	debug.SetGCPercent(max(100, int(100*roomyHeap/max(live[0].Value.Uint64(), leastHeap))-100))
	runtime.AddCleanup(new([64]byte), pace, 0)
}
