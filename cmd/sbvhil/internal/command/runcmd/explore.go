package runcmd

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/runjob"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/specs/explore"
)

const (
	usualSequences        = 20
	usualTries, mostTries = 300, 100_000
	// seedsToDraw keeps a seed that nobody chose short enough to type.
	seedsToDraw = 1_000_000
)

// exploreFlags have a run play random sequences, or one from a file, in place of the catalogue's cases.
type exploreFlags struct {
	exploring        bool
	seed             uint64
	sequences, tries int
	budget           flags.Duration
	replay           string
	given            func(flag string) bool
}

func (f *exploreFlags) addExploreFlags(cmd *cobra.Command) {
	set := cmd.Flags()
	set.BoolVar(&f.exploring, "explore", false, "play random valid sequences while every rule watches, and shrink a violation")
	set.Uint64Var(&f.seed, "seed", 0, "with --explore: the `N` that decides the sequences (default: a random one)")
	set.IntVar(&f.sequences, "sequences", usualSequences, "with --explore: play `N` sequences")
	set.Var(&f.budget, "budget", "with --explore: play as many sequences as fit into this rig time")
	set.IntVar(&f.tries, "shrink", usualTries, "with --explore: play at most `N` shorter sequences to shrink a violation")
	set.StringVar(&f.replay, "replay", "", "play the scenario in `FILE`, as --explore writes one")
	f.given = set.Changed
}

func (f *exploreFlags) checkExploreFlags() error {
	for _, flag := range []string{"seed", "sequences", "budget", "shrink"} {
		if f.given(flag) && !f.exploring {
			return fmt.Errorf("--%s is for --explore; add that, or leave it out", flag)
		}
	}
	for _, flag := range []string{"rule", "skip", "profile", "depth", "repeat", "resume", "shard"} {
		if f.given(flag) && (f.exploring || f.given("replay")) {
			return fmt.Errorf("--explore and --replay play their own sequences and cannot go with --%s; leave one out", flag)
		}
	}
	switch {
	case f.exploring && f.given("replay"):
		return errors.New("--explore draws sequences and --replay plays one from a file; give one of them")
	case f.given("sequences") && f.given("budget"):
		return errors.New("--sequences and --budget both say how long to explore; give one of them")
	}
	return cmp.Or(flags.CheckRange("sequences", f.sequences, 1, runjob.MostSequences), flags.CheckRange("shrink", f.tries, 0, mostTries))
}

// exploration is nil, with no error, for an ordinary run.
func (f *exploreFlags) exploration(t *target.Target) (*runjob.Exploration, error) {
	if err := f.checkExploreFlags(); err != nil || (!f.exploring && !f.given("replay")) {
		return nil, err
	}
	if len(t.Sites) > 1 {
		return nil, fmt.Errorf("sequences are played at one site, and %d are selected; name one", len(t.Sites))
	}
	explorer, err := explore.New(t.Sites[0], t.Wired)
	if err != nil {
		return nil, err
	}
	e := &runjob.Exploration{Explorer: explorer, Drawn: f.exploring, Seed: f.seed, Tries: f.tries}
	if !f.exploring {
		return e, f.loadReplay(t, e)
	}
	if !f.given("seed") {
		e.Seed = rand.Uint64N(seedsToDraw)
	}
	return e, e.Draw(t, f.sequences, time.Duration(f.budget))
}

func (f *exploreFlags) loadReplay(t *target.Target, e *runjob.Exploration) error {
	scenario, err := explore.Load(f.replay)
	if err != nil {
		return err
	}
	if scenario.Site != "" && scenario.Site != t.Sites[0].ID && !f.given("site") {
		return fmt.Errorf("%s was found at the site %s; name that, or another to play it at, with --site", f.replay, scenario.Site)
	}
	e.Scenarios = []explore.Scenario{scenario}
	return e.Explorer.Check(scenario)
}
