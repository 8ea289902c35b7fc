package stamp

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/userfile"
)

var (
	withUnit = regexp.MustCompile(`^([+−-]?[\d.,' ]*\d) ?(\pL+)$`)
	// inGroups has thousands beyond doubt: two marks, or a mark that is never decimal.
	inGroups = regexp.MustCompile(`^([+-]?[1-9]\d{0,2})((?:\.\d{3}){2,}|(?:,\d{3}){2,}|(?:[ '’\x{a0}\x{202f}]\d{3})+|(?:\.\d{3})+,|(?:,\d{3})+\.)([.,]?\d*)$`)
	notDigit = regexp.MustCompile(`\D`)
)

// Days is the unit of a spreadsheet's dates.
const Days = 24 * time.Hour

// spreadsheetDate counts on the wall clock, from the day 0 of all spreadsheets.
func spreadsheetDate(t time.Duration) time.Time {
	return time.Date(1899, time.December, 30+int(t/Days), 0, 0, int(t%Days/time.Second), int(t%time.Second), time.Local)
}

// decimal is a number as it was written, so that seconds since 1970 do not lose their milliseconds.
type decimal struct {
	negative        bool
	whole, fraction string
	mark            byte
	exponent        int
}

func digitsAt(text string) (digits, rest string) {
	n := 0
	for n < len(text) && text[n]-'0' <= 9 {
		n++
	}
	return text[:n], text[n:]
}

func parseDecimal(text string) (d decimal, ok bool) {
	text, d.negative = strings.CutPrefix(strings.TrimPrefix(text, "+"), "-")
	if d.whole, text = digitsAt(text); text != "" && (text[0] == '.' || text[0] == ',') {
		d.mark = text[0]
		d.fraction, text = digitsAt(text[1:])
	}
	if len(text) > 1 && text[0]|0x20 == 'e' {
		exponent, err := strconv.ParseInt(text[1:], 10, 8)
		d.exponent = int(exponent)
		return d, err == nil && (d.whole != "" || d.fraction != "")
	}
	return d, text == "" && (d.whole != "" || d.fraction != "")
}

// in gives the number in a unit, and the worth of its last digit.
func (d decimal) in(unit time.Duration) (t, quantum time.Duration, ok bool) {
	const longest = math.MaxInt64 / 2
	fraction, worth := 0.0, float64(unit)
	for _, digit := range []byte(d.fraction) {
		worth /= 10
		fraction += float64(digit-'0') * worth
	}
	whole, err := strconv.ParseInt(d.whole, 10, 64)
	scale := math.Pow10(d.exponent)
	total := (float64(whole)*float64(unit) + fraction) * scale
	if err != nil && d.whole != "" || total >= longest {
		return 0, 0, false
	}
	if t = time.Duration(whole)*unit + time.Duration(math.Round(fraction)); d.exponent != 0 {
		t = time.Duration(math.Round(total))
	}
	if d.negative {
		t = -t
	}
	return t, time.Duration(math.Round(min(worth*scale, float64(time.Hour)))), true
}

func (c *Clock) number(cell string) (time.Duration, error) {
	unit, grouped := c.Unit, false
	d, ok := parseDecimal(cell)
	if !ok {
		text := strings.Replace(cell, "−", "-", 1)
		if parts := withUnit.FindStringSubmatch(text); parts != nil && UnitOf(parts[2]) != 0 {
			text, unit = parts[1], UnitOf(parts[2])
		}
		text, grouped = withoutThousands(text)
		d, ok = parseDecimal(text)
	}
	switch {
	case !ok:
		return 0, NotATime(cell)
	case unit == 0:
		return 0, userfile.Error{Problem: fmt.Sprintf("the time %.40q has no unit", cell),
			Remedy: "give it in a channel map, like time_unit: ms, or days for a spreadsheet's dates; if the column counts samples, name it as columns.sample and give sample_period"}
	case unit <= time.Millisecond && !grouped:
		if err := c.settleMark(&d, cell); err != nil {
			return 0, err
		}
	}
	t, quantum, ok := d.in(unit)
	if !ok {
		return 0, userfile.Error{Problem: fmt.Sprintf("the time %.40q is out of range", cell), Remedy: "check its unit"}
	}
	if unit == Days { // a spreadsheet keeps milliseconds, and further digits would hide that a log has only whole seconds
		t, quantum = t.Round(time.Millisecond), max(quantum, time.Millisecond)
	}
	c.Written(quantum)
	// No recorder has run for 31 years, so such a number counts from 1970, or in days from where spreadsheets do.
	c.sinceEpoch = t > 1e9*time.Second
	return t, nil
}

func withoutThousands(text string) (plain string, grouped bool) {
	parts := inGroups.FindStringSubmatch(text)
	if parts == nil {
		return text, false
	}
	plain = parts[1] + notDigit.ReplaceAllString(parts[2], "")
	switch last := parts[2][len(parts[2])-1]; {
	case last == '.' || last == ',':
		return plain + "." + parts[3], true
	case parts[3] != "" && (parts[3][0] == parts[2][0] || parts[3][0]-'0' <= 9):
		return text, false
	}
	return plain + parts[3], true
}

// settleMark reads "6.137" in milliseconds as 6137, unless some time shows that its mark is decimal.
// Without such a time, a decimal mark would leave the whole recording under a second.
func (c *Clock) settleMark(d *decimal, cell string) error {
	mayGroup := len(d.fraction) == 3 && d.whole != "" && len(d.whole) <= 3 && d.whole[0] != '0' && d.exponent == 0
	switch {
	case d.mark == 0 || d.mark == c.decimalMark:
	case mayGroup:
		if c.thousandsMark == 0 {
			c.thousandsMark, c.thousandsIn = d.mark, strings.Clone(cell)
		}
		d.whole, d.fraction = d.whole+d.fraction, ""
	case c.decimalMark != 0:
		return NotATime(cell)
	default:
		if c.decimalMark = d.mark; c.thousandsMark == d.mark {
			return ErrReadAgain
		}
	}
	return nil
}

// Count reads a whole number, with or without thousands set off.
func Count(cell string) (int64, error) {
	if n, err := strconv.ParseInt(cell, 10, 64); err == nil {
		return n, nil
	}
	text, _ := withoutThousands(cell)
	switch d, ok := parseDecimal(text); {
	case !ok || d.exponent != 0 || d.negative:
	case len(d.fraction) == 3 && len(d.whole) <= 3:
		return strconv.ParseInt(d.whole+d.fraction, 10, 64)
	case strings.Trim(d.fraction, "0") == "":
		return strconv.ParseInt(d.whole, 10, 64)
	}
	return 0, NotATime(cell)
}

// Roughly reads a number well enough to see whether a column rises.
func Roughly(cell string) (number float64, ok bool) {
	text, _ := withoutThousands(cell)
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return number, err == nil
}
