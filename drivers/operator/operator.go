// Package operator is a device made of a person: for a signal that is not wired, it asks and waits.
//
// It senses nothing and reads nothing back. The bench knows only that the work was done between the prompt
// and the Enter that confirmed it.
package operator

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
)

// Task is a signal that a person works.
type Task struct {
	Signal harness.Signal
	// On and Off say what to do, such as "Pull fuse F1". Where empty, the prompt is made from the signal's meaning.
	On, Off string
}

type person struct {
	keyboard *keyboard
	// elsewhere is nil unless the input is [Shared].
	elsewhere func(context.Context, Prompt) error
	out       io.Writer
	tasks     map[harness.Signal]Task
	// confirmed has no entry for a signal that was never asked for, or whose last prompt went unanswered.
	confirmed map[harness.Signal]harness.Level
}

// New makes a device that prompts on out and waits for a line on in. It reads only while it waits, and never
// past the end of that line, so other prompts can share in.
func New(in io.Reader, out io.Writer, tasks ...Task) harness.Device {
	p := &person{keyboard: &keyboard{in: in}, out: out, tasks: map[harness.Signal]Task{}, confirmed: map[harness.Signal]harness.Level{}}
	if shared, ok := in.(*Shared); ok {
		p.keyboard.in, p.elsewhere = shared.Reader, shared.Ask
	}
	for _, task := range tasks {
		p.tasks[task.Signal] = task
	}
	return p
}

func (p *person) Read(into []harness.Sample) error {
	if len(into) > 0 {
		return errors.New("operator: a person cannot sense a signal")
	}
	return nil
}

// Write asks once, for those settings that are not already so.
func (p *person) Write(ctx context.Context, settings []harness.Setting) error {
	steps := p.changes(settings)
	if len(steps) == 0 {
		return nil
	}
	if err := p.ask(ctx, steps); err != nil {
		return fmt.Errorf("operator: %s was not confirmed: %w", names(steps), err)
	}
	for _, s := range steps {
		p.confirmed[s.Signal] = s.Level
	}
	return nil
}

func (p *person) changes(settings []harness.Setting) (steps []harness.Setting) {
	for _, s := range settings {
		level, known := p.confirmed[s.Signal]
		for _, earlier := range slices.Backward(steps) {
			if earlier.Signal == s.Signal {
				level, known = earlier.Level, true
				break
			}
		}
		if !known || level != s.Level {
			steps = append(steps, s)
		}
	}
	return steps
}

func (p *person) ask(ctx context.Context, steps []harness.Setting) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	prompt := p.prompt(steps)
	for _, s := range steps {
		delete(p.confirmed, s.Signal)
	}
	if err := p.keyboard.discardTyped(); err != nil {
		return err
	}
	if _, err := io.WriteString(p.out, prompt.forTerminal()); err != nil {
		return err
	}
	return p.awaitConfirmation(ctx, prompt)
}

func (p *person) Close() error { return nil }
