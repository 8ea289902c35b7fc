package hold

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// OutliveSignals makes the signals that would end the process cancel the context instead, however often
// they come: nothing short of kill -9 may end the process before the rig is at rest.
func OutliveSignals() (context.Context, context.CancelFunc) {
	ending := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT}
	if !signal.Ignored(syscall.SIGHUP) { // under nohup, a run is meant to outlive its terminal
		ending = append(ending, syscall.SIGHUP)
	}
	return signal.NotifyContext(context.Background(), ending...)
}

// OutliveTerminal is for a command that holds a rig. From here on a closed pipe is an error of writing
// and not the end of the process, and Ctrl-Z does not freeze it with signals active.
func OutliveTerminal() { signal.Notify(make(chan os.Signal, 1), terminalSignals...) }
