package compare

import (
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Format is a way to write a comparison. The zero value reads as text. A pointer to one serves as a command-line flag.
type Format string

// The formats.
const (
	Text     Format = "text"
	Markdown Format = "markdown"
	JSON     Format = "json"
)

// Set reads a flag's value.
func (f *Format) Set(name string) error {
	format, known := map[string]Format{"text": Text, "txt": Text, "markdown": Markdown, "md": Markdown, "json": JSON}[strings.ToLower(name)]
	if !known {
		return fmt.Errorf("there is no format %q: use text, markdown or json", name)
	}
	*f = format
	return nil
}

func (f Format) String() string { return string(f) }

// Type is what --help shows for the flag's value.
func (Format) Type() string { return "text|markdown|json" }

// Write writes the comparison in one of the formats.
func (c *Comparison) Write(w io.Writer, format Format) error {
	var out strings.Builder
	switch format {
	case JSON:
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", " ")
		return encoder.Encode(c)
	case Markdown:
		c.writeMarkdown(&out)
	default:
		c.writeText(&out)
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// Summary is the outcome in one line.
func (c *Comparison) Summary() string {
	var counts []string
	for _, s := range sections[:StillUntested.rank()+1] {
		if n := len(c.of(s.kind)); n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, strings.ReplaceAll(string(s.kind), "-", " ")))
		}
	}
	counts = append(counts, fmt.Sprintf("%d judged in both runs", c.Compared))
	if c.Regression {
		return "REGRESSION: " + strings.Join(counts, ", ")
	}
	return "No regression: " + strings.Join(counts, ", ")
}

func (c *Comparison) of(kind Kind) []Change {
	return slices.DeleteFunc(slices.Clone(c.Changes), func(change Change) bool { return change.Kind != kind })
}

func (s section) title() string {
	if s.regression {
		return "Regression: " + strings.ToLower(s.heading.String())
	}
	return s.heading.String()
}

func (s Side) String() string {
	text := fmt.Sprintf("%s: %s, %s clock", s.ID, en.RunVerdict(s.Verdict), s.Clock)
	if s.Firmware != "" {
		text += ", firmware " + s.Firmware
	}
	return words.Plain(text)
}

func (c Change) what() string {
	return strings.Join(slices.DeleteFunc([]string{c.Rule, c.Case, c.Subject}, func(part string) bool { return part == "" }), ", ")
}

func (c *Comparison) writeText(out *strings.Builder) {
	fmt.Fprintf(out, "old  %s\nnew  %s\n", c.Old, c.New)
	for _, s := range sections {
		site := ""
		for i, change := range c.of(s.kind) {
			if i == 0 {
				fmt.Fprintf(out, "\n%s\n", s.title())
			}
			indent := "  "
			if change.Site != "" {
				indent = "    "
				if change.Site != site {
					fmt.Fprintf(out, "  %s\n", words.Plain(change.Site))
				}
			}
			site = change.Site
			line := fmt.Sprintf("%s: %s → %s", change.what(), change.Old, change.New)
			if change.Detail != "" {
				line += " (" + change.Detail + ")"
			}
			fmt.Fprintln(out, indent+words.Plain(line))
		}
	}
	fmt.Fprintf(out, "\n%s\n", c.Summary())
}

func (c *Comparison) writeMarkdown(out *strings.Builder) {
	fmt.Fprintf(out, "## %s\n\n- old: %s\n- new: %s\n", c.Summary(), escape(c.Old.String()), escape(c.New.String()))
	for _, s := range sections {
		for i, change := range c.of(s.kind) {
			if i == 0 {
				fmt.Fprintf(out, "\n### %s\n\n| site | what | old | new | detail |\n|---|---|---|---|---|\n", s.title())
			}
			fmt.Fprintf(out, "| %s | %s | %s | %s | %s |\n", escape(change.Site), escape(change.what()), escape(change.Old), escape(change.New), escape(change.Detail))
		}
	}
}

var markup = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$]")

func escape(text string) string { return markup.ReplaceAllString(words.Plain(text), `\$0`) }
