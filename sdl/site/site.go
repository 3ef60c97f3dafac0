// Package site writes the review site: static pages that open from disk and use no network. They show each machine's diagrams and
// table, what the model checker found, how the tables deviate from the standards, and charts that a reader can step through.
//
// Of this module it imports only fsm, msc, check and the rest of sdl.
package site

import (
	"bytes"
	"embed"
	"fmt"
	"html/template"
	"os"
	"path/filepath"
	"strings"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/msc"
	"github.com/openisi/isi/sdl/internal/draw"
)

// Site is what the pages show. Any part may be empty.
type Site struct {
	Machines  []*fsm.Description
	Omitted   []Omission
	Checks    []Check
	Scenarios []Scenario
}

// Omission is a path of a standard's SDL that the tables leave out.
type Omission struct {
	Machine string
	Path    string // such as its state and input
	Source  string // its figure or clause
	Reason  string
}

// Check is a model and the outcome of checking it.
type Check struct {
	About  string
	Result *check.Result
}

// Scenario is a run to step through. Its chart should include the transitions.
type Scenario struct {
	Name     string
	Chart    msc.Chart
	Failures []string // what was not as the scenario expects
}

//go:embed assets
var assets embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"count": count, "outcome": draw.Outcome, "steps": draw.Steps, "notes": draw.Notes,
	"rowKey": draw.RowKey, "stateKey": draw.StateKey,
}).ParseFS(assets, "assets/*.html"))

// Write puts the site into dir, which it creates if need be. The first page is
// index.html. Files of the same names are replaced, and others are left alone.
func (s Site) Write(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for _, name := range []string{"site.css", "rows.js", "stepper.js"} {
		content, err := assets.ReadFile("assets/" + name)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o644); err != nil {
			return err
		}
	}
	c := newContents(s)
	for _, p := range c.pages() {
		var b bytes.Buffer
		if err := templates.ExecuteTemplate(&b, p.template, p); err != nil {
			return fmt.Errorf("%s: %w", p.File, err)
		}
		if err := os.WriteFile(filepath.Join(dir, p.File), b.Bytes(), 0o644); err != nil {
			return err
		}
	}
	return nil
}

// page is one file, and what its template may show: the whole site, and at most one subject.
type page struct {
	template    string
	File, Title string
	Site        *contents
	Machine     *machine
	Chart       *chart
}

func (c *contents) pages() []page {
	pages := []page{
		{template: "index.html", File: "index.html", Title: "Overview"},
		{template: "checks.html", File: "checks.html", Title: "Model checks"},
		{template: "deviations.html", File: "deviations.html", Title: "Deviations from the standards"},
	}
	for _, m := range c.Machines {
		pages = append(pages, page{template: "machine.html", File: m.File, Title: m.Name, Machine: m})
	}
	for _, chart := range c.charts {
		pages = append(pages, page{template: "chart.html", File: chart.File, Title: chart.Name, Chart: chart})
	}
	for i := range pages {
		pages[i].Site = c
	}
	return pages
}

// fileNames hands out names that are safe on every file system, and distinct even where case is not.
type fileNames map[string]bool

func (taken fileNames) choose(kind, name string) string {
	const longest = 80
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') })
	stem := kind + "-" + strings.Join(words, "-")
	stem = stem[:min(len(stem), longest)]
	file := stem + ".html"
	for n := 2; taken[file]; n++ {
		file = fmt.Sprintf("%s-%d.html", stem, n)
	}
	taken[file] = true
	return file
}

// count writes a number with its thousands apart.
func count(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", count(n/1000), n%1000)
}
