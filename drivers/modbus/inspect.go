package modbus

import (
	"errors"
	"math"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
)

// Inspector is what every device of this package offers to a probe, beside [harness.Device].
type Inspector interface {
	// Quirks tells what the driver has had to cope with. Ask it while nothing else uses the device.
	Quirks() Quirks
	// OutputAt reads an output as if the read-back offset were this one.
	OutputAt(signal harness.Signal, offset uint16) (harness.Level, error)
	// ReadBackAt changes the read-back offset from now on.
	ReadBackAt(offset uint16)
	// WriteMultipleFromNow turns [Config.WriteMultiple] on.
	WriteMultipleFromNow()
}

// Quirks are the ways in which a unit departs from the usual.
type Quirks struct {
	// ClosesAfterReply says that each request needs a connection of its own.
	ClosesAfterReply bool
	// LongestRead is the most addresses that the unit gave at once after it had refused more, or else zero.
	LongestRead uint16
}

func (d *device) Quirks() Quirks {
	d.unit.link.take(d.unit)
	defer d.unit.link.release()
	return Quirks{ClosesAfterReply: d.unit.link.closesAfterReply(), LongestRead: d.sensed.longestAfterHalving()}
}

func (d *device) OutputAt(signal harness.Signal, offset uint16) (harness.Level, error) {
	points := slices.Clone(d.driven[signal])
	if len(points) == 0 || int(points[0].Address)+int(offset) >= math.MaxUint16 {
		return harness.Off, errors.New("there is no such output")
	}
	points[0].Address += offset
	output := newBatch(points[:1], d.unit.Config)
	err := output.read(d.unit, "")
	return output.samples[0].Level, err
}

func (d *device) ReadBackAt(offset uint16) { d.unit.foundOffset.Store(&offset) }

func (d *device) WriteMultipleFromNow() {
	d.unit.link.take(d.unit)
	defer d.unit.link.release()
	d.unit.WriteMultiple = true
}

// RepliedAs tells the unit from which a reply came, if err is that of a reply from another unit than was asked.
func RepliedAs(err error) (unit uint8, replied bool) {
	if other, replied := errors.AsType[*otherUnit](err); replied {
		return other.replied, true
	}
	return 0, false
}

// NeedsWriteMultiple tells whether err is the refusal of function 5 or 6, which [Config.WriteMultiple] avoids.
func NeedsWriteMultiple(err error) bool {
	r, refused := errors.AsType[refusal](err)
	return refused && r.needsWriteMultiple()
}
