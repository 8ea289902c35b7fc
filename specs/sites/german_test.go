package sites_test

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/language"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func translated(p phrase.Phrase) bool { return p.In(language.German) != p.String() }

func TestBuiltinSitesSpeakGerman(t *testing.T) {
	english := regexp.MustCompile(`\b(and|with|to|the|of|plant|points|Template|siding)\b`)
	for _, id := range sites.IDs() {
		facts := load(t, id).Facts()
		if name := facts.Name.In(language.German); english.MatchString(name) {
			t.Errorf("%s: the German name is %q", id, name)
		}
		for _, text := range append(facts.Notes, facts.Plant, facts.NoSignOff) {
			if !text.IsZero() && !translated(text) {
				t.Errorf("%s: no German for %q", id, text)
			}
		}
		if !strings.HasPrefix(id, "generic/") && (facts.Railway == "" || facts.Line == "") {
			t.Errorf("%s: railway %q, line %q", id, facts.Railway, facts.Line)
		}
	}
}

// eachKey walks the keys of a site file by their types, so that it also finds those that no built-in site uses.
func eachKey(key string, t reflect.Type, visit func(key string, t reflect.Type)) {
	switch t.Kind() {
	case reflect.Pointer:
		eachKey(key, t.Elem(), visit)
	case reflect.Map:
		eachKey(key+"7.", t.Elem(), visit)
	case reflect.Struct:
		for field := range t.Fields() {
			switch name, _, _ := strings.Cut(field.Tag.Get("yaml"), ","); name {
			case "-":
			case "":
				eachKey(key, field.Type, visit)
			default:
				eachKey(key+name+".", field.Type, visit)
			}
		}
	default:
		visit(strings.TrimSuffix(key, "."), t)
	}
}

func TestEverySettingAndChoiceHasGermanWords(t *testing.T) {
	sameInBoth := []string{"yard.signals.7.zs7"}
	visit := func(key string, typ reflect.Type) {
		if label := (site.Value{Key: key}).Label(); !translated(label) && !slices.Contains(sameInBoth, key) {
			t.Errorf("%s has no German label, only %q", key, label)
		}
		choices := []string{}
		if chooser, ok := reflect.Zero(typ).Interface().(interface{ Choices() []string }); ok {
			choices = chooser.Choices()
		} else if typ.Kind() == reflect.Bool {
			choices = []string{"true", "false"}
		}
		for _, choice := range choices {
			if german := (site.Value{Key: key, Text: choice}).Reading().In(language.German); german == choice {
				t.Errorf("%s: %s has no German", key, choice)
			}
		}
	}
	eachKey("", reflect.TypeFor[site.Crossing](), visit)
	eachKey("yard.", reflect.TypeFor[site.Yard](), visit)
	eachKey("interlocking.", reflect.TypeFor[site.Interlocking](), visit)
}

func TestAValueReadsAsGermanDoes(t *testing.T) {
	value := site.Value{Key: "limits.switch_off.min", Text: "4.5 s", Assumed: true}
	got := phrase.Join(" | ", value.Label(), value.Reading(), value.Origin()).In(language.German)
	if want := "Kürzeste Ausschaltverzögerung | 4,5 s | angenommen"; got != want {
		t.Errorf("got %q", got)
	}
	if name := (site.Value{Key: "yard.routes.a.signal", Text: "main"}).Reading(); translated(name) {
		t.Errorf("a user's name was translated: %q", name.In(language.German))
	}
}

func TestAUsersNotesStayAsTypedBesideTheTranslatedOnes(t *testing.T) {
	facts := loadText(t, "extends: hgk/ursulastrasse\nname: Mine\nnotes: [100% new]").Facts()
	last := facts.Notes[len(facts.Notes)-1]
	if last.In(language.German) != "100% new" || !translated(facts.Notes[0]) || facts.Name.In(language.German) != "Mine" {
		t.Errorf("got %v", facts)
	}
}

func TestAFileInAnUnknownCodePageSaysSoInItsNotes(t *testing.T) {
	odd, usual := loadText(t, "name: \xa3\xf3d\x9f"), loadText(t, "name: Stra\xdfe")
	if notes := odd.Facts().Notes; len(notes) != 1 || !strings.Contains(notes[0].String(), "Windows-1252") || !translated(notes[0]) || len(usual.Notes) > 0 {
		t.Errorf("got %q and %q", odd.Notes, usual.Notes)
	}
	expectRoundTrip(t, odd)
}
