package node_test

import (
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node"
	"github.com/openisi/isi/actors/node/internal/api"
)

func TestLinksOverTCPCarryACall(t *testing.T) {
	for kind, keys := range map[string][2]string{
		"tls":       {"certificate: 240-1.crt, key: 240-1.key, ca: 242-1.crt", "certificate: 242-1.crt, key: 242-1.key, ca: 240-1.crt"},
		"e1-stream": {"from: 127.0.0.1, numbering: logical", "numbering: logical"},
	} {
		t.Run(kind, func(t *testing.T) {
			address := freePort(t, "tcp")
			sweden, norway := newFolder(t).pairOver(
				fmt.Sprintf("kind: %s, listen: %q, %s", kind, address, keys[0]), fmt.Sprintf("kind: %s, dial: %q, %s", kind, address, keys[1]), "", "")
			events := follow(sweden, api.Observation{})
			norway.post(call, caller)
			events.await("connected")
			links := sweden.must("GET /v1/links", "")
			assert.Contains(t, links, `"name":"242-1/1","kind":"`+kind+`"`)
			assert.Equal(t, kind == "e1-stream", strings.Contains(links, `"numbering":"logical"`))
		})
	}
}

func TestANodeWithoutALinkUpIsHealthyAndNotReady(t *testing.T) {
	n := newFolder(t).start("api: 127.0.0.1:0\n" + withLink("kind: osmo-e1d, socket: e1d.ctl, line: 1"))
	n.must("GET /healthz", "")
	status, answer := n.send("GET /readyz", "")
	assert.Equal(t, http.StatusServiceUnavailable, status)
	assert.JSONEq(t, `{"error":"not_ready","message":"no link is up"}`, answer)
	assert.Contains(t, n.must("GET /metrics", ""), `isi_link_alarm{alarm="LOS",link="242-1/1",peer="242-1"} 1`)
}

func TestClosingReleasesCallsAndLeavesARecord(t *testing.T) {
	file := t.TempDir() + "/isi.pcapng"
	sweden, norway := pair(t, "log: {format: json}\ncapture: "+file, "")
	swedish, norwegian := follow(sweden, api.Observation{Speech: true}), follow(norway, api.Observation{})
	norway.post(call, caller)
	norwegian.await("connected")
	swedish.await("connected")
	norway.post(call+"/speech", `{"frame":"c0ffeec0ffee"}`)
	swedish.await("speech")

	metrics := sweden.must("GET /metrics", "")
	for _, line := range []string{
		"isi_calls 2", `isi_link_up{link="242-1/1",peer="242-1"} 1`, `isi_link_timeslots_in_use{link="242-1/1",peer="242-1"} 1`,
		`isi_events_total{type="established"} 1`, `isi_questions_total{outcome="defaulted",type="admission"} 1`,
		"isi_speech_frames_heard_total 1", "isi_api_observers 1", "isi_capture_frames_lost_total 0",
	} {
		assert.Contains(t, metrics, "\n"+line+"\n")
	}
	assert.NotContains(t, metrics, "240-1-9000", "no label grows with the calls")

	// A link's events and a group's come in no fixed order, so each has a stream of its own here.
	links := follow(norway, api.Observation{})
	require.NoError(t, sweden.Close())
	norwegian.await("released", `"whole":true,"lost":false`)
	links.await("link_changed", `"up":false`)
	swedish.await("ended")
	swedish.await("closed", api.Stopping)

	var messages []string
	for line := range strings.Lines(sweden.log.String()) {
		var record struct{ Msg, SwMI string }
		require.NoError(t, json.Unmarshal([]byte(line), &record))
		assert.Equal(t, "240-1", record.SwMI)
		messages = append(messages, record.Msg)
	}
	assert.Subset(t, messages, []string{"started", "link", "call", "stopping", "stopped"})

	raw, err := os.ReadFile(file)
	require.NoError(t, err)
	assert.NotContains(t, string(raw), "\xc0\xff\xee\xc0\xff\xee", "speech is not captured")
	reader, err := pcapgo.NewNgReader(strings.NewReader(string(raw)), pcapgo.DefaultNgReaderOptions)
	require.NoError(t, err)
	frames := 0
	for ; err == nil; frames++ {
		_, _, err = reader.ReadPacketData()
	}
	require.ErrorIs(t, err, io.EOF)
	assert.Greater(t, frames, 10)
}

func TestANodeThatCannotStartLeavesNothingBehind(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	f, first, address := newFolder(t), freePort(t, "tcp"), freePort(t, "tcp")
	f.write("isi.pcapng", "of the node that runs")
	config, err := f.load(withLink("kind: e1-stream, listen: "+first) +
		"      - {side: user, kind: e1-stream, listen: " + taken.Addr().String() + "}\ncapture: isi.pcapng\napi: " + address)
	require.NoError(t, err)
	_, err = node.Start(config, io.Discard)
	require.ErrorContains(t, err, "node.yaml:6: link 242-1/2: ")
	assert.NoFileExists(t, f.file("isi.1.pcapng"))

	require.NoError(t, taken.Close())
	n, err := node.Start(config, io.Discard)
	require.NoError(t, err, "its ports are free again")
	require.NoError(t, n.Close())
	assert.FileExists(t, f.file("isi.1.pcapng"))
}

func TestALogThatNobodyReadsStallsNothing(t *testing.T) {
	config, err := newFolder(t).load("mni: 242-1\napi: 127.0.0.1:0\nlog: {level: debug}\ngroups: [{id: 242-1-1, attached: 242-1}]")
	require.NoError(t, err)
	unread, log := io.Pipe()
	started, err := node.Start(config, log)
	require.NoError(t, err)
	n := &running{Node: started, t: t, http: &http.Client{Transport: &http.Transport{}, Timeout: timeout}}
	events := follow(n, api.Observation{})
	n.post("/v1/calls/242-1-1", caller)
	events.await("connected")
	require.NoError(t, unread.Close())
	require.NoError(t, n.Close())
}

func TestPeerSettingsComeFromTheConfigurationAndTheAPI(t *testing.T) {
	n := newFolder(t).start("api: 127.0.0.1:0\n" + withLink("kind: e1-stream, listen: 127.0.0.1:0") +
		"    barred_services: [data]\n    max_sessions: 5\n    setup_rate: 7")
	assert.JSONEq(t, `[{"mni":"242-1","barred":false,"barred_services":["data"],"max_sessions":5,"setup_rate":7}]`,
		n.must("GET /v1/peers", ""))
	status, answer := n.send("POST /v1/calls/242-1-1", `{"caller":{"id":"240-1-1"},"service":{"mode":"TCH/7.2"}}`)
	assert.Equal(t, http.StatusConflict, status)
	assert.Contains(t, answer, `"error":"barred"`)

	assert.Contains(t, n.mustCtl("bar", "242-1", "broadcast", "data"), "data, broadcast")
	n.mustCtl("bar", "242-1")
	n.mustCtl("unbar", "242-1", "data")
	assert.JSONEq(t, `{"mni":"242-1","barred":true,"barred_services":["broadcast"],"max_sessions":5,"setup_rate":7}`,
		n.must("GET /v1/peers/242-1", ""))
	n.mustCtl("unbar", "242-1")
	assert.JSONEq(t, `{"mni":"242-1","barred":false,"barred_services":[],"max_sessions":5,"setup_rate":7}`, n.must("GET /v1/peers/242-1", ""))
	require.NoError(t, n.Close())
	assert.Contains(t, n.log.String(), `peer=242-1 barred=false barred_services="[data broadcast]"`)
}
