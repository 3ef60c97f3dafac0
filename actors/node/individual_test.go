package node_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/actors/node/internal/api"
)

func TestADispatcherSupervisesACallOverHTTP(t *testing.T) {
	sweden, _ := pair(t, "", "")
	events := follow(sweden, api.Observation{})
	for _, user := range []string{"240-1-1", "240-1-2", "240-1-3"} {
		sweden.must("PUT /v1/subscribers/"+user, `{"dispatcher":true,"rights":"transfer, call back, ambience listening"}`)
		sweden.post("/v1/terminals/"+user+"/register", "{}")
		events.await("registered")
	}
	const caller = "/v1/individual-calls/1/"
	assert.JSONEq(t, `{"call":1}`, sweden.must("POST /v1/call-backs", `{"caller":{"id":"240-1-1"},"called":"240-1-2"}`))
	events.await("floor_changed", `"call":2`)
	sweden.post("/v1/individual-calls/2/transfer", `{"to":"240-1-3"}`)
	events.await("floor_changed", `"call":3`)
	sweden.post(caller+"listen", `{"user":"240-1-3"}`)
	events.await("floor_changed", `"ambience":true`)
	assert.JSONEq(t, `{"call":4}`, sweden.must("POST "+caller+"intrude", `{"user":"240-1-2"}`))
	events.await("floor_changed", `"call":4`, `"talker":"240-1-3"`)
	sweden.post(caller+"clear", `{"dispatcher":"240-1-2"}`)
	events.await("cleared", `"call":4`, "non-owner requested")

	_, answer := sweden.send("POST /v1/multiparty-calls", `{"caller":{"id":"240-1-1"},"called":["240-1-2"]}`)
	assert.Contains(t, answer, "not available in a TETRA network")
}

func TestAnApplicationRunsAnIndividualCallOverHTTP(t *testing.T) {
	sweden, norway := pair(t, "", "")
	swedish := follow(sweden, api.Attachment{Questions: []api.Type{"incoming_call"}})
	norwegian := follow(norway, api.Observation{Speech: true})
	sweden.must("PUT /v1/subscribers/240-1-2001", "{}")
	sweden.post("/v1/terminals/240-1-2001/register", "{}")
	swedish.await("registered")

	const dial, first = `{"caller":{"id":"242-1-1001"},"called":"240-1-2001","duplex":true}`, "/v1/individual-calls/1/"
	assert.JSONEq(t, `{"call":1}`, norway.must("POST /v1/individual-calls", dial))
	ring := "/v1/incoming-calls/" + string(swedish.await("incoming_call", `"call":1`, `"duplex":true`).ID)
	sweden.post(ring+"/alert", "")
	norwegian.await("alerting")
	sweden.post(ring+"/answer-with", `{"half_duplex":true}`)
	swedish.await("floor_changed", `"floor":"there"`)
	assert.Contains(t, sweden.must("GET /v1/calls", ""), `"call":1,"part":"called"`)

	sweden.post(first+"talk", `{"priority":"pre-emptive"}`)
	swedish.await("floor_changed", `"floor":"here"`)
	sweden.post(first+"speech", `{"frame":"00c0ffee"}`)
	norwegian.await("individual_speech", `{"call":1,"frame":"00c0ffee"}`)
	sweden.post(first+"retention", `{"value":"emergency"}`)
	sweden.post(first+"cease", "")
	norwegian.await("floor_changed", `"floor":"free"`)
	norway.post(first+"hang-up", "")
	swedish.await("cleared", `"cause":"user requested"`)

	norway.post("/v1/individual-calls", dial)
	swedish.await("incoming_call", `"call":2`)
	norway.post("/v1/individual-calls/2/hang-up-with", `{"cause":"congestion"}`)
	swedish.await("question_closed")
	norwegian.await("cleared", `"call":2`, `"cause":"congestion"`)
	status, answer := norway.send("POST /v1/individual-calls/99/hang-up", "")
	assert.Equal(t, http.StatusConflict, status, answer)
}
