package main

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/catalogue"
	"github.com/openisi/isi/fsm/check"
)

// checkFaulty runs "isi check" on a catalogue with faulty models, which the real one lacks.
func checkFaulty(ctx context.Context, args ...string) (stdout string, err error) {
	knock := fsm.Primitive("Knock")
	door := fsm.MustDefine(fsm.Spec[int, int]{Name: "door", Sheets: []fsm.Sheet[int, int]{
		fsm.In("SHUT", fsm.On[int, int](knock).To("OPEN").Per("1")),
		fsm.In("OPEN", fsm.On[int, int](knock).Unexpected("it is open")),
	}})
	build := func() *check.Model {
		m := check.New("door")
		check.NewProcess(m, "door", new(door.New(0))).Inputs(func(_ *fsm.Instance[int, int], app *check.Application[int]) { app.Must(knock, 0) })
		return m
	}
	cmd := checkCommand([]check.Entry{
		{Name: "front", Build: build}, {Name: "back", Build: build}, {Name: "cellar", Depth: check.Deep, Build: build},
	})
	var out strings.Builder
	cmd.SetOut(&out)
	cmd.SetErr(io.Discard)
	cmd.SetArgs(append([]string{}, args...))
	cmd.SilenceUsage = true
	err = cmd.ExecuteContext(ctx)
	return out.String(), err
}

func TestCheckShowsAViolation(t *testing.T) {
	chart := filepath.Join(t.TempDir(), "door.svg")
	out, err := checkFaulty(t.Context(), "--chart", chart)
	require.ErrorIs(t, err, errFailed)
	assert.Contains(t, out, "violated  deadlock: door in OPEN")
	assert.Contains(t, out, "● Knock")
	assert.Contains(t, out, "Models: 0 hold, 2 violated, 0 incomplete.")
	assert.NotContains(t, out, "cellar", "a deep model runs only by name")

	svg, err := os.ReadFile(chart)
	require.NoError(t, err)
	assert.Contains(t, string(svg), "Knock</text>")

	_, err = checkFaulty(t.Context(), "--chart", filepath.Join(chart, "door.svg"))
	require.ErrorContains(t, err, "door.svg")
}

func TestCheckKeepsGoingInJSON(t *testing.T) {
	out, err := checkFaulty(t.Context(), "cellar", "--json", "--keep-going")
	require.ErrorIs(t, err, errFailed)
	var report checkReport
	require.NoError(t, json.Unmarshal([]byte(out), &report))
	assert.True(t, report.Complete)
	require.Len(t, report.Violations, 2)
	assert.Equal(t, "no answer", report.Violations[1].Kind)
	assert.Equal(t, 2, strings.Count(report.Violations[1].Ladder, "● Knock"))
}

func TestCheckInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	out, err := checkFaulty(ctx)
	require.ErrorIs(t, err, errFailed)
	assert.Contains(t, out, "Models: 0 hold, 0 violated, 2 incomplete.")
}

func TestModelsHaveDistinctNamesAndDescriptions(t *testing.T) {
	names := namesOf(catalogue.Models(), modelName)
	for i, e := range catalogue.Models() {
		assert.Equal(t, i, slices.Index(names, e.Name), "%s is listed twice", e.Name)
		assert.NotEmpty(t, e.Description, e.Name)
	}
}
