package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// unbounded is the least value that stands for "for ever".
var unbounded = (harness.Forever / 2).Seconds()

// Number has at most three decimals, and a comma in German.
func (l Language) Number(value float64) string {
	rounded := math.Round(value*1000) / 1000
	if rounded == 0 {
		return "0" // never "-0"
	}
	return strings.Replace(strconv.FormatFloat(rounded, 'f', -1, 64), ".", l.Pick(".", ","), 1)
}

// Quantity is a number with its unit, if it has one.
func (l Language) Quantity(value float64, unit string) string {
	if per, found := strings.CutPrefix(unit, "1/"); found {
		return l.Number(value) + "/" + per
	}
	return strings.TrimSpace(l.Number(value) + " " + unit)
}

// Range is the values from low to high. Either end may be unbounded.
func (l Language) Range(low, high float64, unit string) string {
	switch {
	case high >= unbounded:
		return "≥ " + l.Quantity(low, unit)
	case low <= -unbounded:
		return "≤ " + l.Quantity(high, unit)
	case l.Number(low) == l.Number(high):
		return l.Quantity(low, unit)
	default:
		return l.Say("%v to %v", l.Number(low), l.Quantity(high, unit))
	}
}

// Value is the interval that holds a measurement's true value, rounded outwards so that it still does.
func (l Language) Value(m harness.Measurement) string {
	return l.Range(roundDown(m.Low, decimalsOf(m)), RoundUp(m.High, decimalsOf(m)), m.Unit)
}

// decimalsOf is how many decimals a measurement can bear: a rate is worked out from a few flashes, and a wide interval needs no milliseconds.
func decimalsOf(m harness.Measurement) int {
	switch width := m.High - m.Low; {
	case isRate(m):
		return 1
	case width >= 0.1:
		return 2
	default:
		return 3
	}
}

func isRate(m harness.Measurement) bool { return strings.HasPrefix(m.Unit, "1/") }

// roundDown forgives the error of binary fractions.
func roundDown(value float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Floor(value*scale+1e-7) / scale
}

// RoundUp goes to the next number with so many decimals.
func RoundUp(value float64, decimals int) float64 { return -roundDown(-value, decimals) }

// Limit is what a measurement may be, with its tolerance. It is empty where there is none.
func (l Language) Limit(m harness.Measurement) string {
	if m.Min == nil && m.Max == nil {
		return ""
	}
	low, high := math.Inf(-1), math.Inf(1)
	if m.Min != nil {
		low = *m.Min
	}
	if m.Max != nil {
		high = *m.Max
	}
	text := l.Range(low, high, m.Unit)
	if isRate(m) {
		m.Below, m.Above = roundDown(m.Below, 1), roundDown(m.Above, 1)
	}
	switch {
	case m.Below == 0 && m.Above == 0:
		return text
	case m.Below == m.Above:
		return text + " (±" + l.Number(m.Above) + ")"
	case m.Below == 0:
		return text + " (+" + l.Number(m.Above) + ")"
	case m.Above == 0:
		return text + " (−" + l.Number(m.Below) + ")"
	default:
		return text + " (−" + l.Number(m.Below) + "/+" + l.Number(m.Above) + ")"
	}
}

// Margin is the distance to the nearer limit, negative beyond it. It is empty where it has no bound.
func (l Language) Margin(m harness.Measurement) string {
	if margin := m.Margin(); math.Abs(margin) < unbounded {
		return l.Quantity(roundDown(margin, decimalsOf(m)), m.Unit)
	}
	return ""
}

// Day is a date.
func (l Language) Day(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(l.Pick("2006-01-02", "02.01.2006"))
}

// Time is a date and time of day, with its offset from UTC.
func (l Language) Time(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return l.Day(t) + t.Format(" 15:04:05 -07:00")
}

// Duration writes rig time as one plans a shift with it.
func (Language) Duration(d time.Duration) string {
	seconds := int(d.Round(time.Second).Seconds())
	switch minutes := seconds / 60; {
	case minutes == 0:
		return fmt.Sprintf("%d s", seconds)
	case minutes < 60:
		return fmt.Sprintf("%d min %02d s", minutes, seconds%60)
	default:
		return fmt.Sprintf("%d h %02d min", minutes/60, minutes%60)
	}
}
