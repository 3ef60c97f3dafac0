package node_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/actors/node/internal/api"
)

func TestPacketsCrossTheISIOverHTTP(t *testing.T) {
	sweden, norway := pair(t, "technology: TETRAPOL", "technology: TETRAPOL")
	swedish, norwegian := follow(sweden, api.Observation{}), follow(norway, api.Observation{})
	sweden.must("PUT /v1/packet-endpoints/240-1-500", `{"server":true}`)
	const flow = `{"from":"242-1-1","to":"240-1-500","submission":"connected","delivery":"none"`
	full := strings.Repeat("ab", 1472)

	assert.JSONEq(t, `{"packet":1}`, norway.must("POST /v1/packets", flow+`,"data":"`+full+`"}`))
	swedish.await("packet_received", full)
	norwegian.await("packet_outcome", `"packet":1`, "accepted")
	status, answer := norway.send("POST /v1/packets", flow+`,"data":"ab`+full+`"}`)
	assert.Equal(t, http.StatusBadRequest, status, answer)

	const first = "/v1/packet-connections/1/"
	assert.JSONEq(t, `{"connection":1}`, norway.must("POST /v1/packet-connections", flow+"}"))
	swedish.await("connection_opened", `"incoming":true`)
	sweden.post(first+"packets", `{"data":"c0ffee"}`)
	sweden.post(first+"close", "")
	norwegian.await("packet_received", `"data":"c0ffee"`, `"connection":1`)
	assert.JSONEq(t, `{"connection":1}`, string(norwegian.await("connection_closed").Data))
	status, answer = norway.send("POST "+first+"packets", `{"data":"00"}`)
	assert.Equal(t, http.StatusConflict, status, answer)
}
