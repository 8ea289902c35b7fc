package modbus

import (
	"encoding/binary"
	"time"
)

// trustOwnBitsFor is how long after writing a bit the driver believes itself rather than the unit. A gateway that
// answers from a store would otherwise have the next write undo it.
const trustOwnBitsFor = 3 * time.Second

// commandWord is a holding register whose bits are written one by one.
type commandWord struct {
	value   uint16
	written [16]time.Time
	// answered says that the register has been read once. unreadable says that the first read was refused.
	answered, unreadable bool
}

type wordKey struct {
	unit    uint8
	address uint16
}

// writeBit reads the register and writes it back with one bit changed, since few units know function 22.
// Where the register cannot be read, the other bits are as the driver last wrote them.
func (u *unit) writeBit(address uint16, bit uint8, on bool) error {
	u.link.take(u)
	defer u.link.release()
	key := wordKey{u.Unit, address}
	word := u.link.commandWords[key]
	if word == nil {
		word = new(commandWord)
		u.link.commandWords[key] = word
	}
	if !u.NoReadBack && !word.unreadable {
		var data [2]byte
		err := u.readInTurn(span{place{Holding, address + u.readBackOffset()}, 1}, data[:])
		if word.unreadable = lacksIt(err) && !word.answered; err == nil {
			word.update(binary.BigEndian.Uint16(data[:]))
		} else if !word.unreadable {
			return err
		}
	}
	word.value &^= 1 << bit
	if word.written[bit] = time.Now(); on {
		word.value |= 1 << bit
	}
	return u.writeInTurn(place{Holding, address}, word.value)
}

func (w *commandWord) update(found uint16) {
	var own uint16
	for bit, at := range w.written {
		if time.Since(at) < trustOwnBitsFor {
			own |= 1 << bit
		}
	}
	w.value, w.answered = w.value&own|found&^own, true
}
