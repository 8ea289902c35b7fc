// Package campaigncmd holds the commands for many runs at once: campaign and merge.
package campaigncmd

import (
	"cmp"
	"context"
	"errors"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/campaign"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/console"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/version"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/summary"
)

func init() { menu.Add(menu.Labs, newCampaignCommand) }

// stoppingGrace is how long a row's process may take to put its rig to rest and write its reports.
const stoppingGrace = 30 * time.Second

type campaignFlags struct {
	summaryFlags
	flags.Who
	shard    shardFlag
	id       string
	planOnly bool
	lang     reports.Language
}

func newCampaignCommand() *cobra.Command {
	f := &campaignFlags{shard: shardFlag(summary.Whole)}
	cmd := &cobra.Command{
		Use:   "campaign FILE",
		Short: "Run many sites on many rigs, side by side, and sum them up on one page",
		Long: `Play the rows of a campaign file: each is a run, and rigs work side by side.

  version: 1
  rows:
    - {site: rske/knauber-markt, rig: lab-1.yaml, before: ./flash.sh}
    - {site: rske/el-332, rig: lab-2.yaml, rules: [switch-off]}

Exit codes:
  0  every row passed
  1  a rule failed, or there is a regression since the baseline
  2  bad usage or a bad file; no command was run and no device was touched
  3  nothing failed, but a row is incomplete`,
		Example: `  sbvhil campaign nightly.yaml --plan
  sbvhil campaign nightly.yaml --out tonight --baseline last-good
  sbvhil campaign nightly.yaml --shard 2/3 --id 4711 --out shards/2`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	set := cmd.Flags()
	set.SortFlags = false
	f.addSummaryFlags(cmd)
	set.Var(&f.shard, "shard", "play only this part of the campaign; sbvhil merge joins the parts")
	set.StringVar(&f.id, "id", "", "a `TEXT` that tells this night from others, such as the pipeline's number; only shards with the same are merged")
	set.BoolVar(&f.planOnly, "plan", false, "check everything, and list shards, rigs and rows with their rig time; run nothing and write nothing")
	set.Var(&f.lang, "lang", "the language of every row's documents, and of the summary (default: as the file says)")
	f.AddIdentityFlags(cmd)
	return cmd
}

func (f *campaignFlags) run(cmd *cobra.Command, path string) error {
	c, err := campaign.Load(path)
	if err != nil {
		return err
	}
	identity, err := f.Identity()
	if err != nil {
		return err
	}
	for _, row := range c.Rows {
		row.Lang = cmp.Or(f.lang, row.Lang)
	}
	out := console.New(cmd.OutOrStdout())
	baseline, badBaseline := f.openBaseline(cmd)
	program, noProgram := os.Executable()
	if err := errors.Join(checkRows(cmd.Context(), c, identity, out), badBaseline, noProgram); err != nil {
		return err
	}
	out.Warn(c.Estimate(cmd.Context(), program)...)
	if cmd.Context().Err() != nil {
		return exit.With(exit.Incomplete, errors.New("interrupted; nothing was run"))
	}
	if err := c.Divide(f.shard.Count); err != nil {
		return err
	}
	if f.planOnly {
		out.Note("%s", c.Plan(f.shard.Count))
		return nil
	}
	return f.play(cmd.Context(), program, c, baseline, out)
}

func (f *campaignFlags) play(ctx context.Context, program string, c *campaign.Campaign, baseline *summary.Baseline, out *console.Console) (err error) {
	player := campaign.Player{Program: program, Grace: stoppingGrace, Note: func(format string, args ...any) {
		out.Note("%s "+format, append([]any{time.Now().Format(time.TimeOnly)}, args...)...)
	}}
	if player.Out, err = summary.Create(f.out); err != nil {
		return err
	}
	hold.OutliveTerminal()
	s := c.Summary(summary.Shard(f.shard))
	s.ID, s.Tool = f.id, version.Tool()
	out.Note("Campaign %s: %s, into %s", s.Title(), console.Count(len(s.Rows), "row"), player.Out)
	player.Play(ctx, c, s)
	out.Note("")
	return publishSummary(s, player.Out, baseline, out)
}

type shardFlag summary.Shard

func (s *shardFlag) Set(text string) error {
	index, count, _ := strings.Cut(text, "/")
	s.Index, _ = strconv.Atoi(strings.TrimSpace(index)) // what is no number gives 0
	s.Count, _ = strconv.Atoi(strings.TrimSpace(count))
	if s.Index < 1 || s.Index > s.Count {
		return errors.New("write it like 2/3, for the second of three; shards count from 1")
	}
	return nil
}

func (s *shardFlag) String() string { return summary.Shard(*s).String() }

func (*shardFlag) Type() string { return "I/N" }
