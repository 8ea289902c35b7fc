package phrase

import (
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"
)

func TestAPhraseSaysTheSameAfterItWasStored(t *testing.T) {
	long := strings.Repeat("ä", 300)
	for _, c := range []struct {
		phrase          Phrase
		english, german string
	}{
		{Phrase{}, "", ""},
		{Verbatim("nothing"), "nothing", "nothing"},
		{Verbatim("\"a\\\n"), "\"a\\\n", "\"a\\\n"},
		{Of("50 % of it"), "50 % of it", "50 % of it"},
		{Of("%[2]v, %[1]v", 1.5, "1.5 %v"), "1.5 %v, 1.5", "1.5 %v, 1,5"},
		{Of("%v to %v", 12000, math.NaN()), "12000 to NaN", "12000 bis NaN"},
		{Of("at most %v", Of("%v or %v", long, -0.0001)), "at most " + long + " or 0", "höchstens " + long + " oder 0"},
		{Of("at least %v", errors.New("3.5")), "at least 3.5", "mindestens 3.5"},
		{Join(" or ", Phrase{}, Of("nothing"), Both("all", "alles")), "nothing or all", "nichts oder alles"},
		{Of("more than %v", 1234567*time.Microsecond), "more than 1.235 s", "mehr als 1,235 s"},
	} {
		stored, err := json.Marshal(c.phrase)
		var read Phrase
		if err := errors.Join(err, json.Unmarshal(stored, &read)); err != nil || read != c.phrase {
			t.Errorf("%s came back as %#v, error %v", stored, read, err)
		}
		if english, german := read.In(language.French), read.In(language.MustParse("de-AT")); english != c.english || german != c.german {
			t.Errorf("%s says %q and %q", stored, english, german)
		}
	}
}

func TestWhatIsNoPhraseIsRefused(t *testing.T) {
	for _, stored := range []string{`[]`, `[1]`, `{}`, `true`, `{"ns":1.5}`, `["%v",[]]`, `{"de":"x"}`} {
		if err := json.Unmarshal([]byte(stored), new(Phrase)); err == nil {
			t.Errorf("%s was read", stored)
		}
	}
}

func BenchmarkOf(b *testing.B) {
	event := Of("the last axle left %v", "k3")
	for b.Loop() {
		_ = Of("%v after %v", time.Second, event)
	}
}
