// Package kit writes a folder in which firmware without a Modbus stack runs against sbvhil in lockstep.
package kit

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing/fstest"
	"text/template"
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

//go:embed files examples
var sources embed.FS

const (
	port = 5020
	// lockstepRegister is the address of the step among the holding registers, and of the clock among the input registers.
	lockstepRegister uint16 = 100
	// stepPatience suits simavr, and firmware that stands at a breakpoint.
	stepPatience = time.Minute
	siteFile     = "site.yaml"
)

// Kit is the folder for one site.
type Kit struct {
	// Title is the site's id, made safe for a comment.
	Title string
	// Reference is how the Makefile names the site.
	Reference string
	// Caveat says what the example leaves out, if anything.
	Caveat string

	Signals           signalTable
	Port              int
	Register          uint16
	PoweredBySupplies bool
	Pins              []pin
	// ExampleRules and SketchRules limit the runs of the examples. Empty means all rules.
	ExampleRules, SketchRules string

	files fstest.MapFS
}

// New makes the kit of a site.
func New(s *site.Site) (*Kit, error) {
	layout := rigs.Template("kit", fmt.Sprintf("tcp://127.0.0.1:%d", port), s.Signals())
	for name, device := range layout.Devices {
		device.Timeout, device.Lockstep = stepPatience, &rigs.Lockstep{Advance: new(lockstepRegister), Clock: new(lockstepRegister)}
		layout.Devices[name] = device
	}
	k := &Kit{Title: inComment(s.ID), Reference: s.ID, Signals: tableOf(s.Signals(), layout), Port: port, Register: lockstepRegister,
		PoweredBySupplies: poweredBySupplies(s), files: fstest.MapFS{}}
	k.add("rig.yaml", layout.YAML("The rig of the firmware kit. It must match signals.h."))
	if builtin, err := sites.Load(s.ID); err != nil || !bytes.Equal(sites.Resolved(builtin), sites.Resolved(s)) {
		k.Reference = siteFile
		k.add(siteFile, sites.Resolved(s))
	}
	if err := k.addExamples(s); err != nil {
		return nil, err
	}
	return k, fs.WalkDir(sources, "files", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		name, isTemplate := strings.CutSuffix(strings.TrimPrefix(path, "files/"), ".tmpl")
		if isTemplate {
			return k.render(name, path, k)
		}
		content, err := sources.ReadFile(path)
		k.add(name, content)
		return err
	})
}

// poweredBySupplies is false where the plant has a supply that the rig does not cut.
func poweredBySupplies(s *site.Site) bool {
	return s.Kind == site.KindPoints || (s.Kind == site.KindCrossing && (s.TrainWorked() || !s.Battery))
}

func (k *Kit) addExamples(s *site.Site) error {
	switch {
	case s.Kind == site.KindCrossing && s.Control != site.ByTrafficSignal:
		return k.addCrossing(s)
	case s.Kind == site.KindPoints && len(plainEOW(s.Yard)) > 0:
		return k.addPoints(s)
	}
	k.Caveat = "There is no example for a plant of this kind, so `make test` fails until you have written the scan in controller.c."
	return k.render("controller.c", "examples/skeleton.c.tmpl", k)
}

func (k *Kit) add(name string, content []byte) { k.files[name] = &fstest.MapFile{Data: content} }

func (k *Kit) render(name, source string, data any) error {
	middle := func(r site.Range) int64 { return ((r.Min + r.Max) / 2).Milliseconds() }
	text, err := sources.ReadFile(source)
	if err != nil {
		return err
	}
	parsed, err := template.New(name).Funcs(template.FuncMap{"mid": middle}).Parse(string(text))
	if err != nil {
		return err
	}
	var content bytes.Buffer
	err = parsed.Execute(&content, data)
	k.add(name, content.Bytes())
	return err
}

// Write makes the folder. It must be new or empty, since a vendor's own code may be in an older kit.
func (k *Kit) Write(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if len(entries) > 0 {
		return fmt.Errorf("%s is not empty, and nothing in it is overwritten; name a new folder with --out", dir)
	}
	return os.CopyFS(dir, k.files)
}
