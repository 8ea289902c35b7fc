package userfile

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// mostErrors keeps the complaints about a wrong file to a screenful.
const mostErrors = 20

// Decode lays the document over *v. What it does not mention stays; structs and maps merge; lists are replaced.
// Maps, lists and pointers in *v are copied before they change, so a value that shares them is left alone.
func (d *Document) Decode(v any) error {
	target := reflect.ValueOf(v)
	if target.Kind() != reflect.Pointer || target.IsNil() {
		return fmt.Errorf("userfile: cannot decode into %T", v)
	}
	var run decoder
	run.decode(place{child: child{at: d.Position(), value: d.root}}, target.Elem())
	return errors.Join(run.errors...)
}

type decoder struct{ errors []error }

// place is a value together with how it was reached.
type place struct {
	child
	path string
	id   bool
}

func (p place) enter(c child, id bool) place {
	return place{c, strings.TrimPrefix(p.path+"."+c.key, "."), id}
}

func (d *decoder) fail(p place, problem, remedy string) {
	if p.path != "" {
		problem = p.path + ": " + problem
	}
	if len(d.errors) < mostErrors {
		d.errors = append(d.errors, Error{p.at, problem, remedy})
	}
}

func (d *decoder) decode(p place, v reflect.Value) {
	switch wanted := shapeOf(v.Type()); {
	case p.value.shape == emptyShape:
		d.fail(p, "the value is empty", "give one, or remove the key")
	case v.Type() == reflect.TypeFor[*Document]():
		v.Set(reflect.ValueOf(&Document{root: p.value}))
	case v.Kind() == reflect.Pointer:
		fresh := reflect.New(v.Type().Elem())
		if !v.IsNil() {
			fresh.Elem().Set(v.Elem())
		}
		d.decode(p, fresh.Elem())
		v.Set(fresh)
	case p.value.shape == scalarShape && wanted == scalarShape:
		d.scalar(p, v)
	case p.value.shape == mapShape && v.Kind() == reflect.Struct && len(fieldsOf(v.Type())) > 0:
		d.structure(p, v)
	case p.value.shape == mapShape && wanted == mapShape:
		d.mapping(p, v)
	case p.value.shape == listShape && wanted == listShape:
		d.list(p, p.value.children, v)
	case p.value.shape == scalarShape && wanted == listShape && shapeOf(v.Type().Elem()) == scalarShape:
		d.list(p, []child{{at: p.at, value: p.value}}, v)
	default:
		d.fail(p, fmt.Sprintf("expected %s, found %s", wanted, p.value.describe()), shapeRemedies[wanted])
	}
}

var shapeRemedies = map[shape]string{
	scalarShape: `give one value, in quotes if it holds ": " or starts with a bracket`,
	listShape:   `start each item's line with "- ", or write [a, b]`,
	mapShape:    "write key: value, with a space after the colon, on indented lines or within { }",
}

func shapeOf(t reflect.Type) shape {
	switch {
	case t.Kind() == reflect.Pointer:
		return shapeOf(t.Elem())
	case readsText(t):
		return scalarShape
	case t.Kind() == reflect.Struct || t.Kind() == reflect.Map:
		return mapShape
	case t.Kind() == reflect.Slice:
		return listShape
	}
	return scalarShape
}

func (n *node) describe() string {
	if n.shape == scalarShape {
		return quote(n.text)
	}
	return string(n.shape)
}

func (d *decoder) scalar(p place, v reflect.Value) {
	// [761,772] are two names or two whole numbers, but [0,5] and [after 4,5 s] may each be one value.
	wholeItem := (v.Kind() == reflect.String && !strings.Contains(p.value.text, " ")) || v.Kind() == reflect.Int || v.CanUint()
	var err error
	switch {
	case p.value.cutFrom != "" && !wholeItem:
		err = p.value.cutByComma()
	case p.value.beforeNumber && v.Type() == reflect.TypeFor[string]():
		err = refuse(p.value.text, "is all that YAML reads here, since # starts a comment", "put the text in quotes, or a space after the #")
	default:
		err = setScalar(v, p.value.text, p.id)
	}
	if err != nil {
		d.fail(p, asError(err).Problem, asError(err).Remedy)
	}
}

func (d *decoder) structure(p place, v reflect.Value) {
	fields := fieldsOf(v.Type())
	for _, c := range p.value.children {
		if i := slices.IndexFunc(fields, func(f field) bool { return f.key == c.key }); i >= 0 {
			d.decode(p.enter(c, fields[i].id), v.FieldByIndex(fields[i].index))
		} else if len(d.errors) < mostErrors {
			d.fail(place{child: c, path: p.path}, "unknown key "+quote(c.key), keyRemedy(c.key, fields))
		}
	}
}

func keyRemedy(key string, fields []field) string {
	if strings.ContainsAny(key, ":=") {
		return "write key: value, with a space after the colon"
	}
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
		if f.typ.Kind() == reflect.Struct && slices.ContainsFunc(fieldsOf(f.typ), func(inner field) bool { return inner.key == key || f.key+"."+inner.key == key }) {
			return fmt.Sprintf("it belongs under a key such as %q, indented", f.key)
		}
	}
	if suggestion := Suggest(key, keys); suggestion != "" {
		return suggestion
	}
	return "use one of " + strings.Join(keys, ", ")
}

func (d *decoder) mapping(p place, v reflect.Value) {
	if v.Kind() == reflect.Struct {
		d.structure(p, v)
		return
	}
	merged := reflect.MakeMap(v.Type())
	for key, value := range v.Seq2() {
		merged.SetMapIndex(key, value)
	}
	given := map[any]bool{}
	for _, c := range p.value.children {
		key, value := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		if err := setScalar(key, c.key, true); err != nil {
			d.fail(place{child: c, path: p.path}, asError(err).Problem, asError(err).Remedy)
			continue
		}
		if given[key.Interface()] {
			d.fail(place{child: c, path: p.path}, "duplicate key "+quote(c.key), "keep one of them")
		}
		given[key.Interface()] = true
		if old := merged.MapIndex(key); old.IsValid() {
			value.Set(old)
		}
		d.decode(p.enter(c, p.id), value)
		merged.SetMapIndex(key, value)
	}
	v.Set(merged)
}

func (d *decoder) list(p place, items []child, v reflect.Value) {
	v.SetZero()
	if len(items) > 0 {
		v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
	}
	for i, item := range items {
		d.decode(place{item, p.path, p.id}, v.Index(i))
	}
}
