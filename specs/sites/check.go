package sites

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// check turns all that is wrong with the merged site into errors at the lines that caused it.
func (c chain) check(s *site.Site, settings []userfile.Setting) error {
	var errs []error
	for _, p := range problems(s) {
		errs = append(errs, userfile.Error{Position: c.position(pathOf(p.Key, settings)), Problem: p.Key + ": " + p.Text, Remedy: p.Remedy})
	}
	errs = append(errs, c.checkZeros(s)...)
	// Only the top file's list is checked: an ancestor may assume an item of a list that has since been replaced.
	errs = append(errs, c[0].checkAssumed(settings)...)
	return errors.Join(errs...)
}

// checkZeros refuses a zero that would silently stand for the default, where nobody who writes it means that.
func (c chain) checkZeros(s *site.Site) (errs []error) {
	refuse := func(isZero bool, remedy string, path ...string) {
		if isZero && slices.ContainsFunc(c, func(l *layer) bool { return l.doc.Has(path...) }) {
			errs = append(errs, userfile.Error{Position: c.position(path), Problem: strings.Join(path, ".") + ": 0 is out of range", Remedy: remedy})
		}
	}
	refuse(s.Tracks == 0, "give 1 to 2", "tracks")
	refuse(s.Limits.WarningTime == 0, "give 1 s to 3600 s", "limits", "warning_time")
	return errs
}

func problems(s *site.Site) []site.Problem {
	switch {
	case !soundID(s.ID):
		return []site.Problem{{Key: "id", Text: fmt.Sprintf("%.60q cannot be a site's id", s.ID),
			Remedy: "give the key id a short name, such as works/north-gate"}}
	case s.Yard != nil && s.Kind != site.KindPoints:
		return []site.Problem{{Key: "yard", Text: "a site of kind " + string(s.Kind) + " has no yard", Remedy: "write kind: points"}}
	case s.Interlocking != nil && s.Kind != site.KindInterlocking:
		return []site.Problem{{Key: "interlocking", Text: "a site of kind " + string(s.Kind) + " has no interlocking", Remedy: "write kind: interlocking"}}
	case s.Kind == site.KindCrossing:
		return s.Problems()
	default:
		return append(s.Limits.CommonProblems(), s.Problems()...)
	}
}

// checkStrayKeys refuses a crossing's setting at another kind of site, where the user would take it to be in force.
func (c chain) checkStrayKeys(s, ancestor *site.Site) error {
	if s.Kind == site.KindCrossing {
		return nil
	}
	matters, inherited := relevance(s), byKey(userfile.Settings(ancestor))
	var errs []error
	for _, setting := range userfile.Settings(s) {
		if key := setting.Key(); !matters(key) && !withinAny(key, descriptiveKeys) && setting.Text != inherited[key].Text {
			errs = append(errs, userfile.Error{Position: c.position(setting.Path),
				Problem: fmt.Sprintf("%s: only a crossing has this key, and this site is of kind %s", key, s.Kind),
				Remedy:  "remove it; this site's own settings go under yard or interlocking"})
		}
	}
	return errors.Join(errs...)
}

// soundID refuses what would break a line of output, or climb out of a folder that is named after the site.
func soundID(id string) bool {
	const longest = 120
	parts := strings.Split(strings.ReplaceAll(id, `\`, "/"), "/")
	return len(id) <= longest && !strings.ContainsFunc(id, unicode.IsControl) &&
		!slices.ContainsFunc(parts, func(part string) bool { return strings.Trim(part, ". ") == "" })
}

var indexBrackets = strings.NewReplacer("[", ".", "]", "")

// pathOf splits a dotted key. The settings show which dots belong to a map's key, as in s1.red.
func pathOf(key string, settings []userfile.Setting) []string {
	key = indexBrackets.Replace(key)
	for _, s := range settings {
		if !within(s.Key(), key) {
			continue
		}
		for n := range len(s.Path) {
			if strings.Join(s.Path[:n+1], ".") == key {
				return s.Path[:n+1]
			}
		}
	}
	return strings.Split(key, ".")
}

func (l *layer) checkAssumed(settings []userfile.Setting) (errs []error) {
	if len(l.assumed) == 0 {
		return nil
	}
	var keys []string
	known := map[string]bool{}
	for _, s := range settings {
		for n := range len(s.Path) {
			if key := strings.Join(s.Path[:n+1], "."); !known[key] {
				known[key], keys = true, append(keys, key)
			}
		}
	}
	const mostErrors = 20
	for i, key := range l.assumed {
		if !known[key] && len(errs) < mostErrors {
			remedy := userfile.Suggest(key, keys)
			if remedy == "" {
				remedy = "list keys with dots, such as limits.reset"
			}
			errs = append(errs, userfile.Error{Position: l.doc.Position("assumed", strconv.Itoa(i)),
				Problem: fmt.Sprintf("assumed: this site has no key %.60q", key), Remedy: remedy})
		}
	}
	return errs
}
