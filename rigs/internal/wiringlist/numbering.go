package wiringlist

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/sbvhil/sbvhil/drivers/modbus"
)

// settleNumbering goes by device, since each maker counts in its own way.
func (r *reader) settleNumbering() {
	byDevice := map[string][]*Place{}
	for i := range r.Wires {
		for _, p := range []*Place{&r.Wires[i].Place, r.Wires[i].Antivalent} {
			if p != nil && p.written.text != "" {
				p.at, byDevice[r.Wires[i].Device] = r.Wires[i].At, append(byDevice[r.Wires[i].Device], p)
			}
		}
	}
	for _, device := range slices.Sorted(maps.Keys(byDevice)) {
		stated := cmp.Or(r.options.Numbering[device], r.options.Numbering[""])
		plain, ofPLC := r.settleDots(byDevice[device], stated)
		r.convertAll(device, ofPLC, stated)
		if stated != OnTheWire && stated != AsInManuals {
			stated = Unstated
		}
		r.countAll(device, plain, stated)
	}
}

func (r *reader) countAll(device string, places []*Place, stated Numbering) {
	if len(places) == 0 {
		return
	}
	proved := evident(places)
	if slices.ContainsFunc(places, func(p *Place) bool { return cmp.Or(stated, p.hint, proved) == Unstated }) {
		r.refuseToGuess(device, places)
		return
	}
	for _, p := range places {
		r.failAt(p.at, p.count(cmp.Or(stated, p.hint, proved)))
	}
	first := places[0]
	r.noteAt(first.at, "the addresses of %q count from %d: %s is %s on the wire", device, map[Numbering]int{AsInManuals: 1}[cmp.Or(stated, first.hint, proved)], first.written.text, first)
}

// evident is the numbering that the addresses prove: all are references, or one is 0 and none is a reference beyond the coils.
func evident(places []*Place) Numbering {
	references, zero, beyondCoils := 0, false, false
	for _, p := range places {
		if p.written.isReference("") {
			references++
			beyondCoils = beyondCoils || p.written.table != modbus.Coil
		}
		zero = zero || p.written.number == 0 && !p.written.marked
	}
	switch {
	case references == len(places):
		return AsInManuals
	case zero && !beyondCoils:
		return OnTheWire
	}
	return Unstated
}

func (r *reader) refuseToGuess(device string, places []*Place) {
	p := places[slices.IndexFunc(places, func(p *Place) bool { return !p.written.isReference("") })]
	r.failAt(p.at, problemAt(0,
		"say which with --numbering wire (from 0) or --numbering manual (from 1, also for 00001 whose zeros a spreadsheet dropped)",
		"the numbering of %q is ambiguous: the address %s of %s may count from 0 or from 1", device, p.written.text, p.signal))
}

// count sets the table and address.
func (p *Place) count(numbering Numbering) error {
	a, number := p.written, p.written.number
	switch manual := numbering == AsInManuals; {
	case !manual && a.marked:
		return fmt.Errorf("%s is a manual's reference, not an address on the wire; use --numbering manual", a.text)
	case !manual:
	case a.isReference(p.Table):
		p.Table, number = a.table, a.offset-1
	case a.table != "" && a.offset == 0 || a.number == 0 && !a.marked:
		return fmt.Errorf("there is no address %s where they count from 1; correct it, or give the table as a type and count from 0", a.text)
	case a.table != "" && (a.table != modbus.Coil || a.marked):
		return fmt.Errorf("the address %s is in the table %s, but the type of %s is %s; correct one of them, or use --numbering wire", a.text, a.table, p.signal, p.Table)
	case p.Table == "" && roleOf(p.signal).Driven() && number < 10000:
		p.Table, number = modbus.Coil, number-1
	default:
		number--
	}
	switch {
	case p.Table == "":
		return fmt.Errorf("the address %s does not say in which table %s is; add a column Type with coil, discrete, input register or holding", a.text, p.signal)
	case number > math.MaxUint16:
		return fmt.Errorf("the address %s is out of range; a table has 65536 addresses", a.text)
	}
	p.Address = uint16(number)
	return p.takeBit()
}

func (p *Place) takeBit() error {
	switch bit := p.written.bit; {
	case bit == nil:
	case !isRegister(p.Table) || *bit > 15:
		return fmt.Errorf("%s is no Modbus address: only a register has bits, from 0 to 15; correct it", p.written.text)
	default:
		p.Bit = new(uint8(*bit))
	}
	return nil
}
