package format

import (
	"regexp"
	"strings"
)

// separators ends with the space, for columns that are set apart by two or more.
const separators = ";\t,| "

var wideSpace = regexp.MustCompile(` {2,}`)

// split appends a line's cells, trimmed. No cell of a recording spans lines, and a stray quotation mark is text.
// A csv.Reader for each line would take most of the time of reading.
func split(cells []string, line string, separator byte) []string {
	if separator == ' ' {
		return append(cells, wideSpace.Split(strings.TrimSpace(line), -1)...)
	}
	for more := true; more; {
		cell, rest, quoted := unquote(line, separator)
		if quoted {
			more = rest != ""
			line = rest[min(1, len(rest)):]
		} else {
			cell, line, more = strings.Cut(line, string(separator))
		}
		cells = append(cells, strings.TrimSpace(cell))
	}
	return cells
}

// unquote takes a cell that is in quotation marks as a whole. The rest begins with the separator, or is empty.
func unquote(line string, separator byte) (cell, rest string, quoted bool) {
	line = strings.TrimLeft(line, " ")
	if line == "" || line[0] != '"' {
		return "", "", false
	}
	for i := 1; i < len(line); i++ {
		if line[i] != '"' {
			continue
		}
		if i+1 < len(line) && line[i+1] == '"' {
			i++
			continue
		}
		if rest = strings.TrimLeft(line[i+1:], " "); rest == "" || rest[0] == separator {
			return strings.ReplaceAll(line[1:i], `""`, `"`), rest, true
		}
		if !strings.Contains(line[i+1:], `"`) || strings.IndexByte(line[i+1:], separator) < strings.IndexByte(line[i+1:], '"') && strings.IndexByte(line[i+1:], separator) >= 0 {
			break
		}
	}
	return "", "", false
}

// separatorAfter is the separator that follows a word at the start of a line, or 0.
func separatorAfter(line, word string) byte {
	rest, found := strings.CutPrefix(strings.TrimLeft(line, `" `), word)
	if rest = strings.TrimLeft(rest, `" `); !found || rest == "" || !strings.Contains(separators, rest[:1]) {
		return 0
	}
	return rest[0]
}

func beginsWithDigit(cell string) bool {
	cell = strings.TrimLeft(cell, "+-−")
	return cell != "" && cell[0]-'0' <= 9
}

func cellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

func countFilled(cells []string) (n int) {
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}
