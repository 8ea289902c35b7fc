package simrun

// ballast counts towards the heap. It is never touched, so it takes no memory itself.
var ballast []byte

// CollectSeldom makes the garbage collector wait longer from now on. It is for a process that only runs trials:
// they keep little and drop much, so it would otherwise run every few milliseconds.
func CollectSeldom() {
	if ballast == nil {
		ballast = make([]byte, 128<<20)
	}
}
