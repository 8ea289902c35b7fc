//go:build unix

package hold

import (
	"os/signal"
	"syscall"
)

// OutliveBackground keeps a job in the background from being frozen, with a signal held, when it waits for Enter.
func OutliveBackground() { signal.Ignore(syscall.SIGTTIN, syscall.SIGTTOU) }
