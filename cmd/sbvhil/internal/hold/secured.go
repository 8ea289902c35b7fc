package hold

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/rigs"
)

const securedStatement = "The line is closed to trains and the road is secured."

// Secured comes before a rig is opened. It returns nil for a rig that is not in the field; by may be empty.
func Secured(ctx context.Context, rig *rigs.File, terminal rigs.Options, stated bool, by string) (*record.Confirmation, error) {
	switch {
	case !rig.Field():
		return nil, nil
	case stated:
	case !terminal.Interactive:
		return nil, fmt.Errorf("%q is a field rig, and there is no terminal to ask at: once line and road are secured, confirm it with --secured", rig.Name())
	default:
		if err := askSecured(ctx, rig, terminal); err != nil {
			return nil, err
		}
	}
	return &record.Confirmation{Statement: securedStatement, By: by, At: time.Now()}, nil
}

func askSecured(ctx context.Context, rig *rigs.File, terminal rigs.Options) error {
	fmt.Fprintf(terminal.Out, "%q is a field rig. It fakes trains, darkens signals and moves barriers on a real road.\n\n  %s\n\n"+
		`If that is so, type "secured" or "gesichert": `, rig.Name(), securedStatement)
	answer, err := ReadAnswer(ctx, terminal.In)
	if ctx.Err() != nil {
		return exit.With(exit.Incomplete, errors.New("interrupted; nothing was driven"))
	}
	if err != nil || !slices.Contains([]string{"secured", "gesichert"}, strings.ToLower(answer)) {
		return errors.New("line and road were not confirmed as secured; nothing was driven")
	}
	return nil
}

// ReadAnswer reads one line and no further, since later prompts share the input.
func ReadAnswer(ctx context.Context, in io.Reader) (string, error) {
	var line []byte
	done := make(chan error, 1)
	go func() {
		var key [1]byte
		for {
			if _, err := io.ReadFull(in, key[:]); err != nil || key[0] == '\n' {
				done <- err
				return
			}
			line = append(line, key[0])
		}
	}()
	select {
	case err := <-done:
		return strings.TrimSpace(string(line)), err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

// IsTerminal tells whether an input or output has a person at its other end.
func IsTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
