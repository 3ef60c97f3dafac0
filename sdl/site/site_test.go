package site_test

import (
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/msc"
	"github.com/openisi/isi/sdl/internal/specimen"
	"github.com/openisi/isi/sdl/site"
)

// callerSite has a model in which nobody answers the caller, who claims never to give up.
func callerSite(t *testing.T) site.Site {
	table := specimen.Caller()
	d := table.Description()
	m := check.New("unanswered")
	p := check.NewProcess(m, "caller", new(table.New(struct{}{})))
	p.Inputs(func(self *fsm.Instance[struct{}, struct{}], app *check.Application[struct{}]) {
		if self.State() == d.Initial {
			app.Must(d.Rows[0].Input, struct{}{})
		}
	})
	m.Budget("calls", 1)
	m.Always("idle", func(s *check.State) bool { return p.In(s).State() == d.Initial })
	return site.Site{
		Machines:  []*fsm.Description{d},
		Omitted:   []site.Omission{{Machine: "caller", Path: "ACTIVE, HOLD", Source: "figure 4", Reason: "it has no layout"}},
		Checks:    []site.Check{{About: "nobody answers", Result: m.Run(t.Context(), check.Options{KeepGoing: true})}},
		Scenarios: []site.Scenario{{Name: "call", Chart: specimen.Run(d), Failures: []string{"no RELEASE came"}}},
	}
}

// files writes a site and returns its files by name.
func files(t *testing.T, s site.Site) map[string]string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "new", "site")
	require.NoError(t, s.Write(dir))
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	all := map[string]string{}
	for _, e := range entries {
		content, err := os.ReadFile(filepath.Join(dir, e.Name()))
		require.NoError(t, err)
		all[e.Name()] = string(content)
	}
	return all
}

func prose(page string) string {
	return strings.Join(strings.Fields(html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(page, " "))), " ")
}

func TestPagesSayWhatTheyAreGiven(t *testing.T) {
	pages := files(t, callerSite(t))
	for file, phrases := range map[string][]string{
		"index.html":  {"caller The calling side 3 8 2 1", "unanswered nobody answers violated", "call A call failed 2"},
		"checks.html": {"not always: idle ( step through a shortest run )", "Properties always: idle", "calls: at most 1"},
		"deviations.html": {
			"amended the figure stops WAIT CONNECT, RELEASE figure 2", "added nobody answers WAIT CONNECT, T1 [otherwise]",
			"caller ACTIVE, HOLD figure 4 it has no layout",
		},
		"machine-caller.html":            {"Process caller", "figure 1 by a model in call", "These never fire: WAIT CONNECT, HangUp_req"},
		"scenario-call.html":             {"no RELEASE came"},
		"counterexample-unanswered.html": {"Dial_req"},
	} {
		for _, phrase := range phrases {
			assert.Contains(t, prose(pages[file]), phrase, file)
		}
	}
}

func TestEveryLinkLeadsToAPlaceInTheSite(t *testing.T) {
	pages := files(t, callerSite(t))
	links := 0
	for name, page := range pages {
		for _, match := range regexp.MustCompile(`(?:href=|src=|"link":)"([^"#]*)#?([^"]*)"`).FindAllStringSubmatch(page, -1) {
			links++
			file, fragment := match[1], match[2]
			if file == "" {
				file = name
			}
			require.Contains(t, pages, file, "a link in %s", name)
			if fragment != "" {
				assert.Regexp(t, `(id="|data-keys="([^"]* )?)`+fragment+`[ "]`, pages[file], "%s in %s", match[0], name)
			}
		}
	}
	assert.Greater(t, links, 50)
}

func TestEqualSitesGiveEqualFiles(t *testing.T) {
	first, second := files(t, callerSite(t)), files(t, callerSite(t))
	assert.Equal(t, first, second)
}

func TestEmptySiteSaysSo(t *testing.T) {
	assert.Contains(t, files(t, site.Site{})["index.html"], "No model was checked.")
}

func TestUsersTextStaysText(t *testing.T) {
	const m = specimen.Markup
	d := specimen.Marked()
	chart := specimen.Run(d)
	chart.Title = m
	chart.Events = append(chart.Events, msc.Event{From: m, To: "sweden", Label: m, Detail: m})
	pages := files(t, site.Site{
		Machines: []*fsm.Description{d}, Omitted: []site.Omission{{Machine: m, Path: m, Source: m, Reason: m}},
		Checks:    []site.Check{{About: m, Result: &check.Result{Model: m, Bounds: []string{m}}}},
		Scenarios: []site.Scenario{{Name: m, Chart: chart}},
	})
	for name, page := range pages {
		assert.NotContains(t, page, "<img", name)
		assert.Regexp(t, `^[a-z0-9-]+\.[a-z]+$`, name)
	}
}

func TestScenariosOfLikeNamesGetAPageEach(t *testing.T) {
	var s site.Site
	for i, name := range []string{"a b", "A/B", "a-b-2"} {
		s.Scenarios = append(s.Scenarios, site.Scenario{Name: name, Chart: msc.Chart{Title: "title " + strconv.Itoa(i)}})
	}
	pages := files(t, s)
	for i, file := range []string{"scenario-a-b.html", "scenario-a-b-2.html", "scenario-a-b-2-2.html"} {
		assert.Contains(t, pages[file], "title "+strconv.Itoa(i))
	}
}
