package flags

import (
	"errors"
	"slices"
	"strings"
)

// IDs is a flag that takes ids in any letter case, one at a time or with commas between.
// An empty one is refused: a CI job's unset variable must not select everything.
type IDs []string

func (l *IDs) Set(text string) error {
	for id := range strings.SplitSeq(text, ",") {
		if id = strings.ToLower(strings.TrimSpace(id)); id == "" {
			return errors.New("an id is empty")
		}
		if !slices.Contains(*l, id) {
			*l = append(*l, id)
		}
	}
	return nil
}

func (l *IDs) String() string { return strings.Join(*l, ",") }

func (*IDs) Type() string { return "ID" }
