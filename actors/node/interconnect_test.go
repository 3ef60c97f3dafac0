package node_test

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node/internal/api"
)

// Each node is the other's PABX.
func TestAnInterconnectCallCrossesAnUnframedE1(t *testing.T) {
	const config = "api: {listen: '127.0.0.1:0', transcoder: true}\nmni: %s\n" +
		"pabx: {gateway: %[1]s-9000, link: {kind: e1-stream, %s: %q, side: %s}}"
	f, port := newFolder(t), freePort(t, "tcp")
	a, b := f.start(fmt.Sprintf(config, "208-1", "listen", port, "network")), f.start(fmt.Sprintf(config, "214-1", "dial", port, "user"))
	for _, r := range []*running{a, b} {
		r.mustCtl("wait")
	}
	atA, atB := follow(a, api.Attachment{}), follow(b, api.Attachment{})
	b.must("PUT /v1/subscribers/214-1-7", "{}")
	b.post("/v1/terminals/214-1-7/register", "{}")
	atB.await("registered")
	assert.NotContains(t, a.must("GET /v1/peers", ""), "208-1")

	a.post("/v1/individual-calls", `{"caller":{"id":"208-1-1001"},"called":"208-1-9000","number":"7"}`)
	b.post("/v1/incoming-calls/"+string(atB.await("incoming_call", "214-1-9000").ID)+"/answer", "")
	atA.await("answered")
	streamOf := func(m api.Message) string {
		return "/v1/transcoded/" + regexp.MustCompile(`"stream":(\d+)`).FindStringSubmatch(string(m.Data))[1]
	}
	fromA := streamOf(atB.await("transcoding", `"from":"G.711"`, strings.Repeat("d5", 160)))
	b.post(fromA+"/voice", `{"active":true}`)
	gatewayTalks := func() bool { return strings.Contains(b.must("GET /v1/calls", ""), `"talker":{"id":"214-1-9000"`) }
	require.Eventually(t, gatewayTalks, timeout, 5*time.Millisecond)

	atA.await("transcoding", `"from":"G.711"`)
	a.post("/v1/individual-calls/1/speech", `{"frame":"00c0ffee"}`)
	a.post(streamOf(atA.await("transcoding", `"to":"G.711"`, "00c0ffee")), `{"frame":"`+strings.Repeat("7e", 200)+`"}`)
	atB.await("transcoding", strings.Repeat("7e", 80))

	a.post("/v1/individual-calls/1/hang-up", "")
	atB.await("cleared", `"cause":"user requested"`)
	status, _ := b.send("POST /v1/transcoded/99/voice", "{}")
	assert.Equal(t, http.StatusConflict, status)
}

func TestABadPABXIsRefusedWithItsLine(t *testing.T) {
	const link = "link: {kind: e1-stream, dial: '127.0.0.1:1', side: user}"
	for pabx, complaint := range map[string]string{
		"{gateway: 214-1-9, " + link + "}":                                     "must be an identity of 208-1",
		"{gateway: 208-1-9, default_number: reception, " + link + "}":          "the default number",
		"{gateway: 208-1-9, default_subscriber: 208-1-9, " + link + "}":        "other than the gateway",
		"[{gateway: 208-1-9, " + link + "}, {gateway: 208-1-9, " + link + "}]": "the gateway 208-1-9",
		"{gateway: 208-1-9}": `"link"`,
	} {
		_, err := newFolder(t).load("mni: 208-1\npabx: " + pabx)
		require.ErrorContains(t, err, complaint)
		assert.ErrorContains(t, err, ":2")
	}
}
