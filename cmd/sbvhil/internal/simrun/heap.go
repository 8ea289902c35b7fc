package simrun

import "runtime"

// CollectSeldom makes the garbage collector wait longer, until release is called. Trials keep little and drop much,
// so it would otherwise run every few milliseconds.
func CollectSeldom() (release func()) {
	neverTouched := make([]byte, 128<<20) // counts towards the heap, and takes no memory
	return func() { runtime.KeepAlive(neverTouched) }
}
