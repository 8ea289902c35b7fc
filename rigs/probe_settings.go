package rigs

import (
	"context"
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

// setting is a key of a device that may make it answer.
type setting struct {
	line  string
	apply func(*Device)
}

func settingsToTry(s station, failure error) (settings []setting) {
	if unit, replied := modbus.RepliedAs(failure); replied {
		settings = append(settings, setting{fmt.Sprint("unit: ", unit), func(d *Device) { d.Unit = &unit }})
	}
	return append(settings,
		setting{"loose_header: true", func(d *Device) { d.LooseHeader = true }},
		maxRead(1),
		setting{"request_pause: 50ms", func(d *Device) { d.RequestPause = max(s.RequestPause, 50*time.Millisecond) }},
		setting{"timeout: 2s", func(d *Device) { d.Timeout = max(s.Timeout, 2*time.Second) }},
		// This comes last, because the link keeps it.
		setting{"connect_pause: 1s", func(d *Device) { d.ConnectPause = max(s.ConnectPause, time.Second) }},
	)
}

func maxRead(addresses uint16) setting {
	return setting{fmt.Sprint("max_read: ", addresses), func(d *Device) { d.MaxRead = addresses }}
}

// trySettings looks for one key with which a Modbus device that did not answer does. It only reads.
func (b *Bench) trySettings(ctx context.Context, s station, links *modbus.Links, failure error) (helped station, found bool) {
	works := func(try setting) bool {
		changed := s
		if try.apply(&changed.Device); ctx.Err() != nil || changed.Device == s.Device || !answers(changed, links) {
			return false
		}
		helped = changed
		return true
	}
	for _, try := range settingsToTry(s, failure) {
		if !works(try) {
			continue
		}
		for helped.MaxRead != s.MaxRead && helped.MaxRead < 64 && works(maxRead(2*helped.MaxRead)) {
			try = maxRead(helped.MaxRead)
		}
		b.advise(advice{s.name, fmt.Sprintf("answers only with %s. Without it: %v", try.line, failure), try.line, true})
		return helped, true
	}
	return s, false
}

// answers tells whether the device gives its inputs and outputs twice in a row.
func answers(s station, links *modbus.Links) bool {
	device, err := links.Open(s.modbusConfig())
	if err != nil {
		return false
	}
	defer device.Close()
	for range 2 {
		if device.Read(make([]harness.Sample, len(s.sensed))) != nil {
			return false
		}
		if outputs, ok := device.(harness.ReadBacker); ok {
			if _, err := outputs.ReadBack(); err != nil {
				return false
			}
		}
	}
	return true
}
