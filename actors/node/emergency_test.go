package node_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node/internal/api"
)

func TestAnEmergencyAndAFallbackModeOverHTTP(t *testing.T) {
	f := newFolder(t)
	_, err := f.load("mni: 208-1\nemergency: {rules: [{cells: 7}, {cells: [7, 8]}]}")
	require.ErrorContains(t, err, "node.yaml:2")

	n := f.start(`
api: 127.0.0.1:0
mni: 208-1
technology: TETRAPOL
messaging: {status: [{fleet: 0, to: 208-1-100}]}
emergency: {rules: [{ask_dispatcher: true}], notifications: 1}`)
	app := follow(n, api.Observation{})
	n.must("PUT /v1/subscribers/208-1-100", `{"dispatcher":true}`)
	n.must("PUT /v1/subscribers/208-1-1", "{}")
	n.post("/v1/terminals/208-1-1/register", `{"cell":7}`)
	app.await("registered")

	n.post("/v1/emergencies/208-1-1", "{}")
	app.await("emergency_reported", `"cell":7`, `"dispatchers":["208-1-100"]`, `"awaited":true`)
	n.post("/v1/emergencies/208-1-1/decide", `{"dispatcher":"208-1-100","result":"emergency channel"}`)
	app.await("emergency_outcome", `"channel":"208-1-16700007"`, `"reason":"by dispatcher"`)
	n.post("/v1/cells/8/emergency-channel", `{"dispatcher":"208-1-100"}`)
	app.await("emergency_notification", `"channel":"208-1-16700008"`)

	cut := `{"mode":"controller disconnected","cells":[7]}`
	n.must("POST /v1/fallback/disconnect", cut)
	app.await("fallback_changed", `"cell":7`)
	assert.JSONEq(t, `{"mode":"controller disconnected","services":["cell's open channel"]}`, n.must("GET /v1/cells/7/fallback", ""))
	assert.Contains(t, n.must("GET /v1/fallback", ""), `"cells":[7]`)
	assert.Contains(t, n.must("GET /v1/cells/7/coverage/208-1-16700007", ""), `"cells":[7]`)
	_, answer := n.send("POST /v1/emergencies/208-1-1", "{}")
	assert.Contains(t, answer, "controller disconnected")
	n.must("POST /v1/fallback/reconnect", cut)
	app.await("fallback_changed", `"reregister":true`)
}
