package sim

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/openisi/isi/actors/internal/yamlfile"
)

//go:embed scenarios/*.yaml
var builtins embed.FS

// Builtins returns the names of the built-in scenarios, in order: c2 comes before c10.
func Builtins() []string {
	names, _ := fs.Glob(builtins, "scenarios/*.yaml")
	for i, file := range names {
		names[i] = strings.TrimSuffix(path.Base(file), ".yaml")
	}
	stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
	slices.SortFunc(names, func(a, b string) int {
		return cmp.Or(cmp.Compare(stem(a), stem(b)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	})
	return names
}

// Builtin returns a built-in scenario.
func Builtin(name string) (*Scenario, error) {
	source, err := BuiltinSource(name)
	if err != nil {
		return nil, err
	}
	return Parse(strings.ToLower(name)+".yaml", source)
}

// BuiltinSource returns the file of a built-in scenario, as a template for a new one.
func BuiltinSource(name string) ([]byte, error) {
	source, err := builtins.ReadFile("scenarios/" + strings.ToLower(name) + ".yaml")
	if err != nil {
		return nil, fmt.Errorf("no built-in scenario is called %q; %s", name, yamlfile.Suggest(name, Builtins()))
	}
	return source, nil
}
