package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/fsm/catalogue"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/check/twophase"
	"github.com/openisi/isi/fsm/groupcall"
)

// The whole catalogue would take too long, so one small model stands for it.
func TestSiteGathersEverythingAndShowsAFailure(t *testing.T) {
	doomed := check.Entry{Name: "doomed", Build: func() *check.Model {
		m := twophase.Models()[0].Build()
		m.Always("pigs fly", func(*check.State) bool { return false })
		return m
	}}
	models := []check.Entry{doomed, {Name: "slow", Depth: check.Deep}}
	dir := t.TempDir()
	var stdout strings.Builder
	require.ErrorIs(t, writeSite(t.Context(), dir, models, &stdout, io.Discard), errFailed)
	assert.Equal(t, filepath.Join(dir, "index.html")+"\n", stdout.String())

	page := func(name string) string {
		content, err := os.ReadFile(filepath.Join(dir, name+".html"))
		require.NoError(t, err)
		return string(content)
	}
	assert.Contains(t, page("checks"), "not always: pigs fly")
	assert.Contains(t, page("deviations"), groupcall.Omitted()[0].Input)
	for _, d := range catalogue.Tables() {
		assert.Contains(t, page("machine-"+d.Name), "Process "+d.Name)
	}
	require.NotEmpty(t, sim.Builtins())
	for _, name := range sim.Builtins() {
		assert.Contains(t, page("index"), ">"+name+"</a>")
	}
	assert.Regexp(t, `href="scenario-[^"]*#\d+"`, page("machine-fe2"), "rows lead to the scenarios that fire them")
}

func TestInterruptedSiteIsNotWritten(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	dir := t.TempDir()
	require.ErrorContains(t, writeSite(ctx, dir, catalogue.Models(), io.Discard, io.Discard), "interrupted")
	assert.NoFileExists(t, filepath.Join(dir, "index.html"))
}
