package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"go/constant"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const promisesFile = "testdata/promises.txt"

var addPromises = flag.Bool("promise", false, "add what is new to "+promisesFile)

// TestWhatWasReleasedIsStillThere holds the Go API, the command line and the HTTP API to
// docs/reference/compatibility.md. The file has a line for each thing that a program can rely on, and only grows.
func TestWhatWasReleasedIsStillThere(t *testing.T) {
	offered := surface{}
	offered.addPackages(t)
	offered.addCommand(rootCommand())
	offered.addRoutes(t)

	text, err := os.ReadFile(promisesFile)
	require.NoError(t, err)
	promised := surface{}
	for line := range strings.Lines(string(text)) {
		promised[strings.TrimSpace(line)] = true
	}
	require.Empty(t, promised.without(offered), "these were released, and must stay as they are")
	if *addPromises {
		require.NoError(t, os.WriteFile(promisesFile, []byte(strings.Join(offered.without(nil), "\n")+"\n"), 0o644))
		return
	}
	assert.Empty(t, offered.without(promised), "hide these, or promise them for ever: go test ./cmd/isi -run Released -promise")
}

// surface is a set of lines, each of which says one thing that a program can rely on.
type surface map[string]bool

func (s surface) add(words ...string) { s[strings.TrimSpace(strings.Join(words, " "))] = true }

func (s surface) without(other surface) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s)), func(line string) bool { return other[line] })
}

func (s surface) addCommand(c *cobra.Command) {
	s.add(c.CommandPath())
	c.LocalFlags().VisitAll(func(f *pflag.Flag) { s.add(c.CommandPath(), "--"+f.Name, f.Value.Type(), f.Shorthand) })
	for _, sub := range c.Commands() {
		s.addCommand(sub)
	}
}

func (s surface) addRoutes(t *testing.T) {
	var description struct {
		Paths map[string]map[string]struct {
			OperationID string
			Parameters  []struct{ Name string }
			RequestBody struct {
				Content map[string]struct{ Schema schema }
			}
		}
		Components struct{ Schemas map[string]schema }
	}
	text, err := os.ReadFile(path.Join(root, "docs/openapi.json"))
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &description))
	for route, methods := range description.Paths {
		for method, operation := range methods {
			s.add("http", strings.ToUpper(method), route, operation.OperationID)
			for _, p := range operation.Parameters {
				s.add("http", operation.OperationID, p.Name)
			}
			for _, body := range operation.RequestBody.Content {
				s.addSchema(operation.OperationID, body.Schema)
			}
		}
	}
	for name, object := range description.Components.Schemas {
		s.addSchema(name, object)
	}
}

type schema struct {
	Properties map[string]json.RawMessage
	Enum       []json.RawMessage
	AnyOf      []schema
}

func (s surface) addSchema(name string, of schema) {
	for key := range of.Properties {
		s.add("http", name, key)
	}
	for _, word := range of.Enum {
		s.add("http", name, string(word))
	}
	for _, choice := range of.AnyOf {
		s.addSchema(name, choice)
	}
}

// addPackages reads the public packages as the compiler has described them.
func (s surface) addPackages(t *testing.T) {
	const format = "{{.ImportPath}} {{.Name}} {{.Export}}"
	list, err := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", format, module+"...").Output()
	require.NoError(t, err)
	compiled := map[string]string{}
	for line := range strings.Lines(string(list)) {
		if words := strings.SplitN(strings.TrimSpace(line), " ", 3); words[1] != "main" && !strings.Contains(words[0], "/internal/") {
			compiled[words[0]] = words[2]
		}
	}
	reader := importer.ForCompiler(token.NewFileSet(), "gc", func(name string) (io.ReadCloser, error) { return os.Open(compiled[name]) })
	for name := range compiled {
		p, err := reader.Import(name)
		require.NoError(t, err)
		for _, declared := range p.Scope().Names() {
			if object := p.Scope().Lookup(declared); object.Exported() {
				s.addObject(strings.TrimPrefix(name, module)+"."+declared, object)
			}
		}
	}
}

func (s surface) addObject(name string, object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		if _, named := object.Type().(*types.Named); named && !isDuration(object.Type()) || object.Val().Kind() == constant.String {
			s.add(name, spell(object.Type()), "=", object.Val().ExactString())
		} else {
			s.add(name, spell(object.Type())) // a limit or a time, which may be tuned
		}
	case *types.TypeName:
		s.addType(name, object.Type())
	default:
		s.add(name, spell(object.Type()))
	}
}

func isDuration(t types.Type) bool { return t.String() == "time.Duration" }

func (s surface) addType(name string, t types.Type) {
	switch under := t.Underlying().(type) {
	case *types.Struct:
		s.add(name, "struct")
		for field := range under.Fields() {
			if field.Exported() {
				s.add(name+"."+field.Name(), spell(field.Type()))
			}
		}
		if types.Comparable(t) {
			s.add(name, "comparable")
		}
	case *types.Interface:
		var methods []string // in one line, as one more would break those who implement it
		for m := range under.Methods() {
			methods = append(methods, m.Name()+strings.TrimPrefix(spell(m.Type()), "func"))
		}
		s.add(name, "interface {"+strings.Join(methods, "; ")+"}")
		return
	default:
		s.add(name, spell(under))
	}
	onValue := types.NewMethodSet(t)
	for m := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if method := m.Obj(); method.Exported() && onValue.Lookup(nil, method.Name()) != nil {
			s.add(name+"."+method.Name(), spell(m.Type()))
		} else if method.Exported() {
			s.add(name+"."+method.Name(), spell(m.Type()), "on a pointer")
		}
	}
}

// spell writes a type without the names of its parameters, which no caller depends on.
func spell(t types.Type) string {
	if f, ok := t.(*types.Signature); ok {
		var in, out []string
		for v := range f.Params().Variables() {
			in = append(in, spell(v.Type()))
		}
		for v := range f.Results().Variables() {
			out = append(out, spell(v.Type()))
		}
		if f.Variadic() {
			last := len(in) - 1
			in[last] = "..." + strings.TrimPrefix(in[last], "[]")
		}
		return strings.TrimSuffix(fmt.Sprintf("func(%s) (%s)", strings.Join(in, ", "), strings.Join(out, ", ")), " ()")
	}
	return types.TypeString(t, (*types.Package).Name)
}
