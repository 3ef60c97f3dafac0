package node_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node/internal/api"
)

func TestAnApplicationUsesACellOverHTTP(t *testing.T) {
	f := newFolder(t)
	_, err := f.load("mni: 240-1\ncells: [{cell: 7, channels: 1, quotas: [{organisation: 1, channels: 2}]}]")
	require.ErrorContains(t, err, "node.yaml:2")

	n := f.start("api: 127.0.0.1:0\nmni: 240-1\ncells: [{cell: 7, channels: 1, poll_interval: 1ms}]")
	app := follow(n, api.Attachment{Questions: []api.Type{"data_poll"}})
	assert.JSONEq(t, `{"claim":1}`, n.must("POST /v1/claims", `{"cells":[7],"group":"240-1-9000","trunking":"transmission"}`))
	n.must("PUT /v1/cells/7/condition", `{"mode":"degraded"}`)
	n.post("/v1/claims/1/activate", "{}")
	app.await("channel_granted", `"group":"240-1-9000"`, `"cell":7,"channel":1`)
	n.post("/v1/claims", `{"cells":[7],"priority":"emergency"}`)
	app.await("channel_queued", `"claim":2`, `"queue":"over quota"`)
	assert.Contains(t, n.must("GET /v1/cells", ""), `"voice":1,"data":0,"queued":1`)
	n.post("/v1/claims/1/deactivate", "")
	app.await("channel_granted", `"claim":2`)
	n.post("/v1/claims/2/release", "")
	app.await("claim_ended", `"claim":2`, `"reason":"released"`)
	status, answer := n.send("POST /v1/claims/2/release", "")
	assert.Equal(t, http.StatusNotFound, status, answer)

	n.must("PUT /v1/cells/7/plan", `{"channels":2,"max_data":1,"poll_interval":"1ms"}`)
	n.post("/v1/claims", `{"cells":[7],"data":{"downlink":4,"uplink":1}}`)
	app.await("channel_granted", `"claim":3`)

	n.must("PUT /v1/subscribers/240-1-2001", "{}")
	n.post("/v1/terminals/240-1-2001/register", `{"cell":7}`)
	app.await("registered")
	n.post("/v1/terminals/240-1-2001/polling", `{"rate":"fast"}`)
	n.post("/v1/data-polls/"+string(app.await("data_poll").ID)+"/answer", `{"data":"c0ffee"}`)
	app.await("data_collected", `"data":"c0ffee"`)
}
