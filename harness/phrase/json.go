package phrase

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// MarshalJSON writes a verbatim text as a string, a number as a number, and a format with its arguments
// as an array. The rest are objects: {"ns": 1}, {"en": "", "de": ""} and {"join": ", ", "parts": []}.
func (p Phrase) MarshalJSON() ([]byte, error) {
	return p.appendJSON(make([]byte, 0, 2*(len(p.text)+len(p.packed)))), nil
}

func (p Phrase) appendJSON(out []byte) []byte {
	switch p.kind {
	case sentence:
		return append(p.appendArguments(appendQuoted(append(out, '['), p.text), ","), ']')
	case list:
		out = appendQuoted(append(out, `{"join":`...), p.text)
		return append(p.appendArguments(append(out, `,"parts":[`...), ""), "]}"...)
	case bilingual:
		return append(p.appendArguments(appendQuoted(append(out, `{"en":`...), p.text), `,"de":`), '}')
	case number:
		return append(out, p.text...)
	case duration:
		return append(append(append(out, `{"ns":`...), p.text...), '}')
	default:
		return appendQuoted(out, p.text)
	}
}

func (p Phrase) appendArguments(out []byte, lead string) []byte {
	for _, arg := range p.unpackInto(make([]Phrase, 0, usualArguments)) {
		out, lead = arg.appendJSON(append(out, lead...)), ","
	}
	return out
}

// appendQuoted asks the encoder only for a text that needs escapes, since a large run stores a million texts.
func appendQuoted(out []byte, text string) []byte {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r == '"' || r == '\\' || r == utf8.RuneError }) {
		return append(append(append(out, '"'), text...), '"')
	}
	quoted, _ := json.Marshal(text) // a string always encodes
	return append(out, quoted...)
}

// UnmarshalJSON reads what MarshalJSON wrote.
func (p *Phrase) UnmarshalJSON(data []byte) (err error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	var tree any
	if err := decoder.Decode(&tree); err != nil {
		return err
	}
	*p, err = fromTree(tree)
	return err
}

func fromTree(tree any) (Phrase, error) {
	switch tree := tree.(type) {
	case nil:
		return Phrase{}, nil
	case string:
		return Verbatim(tree), nil
	case json.Number:
		return Phrase{kind: number, text: tree.String()}, nil
	case []any:
		if len(tree) > 0 {
			return withArguments(sentence, tree[0], tree[1:])
		}
	case map[string]any:
		if parts, ok := tree["parts"].([]any); ok {
			return withArguments(list, tree["join"], parts)
		}
		if translation, ok := tree["de"].(string); ok {
			return withArguments(bilingual, tree["en"], []any{translation})
		}
		if nanoseconds, ok := tree["ns"].(json.Number); ok {
			_, err := strconv.ParseInt(nanoseconds.String(), 10, 64)
			return Phrase{kind: duration, text: nanoseconds.String()}, err
		}
	}
	return Phrase{}, fmt.Errorf("%v is not a phrase", tree)
}

func withArguments(k kind, head any, args []any) (Phrase, error) {
	text, ok := head.(string)
	if !ok {
		return Phrase{}, fmt.Errorf("a phrase begins with a text, not with %v", head)
	}
	var packed []byte
	for _, tree := range args {
		arg, err := fromTree(tree)
		if err != nil {
			return Phrase{}, err
		}
		packed = arg.packInto(packed)
	}
	return Phrase{k, text, string(packed)}, nil
}
