package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/fsm/catalogue"
	"github.com/openisi/isi/fsm/msc"
	"github.com/openisi/isi/sdl"
)

// Tests of the manual: its links, its pictures and its tutorials. TestTheWalkThrough runs the tutorial with three nodes.

var updatePictures = flag.Bool("pictures", false, "rewrite the pictures under docs")

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	pages := files(t, ".md")
	for name, text := range pages {
		inREADME := strings.Contains(pages["README.md"], "("+name+")")
		assert.True(t, inREADME || !strings.HasPrefix(name, "docs/"), "the README does not lead to %s", name)
		for _, link := range regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]+))?\)`).FindAllStringSubmatch(text, -1) {
			target := name
			if link[1] != "" {
				target = path.Join(path.Dir(name), link[1])
			}
			_, err := os.Stat(path.Join(root, target))
			require.NoError(t, err, "in %s", name)
			if link[2] != "" {
				assert.Contains(t, anchors(pages[target]), link[2], "in %s, the link to %s", name, target)
			}
		}
	}
}

// anchors returns the names that GitHub gives a page's headings.
func anchors(page string) (names []string) {
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.+)$`).FindAllStringSubmatch(page, -1) {
		words := regexp.MustCompile(`[^a-z0-9 _-]`).ReplaceAllString(strings.ToLower(heading[1]), "")
		names = append(names, strings.ReplaceAll(words, " ", "-"))
	}
	return names
}

// excerpt is the part of a built-in scenario that opens a service's page. It has the events from one time until before another.
type excerpt struct {
	scenario    string
	from, until time.Duration
	title       string
}

var serviceCharts = map[string]excerpt{
	"group-call":      {"demo", 0, time.Second, "A Norwegian officer calls a Swedish group"},
	"individual-call": {"individual-call", time.Second, 4 * time.Second, "A user calls another, who answers"},
	"mobility":        {"migration", 10 * time.Second, 15 * time.Second, "A Swedish subscriber moves from Norway to Finland"},
	"data":            {"short-data", 4 * time.Second, 5 * time.Second, "A message goes through the home of a migrated user"},
	"tetrapol":        {"gateway", 0, time.Second, "A group call between TETRAPOL (France) and TETRA (Belgium)"},
	"group-services":  {"talkgroup", 30 * time.Second, time.Minute, "A demand activates a talkgroup, and silence deactivates it"},
	"emergency":       {"crisis", 2 * time.Second, 3 * time.Second, "An emergency button opens a crisis channel in two networks"},
	"cells":           {"trunking", 2 * time.Second, 3 * time.Second, "France takes a radio channel before the floor is granted"},
}

func (e excerpt) chart(t *testing.T) msc.Chart {
	chart := builtinChart(t, e.scenario)
	chart.Title = e.title
	chart.Events = slices.DeleteFunc(chart.Events, func(event msc.Event) bool { return event.At < e.from || event.At >= e.until })
	require.NotEmpty(t, chart.Events, e.scenario)
	chart.Lifelines = slices.DeleteFunc(chart.Lifelines, func(name string) bool {
		return !slices.ContainsFunc(chart.Events, func(event msc.Event) bool { return event.From == name || event.To == name })
	})
	return chart
}

func builtinChart(t *testing.T, name string) msc.Chart {
	scenario, err := sim.Builtin(name)
	require.NoError(t, err)
	result, err := scenario.Run(sim.Options{})
	require.NoError(t, err)
	chart := result.Chart()
	// A picture does not show transitions, but numbers them. Without them, it changes only when the flow does.
	chart.Events = slices.DeleteFunc(chart.Events, func(event msc.Event) bool { return event.Kind == msc.Transition })
	return chart
}

func TestPicturesAreCurrent(t *testing.T) {
	var sheet bytes.Buffer
	require.NoError(t, sdl.Sheet(&sheet, catalogue.Tables()[0], "WAIT CONNECT"))
	assertPicture(t, "fe1-wait-connect", sheet.Bytes())

	charts := map[string]msc.Chart{"c2": builtinChart(t, "c2")}
	for service, e := range serviceCharts {
		charts[service] = e.chart(t)
	}
	for name, chart := range charts {
		var svg bytes.Buffer
		require.NoError(t, sdl.Chart(&svg, chart))
		assertPicture(t, name, svg.Bytes())
	}
}

func assertPicture(t *testing.T, name string, want []byte) {
	file := path.Join(root, "docs/pictures", name+".svg")
	if *updatePictures {
		require.NoError(t, os.WriteFile(file, want, 0o644))
	}
	got, err := os.ReadFile(file)
	require.NoError(t, err)
	assert.True(t, bytes.Equal(want, got), "%s is stale: go test ./cmd/isi -run Pictures -pictures", name)
}

func TestEachServicePageOpensWithItsChart(t *testing.T) {
	for name, text := range files(t, ".md") {
		if path.Dir(name) == "docs/services" {
			service := strings.TrimSuffix(path.Base(name), ".md")
			require.Contains(t, serviceCharts, service)
			assert.Regexp(t, `\A# .+\n\n!\[.+\]\(\.\./pictures/`+service+`\.svg\)`, text)
			assert.Contains(t, text, "`isi run "+serviceCharts[service].scenario+"`", name)
		}
	}
}

// codeBlock returns a page's first block of code in a language.
func codeBlock(t *testing.T, page, language string) string {
	text, err := os.ReadFile(path.Join(root, page))
	require.NoError(t, err)
	block := regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindSubmatch(text)
	require.NotNil(t, block, "%s has no block of %s", page, language)
	return string(block[1])
}

func tempFile(t *testing.T, name, text string) string {
	file := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(file, []byte(text), 0o600))
	return file
}

func goCommand(t *testing.T, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir = root
	return cmd
}

func TestTutorialFirstCall(t *testing.T) {
	const page = "docs/start/first-call.md"
	_, shown, _ := strings.Cut(codeBlock(t, page, "console"), "\n")
	var stderr strings.Builder
	cmd := goCommand(t, "run", tempFile(t, "main.go", codeBlock(t, page, "go")))
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	require.NoError(t, err, stderr.String())
	assert.Equal(t, shown, string(out))
}

// The page's edit is made in an overlay, so the table's own file stays as it is.
func TestTutorialChangeARow(t *testing.T) {
	const page = "docs/start/change-a-row.md"
	edit := regexp.MustCompile(`\A--- (.+)\n-(.+)\n\+(.+)\n\z`).FindStringSubmatch(codeBlock(t, page, "diff"))
	require.NotNil(t, edit)
	file, before, after := edit[1], edit[2], edit[3]
	source, err := os.ReadFile(path.Join(root, file))
	require.NoError(t, err)
	require.Equal(t, 1, strings.Count(string(source), before), "the row must stand once in %s", file)
	edited := tempFile(t, "edited.go", strings.Replace(string(source), before, after, 1))
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": {file: edited}})
	require.NoError(t, err)

	command, shown, _ := strings.Cut(codeBlock(t, page, "console"), "\n")
	args, isGoTest := strings.CutPrefix(command, "$ go test ")
	require.True(t, isGoTest, command)
	overlayFlag := "-overlay=" + tempFile(t, "overlay.json", string(overlay))
	out, err := goCommand(t, append([]string{"test", overlayFlag}, strings.Fields(args)...)...).CombinedOutput()
	require.Error(t, err, "the checker must object")

	// On the page, "..." stands for any text, and the indentation is left out.
	pattern := regexp.QuoteMeta(strings.Join(strings.Fields(shown), " "))
	assert.Regexp(t, strings.ReplaceAll(pattern, `\.\.\.`, ".*"), strings.Join(strings.Fields(string(out)), " "))
}
