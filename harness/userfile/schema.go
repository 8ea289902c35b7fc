package userfile

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/invopop/jsonschema"

	"github.com/sbvhil/sbvhil/harness"
)

// Schema is the JSON Schema of the files that decode into v's type, for editors. It accepts the values that Decode
// does, and keys in lower case. A key's description is its help tag, or help's entry for its dotted path.
func Schema(v any, title string, help map[string]string) []byte {
	schema := schemer{help: help}.of(reflect.TypeOf(v), "")
	schema.Version, schema.Title = jsonschema.Version, title
	text, err := json.MarshalIndent(schema, "", "  ")
	if err != nil {
		panic(fmt.Sprintf("userfile: schema of %T: %v", v, err)) // it holds only strings and numbers
	}
	return append(text, '\n')
}

type schemer struct {
	help map[string]string
	open []reflect.Type // the structs being described, so that one which holds itself ends
}

func (s schemer) of(t reflect.Type, path string) *jsonschema.Schema {
	switch {
	case t == reflect.TypeFor[*Document]() || slices.Contains(s.open, t):
		return &jsonschema.Schema{}
	case t.Kind() == reflect.Pointer:
		return s.of(t.Elem(), path)
	case shapeOf(t) == scalarShape && t.Kind() == reflect.Struct && len(fieldsOf(t)) > 0:
		return anyOf(scalarSchema(t), s.object(t, path))
	case shapeOf(t) == scalarShape:
		return scalarSchema(t)
	case t.Kind() == reflect.Struct:
		return s.object(t, path)
	case t.Kind() == reflect.Map:
		return &jsonschema.Schema{Type: "object", AdditionalProperties: s.of(t.Elem(), path+"*.")}
	}
	list := &jsonschema.Schema{Type: "array", Items: s.of(t.Elem(), path+"*.")}
	if shapeOf(t.Elem()) == scalarShape {
		return anyOf(list, list.Items)
	}
	return list
}

func (s schemer) object(t reflect.Type, path string) *jsonschema.Schema {
	s.open = append(slices.Clip(s.open), t)
	object := &jsonschema.Schema{Type: "object", Properties: jsonschema.NewProperties(), AdditionalProperties: jsonschema.FalseSchema}
	for _, f := range fieldsOf(t) {
		property := s.of(f.typ, path+f.key+".")
		property.Description = f.help
		if help, ok := s.help[path+f.key]; ok {
			property.Description = help
		}
		object.Properties.Set(f.key, property)
	}
	return object
}

func anyOf(schemas ...*jsonschema.Schema) *jsonschema.Schema {
	return &jsonschema.Schema{AnyOf: schemas}
}

func matching(pattern string, examples ...any) *jsonschema.Schema {
	return &jsonschema.Schema{Type: "string", Pattern: `^\s*` + pattern + `\s*$`, Examples: examples}
}

const numberPattern = `[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)`

func scalarSchema(t reflect.Type) *jsonschema.Schema {
	zero := reflect.Zero(t)
	switch zero.Interface().(type) {
	case time.Duration:
		return matching("("+durations.pattern()+`\.?\s*)+`, "5 s")
	case harness.Speed:
		return matching(speeds.pattern(), "15 km/h")
	case harness.Length:
		return matching(lengths.pattern(), "287 m")
	}
	switch choices := choicesOf(t); {
	case choices != nil:
		listed := &jsonschema.Schema{}
		for _, choice := range choices {
			listed.Enum = append(listed.Enum, choice)
		}
		return anyOf(listed, matching(anyCase(choices)))
	case readsText(t) || t.Kind() == reflect.String:
		// YAML types 0.510 as a number, and Decode takes its text.
		return &jsonschema.Schema{Extras: map[string]any{"type": []string{"string", "number", "boolean"}}}
	case t.Kind() == reflect.Bool:
		return anyOf(&jsonschema.Schema{Type: "boolean"}, matching(anyCase(slices.Concat(wordsForTrue, wordsForFalse))))
	case zero.CanFloat():
		return anyOf(&jsonschema.Schema{Type: "number"}, matching(numberPattern+`([eE][+-]?[0-9]+)?`))
	}
	integer := &jsonschema.Schema{Type: "integer"}
	if t.Bits() < 32 {
		lowest, highest := integerRange(t)
		integer.Minimum, integer.Maximum = json.Number(fmt.Sprint(lowest)), json.Number(fmt.Sprint(highest))
	}
	return anyOf(integer, matching(`([+-]?[0-9]+|0[xX][0-9a-fA-F]+)`))
}

func (q quantity) pattern() string {
	return numberPattern + `\s*` + anyCase(slices.Sorted(maps.Keys(q.units)))
}

// anyCase spells out both cases of each letter: the patterns of JSON Schema have no flag for that.
func anyCase(words []string) string {
	var pattern strings.Builder
	for i, word := range words {
		if i > 0 {
			pattern.WriteByte('|')
		}
		for _, r := range word {
			if lower, upper := unicode.ToLower(r), unicode.ToUpper(r); lower != upper && r <= unicode.MaxASCII {
				pattern.WriteString("[" + string(lower) + string(upper) + "]")
			} else {
				pattern.WriteString(regexp.QuoteMeta(string(r)))
			}
		}
	}
	return "(" + pattern.String() + ")"
}
