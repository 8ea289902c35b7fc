package phrase

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
)

// MarshalJSON writes a verbatim text as a string, a number as a number, and a format with its arguments
// as an array. The rest are objects: {"ns": 1}, {"en": "", "de": ""} and {"join": ", ", "parts": []}.
func (p Phrase) MarshalJSON() ([]byte, error) { return json.Marshal(p.tree()) }

func (p Phrase) tree() any {
	items := []any{p.text}
	for arg := range p.arguments() {
		items = append(items, arg.tree())
	}
	switch p.kind {
	case sentence:
		return items
	case list:
		return map[string]any{"join": p.text, "parts": items[1:]}
	case bilingual:
		return map[string]any{"en": p.text, "de": items[1]}
	case number:
		return json.Number(p.text)
	case duration:
		return map[string]any{"ns": json.Number(p.text)}
	default:
		return p.text
	}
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
