package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/fsm/catalogue"
	"github.com/openisi/isi/fsm/check"
)

// Tests of the project as a whole: its layers, and the docs that name its parts.

const (
	root   = "../.."
	module = "github.com/openisi/isi/"
)

func files(t *testing.T, suffix string) map[string]string {
	found, tree := map[string]string{}, os.DirFS(root)
	require.NoError(t, fs.WalkDir(tree, ".", func(name string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case d.IsDir() && d.Name() == ".git":
			return fs.SkipDir
		case strings.HasSuffix(name, suffix):
			text, err := fs.ReadFile(tree, name)
			found[name] = string(text)
			return err
		}
		return nil
	}))
	require.NotEmpty(t, found)
	return found
}

// TestImportsRunOneWay also holds that no service can see the engine or another service.
func TestImportsRunOneWay(t *testing.T) {
	mayImport := map[string][]string{
		"models":    {"models"},
		"codec":     {"codec", "models"},
		"fsm":       {"fsm", "codec", "models"},
		"transport": {"transport", "codec", "models"},
		"sdl":       {"sdl", "fsm", "models"},
		"actors":    {"actors", "fsm", "transport", "codec", "models"},
		"cmd":       {"actors", "sdl", "fsm", "transport", "codec", "models"},
		"docs":      {"actors", "transport", "codec", "models"},
	}
	services := strings.Fields("groupcall individual interconnect mobility registration shortdata messaging radio emergency fallback")
	onlyIn := map[string]string{
		"github.com/qmuntal/stateless":       "fsm",
		"github.com/asynkron/protoactor-go/": "actors/internal/shell",
		"go.etcd.io/bbolt":                   "models/register",
		"github.com/hashicorp/go-memdb":      "models/register",
	}
	for name, text := range files(t, ".go") {
		if strings.HasSuffix(name, "_test.go") || strings.Contains(name, "test/") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		require.NoError(t, err)
		layer, _, _ := strings.Cut(name, "/")
		pure := layer == "fsm" || layer == "codec"
		for _, spec := range file.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			if ours, ok := strings.CutPrefix(imported, module); ok {
				other, _, _ := strings.Cut(ours, "/")
				assert.Contains(t, mayImport[layer], other, "%s imports %s", name, imported)
				if strings.HasPrefix(name, "actors/internal/") && !strings.HasPrefix(name, "actors/internal/requests/") {
					service, isInternal := strings.CutPrefix(ours, "actors/internal/")
					assert.False(t, ours == "actors" || isInternal && slices.Contains(services, service), "%s imports %s", name, imported)
				}
				assert.False(t, pure && ours == "models/register", "%s imports the register", name)
			}
			assert.False(t, pure && slices.Contains([]string{"os", "net", "math/rand", "math/rand/v2"}, imported), "%s imports %s", name, imported)
			for library, home := range onlyIn {
				assert.False(t, strings.HasPrefix(imported, library) && path.Dir(name) != home, "%s imports %s", name, imported)
			}
		}
	}
}

func TestTheRootOfActorsIsAThinFront(t *testing.T) {
	lines := 0
	for name, text := range files(t, ".go") {
		if path.Dir(name) == "actors" && !strings.HasSuffix(name, "_test.go") {
			lines += strings.Count(text, "\n")
		}
	}
	assert.LessOrEqual(t, lines, 3000, "move what is not public API to its service's package")
}

// The last column of the conformance page names scenarios, tests and, after "model", models.
func TestConformancePageNamesWhatExists(t *testing.T) {
	var tests strings.Builder
	for _, text := range files(t, "_test.go") {
		tests.WriteString(text)
	}
	rows := 0
	for line := range strings.Lines(files(t, ".md")["docs/assurance/conformance.md"]) {
		cells := strings.Split(strings.Trim(line, "| \n"), " | ")
		if !strings.HasPrefix(line, "| ") || cells[0] == "Clause" {
			continue
		}
		rows++
		require.Len(t, cells, 4, line)
		evidence := regexp.MustCompile("(model )?`([^`]+)`").FindAllStringSubmatch(cells[3], -1)
		assert.True(t, len(evidence) > 0 || strings.HasPrefix(cells[2], "no"), "%s is done, and nothing shows it", cells[0])
		for _, e := range evidence {
			switch name := e[2]; {
			case e[1] != "":
				exists := slices.ContainsFunc(catalogue.Models(), func(m check.Entry) bool { return m.Name == name })
				assert.True(t, exists, "there is no model %s", name)
			case strings.HasPrefix(name, "Test"):
				exists := strings.Contains(tests.String(), "\nfunc "+name+"(") // assert.Contains would print every test
				assert.True(t, exists, "there is no test %s", name)
			default:
				assert.True(t, slices.Contains(sim.Builtins(), name), "there is no scenario %s", name)
			}
		}
	}
	assert.Greater(t, rows, 40)
}

// Each package's own test has its models fire every row of the tables that they cover.
func TestEveryTableIsCoveredByAQuickModel(t *testing.T) {
	covered := map[string]bool{}
	var fired check.Coverage
	for _, entry := range catalogue.Models() {
		if entry.Depth == check.Quick && !strings.HasPrefix(entry.Name, "two-phase") { // which is a yardstick, and no part of the engine
			coverage := entry.Build().Run(t.Context(), check.Options{MaxStates: 1}).Coverage
			for _, row := range coverage.Unfired() {
				covered[row.Machine] = true
			}
			fired.Merge(coverage)
		}
	}
	for _, table := range catalogue.Tables() {
		allFired := len(fired.Unfired(table)) == 0 // a small table can fire all of its rows in the first state
		assert.True(t, covered[table.Name] || allFired, "no model covers %s", table.Name)
		delete(covered, table.Name)
	}
	assert.Empty(t, covered, "list these in package catalogue")
}
