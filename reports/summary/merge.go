package summary

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Shards are the folders of one campaign's shards, read and checked.
type Shards struct {
	byIndex map[int]part
	// first stands for what all of them agree on.
	first part
	// unusable says what is wrong with the folders that are absent, cut short or altered.
	unusable []error
}

type part struct {
	*Summary
	dir string
}

// OpenShards refuses shards that do not belong together, and one that is there twice: nothing tells which to believe.
// A folder that cannot be trusted is left out, and costs its rows.
func OpenShards(dirs []string) (*Shards, error) {
	all := &Shards{byIndex: map[int]part{}}
	for _, dir := range dirs {
		s, err := Open(dir)
		if err != nil {
			all.unusable = append(all.unusable, err)
			continue
		}
		if all.first.Summary == nil {
			all.first = part{s, dir}
		}
		if difference := differs(all.first.Summary, s); difference != "" {
			return nil, fmt.Errorf("%s and %s do not belong together: %s", all.first.dir, dir, difference)
		}
		if twin, doubled := all.byIndex[s.Shard.Index]; doubled {
			return nil, fmt.Errorf("shard %s is doubled: it is in %s and in %s; name only one of them", s.Shard, twin.dir, dir)
		}
		all.byIndex[s.Shard.Index] = part{s, dir}
	}
	if all.first.Summary == nil {
		return nil, errors.Join(append([]error{errors.New("there is no shard to merge")}, all.unusable...)...)
	}
	return all, nil
}

func differs(a, b *Summary) string {
	sameShard := func(a, b *Row) bool { return a.Shard == b.Shard }
	switch {
	case a.Name != b.Name:
		return fmt.Sprintf("they are shards of different campaigns, %q and %q", a.Name, b.Name)
	case a.Tool != b.Tool:
		return fmt.Sprintf("they were played by different versions of sbvhil, %q and %q", a.Tool, b.Tool)
	case a.ID != b.ID:
		return fmt.Sprintf("they have different ids, %q and %q", a.ID, b.ID)
	case a.SHA256 != b.SHA256:
		return "they are shards of different campaigns: a row, site, rig file or identity is not the same in both"
	case a.Shard.Count != b.Shard.Count:
		return fmt.Sprintf("they are shards %s and %s", a.Shard, b.Shard)
	case !slices.EqualFunc(a.allRows(), b.allRows(), sameShard):
		return "their computers divided the rows differently; let a device's host name mean the same on each, or pin the rows with the key shard"
	default:
		return ""
	}
}

func (s *Summary) allRows() []*Row {
	return slices.SortedFunc(slices.Values(slices.Concat(s.Rows, s.Elsewhere)), func(a, b *Row) int { return a.Number - b.Number })
}

// Merge copies the rows' folders into the campaign folder dir, and gives the summary of the whole, to be published there.
func (all *Shards) Merge(dir string) *Summary {
	first := all.first
	s := &Summary{Name: first.Name, ID: first.ID, SHA256: first.SHA256, Tool: first.Tool, Started: first.Started, Finished: first.Finished, Shard: Whole}
	for _, err := range all.unusable {
		s.Problems = append(s.Problems, "left out: "+err.Error())
	}
	for index := 1; index <= first.Shard.Count; index++ {
		if p, present := all.byIndex[index]; present {
			s.addPart(p, dir)
		} else {
			s.miss(Shard{index, first.Shard.Count}, first.Elsewhere)
		}
	}
	s.Rows = s.allRows()
	return s
}

func (s *Summary) addPart(p part, dir string) {
	if p.Started.Before(s.Started) {
		s.Started = p.Started
	}
	if p.Finished.After(s.Finished) {
		s.Finished = p.Finished
	}
	s.Problems = append(s.Problems, p.Problems...)
	for _, played := range p.Rows {
		row, from := &Row{Plan: played.Plan, Troubles: played.Troubles}, filepath.Join(p.dir, played.Folder())
		if _, err := os.Stat(from); !errors.Is(err, fs.ErrNotExist) { // a row that never started has no files
			if err := os.CopyFS(filepath.Join(dir, row.Folder()), os.DirFS(from)); err != nil {
				row.Trouble("its files could not be copied: %v", err)
			}
		}
		s.Rows = append(s.Rows, row)
	}
}

func (s *Summary) miss(shard Shard, planned []*Row) {
	missing := fmt.Sprintf("shard %s is missing", shard)
	s.Problems = append(s.Problems, missing)
	for _, row := range planned {
		if row.Shard == shard.Index {
			s.Rows = append(s.Rows, &Row{Plan: row.Plan, Troubles: []string{missing}})
		}
	}
}
