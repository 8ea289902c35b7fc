package checklist

import (
	"math"
	"slices"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// siteLimit names the settings of a site that limit an item. The factor turns their unit into the item's.
type siteLimit struct {
	min, max, tolerance string
	factor              float64
}

var siteLimits = map[string]siteLimit{
	"reset-timed":     {"limits.reset.min", "limits.reset.max", "limits.tolerance", 1},
	"battery-voltage": {"limits.float_volts.min", "limits.float_volts.max", "", 1},
	"float-current":   {"limits.float_amps.min", "limits.float_amps.max", "", 1000},
	"boost-current":   {"", "limits.boost_amps", "", 1},
}

// LimitsOf picks out the settings that limit an item.
func LimitsOf(values []site.Value) []site.Value {
	return slices.DeleteFunc(slices.Clone(values), func(v site.Value) bool {
		for _, l := range siteLimits {
			if v.Key == l.min || v.Key == l.max || v.Key == l.tolerance {
				return false
			}
		}
		return true
	})
}

// within gives the item with a site's limits in place of the SbV's. It reads them from the settings
// as a record holds them, so that an old run is held to the limits of its day.
func (item Item) within(values []site.Value) Item {
	l, limited := siteLimits[item.ID]
	if !limited || item.Reading == nil {
		return item
	}
	reading := *item.Reading
	for _, v := range values {
		number, err := userfile.ParseNumber(v.Text)
		if duration, noTime := userfile.ParseDuration(v.Text); noTime == nil {
			number, err = duration.Seconds(), nil
		}
		switch number = math.Round(number*l.factor*1e9) / 1e9; {
		case err != nil:
		case v.Key == l.min:
			reading.Min = &number
		case v.Key == l.max:
			reading.Max = &number
		case v.Key == l.tolerance:
			reading.tolerance = number
		}
	}
	item.Reading = &reading
	return item
}
