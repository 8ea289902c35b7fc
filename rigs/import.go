package rigs

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/drivers/gpio"
	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/rigs/internal/wiringlist"
)

// ImportOptions settles what a wiring list leaves open. URLs and Numberings hold "DEVICE=VALUE",
// or a value alone for all other devices.
type ImportOptions struct {
	// Name is the rig's; the default is the list's.
	Name string
	// Sheet and Sheets choose among the sheets of a workbook. By default all that hold a list are read.
	Sheet  string
	Sheets []string
	URLs   []string
	// Numberings are "wire" for addresses that count from 0, and "manual" for those that count from 1.
	// "byte.bit" and "word.bit" are for a PLC whose Q0.0 is coil 0, and whose I0.0 is discrete input 0.
	Numberings []string
	// PLCAddresses say where other addresses of a PLC lie, like "Q0.0=coil:16" or "DEVICE:IW64=input:32".
	PLCAddresses []string
	// Columns say what a column holds, like "signal=Kommentar".
	Columns []string
	// Skip names rows that are to be left out.
	Skip []string
}

// Import reads a wiring list in CSV or xlsx. The layout passes every check of [Load], whose complaints
// point into the list. The notes say what was skipped, how addresses were read, and what is left to do.
func Import(path string, options ImportOptions) (l Layout, notes []string, err error) {
	data, err := userfile.ReadFile(path, wiringlist.MaxSize)
	if err != nil {
		return l, nil, err
	}
	return importList(path, data, options)
}

func importList(path string, data []byte, options ImportOptions) (Layout, []string, error) {
	numberings := map[string]wiringlist.Numbering{}
	for device, word := range byDevice(options.Numberings) {
		numberings[device] = wiringlist.Numbering(strings.ToLower(word))
		if !slices.Contains([]wiringlist.Numbering{wiringlist.OnTheWire, wiringlist.AsInManuals, wiringlist.ByteDotBit, wiringlist.WordDotBit}, numberings[device]) {
			return Layout{}, nil, fmt.Errorf("unknown numbering %q; use wire (from 0), manual (from 1), byte.bit or word.bit", word)
		}
	}
	if options.Sheet != "" {
		options.Sheets = append(slices.Clip(options.Sheets), options.Sheet)
	}
	list, err := wiringlist.Parse(path, data, wiringlist.Options{
		Sheets: options.Sheets, Numbering: numberings, Anchors: options.PLCAddresses, Columns: options.Columns, Skip: options.Skip,
	})
	if err != nil {
		return Layout{}, nil, err
	}
	im := importer{path: path, notes: list.Notes, lines: map[[2]string]userfile.Position{}, Layout: Layout{
		Name: cmp.Or(options.Name, nameOf(path)), Devices: map[string]Device{}, Signals: map[harness.Signal]Wire{},
	}}
	for _, w := range list.Wires {
		if err := im.add(w); err != nil {
			return Layout{}, nil, w.At.Wrap(err)
		}
	}
	if err := im.checkNamed(slices.Concat(options.URLs, options.Numberings)); err != nil {
		return Layout{}, nil, err
	}
	im.fillURLs(byDevice(options.URLs))
	file, err := im.load(im.locate)
	if err != nil {
		return Layout{}, nil, err
	}
	return im.Layout, append(im.notes, file.warnings...), nil
}

func nameOf(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func byDevice(settings []string) map[string]string {
	values := map[string]string{}
	for _, setting := range settings {
		device, value, named := strings.Cut(setting, "=")
		if !named || strings.Contains(device, "://") {
			device, value = "", setting
		}
		values[wiringlist.DeviceName(device)] = value
	}
	return values
}

// importer builds a layout row by row, and remembers the row that each device and signal came from.
type importer struct {
	Layout
	path  string
	lines map[[2]string]userfile.Position
	notes []string
}

func (im *importer) locate(path ...string) userfile.Position {
	if len(path) >= 2 && im.lines[[2]string(path)].Line > 0 {
		return im.lines[[2]string(path)]
	}
	return userfile.Position{File: im.path}
}

func (im *importer) add(row wiringlist.Wire) error {
	w := Wire{Device: row.Device, Pin: row.Pin, Pull: gpio.Pull(row.Pull), Invert: row.Invert, Delay: row.Delay, Comment: row.Comment,
		Bit: row.Bit, Debounce: row.Debounce, OnAbove: row.OnAbove, OnBelow: row.OnBelow, OnValue: row.OnValue, OffValue: row.OffValue}
	if row.Bit == nil { // beside a bit, a list gives the type of the whole word
		w.Type, w.WordOrder = row.Type, row.WordOrder
	}
	if second := row.Antivalent; second != nil {
		at := Wire{}
		if second.Pin == "" {
			at = at.At(second.Table, second.Address)
		}
		w.Antivalent = &Contact{Coil: at.Coil, Discrete: at.Discrete, Input: at.Input, Holding: at.Holding, Bit: second.Bit, Pin: second.Pin}
	}
	driver := Modbus
	switch {
	case row.ByHand:
		driver = Operator
	case row.Pin != "":
		driver = GPIO
	default:
		w = w.At(row.Table, row.Address)
	}
	if row.Scale != 1 {
		w.Scale = row.Scale
	}
	im.Signals[row.Signal], im.lines[[2]string(signalKey(row.Signal))] = w, row.At
	if row.Scale == 0 && row.Type != modbus.Float32 && roleOf(row.Signal) == harness.Analogue {
		im.notes = append(im.notes, fmt.Sprintf("%s: %s has no scale, so one count is read as one volt or ampere", im.locate(signalKey(row.Signal)...), row.Signal))
	}
	return im.addDevice(row, driver)
}

func (im *importer) addDevice(row wiringlist.Wire, driver Driver) error {
	d, seen := im.Devices[row.Device]
	if !seen {
		d.Driver, im.lines[[2]string(deviceKey(row.Device))] = driver, row.At
	}
	d.URL, d.Unit = cmp.Or(d.URL, row.URL), cmp.Or(d.Unit, row.Unit)
	if d.Driver != driver || row.URL != "" && row.URL != d.URL || row.Unit != nil && *row.Unit != *d.Unit {
		return fmt.Errorf("the device %q has another kind, url or unit in an earlier row; give each device its own name in a column Device", row.Device)
	}
	im.Devices[row.Device] = d
	return nil
}

func (im *importer) checkNamed(settings []string) error {
	for _, device := range slices.Sorted(maps.Keys(byDevice(settings))) {
		if device != "" && im.Devices[device].Driver != Modbus {
			return userfile.Error{Position: im.locate(), Problem: fmt.Sprintf("the list has no Modbus device %q", device), Remedy: userfile.Suggest(device, im.deviceNames())}
		}
	}
	return nil
}

// fillURLs gives each device without a url a placeholder of its own, lest two count as the same equipment.
func (im *importer) fillURLs(given map[string]string) {
	placeholders := 0
	for _, name := range im.deviceNames() {
		d := im.Devices[name]
		if d.Driver != Modbus {
			continue
		}
		if d.URL = cmp.Or(given[name], d.URL, given[""]); d.URL == "" {
			d.URL = placeholderURL(placeholders)
			placeholders++
			im.notes = append(im.notes, fmt.Sprintf("%s: the device %q has no url: replace %s in the rig file, or give --url", im.locate(deviceKey(name)...), name, d.URL))
		}
		d.Unit = new(valueOr(d.Unit, defaultUnit))
		im.Devices[name] = d
	}
}
