package modbus

import (
	"errors"
	"fmt"
	"os"

	goburrow "github.com/goburrow/modbus"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// silence is a request that got no usable reply in time.
type silence struct {
	unit *unit
	// stray counts bytes that came instead.
	stray int
	// instead, if set, says what was wrong with a reply that did come.
	instead error
}

func (s *silence) Phrase() phrase.Phrase {
	switch u := s.unit; {
	case s.instead != nil:
		return harness.Why(s.instead)
	case s.stray > 0:
		return phrase.Of("no reply from unit %v at %v within %v, only %v other bytes: check baud rate, parity, termination and timeout",
			u.Unit, u.link.endpoint, u.timeout(), s.stray)
	default:
		return phrase.Of("no reply from unit %v at %v within %v: check power, cable, unit and timeout", u.Unit, u.link.endpoint, u.timeout())
	}
}

func (s *silence) Error() string { return s.Phrase().String() }

func (s *silence) Unwrap() []error {
	if s.instead != nil {
		return []error{os.ErrDeadlineExceeded, s.instead}
	}
	return []error{os.ErrDeadlineExceeded}
}

// otherUnit is a reply that names another unit than its request did.
type otherUnit struct {
	asked, replied uint8
	overTCP        bool
}

func (o *otherUnit) Phrase() phrase.Phrase {
	if o.overTCP {
		return phrase.Of("a reply came, but its header has the unit id %[1]v, not %[2]v: set unit: %[1]v, or loose_header: true", o.replied, o.asked)
	}
	return phrase.Of("a reply came, but from unit %[1]v, not %[2]v: if that is the device, set unit: %[1]v", o.replied, o.asked)
}

func (o *otherUnit) Error() string { return o.Phrase().String() }

func otherFunction(asked, replied byte) error {
	return harness.Explain(phrase.Of("the reply is to function %v, not %v: look for a second master, or a gateway that mixes replies up",
		replied&^exceptionBit, asked), nil)
}

var exceptions = map[byte]phrase.Phrase{
	goburrow.ExceptionCodeIllegalFunction:                    phrase.Of("the unit does not know this function"),
	goburrow.ExceptionCodeIllegalDataAddress:                 phrase.Of("the unit has no such address; manuals count from 1, 10001, 30001 or 40001, the wire from 0"),
	goburrow.ExceptionCodeIllegalDataValue:                   phrase.Of("the unit refuses this value or this many addresses; see on_value, off_value and max_read"),
	goburrow.ExceptionCodeServerDeviceFailure:                phrase.Of("the unit reports a failure of its own, such as a watchdog that has expired"),
	goburrow.ExceptionCodeAcknowledge:                        phrase.Of("the unit accepted the request but has not finished it"),
	goburrow.ExceptionCodeServerDeviceBusy:                   phrase.Of("the unit is busy; it may need a pause between requests, such as request_pause: 20ms"),
	goburrow.ExceptionCodeMemoryParityError:                  phrase.Of("the unit found an error in its memory"),
	goburrow.ExceptionCodeGatewayPathUnavailable:             phrase.Of("the gateway has no route to this unit"),
	goburrow.ExceptionCodeGatewayTargetDeviceFailedToRespond: phrase.Of("the unit behind the gateway does not answer"),
}

const exceptionBit = 0x80

// inWords explains an exception. The client reports a reply to some other function as one too.
func inWords(err error, function byte) error {
	var exception *goburrow.ModbusError
	switch {
	case !errors.As(err, &exception):
		return err
	case exception.FunctionCode != function|exceptionBit:
		return otherFunction(function, exception.FunctionCode)
	}
	return refusal{exception.ExceptionCode, function}
}

// refusal is an exception.
type refusal struct{ code, function byte }

func (r refusal) Phrase() phrase.Phrase {
	meaning, known := exceptions[r.code]
	if r.needsWriteMultiple() {
		meaning = phrase.Of("the unit does not know this function; some write only with functions 15 and 16, so set write_multiple: true")
	} else if !known {
		meaning = phrase.Of("see the unit's manual")
	}
	return phrase.Of("exception %v to function %v: %v", fmt.Sprintf("%02X", r.code), r.function, meaning)
}

func (r refusal) Error() string { return r.Phrase().String() }

func (r refusal) needsWriteMultiple() bool {
	return r.code == goburrow.ExceptionCodeIllegalFunction &&
		(r.function == goburrow.FuncCodeWriteSingleCoil || r.function == goburrow.FuncCodeWriteSingleRegister)
}

// lacksIt tells whether the unit has said that it has no such function or address.
func lacksIt(err error) bool {
	r, refused := errors.AsType[refusal](err)
	return refused && (r.code == goburrow.ExceptionCodeIllegalFunction || r.code == goburrow.ExceptionCodeIllegalDataAddress)
}

var errShortReply = errors.New("the reply has too little data")

// mayBeTooLong tells whether the unit has answered as those do that are asked for too many addresses.
func mayBeTooLong(err error) bool {
	r, refused := errors.AsType[refusal](err)
	return errors.Is(err, errShortReply) ||
		refused && (r.code == goburrow.ExceptionCodeIllegalDataAddress || r.code == goburrow.ExceptionCodeIllegalDataValue)
}

func isRefusalOrSilence(err error) bool {
	_, refused := errors.AsType[refusal](err)
	s, silent := errors.AsType[*silence](err)
	return refused || silent && s.instead == nil
}
