package stamp

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/userfile"
)

// DateOrder says where day, month and year stand in a date: "dmy", "mdy" or "ymd".
type DateOrder string

// Choices lists the orders.
func (DateOrder) Choices() []string { return []string{"dmy", "mdy", "ymd"} }

var (
	aroundDate  = regexp.MustCompile(`(?i)^\s*(?:L?DT#|(?:mo|di|mi|do|fr|sa|so|tu|we|th|su)\pL*\.?,?\s+)?(.*?)(?:[\s,;_T-]|um)*$`)
	numericDate = regexp.MustCompile(`^(\d{1,4})([./-]) ?(\d\d?)[./-] ?(\d{1,4})\.?$|^(20\d\d)()(\d\d)(\d\d)$`)
)

// IsDate tells whether a cell holds a date and nothing else.
func IsDate(cell string) bool {
	_, err := (&Clock{Assumptions: &Assumptions{}}).date(cell)
	return err == nil
}

// Day reads a cell that holds a date which can be read in only one way.
func Day(cell string) (time.Time, bool) {
	c := &Clock{Assumptions: &Assumptions{}}
	day, err := c.date(cell)
	return day, err == nil && c.checkDateOrder() == nil
}

func (c *Clock) date(text string) (time.Time, error) {
	if parts := aroundDate.FindStringSubmatch(text); parts != nil {
		text = parts[1]
	}
	if numericDate.MatchString(text) {
		return c.dateInNumbers(text)
	}
	day, err := userfile.ParseDate(text)
	if err != nil || !plausible(day.Year()) || strings.Contains(text, ":") {
		return day, notADate(text)
	}
	return day, nil
}

func notADate(text string) error {
	return userfile.Error{Problem: fmt.Sprintf("%.40q is not a date", text), Remedy: "export the recording again, with all dates alike, like 20.12.2026 or 2026-12-20"}
}

func plausible(year int) bool { return year >= 1900 && year <= 2100 }

// reading is a date in one order.
type reading struct {
	order DateOrder
	day   time.Time
}

// readings lists what a date may be, in those orders that have fitted every date so far.
func (c *Clock) readings(text string) (found []reading, unfit []DateOrder) {
	parts := numericDate.FindStringSubmatch(text)
	numbers := []string{parts[1] + parts[5], parts[3] + parts[7], parts[4] + parts[8]}
	orders := []DateOrder{"dmy", "mdy", "ymd"}
	switch {
	case len(numbers[0]) == 4:
		orders = orders[2:]
	case c.Order != "":
		orders = []DateOrder{c.Order}
	case parts[2] == ".":
		orders = orders[:1]
	case len(numbers[2]) == 4:
		orders = orders[:2]
	}
	for _, order := range orders {
		switch day, valid := inOrder(numbers, order); {
		case c.ruledOut[order] && len(orders) > 1:
		case valid:
			found = append(found, reading{order, day})
		case len(orders) > 1:
			unfit = append(unfit, order)
		}
	}
	return found, unfit
}

func inOrder(numbers []string, order DateOrder) (time.Time, bool) {
	at := func(letter byte) int {
		n, _ := strconv.Atoi(numbers[strings.IndexByte(string(order), letter)])
		return n
	}
	year := at('y')
	if year < 100 { // the latest year with these digits that is not far ahead
		if year += 2000; year > time.Now().Year()+1 {
			year -= 100
		}
	}
	day := time.Date(year, time.Month(at('m')), at('d'), 0, 0, 0, 0, time.UTC)
	return day, plausible(year) && int(day.Month()) == at('m') && day.Day() == at('d')
}

func (c *Clock) dateInNumbers(text string) (time.Time, error) {
	found, unfit := c.readings(text)
	if len(found) == 0 {
		return time.Time{}, notADate(text)
	}
	for _, order := range unfit {
		if c.ruledOut == nil {
			c.ruledOut = map[DateOrder]bool{}
		}
		c.ruledOut[order] = true
	}
	if len(unfit) > 0 && c.day.read {
		return time.Time{}, ErrReadAgain
	}
	if !found[0].day.Equal(found[len(found)-1].day) {
		c.doubtfulDate = text
	}
	return found[0].day, nil
}

func (c *Clock) checkDateOrder() error {
	if c.doubtfulDate == "" {
		return nil
	}
	found, _ := c.readings(c.doubtfulDate)
	var choices []string
	for _, r := range found {
		choices = append(choices, fmt.Sprintf("date_order: %s if it is %s", r.order, r.day.Format("2 January 2006")))
	}
	return userfile.Error{Problem: fmt.Sprintf("%q is ambiguous: either number may be the month", c.doubtfulDate),
		Remedy: "write in a channel map " + strings.Join(choices, ", or ")}
}

// Moment reads a date and time that stand alone, as at the head of a file.
func Moment(text string) (time.Time, bool) {
	c := &Clock{Assumptions: &Assumptions{}}
	t, err := c.Read(text)
	if err != nil || c.form != asDateAndTime || c.checkDateOrder() != nil {
		return time.Time{}, false
	}
	return c.Wall()(t), true
}
