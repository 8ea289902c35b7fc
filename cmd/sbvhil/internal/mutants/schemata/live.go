package schemata

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// walkLive visits, parents first, the code that can run while every option is zero.
func (r *reference) walkLive(root, parent ast.Node, visit func(node, parent ast.Node)) {
	if r.isDead(root, parent) {
		return
	}
	visit(root, parent)
	ast.Inspect(root, func(child ast.Node) bool {
		if child != nil && child != root {
			r.walkLive(child, root, visit)
		}
		return child == root
	})
}

func (r *reference) isDead(node, parent ast.Node) bool {
	switch node := node.(type) {
	case *ast.GenDecl:
		return node.Tok == token.CONST
	case *ast.ArrayType:
		return true
	case *ast.CaseClause:
		return len(node.List) > 0 && !slices.ContainsFunc(node.List, func(e ast.Expr) bool { return !r.isAlways(false, e) })
	case ast.Expr:
		return r.isSettled(node)
	}
	if branch, ok := parent.(*ast.IfStmt); ok {
		return (node == branch.Body && r.isAlways(false, branch.Cond)) || (node == branch.Else && r.isAlways(true, branch.Cond))
	}
	return false
}

// isSettled tells whether the options alone decide an expression.
func (r *reference) isSettled(e ast.Expr) bool {
	return r.isOption(e) || r.isAlways(true, e) || r.isAlways(false, e)
}

// isAlways tells whether the options make a condition come to that value.
func (r *reference) isAlways(value bool, e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		return e.Op == token.NOT && r.isAlways(!value, e.X)
	case *ast.BinaryExpr:
		if e.Op == token.LAND || e.Op == token.LOR {
			if oneDecides := value == (e.Op == token.LOR); oneDecides {
				return r.isAlways(value, e.X) || r.isAlways(value, e.Y)
			}
			return r.isAlways(value, e.X) && r.isAlways(value, e.Y)
		}
		outcome, known := r.comparesOption(e)
		return known && outcome == value
	default:
		return !value && r.isOption(e) && isBoolean(r.TypesInfo.TypeOf(e))
	}
}

// comparesOption works out a comparison of an option with a constant.
func (r *reference) comparesOption(e *ast.BinaryExpr) (outcome, known bool) {
	other := r.TypesInfo.Types[e.Y]
	switch {
	case !r.isOption(e.X) || !isBoolean(r.TypesInfo.TypeOf(e)):
		return false, false
	case other.IsNil():
		return e.Op == token.EQL, true
	case other.Value == nil:
		return false, false
	case other.Value.Kind() == constant.String:
		return constant.Compare(constant.MakeString(""), e.Op, other.Value), true
	case other.Value.Kind() == constant.Bool:
		return constant.Compare(constant.MakeBool(false), e.Op, other.Value), true
	default:
		return constant.Compare(constant.MakeInt64(0), e.Op, other.Value), true
	}
}

func isBoolean(t types.Type) bool { return hasInfo(t, types.IsBoolean) }

func hasInfo(t types.Type, info types.BasicInfo) bool {
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}
