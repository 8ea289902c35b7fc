package wiringlist

import (
	"cmp"
	"slices"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

func isRegister(table modbus.Table) bool { return table == modbus.Input || table == modbus.Holding }

func (p *Place) inRegister() bool {
	return isRegister(p.Table) || p.Table == "" && p.written.isReference("") && isRegister(p.written.table)
}

// settleDots decides what an address such as 1.0 is: a bit of a register, a PLC's byte and bit, or a number that
// was exported with a decimal. Any other bit than 0 among its like shows that the dots are meant.
func (r *reader) settleDots(places []*Place, stated Numbering) (plain, ofPLC []*Place) {
	meant := map[bool]bool{false: stated == ByteDotBit || stated == WordDotBit}
	for _, p := range places {
		if a := p.written; a.area == "" && a.bit != nil && *a.bit != 0 {
			meant[p.inRegister()] = true
		}
	}
	dotted := slices.ContainsFunc(places, func(p *Place) bool { return p.written.area == "" && p.written.bit != nil && !p.inRegister() })
	for _, p := range places {
		a := &p.written
		switch {
		case a.area != "":
			ofPLC = append(ofPLC, p)
			continue
		case !p.inRegister() && meant[false] && dotted && !a.isReference(""):
			// A spreadsheet shows the number 1.0 as 1.
			a.bit, a.area = cmp.Or(a.bit, new(0)), map[bool]string{true: "Q", false: "I"}[p.Table == modbus.Coil || p.Table == "" && roleOf(p.signal).Driven()]
			ofPLC = append(ofPLC, p)
			continue
		case a.bit != nil && *a.bit == 0:
			r.settleZero(p, meant[true], stated)
		}
		plain = append(plain, p)
	}
	return plain, ofPLC
}

func (r *reader) settleZero(p *Place, registersHaveBits bool, stated Numbering) {
	a, analogue := &p.written, roleOf(p.signal) == harness.Analogue
	switch {
	case p.inRegister() && !analogue && (registersHaveBits || a.bitApart):
		return
	case analogue, stated == OnTheWire, stated == AsInManuals, !p.inRegister() && (a.number == 0 || a.isReference("")):
	case p.inRegister():
		r.failAt(p.at, problemAt(0, "for the bit, give it in a column Bit; for the whole register, say how addresses count with --numbering wire or --numbering manual",
			"the address %s of %s is ambiguous: it may be bit 0 of a register, or the whole register", a.text, p.signal))
	default:
		r.failAt(p.at, problemAt(0, "say which with --numbering byte.bit, or with --numbering wire (from 0) or manual (from 1)",
			"the address %s of %s is ambiguous: it may be byte %d, bit 0 (address %d), or the number %[3]d", a.text, p.signal, a.number, 8*a.number))
	}
	a.bit = nil
}
