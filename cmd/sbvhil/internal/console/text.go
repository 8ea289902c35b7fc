package console

import (
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports"
)

// style is the parameter of an ANSI colour sequence.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "32"
	yellow style = "33"
)

func (c *Console) paint(s style, text string) string {
	if !c.colour {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

const verdictWidth = len(harness.Inconclusive)

// verdict fills the first column. A failure stands out without colour too.
func (c *Console) verdict(v harness.Verdict) string {
	word, colour := string(v), yellow
	switch v {
	case harness.Pass:
		colour = green
	case harness.Fail:
		word, colour = "FAIL", red
	}
	return c.paint(colour, fmt.Sprintf("%-*s", verdictWidth, word))
}

// paragraph prints text after a lead that is indent columns wide. Only a terminal has it wrapped, so that a log can be searched.
func (c *Console) paragraph(lead string, indent int, text string) {
	for given := range strings.Lines(text) {
		line := ""
		for _, word := range strings.Fields(printable(given)) {
			if c.width > 0 && line != "" && indent+utf8.RuneCountInString(line+word) >= c.width {
				c.printf("%s%s", lead, strings.TrimSpace(line))
				lead, line = strings.Repeat(" ", indent), ""
			}
			line += word + " "
		}
		c.printf("%s%s", lead, strings.TrimSpace(line))
		lead = strings.Repeat(" ", indent)
	}
}

// printable keeps users' text from working the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// endless is where a measurement's bound stands for "it never came".
var endless = (harness.Forever / 2).Seconds()

// limit leaves out the tolerance, which the margin includes.
func (c *Console) limit(m harness.Measurement) string {
	switch {
	case m.Min != nil && m.Max != nil:
		return c.lang.Range(*m.Min, *m.Max, m.Unit)
	case m.Min != nil:
		return "min " + c.lang.Quantity(*m.Min, m.Unit)
	case m.Max != nil:
		return "max " + c.lang.Quantity(*m.Max, m.Unit)
	default:
		return ""
	}
}

func duration(d time.Duration) string { return reports.English.Duration(d) }

// Count writes "1 case" or "2 cases".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
