//go:build unix

package hold

import (
	"os"
	"syscall"
)

var terminalSignals = []os.Signal{syscall.SIGPIPE, syscall.SIGTSTP}
