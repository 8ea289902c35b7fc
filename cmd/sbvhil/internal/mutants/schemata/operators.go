package schemata

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
)

// mutator applies every operator wherever it fits.
type mutator struct {
	*reference
	mutants []Mutant
	names   map[string]int

	source   []byte
	edits    []edit
	function string
}

func (m *mutator) mutate(function *ast.FuncDecl) {
	m.function = function.Name.Name
	if function.Recv != nil {
		m.function = strings.TrimPrefix(types.ExprString(function.Recv.List[0].Type), "*") + "." + m.function
	}
	m.walkLive(function.Body, nil, func(node, parent ast.Node) {
		switch node := node.(type) {
		case ast.Stmt:
			m.deleteStatement(node, parent)
		case ast.Expr:
			if m.isRead(node, parent) {
				m.dropOperand(node, parent)
				m.negate(node)
				m.changeOperator(node)
				m.changeConstant(node, parent)
			}
		}
	})
}

// isRead tells a value that is used from a place that is written, and from a part of a name.
func (m *mutator) isRead(e ast.Expr, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.AssignStmt:
		return !slices.Contains(parent.Lhs, e) && len(parent.Lhs) == len(parent.Rhs)
	case *ast.KeyValueExpr:
		return e == parent.Value
	case *ast.UnaryExpr:
		return parent.Op != token.AND
	case *ast.SelectorExpr, *ast.ExprStmt, *ast.IncDecStmt, *ast.RangeStmt:
		return false
	default:
		return m.TypesInfo.Types[e].IsValue()
	}
}

func (m *mutator) deleteStatement(statement ast.Stmt, parent ast.Node) {
	switch parent.(type) {
	case *ast.BlockStmt, *ast.CaseClause:
	default:
		return
	}
	deletable := false
	switch s := statement.(type) {
	case *ast.ExprStmt:
		deletable = !strings.HasPrefix(m.text(s), "panic(")
	case *ast.IncDecStmt:
		deletable = true
	case *ast.BranchStmt:
		deletable = s.Tok != token.FALLTHROUGH
	case *ast.AssignStmt:
		deletable = s.Tok != token.DEFINE && slices.ContainsFunc(s.Rhs, func(e ast.Expr) bool { return !m.isOption(e) })
	case *ast.ReturnStmt:
		deletable = len(s.Results) == 0
	}
	if deletable {
		m.wrap("delete", statement, "if !mutated(%d) { ", " }")
	}
}

func logical(e ast.Node) (*ast.BinaryExpr, bool) {
	binary, ok := e.(*ast.BinaryExpr)
	return binary, ok && (binary.Op == token.LAND || binary.Op == token.LOR)
}

// dropOperand leaves one operand out of a chain of && or of ||.
func (m *mutator) dropOperand(e ast.Expr, parent ast.Node) {
	chain, ok := logical(parent)
	if link, isLink := logical(e); !ok || (isLink && link.Op == chain.Op) {
		return
	}
	if chain.Op == token.LAND {
		m.wrap("drop", e, "(mutated(%d) || (", "))")
	} else {
		m.wrap("drop", e, "(!mutated(%d) && (", "))")
	}
}

// negate turns round each truth value that is not made of others.
func (m *mutator) negate(e ast.Expr) {
	switch e.(type) {
	case *ast.ParenExpr, *ast.UnaryExpr:
		return
	}
	if _, compound := logical(e); !compound && isBoolean(m.TypesInfo.TypeOf(e)) {
		m.wrap("negate", e, "(mutated(%d) != (", "))")
	}
}

// changeOperator swaps + and -, and moves the boundary of a comparison of counts. That of times would move by a nanosecond.
func (m *mutator) changeOperator(e ast.Expr) {
	binary, ok := e.(*ast.BinaryExpr)
	if !ok || m.TypesInfo.Types[e].Value != nil || m.isOption(binary.X) || m.isOption(binary.Y) {
		return
	}
	switch op, operands := binary.Op, m.TypesInfo.TypeOf(binary.X); {
	case (op == token.ADD || op == token.SUB) && hasInfo(operands, types.IsNumeric) && !hasInfo(operands, types.IsUnsigned):
		m.wrap("swap the sign in", e, fmt.Sprintf("mutatedSum(%%d, %t, ", op == token.ADD), ")")
	case slices.Contains([]token.Token{token.LSS, token.LEQ, token.GTR, token.GEQ}, op) && operands == types.Typ[types.Int]:
		below, equal := op == token.LSS || op == token.LEQ, op == token.LEQ || op == token.GEQ
		m.wrap("move the boundary of", e, fmt.Sprintf("mutatedOrder(%%d, %t, %t, ", below, equal), ")")
	default:
		return
	}
	at := m.offset(binary.OpPos)
	m.edits = append(m.edits, edit{from: at, to: at + len(binary.Op.String()), text: ","})
}

// changeConstant adds one to a count, and doubles a time.
func (m *mutator) changeConstant(e ast.Expr, parent ast.Node) {
	value := m.TypesInfo.Types[e]
	outer, inExpression := parent.(ast.Expr)
	if _, inCase := parent.(*ast.CaseClause); value.Value == nil || inCase || (inExpression && m.TypesInfo.Types[outer].Value != nil) {
		return
	}
	switch {
	case value.Type == types.Typ[types.Int]:
		m.wrap("add 1 to", e, "(mutatedOne(%d) + (", "))")
	case value.Type.String() == "time.Duration" && value.Value.String() != "0" && !strings.Contains(m.text(e), "Forever"):
		m.wrap("double", e, "(mutatedFactor(%d) * (", "))")
	}
}

// wrap makes a mutant by putting text around a node. The text before it takes the mutant's number.
func (m *mutator) wrap(change string, node ast.Node, before, after string) {
	position := m.Fset.Position(node.Pos())
	name := fmt.Sprintf("%s: %s `%.90s`", m.function, change, strings.Join(strings.Fields(m.text(node)), " "))
	if m.names[name]++; m.names[name] > 1 {
		name = fmt.Sprintf("%s (%d)", name, m.names[name])
	}
	number := len(m.mutants) + 1
	m.mutants = append(m.mutants, Mutant{number, name, fmt.Sprintf("%s:%d", filepath.Base(position.Filename), position.Line)})
	from, to := m.offset(node.Pos()), m.offset(node.End())
	m.edits = append(m.edits, edit{from, from, fmt.Sprintf(before, number), number}, edit{to, to, after, -number})
}

func (m *mutator) offset(p token.Pos) int { return m.Fset.Position(p).Offset }

func (m *mutator) text(node ast.Node) string {
	return string(m.source[m.offset(node.Pos()):m.offset(node.End())])
}
