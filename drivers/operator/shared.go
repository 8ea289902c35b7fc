package operator

import (
	"context"
	"errors"
	"io"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Prompt is what a person is asked to do.
type Prompt struct {
	Heading phrase.Phrase
	Steps   []phrase.Phrase
}

// Shared is an input for [New] whose prompts can be confirmed in a second place too, such as a page on a tablet.
// Whichever confirms first counts, and the other is called off.
type Shared struct {
	// Reader is the terminal. It may be at its end, if the second place is the only one.
	io.Reader
	// Ask shows the prompt there until it is confirmed, which gives nil, or until ctx ends.
	Ask func(ctx context.Context, prompt Prompt) error
}

// awaitConfirmation goes on waiting for the second place when the keyboard's input has ended.
func (p *person) awaitConfirmation(ctx context.Context, prompt Prompt) error {
	if p.elsewhere == nil {
		return p.keyboard.awaitEnter(ctx)
	}
	ctx, callOff := context.WithCancel(ctx)
	defer callOff()
	there := make(chan error, 1)
	go func() {
		err := p.elsewhere(ctx, prompt)
		if err == nil {
			callOff()
		}
		there <- err
	}()
	here := p.keyboard.awaitEnter(ctx)
	if here == nil {
		callOff()
	}
	switch err := <-there; {
	case here == nil:
		return nil
	case err == nil:
		_, _ = io.WriteString(p.out, "Confirmed on the page.\n") // the work was done, whoever reads this
		return nil
	case errors.Is(here, err):
		return here
	default:
		return errors.Join(here, err)
	}
}
