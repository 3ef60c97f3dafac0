package node_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/actors/node/internal/api"
)

func TestANodeIsAGatewayWithItsApplicationAsTranscoder(t *testing.T) {
	f, a, b := newFolder(t), freePort(t, "udp"), freePort(t, "udp")
	gateway := f.start(fmt.Sprintf(`
mni: 240-1
technology: tetrapol
api: {listen: "127.0.0.1:0", transcoder: true}
address_plans: [{mni: 240-1, system: 46.1, ranges: [750]}]
groups: [{id: 240-1-9000, attached: [240-1, 242-1]}]
peers:
  - mni: 242-1
    technology: tetra
    priorities: {routine: 1, flash: 2, broadcast: 3, crisis: 4, emergency: 15}
    links: [{kind: udp, listen: %q, remote: %q, side: network}]`, a, b))
	tetra := f.start(fmt.Sprintf("mni: 242-1\napi: 127.0.0.1:0\n"+
		"peers: [{mni: 240-1, links: [{kind: udp, listen: %q, remote: %q, side: user}]}]", b, a))
	for _, r := range []*running{gateway, tetra} {
		r.mustCtl("wait")
	}
	transcoder, heard := follow(gateway, api.Attachment{Questions: []api.Type{"poll"}}), follow(tetra, api.Observation{Speech: true})

	const mapping = `{"identity":"240-1-210123","address":"individual 46.1/750-2-10-123"}`
	assert.JSONEq(t, mapping, gateway.must("POST /v1/identities", `{"address":"individual 46.1/750-2-10-123"}`))
	assert.JSONEq(t, mapping, gateway.must("GET /v1/identities/240-1-210123", ""))
	status, answer := gateway.send("POST /v1/identities", `{"address":"individual 46.1/751-2-10-123"}`)
	assert.Equal(t, http.StatusBadRequest, status)
	assert.Contains(t, answer, "none of the plan's ranges")

	gateway.post(call, `{"caller":{"id":"240-1-210123"},"priority":"10"}`)
	heard.await("connected", `"priority":"priority 4"`)
	transcoder.await("connected")
	gateway.post(call+"/speech", `{"frame":"0123"}`)
	transcoder.await("transcoding", `"stream":1`, `"from":"TETRAPOL"`, `"to":"TETRA"`, `"frame":"0123"`)
	gateway.post("/v1/transcoded/1", `{"frame":"00c0ffee"}`)
	heard.await("speech", `"frame":"00c0ffee"`)
	gateway.post(call+"/release", "")
	assert.NotContains(t, string(transcoder.await("transcoding", `"stream":1`).Data), "0123")
	status, _ = gateway.send("POST /v1/transcoded/1", `{"frame":"00c0ffee"}`)
	assert.Equal(t, http.StatusConflict, status)
}

func TestAPriorityTableIsRefusedUnlessMonotonic(t *testing.T) {
	const peer = "mni: 240-1\ntechnology: TETRAPOL\npeers:\n  - {mni: 242-1, %s}"
	for keys, want := range map[string]string{
		"technology: TETRA, priorities: {routine: 1, flash: 9, broadcast: 8, crisis: 12, emergency: 15}": "4: priorities: " +
			"the priority table is not monotonic: broadcast is 8, and must be above flash, which is 9",
		"technology: TETRA, priorities: {routine: 0, flash: 0, broadcast: 0, crisis: 0, emergency: 0}": "not monotonic",
		"technology: TETRA, priorities: {routine: 1}":                                                  `needs the key "flash"`,
		"priorities: {routine: 1}": `only between a node with "technology: TETRAPOL" and a peer with "technology: TETRA"`,
	} {
		_, err := folder{t, t.TempDir()}.load(fmt.Sprintf(peer, keys))
		assert.ErrorContains(t, err, want)
	}
}
