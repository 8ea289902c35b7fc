package schemata

import (
	"go/ast"
	"go/types"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/packages"
)

// reference tells the reference controller from the code beside it that serves only seeded defects and variants.
type reference struct {
	*packages.Package
	functions map[*ast.FuncDecl]bool
	// set holds the fields that the reference gives a value. Any other is an option that stays zero.
	set map[types.Object]bool
}

func findReference(pkg *packages.Package) *reference {
	r := &reference{Package: pkg, functions: map[*ast.FuncDecl]bool{}, set: map[types.Object]bool{}}
	declarations := map[types.Object]*ast.FuncDecl{}
	var roots []ast.Node
	for _, file := range pkg.Syntax {
		name := filepath.Base(pkg.Fset.File(file.Pos()).Name())
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok && !strings.HasPrefix(name, "defects") && !strings.HasPrefix(name, "variants") {
				declarations[pkg.TypesInfo.Defs[function.Name]] = function
			}
		}
		for node := range ast.Preorder(file) {
			if pair, ok := node.(*ast.KeyValueExpr); ok && types.ExprString(pair.Key) == "Reference" {
				roots = append(roots, pair.Value)
			}
		}
	}
	for _, root := range roots {
		r.follow(root, declarations)
	}
	for count := -1; count != len(r.set); {
		count = len(r.set)
		for function := range r.functions {
			r.walkLive(function.Body, nil, r.noteSetFields)
		}
	}
	return r
}

func (r *reference) has(function *ast.FuncDecl) bool { return r.functions[function] }

// follow adds the functions that a piece of code names, and the Scan method of each type that it names.
func (r *reference) follow(code ast.Node, declarations map[types.Object]*ast.FuncDecl) {
	for node := range ast.Preorder(code) {
		name, ok := node.(*ast.Ident)
		if !ok {
			continue
		}
		used := r.TypesInfo.Uses[name]
		switch object := used.(type) {
		case *types.Func:
			used = object.Origin()
		case *types.TypeName:
			used, _, _ = types.LookupFieldOrMethod(object.Type(), true, r.Types, "Scan")
		}
		if function := declarations[used]; function != nil && !r.functions[function] {
			r.functions[function] = true
			r.follow(function, declarations)
		}
	}
}

func (r *reference) noteSetFields(node, _ ast.Node) {
	switch node := node.(type) {
	case *ast.AssignStmt:
		for i, target := range node.Lhs {
			if len(node.Lhs) != len(node.Rhs) || !r.isOption(node.Rhs[i]) {
				r.set[r.field(target)] = true
			}
		}
	case *ast.IncDecStmt:
		r.set[r.field(node.X)] = true
	case *ast.UnaryExpr:
		if _, isPointer := r.TypesInfo.TypeOf(node).(*types.Pointer); isPointer {
			r.set[r.field(node.X)] = true
		}
	case *ast.CompositeLit:
		structure, ok := r.TypesInfo.TypeOf(node).Underlying().(*types.Struct)
		for i := 0; ok && i < len(node.Elts); i++ {
			if pair, keyed := node.Elts[i].(*ast.KeyValueExpr); !keyed {
				r.set[structure.Field(i).Origin()] = true
			} else if !r.isOption(pair.Value) {
				r.set[r.field(pair.Key)] = true
			}
		}
	}
}

// field is the struct field that an expression names, or nil.
func (r *reference) field(e ast.Expr) types.Object {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		e = selector.Sel
	}
	if name, ok := e.(*ast.Ident); ok {
		if variable, ok := r.TypesInfo.Uses[name].(*types.Var); ok && variable.IsField() {
			return variable.Origin()
		}
	}
	return nil
}

// isOption tells whether an expression is a field that only defects and variants set.
func (r *reference) isOption(e ast.Expr) bool {
	field := r.field(ast.Unparen(e))
	if field == nil || field.Pkg() != r.Types || r.set[field] {
		return false
	}
	switch field.Type().Underlying().(type) {
	case *types.Basic, *types.Signature:
		return true
	default:
		return false
	}
}
