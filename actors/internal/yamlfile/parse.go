// Package yamlfile reads the YAML files that people write for isi, strictly: an
// error names the file, the line and the key, and suggests the nearest word. It
// also reads the parts that scenarios and node configurations share, policy and groups.
//
// It imports models, the register and codec/text.
package yamlfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"github.com/openisi/isi/codec/text"
)

// The limits of a file.
const (
	MaxSize   = 512 << 10
	maxTokens = 60_000 // the library takes about 600 octets of memory for each
	maxToken  = 4096   // octets: for some characters, the scanner looks ahead to the token's end
	maxDepth  = 16
	maxPath   = 256  // octets, of the keys that a value stands under: the parser writes them out for each value
	maxKeys   = 1000 // in one mapping: the parser's time grows with their square
	maxBlanks = 1000 // keys and items with no value: the parser moves the rest of the file for each

	// With every alias written out.
	maxValues = 200_000
	maxText   = 2 << 20
)

// Read reads a file. No more of it than the limit is held in memory.
func Read(path string) (Value, error) {
	f, err := os.Open(path)
	if err != nil {
		return Value{}, err
	}
	defer f.Close() //nolint:errcheck // it was only read
	raw, err := io.ReadAll(io.LimitReader(f, MaxSize+1))
	if err != nil {
		return Value{}, err
	}
	return Parse(path, raw)
}

// Parse returns the one document in raw. Errors call the file by name.
func Parse(name string, raw []byte) (root Value, err error) {
	if len(raw) > MaxSize {
		return Value{}, fmt.Errorf("%s: the file is larger than %d KiB", name, MaxSize>>10)
	}
	source, err := text.Decode(raw)
	if err != nil {
		return Value{}, fmt.Errorf("%s: %w", name, err)
	}
	// The library indexes past its tokens on some truncated input.
	defer func() {
		if recover() != nil {
			root, err = Value{}, fmt.Errorf("%s: this is not YAML", name)
		}
	}()
	b := builder{file: name, anchors: map[string]anchor{}}
	source = strings.ReplaceAll(source, "\u00a0", " ")
	if err := b.checkLength(source); err != nil {
		return Value{}, err
	}
	tokens := lexer.Tokenize(source)
	if err := b.checkShape(tokens); err != nil {
		return Value{}, err
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if syntax, ok := errors.AsType[yaml.Error](err); ok {
		if strings.Contains(syntax.GetMessage(), "\t") {
			return Value{}, b.at(syntax.GetToken()).Errorf("bad YAML: indent with spaces, not with tabs")
		}
		return Value{}, b.at(syntax.GetToken()).Errorf("bad YAML: %s", printable(syntax.GetMessage()))
	} else if err != nil {
		return Value{}, fmt.Errorf("%s: %w", name, err)
	}
	return b.document(file)
}

type builder struct {
	file    string
	anchors map[string]anchor
	built   extent
}

// extent is how much there is of a file, or of a part of it.
type extent struct{ values, text int }

type anchor struct {
	value Value
	extent
}

func (b *builder) at(t *token.Token) Value {
	if t == nil || t.Position == nil {
		return Value{file: b.file, line: 1}
	}
	return Value{file: b.file, line: t.Position.Line}
}

func (b *builder) secondDocument(t *token.Token) error {
	return b.at(t).Errorf("a second document: put it in a file of its own")
}

func (b *builder) document(file *ast.File) (Value, error) {
	var body ast.Node
	for _, doc := range file.Docs {
		switch {
		case doc.Body == nil, doc.Body.Type() == ast.DirectiveType:
		case body != nil:
			return Value{}, b.secondDocument(doc.Body.GetToken())
		default:
			body = doc.Body
		}
	}
	if body == nil {
		return Value{}, b.at(nil).Errorf("the file is empty")
	}
	return b.build(body)
}

func (b *builder) build(node ast.Node) (Value, error) {
	v := b.at(node.GetToken())
	b.built.values++
	switch n := node.(type) {
	case *ast.NullNode:
	case *ast.StringNode:
		v.kind, v.text = scalar, strings.TrimSpace(n.Value)
	case *ast.LiteralNode:
		v.kind, v.text = scalar, strings.TrimSpace(n.Value.Value)
	case *ast.IntegerNode, *ast.FloatNode, *ast.BoolNode, *ast.InfinityNode, *ast.NanNode:
		// As it is written: 0047 is a telephone number, not 39.
		v.kind, v.text = scalar, n.GetToken().Value
	case *ast.SequenceNode:
		v.kind, v.items = list, make([]Value, 0, len(n.Values))
		for _, item := range n.Values {
			built, err := b.build(item)
			if err != nil {
				return v, err
			}
			v.items = append(v.items, built)
		}
	case *ast.MappingNode:
		return b.mapping(v, n.Values)
	case *ast.MappingValueNode:
		return b.mapping(v, []*ast.MappingValueNode{n})
	case *ast.AnchorNode:
		before := b.built
		built, err := b.build(n.Value)
		b.anchors[n.Name.GetToken().Value] = anchor{built, extent{b.built.values - before.values, b.built.text - before.text}}
		return built, err
	case *ast.AliasNode:
		name := n.Value.GetToken().Value
		a, defined := b.anchors[name]
		if !defined {
			return v, v.Errorf("no anchor %s is defined above; put text that starts with * in quotes", quote(name))
		}
		b.built.values += a.values
		b.built.text += a.text
		if b.built.values > maxValues || b.built.text > maxText {
			return v, v.Errorf("the aliases stand for more than %d values or %d MiB of text", maxValues, maxText>>20)
		}
		return a.value, nil
	case *ast.MergeKeyNode:
		return v, v.Errorf("the merge key << is not supported; write the keys out, or use an alias for the whole value")
	default:
		return v, v.Errorf("a YAML %s has no meaning here", strings.ToLower(node.Type().String()))
	}
	b.built.text += len(v.text)
	return v, nil
}

func (b *builder) mapping(v Value, pairs []*ast.MappingValueNode) (Value, error) {
	v.kind, v.items = mapping, make([]Value, 0, len(pairs))
	lines := map[string]int{}
	for i, pair := range pairs {
		key, err := b.build(pair.Key)
		if err != nil {
			return v, err
		}
		if key.kind != scalar {
			return v, key.Errorf("a key must be a word")
		}
		if first, taken := lines[Fold(key.text)]; taken {
			return v, key.Errorf("duplicate key %s: it is on line %d too", quote(key.text), first)
		}
		lines[Fold(key.text)] = key.line
		item, err := b.build(pair.Value)
		if err != nil {
			return v, err
		}
		item.key, item.line = key.text, key.line
		if i == 0 {
			v.line = key.line
		}
		v.items = append(v.items, item)
	}
	return v, nil
}
