package checklist

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"time"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Interview asks a person at a terminal.
type Interview struct {
	In       io.Reader
	Out      io.Writer
	Language words.Language
	// Keep is given each answer at once, so that none is lost if the person stops.
	Keep func(...record.Check) error
	// Elsewhere, if set, gives a channel that is closed once the item has been answered in another place.
	// The interview then moves on.
	Elsewhere func(item string) <-chan struct{}
}

// Ask goes through the entries that are open or failed. The end of the input, or of ctx, leaves the rest as they are.
func (v Interview) Ask(ctx context.Context, entries []Entry) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	lines := linesOf(ctx, v.In)
	fmt.Fprintln(v.Out, v.Language.Say("Answer ok, failed or n/a, or give the reading. A note may follow a semicolon. Enter skips an item."))
	for i, entry := range entries {
		if entry.Answer.Outcome != record.Open && entry.Answer.Outcome != record.Failed || v.isSettled(entry.ID) {
			continue
		}
		fmt.Fprintf(v.Out, "\n%d/%d %s\n", i+1, len(entries), entry.question(v.Language))
		check, answered := v.answerTo(ctx, entry.Item, lines)
		if !answered {
			fmt.Fprintln(v.Out)
			return nil
		}
		if check.Site, check.At = entry.Answer.Site, time.Now(); check.Outcome != record.Open {
			if err := v.Keep(check); err != nil {
				return err
			}
			fmt.Fprintln(v.Out, v.echo(check))
		}
	}
	return nil
}

// echo shows how a reading was understood.
func (v Interview) echo(check record.Check) string {
	if check.Reading == nil {
		return v.Language.Outcome(check.Outcome)
	}
	return v.Language.Outcome(check.Outcome) + ": " + v.Language.Value(*check.Reading)
}

func (v Interview) elsewhere(item string) <-chan struct{} {
	if v.Elsewhere == nil {
		return nil
	}
	return v.Elsewhere(item)
}

func (v Interview) isSettled(item string) bool {
	select {
	case <-v.elsewhere(item):
		return true
	default:
		return false
	}
}

func (v Interview) answerTo(ctx context.Context, item Item, lines <-chan string) (check record.Check, answered bool) {
	for {
		fmt.Fprint(v.Out, "> ")
		select {
		case <-ctx.Done():
			return check, false
		case <-v.elsewhere(item.ID):
			fmt.Fprintln(v.Out, v.Language.Say("(answered on the page)"))
			return record.Check{Outcome: record.Open}, true
		case line, more := <-lines:
			check, err := item.Judge(line)
			if err == nil {
				return check, more
			}
			fmt.Fprintln(v.Out, Complaint(err, v.Language))
		}
	}
}

// linesOf reads aside, because a read from a terminal cannot be interrupted.
func linesOf(ctx context.Context, in io.Reader) <-chan string {
	lines := make(chan string)
	go func() {
		defer close(lines)
		for scanner := bufio.NewScanner(in); scanner.Scan(); {
			line, err := userfile.Text("", scanner.Bytes())
			if err != nil {
				line = scanner.Text()
			}
			select {
			case lines <- line:
			case <-ctx.Done():
				return
			}
		}
	}()
	return lines
}
