package site

import (
	"maps"
	"regexp"
	"strings"
	"sync"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Label names the setting for a reader who has never seen a site file. A key that has no words stands as it is.
func (v Value) Label() phrase.Phrase { return labelOf(v.Key) }

// Reading is the value in words, with the decimal sign of the reader's language.
func (v Value) Reading() phrase.Phrase { return readingOf(v.Key, v.Text) }

// Origin says that the value is borrowed or assumed. It is empty for one that is stated.
func (v Value) Origin() phrase.Phrase {
	switch {
	case v.BorrowedFrom != "":
		return phrase.Of("borrowed from %v", v.BorrowedFrom)
	case v.Assumed:
		return phrase.Both("assumed", "angenommen")
	default:
		return phrase.Phrase{}
	}
}

// Label names the limit.
func (d Deviation) Label() phrase.Phrase { return labelOf(d.Key) }

// Readings are the SbV's limit and the site's, as [Value.Reading] gives them.
func (d Deviation) Readings() (sbv, site phrase.Phrase) {
	return readingOf(d.Key, d.SbV), readingOf(d.Key, d.Site)
}

// labelPattern is a label whose key holds names from the site.
type labelPattern struct {
	key    *regexp.Regexp
	format string
}

var labels = sync.OnceValues(func() (map[string]string, []labelPattern) {
	all := maps.Clone(crossingLabels)
	maps.Copy(all, yardLabels)
	maps.Copy(all, interlockingLabels)
	var patterns []labelPattern
	for key, format := range all {
		if strings.Contains(key, "*") {
			expression := "^" + strings.ReplaceAll(regexp.QuoteMeta(key), `\*`, `([^.]+)`) + "$"
			patterns = append(patterns, labelPattern{regexp.MustCompile(expression), format})
		}
	}
	return all, patterns
})

func labelOf(key string) phrase.Phrase {
	plain, patterns := labels()
	if format, known := plain[key]; known && !strings.Contains(key, "*") {
		return phrase.Of(format)
	}
	for _, p := range patterns {
		if found := p.key.FindStringSubmatch(key); found != nil {
			args := make([]any, len(found)-1)
			for i, name := range found[1:] {
				args[i] = name
			}
			return phrase.Of(p.format, args...)
		}
	}
	return phrase.Verbatim(key)
}

var (
	// namingKey matches the keys whose values are the site's own names, which stay as typed even if they spell a choice.
	namingKey = regexp.MustCompile(`^(km|based_on)$|\.(name|section|sections|counter|in|out|panel|gate|conflicts|signal|target|targets|` +
		`keyed|correction|closes_after|in_depth|route_card|\w*signals)$`)
	quantity  = regexp.MustCompile(`^\d+(\.\d+)?( \S+)?$`)
	shortName = regexp.MustCompile(`^(k\d[ab]?|sh1|hp[12])(, k\d[ab]?)*$`)
	aspects   = strings.NewReplacer("k", "K", "sh", "Sh ", "hp", "Hp ")
)

func readingOf(key, text string) phrase.Phrase {
	words, isChoice := choiceLabels[text]
	switch {
	case namingKey.MatchString(key):
		return phrase.Verbatim(text)
	case isChoice:
		return phrase.Of(words)
	case quantity.MatchString(text):
		return phrase.Both(text, strings.Replace(text, ".", ",", 1))
	case shortName.MatchString(text):
		return phrase.Verbatim(aspects.Replace(text))
	default:
		return phrase.Verbatim(text)
	}
}
