package modbus

import (
	"fmt"

	"github.com/sbvhil/sbvhil/harness"
)

// Links opens the devices of one rig, so that units at one endpoint share one connection or serial port.
// The zero value is ready. A link closes with the last of its devices.
type Links struct {
	open map[string]*link
}

// Open opens a device that shares its link with no other.
func Open(config Config) (harness.Device, error) { return new(Links).Open(config) }

// Open connects, if the link is new, and sends nothing. The device is a harness.ReadBacker unless
// config.NoReadBack is set, and a harness.Stepper only if config.Lockstep is.
func (ls *Links) Open(config Config) (harness.Device, error) {
	device, err := ls.device(config)
	if err != nil {
		return nil, fmt.Errorf("modbus: device %q: %w", config.Name, err)
	}
	return device, nil
}

func (ls *Links) device(config Config) (harness.Device, error) {
	shared, err := ls.linkFor(config)
	if err != nil {
		return nil, err
	}
	d := newDevice(config, shared)
	if err := shared.join(d.unit); err != nil {
		return nil, err
	}
	switch {
	case config.Lockstep == nil && config.NoReadBack:
		return d, nil
	case config.Lockstep == nil:
		return struct {
			*device
			*readBacker
		}{d, &readBacker{unit: d.unit}}, nil
	case config.NoReadBack:
		return struct {
			*device
			*stepper
		}{d, newStepper(d.unit)}, nil
	default:
		return struct {
			*device
			*readBacker
			*stepper
		}{d, &readBacker{unit: d.unit}, newStepper(d.unit)}, nil
	}
}

func (ls *Links) linkFor(config Config) (*link, error) {
	if err := config.Check(); err != nil {
		return nil, err
	}
	endpoint, err := ParseURL(config.URL)
	if err != nil {
		return nil, err
	}
	shared, exists := ls.open[endpoint.String()]
	if !exists {
		if ls.open == nil {
			ls.open = map[string]*link{}
		}
		shared = newLink(endpoint, config.Dial)
		ls.open[endpoint.String()] = shared
	}
	if shared.endpoint != endpoint {
		return nil, fmt.Errorf("another device uses %s with other settings: give both the same url", endpoint)
	}
	return shared, nil
}
