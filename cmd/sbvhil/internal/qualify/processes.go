package qualify

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/child"
)

const mostProcesses = 8

// order is what a process is told to do.
type order struct {
	Scope             Scope
	Remainder, Shares int
}

// Run qualifies every rule with every defect, and with every conforming controller at every built-in site.
// A process runs one plan at a time, so this one starts itself for each processor, with args that lead to [Serve].
func Run(ctx context.Context, scope Scope, args ...string) (*Report, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	count := min(runtime.GOMAXPROCS(0), mostProcesses)
	shares, errs := make([]Share, count), make([]error, count)
	var running sync.WaitGroup
	for i := range shares {
		running.Go(func() { shares[i], errs[i] = delegate(ctx, exec.Command(program, args...), order{scope, i, count}) })
	}
	running.Wait()
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	return Join(scope, shares...)
}

func delegate(ctx context.Context, cmd *exec.Cmd, o order) (share Share, err error) {
	text, err := json.Marshal(o)
	if err != nil {
		return share, err
	}
	var answer, complaint bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(text), &answer, &complaint
	if err := child.Run(ctx, cmd, time.Second); err != nil {
		return share, fmt.Errorf("%w: %s", err, bytes.TrimSpace(complaint.Bytes()))
	}
	err = json.Unmarshal(answer.Bytes(), &share)
	return share, err
}

// Serve reads an order from [Run], and answers with its share.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	var o order
	if err := json.NewDecoder(in).Decode(&o); err != nil || o.Shares < 1 {
		return errors.Join(errors.New("only `sbvhil qualify` itself starts this"), err)
	}
	share, err := RunShare(ctx, o.Scope, o.Remainder, o.Shares)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(share)
}
