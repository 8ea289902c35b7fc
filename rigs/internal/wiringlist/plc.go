package wiringlist

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sbvhil/sbvhil/drivers/modbus"
)

var (
	plcAddress = regexp.MustCompile(`^%?(?:([IEQAM])|(DB\d{1,5})\.DB)([XBWD]?)(\d{1,6})(?:[.,](\d\d?))?$`)
	anchorText = regexp.MustCompile(`(?i)^(?:([^=]+):)?([^=:]+)=\s*(coil|discrete|input|holding)[: ]\s*(\d{1,5})(?:\.(0|8))?$`)
	lastBit    = regexp.MustCompile(`[.,]\d+$`)
	inEnglish  = strings.NewReplacer("E", "I", "A", "Q")
)

// parsePLCAddress reads %QX0.1, A 0.1, %IW64 or DB7.DBX2.0. Without a dot or a size, E0 may be a hexadecimal number.
func parsePLCAddress(cell string) (a address, ok bool) {
	m := plcAddress.FindStringSubmatch(strings.ToUpper(strings.ReplaceAll(cell, " ", "")))
	if m == nil || m[5] == "" && !strings.ContainsAny(m[3], "WX") && !strings.Contains(cell, "%") && m[2] == "" {
		return a, false
	}
	a = address{text: cell, area: inEnglish.Replace(m[1]) + m[2] + strings.TrimSuffix(m[3], "X")}
	if a.number, _ = strconv.Atoi(m[4]); m[5] != "" {
		bit, _ := strconv.Atoi(m[5])
		a.bit = &bit
	}
	return a, true
}

func (a address) isWord() bool { return strings.ContainsAny(a.area[len(a.area)-1:], "BWD") }

// anchor says where one of a PLC's addresses lies on Modbus. The bits behind it follow on.
type anchor struct {
	device string
	from   address
	table  modbus.Table
	to     int
	// firstBit is 0 or 8 in a register, by whether the PLC puts its first byte low or high. It is -1 if not given.
	firstBit int
}

func parseAnchors(settings []string) (anchors []anchor, err error) {
	for _, setting := range settings {
		m := anchorText.FindStringSubmatch(strings.TrimSpace(setting))
		if m == nil {
			return nil, badAnchor(setting)
		}
		a, ok := anchor{device: DeviceName(m[1]), table: modbus.Table(strings.ToLower(m[3])), firstBit: -1}, false
		if a.to, _ = strconv.Atoi(m[4]); m[5] != "" {
			a.firstBit, _ = strconv.Atoi(m[5])
		}
		a.from, ok = parsePLCAddress(m[2])
		bitsInRegister := ok && !a.from.isWord() && isRegister(a.table)
		if !ok || bitsInRegister != (a.firstBit >= 0) || bitsInRegister && a.from.bit != nil && *a.from.bit != 0 || a.from.isWord() && !isRegister(a.table) {
			return nil, badAnchor(setting)
		}
		anchors = append(anchors, a)
	}
	slices.SortStableFunc(anchors, func(a, b anchor) int { return cmp.Compare(b.from.number, a.from.number) })
	return anchors, nil
}

func badAnchor(setting string) error {
	return fmt.Errorf("--plc %q does not say where an address lies; write it like Q0.0=coil:16 or IW64=input:32, "+
		"or for bits in registers M0.0=holding:0.8 (first byte high, as Siemens has it) or M0.0=holding:0.0", setting)
}

// convertAll puts a PLC's addresses onto Modbus. Only the user knows how its Modbus server lays them out.
func (r *reader) convertAll(device string, places []*Place, stated Numbering) {
	anchors := slices.DeleteFunc(slices.Clone(r.anchors), func(a anchor) bool { return a.device != "" && a.device != device })
	width := 8
	if stated == WordDotBit {
		width = 16
	}
	if stated == ByteDotBit || stated == WordDotBit {
		for area, table := range map[string]modbus.Table{"Q": modbus.Coil, "I": modbus.Discrete} {
			if !slices.ContainsFunc(anchors, func(a anchor) bool { return a.from.area == area }) {
				anchors = append(anchors, anchor{from: address{area: area}, table: table})
			}
		}
	}
	seen := map[string]bool{}
	for _, p := range places {
		a := p.written
		i := slices.IndexFunc(anchors, func(each anchor) bool {
			return each.from.area == a.area && (each.from.number == a.number || each.from.number < a.number && !a.isWord())
		})
		switch {
		case i >= 0:
			err := p.convert(anchors[i], width)
			if r.failAt(p.at, err); err == nil && !seen[a.area] {
				r.noteAt(p.at, "%s is %s on the wire", a.text, p)
			}
		case !seen[a.area]:
			r.failAt(p.at, problemAt(0, anchorRemedy(a), "%s is a PLC's address, and no Modbus address", a.text))
		}
		seen[a.area] = true
	}
}

func anchorRemedy(a address) string {
	const lookUp = "look up where the PLC's Modbus server puts it, and "
	switch {
	case a.isWord():
		return fmt.Sprintf(lookUp+"write it like --plc %s=input:0, counting from 0", strings.ReplaceAll(lastBit.ReplaceAllString(a.text, ""), " ", ""))
	case a.area == "Q" || a.area == "I":
		return lookUp + "give --numbering byte.bit if Q0.0 is coil 0, Q1.0 coil 8 and I0.0 discrete 0; else write it like --plc Q0.0=coil:16 --plc I0.0=discrete:0"
	}
	return fmt.Sprintf(lookUp+"write it like --plc %[1]s=coil:0, or --plc %[1]s=holding:0.8 if it is bit 8 of that register", strings.ReplaceAll(lastBit.ReplaceAllString(a.text, ".0"), " ", ""))
}

func (p *Place) convert(from anchor, width int) error {
	a := p.written
	bit, firstBit := *cmp.Or(a.bit, new(0)), *cmp.Or(from.from.bit, new(0))
	offset := (a.number-from.from.number)*width + bit - firstBit
	if a.bit == nil && !a.isWord() { // some PLCs count their bits straight through
		offset = a.number - from.from.number
	}
	switch {
	case p.Table != "" && p.Table != from.table && from.from.text == "":
		return fmt.Errorf("the address %s is in the table %s, but the type of %s is %s; correct one of them", a.text, from.table, p.signal, p.Table)
	case a.isWord():
		offset = 0
		if a.bit != nil {
			p.Bit = new(uint8(bit))
		}
	case bit >= width:
		return fmt.Errorf("the address %s has a bit that no byte has; if the PLC counts in words of 16 bits, give --numbering word.bit", a.text)
	case isRegister(from.table):
		p.Bit, offset = new(uint8(offset%16^from.firstBit)), offset/16
	}
	if offset < 0 || from.to+offset > math.MaxUint16 {
		return fmt.Errorf("the address %s is out of range; a table has 65536 addresses", a.text)
	}
	p.Table, p.Address = from.table, uint16(from.to+offset)
	return nil
}
