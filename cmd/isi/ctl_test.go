//go:build unix

package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCtlDrivesACall(t *testing.T) {
	lab := newNodeLab(t)
	lab.serve("sweden")
	lab.serve("norway")
	lab.serve("finland")
	lab.linksUp()
	finnish := lab.events(finnishNode, "")
	assert.Contains(t, lab.ctl(norwegianNode, "call 240-1-9000 242-1-1001 --listen-first"), "connected (not granted")
	finnish.await(`^\d\d:\d\d:\d\d\.\d{3} 240-1-9000 connected \(not granted`)
	lab.ctl(finnishNode, "talk 240-1-9000 244-1-1")
	assert.Contains(t, lab.ctl(norwegianNode, "talk 240-1-9000 242-1-2 --priority pre-emptive"), "talking (242-1-2, here")
	assert.Contains(t, lab.ctl(norwegianNode, "call 240-1-9000 242-1-3"), "queued (242-1-3)")
	// An emergency call does not wait for the other SwMIs, so it may connect in part.
	assert.Regexp(t, `connected \(granted, 242-1-4, (partial, )?emergency\)`,
		lab.ctl(norwegianNode, "call 240-1-9000 242-1-4 --priority emergency"))
	finnish.await("connected.*emergency")

	for args, lines := range map[string]int{"status": 1, "links": 2, "peers": 2, "calls": 1, "timeslots": 2, "timeslots --all": 60} {
		out := lab.ctl(swedishNode, "--json "+args)
		assert.Equal(t, lines, strings.Count(out, "\n"), args)
		for line := range strings.Lines(out) {
			require.NoError(t, json.Unmarshal([]byte(line), new(map[string]json.RawMessage)), args)
		}
	}

	lab.ctl(swedishNode, "detach 240-1-9000 244-1")
	finnish.await("released")
	lab.ctl(swedishNode, "attach 240-1-9000 244-1")
	finnish.await("connected")
	last := lab.events(norwegianNode, "--until released")
	assert.Contains(t, lab.ctl(norwegianNode, "leave 240-1-9000"), "released")
	last.await("released")
	assert.Equal(t, exitOK, last.status())
}

func TestExitStatusesOfServeAndCtl(t *testing.T) {
	lab := newNodeLab(t)
	require.NoError(t, os.WriteFile(filepath.Join(lab.dir, "bad.yaml"), []byte("mni: 240-1\napi: 0.0.0.0:8470\n"), 0o600))
	lab.serve("sweden").await("msg=started")
	for _, c := range []struct {
		line   string
		status int
		output string
	}{
		{"isi serve --check bad.yaml", exitBadInput, "isi: bad.yaml:2: api: 0.0.0.0:8470 is not a loopback address"},
		{"isi serve missing.yaml", exitBadInput, "missing.yaml"},
		{"isi serve docs/nodes/sweden.yaml", exitFailed, "sweden.yaml:21: api: listen tcp"},
		{ctlLine(norwegianNode, "links"), exitFailed, "no answer from the node"},
		{ctlLine(swedishNode, "status"), exitFailed, "not ready: no link is up"},
		{ctlLine(swedishNode, "wait --timeout 1s"), exitFailed, "0 of 2 links up, after 1s"},
		{ctlLine(swedishNode, "leave 240-1-9000"), exitFailed, "in no call to the group"},
		{ctlLine(swedishNode, "call 240-1-1 240-1-7"), exitFailed, "rejected (unknown group)"},
		{ctlLine(swedishNode, "call 240-1-9000"), exitBadInput, "usage: isi ctl call GROUP CALLER"},
		{ctlLine(swedishNode, "call 9000 240-1-7"), exitBadInput, "write MCC-MNC-SSI"},
		{ctlLine(swedishNode, "attach 240-1-1 242-1"), exitBadInput, "unknown group"},
		{ctlLine(swedishNode, "bar 250-1"), exitBadInput, "250-1 is not a peer"},
		{ctlLine(swedishNode, "bar 242-1 voice"), exitBadInput, `unknown service "voice"`},
		{ctlLine(swedishNode, "restart 242-1 16"), exitBadInput, `bad timeslot "16"`},
		{ctlLine(swedishNode, "events --until relased"), exitBadInput, `did you mean "released"?`},
		{ctlLine(swedishNode, "linsk"), exitBadInput, `unknown command "linsk"`},
	} {
		out, status := lab.run(c.line)
		assert.Equal(t, c.status, status, c.line)
		assert.Contains(t, out, c.output, c.line)
	}
}
