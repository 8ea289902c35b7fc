package modbus

import (
	"cmp"
	"encoding/binary"
	"sync/atomic"
	"time"

	goburrow "github.com/goburrow/modbus"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// unit makes single transactions with one address on a link.
type unit struct {
	Config
	link       *link
	closed     bool
	breaksSeen int64
	// foundOffset, if set, takes the place of ReadBackOffset.
	foundOffset atomic.Pointer[uint16]
	// stepping is set while a lockstep controller is told to run, and stepTimeout is how long that may take.
	stepping    bool
	stepTimeout time.Duration
}

func (u *unit) timeout() time.Duration {
	if u.stepping {
		return u.stepTimeout
	}
	return u.Config.timeout()
}

func (u *unit) readBackOffset() uint16 { return *cmp.Or(u.foundOffset.Load(), &u.ReadBackOffset) }

// span is a run of addresses that one request reads.
type span struct {
	place
	count uint16
}

func (s span) Phrase() phrase.Phrase {
	if s.count == 1 {
		return phrase.Verbatim(s.String())
	}
	return phrase.Of("%v to %v", s.place, s.address+s.count-1)
}

func (s span) bytes() int {
	if s.table.Registers() {
		return 2 * int(s.count)
	}
	return (int(s.count) + 7) / 8
}

// read fills into, which is s.bytes() long.
func (u *unit) read(s span, into []byte) error {
	u.link.take(u)
	defer u.link.release()
	return u.readInTurn(s, into)
}

func (u *unit) readInTurn(s span, into []byte) error {
	data, err := u.request(s)
	switch {
	case err != nil:
		err = inWords(err, tables[s.table].readFunction)
	case len(data) == len(into):
		copy(into, data)
		return nil
	default:
		if len(data) < len(into) {
			err = errShortReply
		}
		err = harness.Explain(phrase.Of("the reply has %v bytes of data, not %v", len(data), len(into)), err)
	}
	return harness.Explain(phrase.Of("reading %v: %v", s, harness.Why(err)), err)
}

func (u *unit) request(s span) ([]byte, error) {
	switch client := u.link.client; s.table {
	case Coil:
		return client.ReadCoils(s.address, s.count)
	case Discrete:
		return client.ReadDiscreteInputs(s.address, s.count)
	case Input:
		return client.ReadInputRegisters(s.address, s.count)
	default:
		return client.ReadHoldingRegisters(s.address, s.count)
	}
}

// write sets holding registers, or one coil to 0 or 1.
func (u *unit) write(to place, values ...uint16) error {
	u.link.take(u)
	defer u.link.release()
	return u.writeInTurn(to, values...)
}

func (u *unit) writeInTurn(to place, values ...uint16) (err error) {
	const coilOn = 0xFF00
	var function byte
	value := values[0]
	switch client := u.link.client; {
	case to.table == Coil && u.WriteMultiple:
		function = goburrow.FuncCodeWriteMultipleCoils
		_, err = client.WriteMultipleCoils(to.address, 1, []byte{byte(value)})
	case to.table == Coil:
		function = goburrow.FuncCodeWriteSingleCoil
		_, err = client.WriteSingleCoil(to.address, value*coilOn)
	case u.WriteMultiple || len(values) > 1:
		var data []byte
		for _, value := range values {
			data = binary.BigEndian.AppendUint16(data, value)
		}
		function = goburrow.FuncCodeWriteMultipleRegisters
		_, err = client.WriteMultipleRegisters(to.address, uint16(len(values)), data)
	default:
		function = goburrow.FuncCodeWriteSingleRegister
		_, err = client.WriteSingleRegister(to.address, value)
	}
	if err != nil {
		err = inWords(err, function)
		return harness.Explain(phrase.Of("writing %v: %v", to, harness.Why(err)), err)
	}
	return nil
}

// missedBreak reports, once, that the link broke during another unit's turn. What broke it may have reset this unit too.
func (u *unit) missedBreak() error {
	breaks := u.link.breaks.Load()
	if u.breaksSeen == breaks {
		return nil
	}
	u.breaksSeen = breaks
	return harness.Explain(phrase.Of("lost the link to %v, which it shares with another device", u.link.endpoint), nil)
}
