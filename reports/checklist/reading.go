package checklist

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// unit says how else an item's unit may be written, and the most that anything at a crossing can read in it.
type unit struct {
	factors map[string]float64
	ceiling float64
}

var units = map[string]unit{
	"":     {map[string]float64{"notches": 1, "rasten": 1}, 100},
	"kg/l": {map[string]float64{"g/ml": 1, "g/cm³": 1, "g/cm3": 1, "kg/dm³": 1, "g/l": 0.001, "kg/m³": 0.001}, 3},
	"V":    {map[string]float64{"volt": 1, "mv": 0.001}, 999},
	"A":    {map[string]float64{"ma": 0.001}, 100},
	"mA":   {map[string]float64{"a": 1000}, 100_000},
	"s":    {map[string]float64{"ms": 0.001, "min": 60}, 7200},
	"m":    {map[string]float64{"meter": 1, "mm": 0.001, "cm": 0.01, "km": 1000}, 5000},
	"mm":   {map[string]float64{"cm": 10, "m": 1000}, 999},
}

var (
	numberAndUnit = regexp.MustCompile(`^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s*(\D*|g/cm3)$`)
	// mayBeThousands is a number such as 1,240.
	mayBeThousands = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	onAStopwatch   = regexp.MustCompile(`^(\d+):([0-5]\d(?:[.,]\d\d?)?)(?: ?min)?$`)
	plainSigns     = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2212", "-")
)

func (r *Reading) parse(text string) (float64, error) {
	value, err := r.convert(text)
	switch {
	case err != nil:
	case value < 0:
		err = complaint{phrase.Of("%v is negative", quoted(text)), phrase.Of("write the reading without its sign")}
	case value > cmp.Or(units[r.Unit].ceiling, math.Inf(1)):
		err = complaint{phrase.Of("%v is more than can be", quoted(text)), r.remedy()}
	}
	return math.Round(value*1e9) / 1e9, err // so that 0.05 A is exactly the limit of 50 mA
}

func (r *Reading) convert(text string) (float64, error) {
	plain := strings.ToLower(plainSigns.Replace(text))
	if parts := numberAndUnit.FindStringSubmatch(plain); parts != nil {
		if factor := units[r.Unit].factors[parts[2]]; factor != 0 || parts[2] == "" || parts[2] == strings.ToLower(r.Unit) {
			return r.number(text, parts[1], parts[2], cmp.Or(factor, 1))
		}
	}
	if duration, err := userfile.ParseDuration(onAStopwatch.ReplaceAllString(plain, "$1 min $2 s")); err == nil && r.Unit == "s" {
		return duration.Seconds(), nil
	}
	return 0, complaint{phrase.Of("%v is not a reading with its unit", quoted(text)), r.remedy()}
}

// number takes a mark for decimal where thousands would be more than can be.
func (r *Reading) number(text, digits, unit string, factor float64) (float64, error) {
	value, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	if mayBeThousands.MatchString(digits) && 1000*value*factor <= units[r.Unit].ceiling {
		unit = text[len(text)-len(unit):]
		return 0, complaint{phrase.Of("%v is ambiguous: the mark may be decimal or set off thousands", quoted(text)),
			phrase.Of("write %v or %v", strings.TrimSpace(strconv.Itoa(int(math.Round(1000*value)))+" "+unit), strings.TrimSpace(digits+"0 "+unit))}
	}
	return value * factor, nil
}

func (r *Reading) remedy() phrase.Phrase {
	example := phrase.Join(" ", phrase.Of("%v", *cmp.Or(r.Min, r.Max, new(1.0))), phrase.Verbatim(r.Unit))
	return phrase.Of("write it like %v, or else failed, n/a or open", example)
}
