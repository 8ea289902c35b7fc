// Package schemata puts every mutant of a reference controller into one copy of its source, so that it is compiled once.
// The environment variable [Switch] then says which mutant is alive.
package schemata

import (
	"cmp"
	_ "embed" // for the switch's source
	"errors"
	"fmt"
	"go/ast"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// Switch names the variable that holds the number of the live mutant. With 0 none is alive, and each
// mutant's number is printed to standard error, after [Reached], when its place is first executed.
const (
	Switch  = "SBVHIL_MUTANT"
	Reached = "reached "
)

// Mutant is one small change to the source.
type Mutant struct {
	Number int
	// Name says what was changed in which function. It stays the same when lines move.
	Name string
	// Place is the file and line.
	Place string
}

// Package is a package's mutants, and the files that must stand in for its own.
type Package struct {
	Mutants []Mutant
	// Files maps an absolute path to its new content, as go build -overlay wants it.
	Files map[string][]byte
}

//go:embed switch.go.txt
var switchSource string

// Of mutates the reference controller in the package at dir.
func Of(dir string) (*Package, error) {
	const needs = packages.NeedName | packages.NeedFiles | packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo
	loaded, err := packages.Load(&packages.Config{Mode: needs, Dir: dir}, ".")
	if err != nil {
		return nil, err
	}
	pkg := loaded[0]
	if len(pkg.Errors) > 0 {
		return nil, fmt.Errorf("%s: %w", dir, pkg.Errors[0])
	}
	m := &mutator{reference: findReference(pkg), names: map[string]int{}}
	result := &Package{Files: map[string][]byte{}}
	for _, file := range pkg.Syntax {
		path := pkg.Fset.File(file.Pos()).Name()
		if m.source, err = os.ReadFile(path); err != nil {
			return nil, err
		}
		m.edits = nil
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok && m.has(function) {
				m.mutate(function)
			}
		}
		result.Files[path] = apply(m.source, m.edits)
	}
	if result.Mutants = m.mutants; len(m.mutants) == 0 {
		return nil, errors.New(dir + " has no reference controller to mutate")
	}
	result.Files[filepath.Join(pkg.Dir, "mutant_switch.go")] = []byte(strings.Replace(switchSource, "PACKAGE", pkg.Name, 1))
	return result, nil
}

// edit puts text in place of the bytes from one offset to another.
type edit struct {
	from, to int
	text     string
	// order sorts the edits at one offset, so that what was opened first is closed last.
	order int
}

func apply(source []byte, edits []edit) (changed []byte) {
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Or(a.from-b.from, a.order-b.order) })
	done := 0
	for _, e := range edits {
		changed, done = append(append(changed, source[done:e.from]...), e.text...), e.to
	}
	return append(changed, source[done:]...)
}
