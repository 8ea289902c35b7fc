package userfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

// Load reads the YAML file at path.
func Load(path string) (*Document, error) {
	data, err := ReadFile(path, MaxFileSize)
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

// Parse reads data as a YAML file of the given name.
func Parse(name string, data []byte) (*Document, error) {
	if len(data) > MaxFileSize {
		return nil, tooLarge(name, MaxFileSize)
	}
	text, err := Text(name, data)
	if err != nil {
		return nil, err
	}
	if text, err = expandTabs(name, lookalikes.Replace(text)); err != nil {
		return nil, err
	}
	root, err := parseTree(name, text)
	if err != nil {
		return nil, err
	}
	return &Document{root: root, codePageNote: CodePageNote(data, text)}, nil
}

// expandTabs lets a file be indented with tabs, which YAML forbids. Mixed with spaces, their width would decide the meaning.
func expandTabs(name, text string) (string, error) {
	if !strings.Contains(text, "\t") {
		return text, nil
	}
	firstTabbed, spaced := 0, false
	for i, line := range strings.Split(text, "\n") {
		content := strings.TrimLeft(line, " \t")
		if content == "" || content[0] == '#' {
			continue
		}
		spaced = spaced || line[0] == ' '
		if firstTabbed == 0 && strings.Contains(line[:len(line)-len(content)], "\t") {
			firstTabbed = i + 1
		}
	}
	if firstTabbed > 0 && spaced {
		return "", Error{Position{name, firstTabbed, 1}, "this line is indented with a tab, and others with spaces", "indent with spaces only"}
	}
	var expanded strings.Builder
	for line := range strings.Lines(text) {
		content := strings.TrimLeft(line, "\t")
		expanded.WriteString(strings.Repeat("  ", len(line)-len(content)) + strings.ReplaceAll(content, "\t", " "))
	}
	return expanded.String(), nil
}

func parseTree(name, text string) (root *node, err error) {
	defer func() {
		// The parser indexes past its tokens on some broken files.
		if cause := recover(); cause != nil {
			root, err = nil, Error{Position{name, 1, 1}, fmt.Sprintf("this is not valid YAML (%v)", cause), syntaxRemedy}
		}
	}()
	if err := checkText(name, text); err != nil {
		return nil, err
	}
	tokens := lexer.Tokenize(text)
	if err := checkTokens(name, tokens); err != nil {
		return nil, err
	}
	tokens, err = onlyDocument(name, tokens)
	if err != nil {
		return nil, err
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		return nil, syntaxError(name, err)
	}
	bodies := slices.DeleteFunc(file.Docs, func(d *ast.DocumentNode) bool { return d.Body == nil || d.Body.Type() == ast.DirectiveType })
	if len(bodies) == 0 {
		return nil, Error{Position{name, 1, 1}, "the file is empty", "write its keys, one a line, like version: 1"}
	}
	return (&builder{file: name, anchors: map[string]*node{}}).build(bodies[0].Body)
}

// onlyDocument drops comments, and directives and markers around the content. It refuses content after a marker.
func onlyDocument(name string, tokens token.Tokens) (token.Tokens, error) {
	var content token.Tokens
	var end *token.Token
	directiveLine := 0
	for _, t := range tokens {
		switch {
		case t.Type == token.DirectiveType && len(content) == 0:
			directiveLine = t.Position.Line
		case t.Type == token.CommentType || t.Position.Line == directiveLine:
		case t.Type == token.DocumentHeaderType || t.Type == token.DocumentEndType:
			if len(content) > 0 {
				end = t
			}
		case end != nil:
			return nil, Error{positionOf(name, end), "a second YAML document starts here", "remove this line, or give each document a file of its own"}
		default:
			content = append(content, t)
		}
	}
	return content, nil
}

const syntaxRemedy = `check the indentation and the brackets, put a space after each colon, and put text that holds ": " in straight quotes`

func syntaxError(name string, err error) error {
	if syntax, ok := errors.AsType[yaml.Error](err); ok {
		return Error{positionOf(name, syntax.GetToken()), "this is not valid YAML: " + syntax.GetMessage(), syntaxRemedy}
	}
	return Error{Position{name, 1, 1}, "this is not valid YAML: " + err.Error(), syntaxRemedy}
}
