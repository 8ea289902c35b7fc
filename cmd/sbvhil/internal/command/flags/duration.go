package flags

import (
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/harness/userfile"
)

// Duration is a flag that takes a time as people type it.
type Duration time.Duration

func (h *Duration) Type() string { return "TIME" }

func (h *Duration) String() string {
	if *h == 0 {
		return ""
	}
	return time.Duration(*h).String()
}

func (h *Duration) Set(text string) error {
	d, err := userfile.ParseDuration(text)
	if err == nil && d <= 0 {
		err = fmt.Errorf("%q is no time at all; write one like 5s", text)
	}
	*h = Duration(d)
	return err
}
