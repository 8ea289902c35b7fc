package qualify

import (
	"fmt"
	"path"
	"slices"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// Scope narrows or deepens a qualification. The zero value is the usual, whole one.
type Scope struct {
	// Sites are built-in ids or patterns, and Controllers are names or patterns of defects and conforming controllers.
	Sites       []string `json:"sites,omitempty"`
	Controllers []string `json:"controllers,omitempty"`
	// Depth, if set, is that of every conforming controller at every site. Otherwise each is swept at one site.
	Depth record.Depth `json:"depth,omitempty"`
}

func (s Scope) partial() bool {
	return len(s.Sites)+len(s.Controllers) > 0 || s.Depth == record.Standard
}

func (s Scope) has(controller string) bool {
	return len(s.Controllers) == 0 || slices.ContainsFunc(s.Controllers, func(pattern string) bool {
		matches, _ := path.Match(pattern, controller) // a bad pattern matches nothing, which is reported
		return matches
	})
}

// Check finds an unknown site or depth.
func (s Scope) Check() error {
	if !slices.Contains([]record.Depth{"", record.Standard, record.Full}, s.Depth) {
		return fmt.Errorf("unknown depth %q; write %s or %s", s.Depth, record.Standard, record.Full)
	}
	_, err := s.sites()
	return err
}

func (s Scope) sites() ([]*site.Site, error) {
	if len(s.Sites) == 0 {
		return sites.Select([]string{"all"})
	}
	return sites.Select(s.Sites)
}
