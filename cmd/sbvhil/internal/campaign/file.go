// Package campaign plays many runs from one file.
//
// Each [Row] is one `sbvhil run`, in a process of its own. Rows whose rig files share a device are on one rig: they are
// played in the file's order and stay in one shard. Rigs are played side by side. [Load] reads the file, the caller gives
// each row its [Facts], [Campaign.Estimate] adds the rig time, [Campaign.Divide] finds the rigs and the shards,
// and a [Player] plays one shard.
package campaign

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/specs/sites"
)

const (
	fileVersion = 1
	mostRows    = 1000
	simRig      = "sim"
)

// Settings are the keys of a row.
type Settings struct {
	Name     string           `yaml:"name"`
	Sites    []string         `yaml:"site"`
	Rig      string           `yaml:"rig"`
	Defect   string           `yaml:"defect,id"`
	Rules    []string         `yaml:"rules,id"`
	Skip     []string         `yaml:"skip,id"`
	Profile  string           `yaml:"profile,id"`
	Depth    string           `yaml:"depth,id"`
	FailFast bool             `yaml:"fail_fast"`
	Repeat   int              `yaml:"repeat"`
	Retry    int              `yaml:"retry"`
	Lang     reports.Language `yaml:"lang"`
	Identity record.Identity  `yaml:"identity"`
	// Before are shell commands, which share BeforeTimeout.
	Before        []string      `yaml:"before"`
	BeforeTimeout time.Duration `yaml:"before_timeout"`
	// Wait is for a busy rig, and Timeout for the run.
	Wait    time.Duration `yaml:"wait"`
	Timeout time.Duration `yaml:"timeout"`
	// Pin is the shard that must play the row, or 0.
	Pin int `yaml:"shard"`
}

// Campaign is a campaign file.
type Campaign struct {
	Name string
	Rows []*Row
	dir  string
	// rigs are the rows by rig, once they are divided.
	rigs [][]*Row
}

// Load reads the file. It does not look at the sites and rigs that it names.
func Load(path string) (*Campaign, error) {
	doc, err := userfile.Load(path)
	if err != nil {
		return nil, err
	}
	file := struct {
		Version  int                  `yaml:"version"`
		Name     string               `yaml:"name"`
		Defaults Settings             `yaml:"defaults"`
		Rows     []*userfile.Document `yaml:"rows"`
	}{Defaults: Settings{Repeat: 1, BeforeTimeout: 10 * time.Minute}}
	if err = doc.CheckVersion(fileVersion); err == nil {
		err = doc.Decode(&file)
	}
	if err != nil {
		return nil, err
	}
	if len(file.Rows) == 0 || len(file.Rows) > mostRows {
		return nil, userfile.Error{Position: doc.Position("rows"), Problem: fmt.Sprintf("the campaign has %d rows", len(file.Rows)),
			Remedy: fmt.Sprintf(`list from 1 to %d under "rows:", each like "- {site: rske/knauber-markt, rig: lab.yaml}"`, mostRows)}
	}
	c := &Campaign{Name: cmp.Or(file.Name, stem(path)), dir: filepath.Dir(path)}
	var faults []error
	for _, part := range file.Rows {
		faults = append(faults, c.add(&Row{Settings: file.Defaults, number: len(c.Rows) + 1, doc: part}))
	}
	return c, errors.Join(faults...)
}

func (c *Campaign) add(row *Row) error {
	c.Rows = append(c.Rows, row)
	if err := row.doc.Decode(&row.Settings); err != nil {
		return err
	}
	if err := row.check(); err != nil {
		return err
	}
	row.Name = cmp.Or(row.Name, row.defaultName())
	for _, other := range c.Rows[:len(c.Rows)-1] {
		if strings.EqualFold(other.Name, row.Name) {
			return row.fault("name", fmt.Sprintf("row %d is called %q too", other.number, row.Name), "give each row a name of its own, with the key name")
		}
	}
	row.Sites = slices.Clone(row.Sites)
	for i, ref := range row.Sites {
		row.Sites[i] = c.site(ref)
	}
	if strings.EqualFold(row.Rig, simRig) {
		row.Rig = simRig
	} else {
		row.Rig = c.path(row.Rig)
	}
	return nil
}

// path finds a file from the campaign's folder, even if the campaign was written on Windows.
func (c *Campaign) path(ref string) string {
	path := filepath.FromSlash(withSlashes(ref))
	if filepath.IsAbs(path) {
		return path
	}
	if path = filepath.Join(c.dir, path); strings.EqualFold(path, simRig) {
		return "." + string(filepath.Separator) + path
	}
	return path
}

// site leaves ids and their patterns as they are. It never lets a file be found from the working folder.
func (c *Campaign) site(ref string) string {
	if id := strings.ToLower(ref); id == "all" || slices.Contains(sites.IDs(), id) {
		return ref
	}
	if isYAML(ref) || isFile(c.path(ref)) || isFile(ref) {
		return c.path(ref)
	}
	return ref
}

func withSlashes(ref string) string { return strings.ReplaceAll(ref, `\`, "/") }

func isYAML(ref string) bool {
	return slices.Contains([]string{".yaml", ".yml"}, strings.ToLower(filepath.Ext(ref)))
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
