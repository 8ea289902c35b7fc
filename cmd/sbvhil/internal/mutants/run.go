package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/mutants/schemata"
	"github.com/sbvhil/sbvhil/harness"
)

// trials is the program that holds every mutant of one family.
type trials struct {
	program string
	sites   []string
	// reached lists, for each site, the mutants whose place the specs make the reference execute there.
	reached map[string]map[int]bool
	// patience is the time after which a mutant counts as hung.
	patience time.Duration
}

// outcome is what the specs made of one mutant. The verdict is empty if it crashed or hung.
type outcome struct {
	verdict harness.Verdict
	cause   string
}

func (f family) measure(ctx context.Context, o options) (*tally, error) {
	mutated, err := schemata.Of(filepath.Join("rigs", "sim", "internal", f.name))
	if err != nil {
		return nil, err
	}
	t, err := newTally(f.name, mutated.Mutants, o.verbose)
	if err != nil {
		return nil, err
	}
	sample := slices.DeleteFunc(draw(mutated.Mutants, o.sample), func(m schemata.Mutant) bool {
		return (o.only != nil && !o.only.MatchString(m.Name)) || (o.unlisted && t.reasons[m.Name] != "")
	})
	if o.list {
		for _, m := range sample {
			fmt.Printf("%q at %s\n", m.Name, m.Place)
		}
		return t, nil
	}
	dir, err := os.MkdirTemp("", "sbvhil-mutants-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	run := &trials{program: filepath.Join(dir, "trial.exe"), sites: f.sites}
	if len(o.sites) > 0 {
		run.sites = o.sites
	}
	if err := run.build(ctx, dir, mutated.Files); err != nil {
		return nil, err
	}
	if err := run.tryReference(ctx); err != nil {
		return nil, err
	}
	fmt.Printf("%s: trying %d of %d mutants at %d sites\n", f.name, len(sample), len(mutated.Mutants), len(run.sites))
	run.tryAll(ctx, sample, o.jobs, t)
	return t, ctx.Err()
}

func (t *trials) tryAll(ctx context.Context, sample []schemata.Mutant, jobs int, count *tally) {
	var workers sync.WaitGroup
	free := make(chan struct{}, jobs)
	for _, m := range sample {
		free <- struct{}{}
		workers.Go(func() {
			if result := t.try(ctx, m); ctx.Err() == nil {
				count.add(m, result)
			}
			<-free
		})
	}
	workers.Wait()
}

func (t *trials) build(ctx context.Context, dir string, files map[string][]byte) error {
	replacements := map[string]string{}
	for path, content := range files {
		replacements[path] = filepath.Join(dir, filepath.Base(path))
		if err := os.WriteFile(replacements[path], content, 0o600); err != nil {
			return err
		}
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{replacements})
	if err != nil {
		return err
	}
	overlayPath := filepath.Join(dir, "overlay.json")
	if err := os.WriteFile(overlayPath, overlay, 0o600); err != nil {
		return err
	}
	compiler := exec.CommandContext(ctx, "go", "build", "-overlay", overlayPath, "-o", t.program, "./cmd/sbvhil/internal/mutants/trial")
	if output, err := compiler.CombinedOutput(); err != nil {
		return fmt.Errorf("the mutants do not compile: %w\n%s", err, output)
	}
	return nil
}

// tryReference makes sure that the controller passes with no mutant alive. Otherwise every mutant would seem caught.
func (t *trials) tryReference(ctx context.Context) error {
	began := time.Now()
	t.reached = map[string]map[int]bool{}
	for _, id := range t.sites {
		result, log := t.run(ctx, 0, "full", id)
		if result.verdict != harness.Pass {
			return fmt.Errorf("the reference controller does not pass at %s: %s", id, result.cause)
		}
		t.reached[id] = map[int]bool{}
		for line := range strings.Lines(log) {
			if number, err := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(line, schemata.Reached))); err == nil {
				t.reached[id][number] = true
			}
		}
	}
	t.patience = time.Minute + 10*time.Since(began)
	return nil
}

// try leaves out the sites at which the mutant cannot matter. The standard cases come first, since they catch most for least.
func (t *trials) try(ctx context.Context, m schemata.Mutant) outcome {
	var arguments []string
	for _, depth := range []string{"standard", "full"} {
		for _, id := range t.sites {
			if t.reached[id][m.Number] {
				arguments = append(arguments, depth, id)
			}
		}
	}
	if len(arguments) == 0 {
		return outcome{harness.Pass, "no case or history executes it"}
	}
	ctx, cancel := context.WithTimeout(ctx, t.patience)
	defer cancel()
	result, _ := t.run(ctx, m.Number, arguments...)
	return result
}

func (t *trials) run(ctx context.Context, mutant int, arguments ...string) (result outcome, log string) {
	trial := exec.CommandContext(ctx, t.program, arguments...)
	trial.Env = append(os.Environ(), fmt.Sprintf("%s=%d", schemata.Switch, mutant))
	var stderr strings.Builder
	trial.Stderr = &stderr
	output, err := trial.Output()
	if err != nil {
		return outcome{cause: fmt.Sprintf("%v: %s", err, firstComplaint(stderr.String()))}, stderr.String()
	}
	verdict, cause, _ := strings.Cut(strings.TrimSpace(string(output)), " ")
	if harness.Verdict(verdict) == harness.Pass {
		cause = "every case passes"
	}
	return outcome{harness.Verdict(verdict), cause}, stderr.String()
}

func firstComplaint(log string) string {
	for line := range strings.Lines(log) {
		if !strings.HasPrefix(line, schemata.Reached) {
			return strings.TrimSpace(line)
		}
	}
	return ""
}
