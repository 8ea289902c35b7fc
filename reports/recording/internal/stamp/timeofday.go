package stamp

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

// timeOfDay is a cell taken apart. Its date and zone stand before or after it.
type timeOfDay struct {
	before, after string
	hours         int
	// rest is the time since the full hour.
	rest, quantum time.Duration
}

// HasTimeOfDay tells whether a cell holds hours, minutes and seconds.
func HasTimeOfDay(cell string) bool {
	_, ok := splitTimeOfDay(cell)
	return ok
}

// IsWholeSeconds tells whether a cell holds a time of day with no fraction, or with one of zero.
func IsWholeSeconds(cell string) bool {
	t, ok := splitTimeOfDay(cell)
	return ok && t.rest%time.Second == 0
}

func splitTimeOfDay(cell string) (t timeOfDay, ok bool) {
	colon := strings.IndexByte(cell, ':')
	start := colon
	for start > 0 && cell[start-1]-'0' <= 9 {
		start--
	}
	if colon < 1 || start == colon || colon-start > 3 || len(cell) < colon+6 || cell[colon+3] != ':' {
		return t, false
	}
	minutes, okMinutes := belowSixty(cell[colon+1:])
	seconds, okSeconds := belowSixty(cell[colon+4:])
	digits, after := fractionAt(cell[colon+6:])
	fraction, quantum, _ := decimal{fraction: digits}.in(time.Second)
	t = timeOfDay{before: cell[:start], after: after, rest: time.Duration(60*minutes+seconds)*time.Second + fraction, quantum: quantum}
	t.hours, _ = strconv.Atoi(cell[start:colon])
	return t, okMinutes && okSeconds
}

func belowSixty(text string) (int, bool) {
	tens, ones := text[0]-'0', text[1]-'0'
	return int(tens*10 + ones), tens <= 5 && ones <= 9
}

// fractionAt takes the digits behind the seconds. After a colon or a space only groups of three are beyond doubt.
func fractionAt(text string) (digits, rest string) {
	for text != "" && strings.IndexByte(".,: ", text[0]) >= 0 {
		group, rest := digitsAt(text[1:])
		decimalMark := digits == "" && (text[0] == '.' || text[0] == ',')
		if group == "" || !decimalMark && (len(group)%3 != 0 || len(digits)%3 != 0) {
			break
		}
		digits, text = digits+group, rest
	}
	return digits, text
}

// day is what stands around a time of day. Most rows repeat that of the row before.
type day struct {
	before, after string
	read          bool
	// midnight is in UTC whatever the zone, and zero without a date.
	midnight time.Time
	// half is "AM", "PM" or empty.
	half  string
	zone  time.Duration
	zoned bool
}

var (
	surroundings = regexp.MustCompile(`(?i)^\s*(AM|PM|Uhr)?\s*(?:\(?(Z|UTC|GMT|MEZ|CET|MESZ|CEST)?\s*(?:([+-]\d\d?):?(\d\d)?)?\)?)(?:,?\s+(\d.*))?$`)
	zoneOffsets  = map[string]time.Duration{"MEZ": time.Hour, "CET": time.Hour, "MESZ": 2 * time.Hour, "CEST": 2 * time.Hour}
)

func (c *Clock) readDay(t timeOfDay, cell string) (err error) {
	parts := surroundings.FindStringSubmatch(strings.ToUpper(t.after))
	if parts == nil {
		return NotATime(cell)
	}
	d := day{before: t.before, after: t.after, read: true, half: strings.TrimSuffix(parts[1], "UHR"), zone: zoneOffsets[parts[2]], zoned: parts[2]+parts[3] != ""}
	if parts[3] != "" {
		hours, _ := strconv.Atoi(parts[3][1:])
		minutes, _ := strconv.Atoi(parts[4])
		if d.zone = time.Duration(hours)*time.Hour + time.Duration(minutes)*time.Minute; parts[3][0] == '-' {
			d.zone = -d.zone
		}
	}
	if date := t.before + parts[5]; strings.TrimSpace(date) != "" {
		if d.midnight, err = c.date(date); err != nil {
			return err
		}
	}
	c.day = d
	return nil
}

func (c *Clock) timeOfDay(cell string) (time.Duration, form, error) {
	t, ok := splitTimeOfDay(cell)
	if !ok {
		return 0, 0, NotATime(cell)
	}
	if !c.day.read || t.before != c.day.before || t.after != c.day.after {
		if err := c.readDay(t, cell); err != nil {
			return 0, 0, err
		}
	}
	if c.day.half != "" {
		if t.hours %= 12; c.day.half == "PM" {
			t.hours += 12
		}
	}
	c.Written(t.quantum)
	shown := time.Duration(t.hours)*time.Hour + t.rest
	if c.day.midnight.IsZero() {
		shown, err := c.undated(shown)
		return shown, asTimeOfDay, err
	}
	shown, err := c.instant(shown + time.Duration(c.day.midnight.UnixNano()))
	return shown, asDateAndTime, err
}

// undated counts the midnights that times without a date have passed.
func (c *Clock) undated(shown time.Duration) (time.Duration, error) {
	const day = 24 * time.Hour
	w := &c.wall
	switch step := shown - w.timeOfDay; {
	case c.form == 0:
	case step < -day/2 && !c.NewestFirst:
		w.days += day
	case step > day/2 && c.NewestFirst:
		w.days -= day
	}
	if w.timeOfDay = shown; c.Date.IsZero() {
		return w.days + shown - c.day.zone, nil
	}
	year, month, date := c.Date.Date()
	return c.instant(time.Duration(time.Date(year, month, date, 0, 0, 0, 0, time.UTC).UnixNano()) + w.days + shown)
}

// Serial reads days since 30 December 1899 on the recorder's own clock, times ten to the given power.
func (c *Clock) Serial(cell string, power int) (time.Duration, error) {
	const daysTo1970, day = 25569, 24 * time.Hour
	unit := day
	for range power {
		unit /= 10
	}
	d, ok := parseDecimal(cell)
	if !ok {
		return 0, NotATime(cell)
	}
	t, quantum, ok := d.in(unit)
	if !ok || t < daysTo1970*day {
		return 0, NotATime(cell)
	}
	c.Written(max(quantum, time.Millisecond))
	c.form = asDateAndTime
	return c.instant((t - daysTo1970*day).Round(time.Millisecond))
}

// HasDate tells whether there is a date beside the time of day in a cell.
func HasDate(cell string) bool {
	t, ok := splitTimeOfDay(cell)
	parts := surroundings.FindStringSubmatch(t.after)
	return ok && (strings.TrimSpace(t.before) != "" || parts != nil && parts[5] != "")
}
