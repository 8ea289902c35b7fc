package stamp

import "time"

// wallClock follows a recorder's clock through midnight and the changes of summer time.
// What it shows is counted from 1970 as if it were UTC.
type wallClock struct {
	timeOfDay, days time.Duration

	started bool
	// offsetAt gives the clock's lead over UTC. zoneKnown says that it is the file's or the computer's own.
	offsetAt  func(instant time.Duration) time.Duration
	zoneKnown bool

	// summer and winter are the leads that fit the minute that was last shown. They differ in the repeated hour.
	minute, summer, winter time.Duration
	shown                  time.Duration
	// turned says that the clock has been seen to turn in this repeated hour, and wentBack in any.
	turned, wentBack bool
}

func localOffset(instant time.Duration) time.Duration {
	_, seconds := time.Unix(0, int64(instant)).Zone()
	return time.Duration(seconds) * time.Second
}

// centralEuropean has summer time from 01:00 UTC on the last Sunday of March to that of October.
func centralEuropean(instant time.Duration) time.Duration {
	t := time.Unix(0, int64(instant)).UTC()
	lastSunday := func(month time.Month) time.Time {
		last := time.Date(t.Year(), month, 31, 1, 0, 0, 0, time.UTC)
		return last.AddDate(0, 0, -int(last.Weekday()))
	}
	if t.Before(lastSunday(time.March)) || !t.Before(lastSunday(time.October)) {
		return time.Hour
	}
	return 2 * time.Hour
}

const season = 91 * 24 * time.Hour

// begin takes the computer's summer time if it has one. A server in UTC reads a German log as well as a laptop does.
func (w *wallClock) begin(shown time.Duration, first day, noSummerTime bool) {
	w.started, w.minute, w.offsetAt = true, -1, centralEuropean
	if now := localOffset(shown); now != localOffset(shown+season) || now != localOffset(shown+2*season) || now != localOffset(shown-season) {
		w.offsetAt, w.zoneKnown = localOffset, true
	}
	standard := min(w.offsetAt(shown), w.offsetAt(shown+season), w.offsetAt(shown+2*season))
	switch {
	case first.zoned && first.zone == centralEuropean(shown-first.zone):
		w.offsetAt, w.zoneKnown = centralEuropean, true
	case first.zoned:
		w.offsetAt, w.zoneKnown = func(time.Duration) time.Duration { return first.zone }, true
	case noSummerTime:
		w.offsetAt = func(time.Duration) time.Duration { return standard }
	}
}

// fit finds the leads with which the clock can show this minute. There is none in the hour that spring leaves out.
func (w *wallClock) fit(minute time.Duration) (exists bool) {
	const day = 24 * time.Hour
	earlier, later := w.offsetAt(minute-day), w.offsetAt(minute+day)
	fitsEarlier, fitsLater := w.offsetAt(minute-earlier) == earlier, w.offsetAt(minute-later) == later
	w.minute, w.summer, w.winter = minute, earlier, later
	if !fitsEarlier {
		w.summer = later
	}
	if !fitsLater {
		w.winter = earlier
	}
	return fitsEarlier || fitsLater
}

// instant is the time since 1970 at which the clock showed this.
func (c *Clock) instant(shown time.Duration) (time.Duration, error) {
	// Rows may be out of order by a moment, and a clock that leaves the repeated hour this soon has not turned in it.
	const moment, soon = time.Second, 15 * time.Minute
	w := &c.wall
	if !w.started {
		w.begin(shown, c.day, c.noSummerTime)
	}
	if c.day.zoned {
		return shown - c.day.zone, nil
	}
	wasRepeated, onwards := w.summer != w.winter, shown-w.shown
	if w.shown = shown; c.NewestFirst {
		onwards = -onwards
	}
	exists := shown.Truncate(time.Minute) == w.minute || w.fit(shown.Truncate(time.Minute))
	repeated := w.summer != w.winter
	if !c.noSummerTime && (!exists || wasRepeated && !repeated && !w.turned && onwards > 0 && onwards < soon) {
		c.noSummerTime = true
		return 0, ErrReadAgain
	}
	w.turned = repeated && (w.turned || wasRepeated && onwards < -moment)
	if w.wentBack = w.wentBack || w.turned; w.turned == c.NewestFirst {
		return shown - w.summer, nil
	}
	return shown - w.winter, nil
}

// label gives an instant as the recorder's clock showed it. Without a zone, that is taken for the computer's.
func (w *wallClock) label(instant time.Duration) time.Time {
	t := time.Unix(0, int64(instant)).In(time.FixedZone("", int(w.offsetAt(instant).Seconds())))
	if w.zoneKnown {
		return t
	}
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), time.Local)
}
