package phrase

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// literal is a text in the program's source that must be in the catalogue.
type literal struct{ place, key string }

// speaking are the functions whose first argument is a format. All but Say and Called count only under these qualifiers.
var speaking = map[string][]string{
	"Of": {"phrase"}, "Join": {"phrase"}, "List": {"phrase"}, "Text": {"specs", ""},
	"By": ginkgo, "It": ginkgo, "Entry": ginkgo, "Describe": ginkgo, "DescribeTable": ginkgo, "When": ginkgo, "Context": ginkgo,
	"DescribeTableSubtree": ginkgo, "Say": nil, "Called": nil,
}

var ginkgo = []string{"", "ginkgo"}

var saidInTemplate = regexp.MustCompile(`\.Say "([^"]+)"`)

// measuring gives the place of the measurement's name among a function's arguments.
var measuring = map[string]int{"As": 0, "Read": 0, "Peak": 0, "Measure": 0, "Last": 1}

// literals searches the product's source. Examples for vendors bring their own German.
func literals(t *testing.T) (found []literal) {
	t.Helper()
	files := token.NewFileSet()
	for _, folder := range []string{"harness", "drivers", "rigs", "specs", "reports", "cmd"} {
		err := filepath.WalkDir(filepath.Join("../..", folder), func(path string, _ fs.DirEntry, err error) error {
			if err == nil && filepath.Ext(path) == ".html" && !strings.Contains(path, "testdata") {
				text, err := os.ReadFile(path)
				for _, match := range saidInTemplate.FindAllSubmatch(text, -1) {
					found = append(found, literal{path, string(match[1])})
				}
				return err
			}
			if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") || strings.Contains(path, "testdata") {
				return err
			}
			file, err := parser.ParseFile(files, path, nil, 0)
			if err != nil {
				return err
			}
			for node := range ast.Preorder(file) {
				if call, ok := node.(*ast.CallExpr); ok {
					if key := keyOf(call, file, folder == "specs"); key != "" {
						found = append(found, literal{files.Position(call.Pos()).String(), key})
					}
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return found
}

func keyOf(call *ast.CallExpr, file *ast.File, inSpecs bool) string {
	qualifier, name := "", ""
	switch function := call.Fun.(type) {
	case *ast.Ident:
		name = function.Name
	case *ast.SelectorExpr:
		qualifier, name = "?", function.Sel.Name
		if ident, ok := function.X.(*ast.Ident); ok {
			qualifier = ident.Name
		}
	}
	if qualifiers, speaks := speaking[name]; speaks && len(call.Args) > 0 && (qualifiers == nil || slices.Contains(qualifiers, qualifier)) {
		return textOf(call.Args[0], file)
	}
	if place, measures := measuring[name]; measures && inSpecs && place < len(call.Args) {
		if id := textOf(call.Args[place], file); id != "" {
			return "measurement " + id
		}
	}
	return ""
}

// textOf is the value of a string literal, a sum of them, or a constant of the same file. It is empty for anything else.
func textOf(expression ast.Expr, file *ast.File) string {
	switch e := expression.(type) {
	case *ast.BasicLit:
		text, _ := strconv.Unquote(e.Value)
		return text
	case *ast.BinaryExpr:
		if left, right := textOf(e.X, file), textOf(e.Y, file); left != "" && right != "" {
			return left + right
		}
	case *ast.Ident:
		return constant(e.Name, file)
	}
	return ""
}

func constant(name string, file *ast.File) string {
	for _, declaration := range file.Decls {
		if group, ok := declaration.(*ast.GenDecl); ok && group.Tok == token.CONST {
			for _, spec := range group.Specs {
				values := spec.(*ast.ValueSpec)
				if i := slices.IndexFunc(values.Names, func(n *ast.Ident) bool { return n.Name == name }); i >= 0 && i < len(values.Values) {
					return textOf(values.Values[i], file)
				}
			}
		}
	}
	return ""
}
