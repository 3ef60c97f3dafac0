package node_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node/internal/api"
)

// asksNothing attaches an application that leaves the questions about group calls to their defaults.
var asksNothing = api.Attachment{Questions: []api.Type{"incoming_call"}}

func TestADepartedApplicationLosesItsCallsConnectionsAndClaims(t *testing.T) {
	sweden, norway := pair(t, "technology: TETRAPOL", "technology: TETRAPOL\ncells: [{cell: 7, channels: 2}]")
	swedish, app := follow(sweden, api.Observation{}), follow(norway, asksNothing)
	sweden.must("PUT /v1/packet-endpoints/240-1-500", `{"server":true}`)
	norway.must("PUT /v1/subscribers/242-1-5", "{}")
	norway.post("/v1/terminals/242-1-5/register", "{}")
	app.await("registered")

	norway.post("/v1/packet-connections", `{"from":"242-1-1","to":"240-1-500","submission":"connected","delivery":"none"}`)
	app.await("connection_opened")
	norway.post("/v1/claims", `{"cells":[7]}`)
	sweden.post("/v1/individual-calls", `{"caller":{"id":"240-1-1"},"called":"242-1-5","duplex":true}`)
	norway.post("/v1/incoming-calls/"+string(app.await("incoming_call").ID)+"/answer", "")
	swedish.await("answered")

	call, connection := follow(sweden, api.Observation{}), follow(sweden, api.Observation{})
	claim := follow(norway, api.Observation{})
	app.Close()
	call.await("cleared", "SwMI requested")
	connection.await("connection_closed")
	claim.await("claim_ended")
	assert.Contains(t, norway.must("GET /metrics", ""), "isi_api_holdings_freed_total 3")
}

func TestADepartedApplicationGetsNoFloorFromASetUp(t *testing.T) {
	sweden, norway := pair(t, "", "")
	swedish, app := follow(sweden, api.Attachment{Questions: []api.Type{"admission"}}), follow(norway, asksNothing)
	norway.post(call, caller)
	admission := swedish.question("admission")
	sweden.post(admission+"queue", "")
	app.Close()
	norway.awaitLog("freed for an application that has gone")
	events := follow(norway, api.Observation{})
	sweden.post(admission+"admit", "")
	events.await("silence")
}

func (r *running) awaitLog(text string) {
	r.t.Helper()
	require.EventuallyWithT(r.t, func(t *assert.CollectT) { assert.Contains(t, r.log.String(), text) }, timeout, 10*time.Millisecond)
}

func TestCtlKeepsItsFloorWhenTheApplicationGoes(t *testing.T) {
	_, norway := pair(t, "", "cells: [{cell: 7, channels: 2}]")
	app, events := follow(norway, asksNothing), follow(norway, api.Observation{})
	norway.mustCtl("call", "240-1-9000", "242-1-1001")
	norway.post("/v1/claims", `{"cells":[7]}`)
	app.Close()
	events.await("claim_ended")
	assert.Contains(t, norway.must("GET /metrics", ""), "isi_api_holdings_freed_total 1")
}

func TestAHungApplicationIsReportedAndAnsweredFor(t *testing.T) {
	sweden, norway := pair(t, "policy: {connect_when: all}", "")
	app, events := follow(sweden, api.Attachment{}), follow(norway, api.Observation{})
	norway.post(call, `{"caller":{"id":"242-1-1001"},"priority":"emergency"}`)
	events.await("connected")
	sweden.awaitLog("the application is hung")
	status, answer := sweden.send("GET /readyz", "")
	assert.Equal(t, http.StatusServiceUnavailable, status)
	assert.Contains(t, answer, "the application is hung")
	assert.Contains(t, sweden.must("GET /v1/status", ""), `"application_hung":true`)
	assert.Contains(t, sweden.must("GET /metrics", ""), "isi_api_application_hung 1")

	status, _ = sweden.send("POST "+app.question("admission")+"reject", `{"cause":"congestion"}`)
	assert.Equal(t, http.StatusNotFound, status)
	sweden.awaitLog("no longer hung")
	sweden.must("GET /readyz", "")
}

func TestAMessageWithoutContentIsRefused(t *testing.T) {
	n := newFolder(t).start("mni: 240-1\napi: 127.0.0.1:0")
	const message = `{"from":{"id":"240-1-1"},"to":"240-1-2"`
	for _, content := range []string{
		``, `,"content":null`, `,"content":{}`, `,"content":{"data":""}`,
		`,"content":{"type":"status","status":null}`, `,"content":{"type":"data","data":""}`,
	} {
		status, answer := n.send("POST /v1/messages", message+content+`}`)
		assert.Equal(t, http.StatusBadRequest, status, "%s: %s", content, answer)
	}
	n.post("/v1/messages", message+`,"content":{"status":0}}`)
	n.post("/v1/messages", message+`,"content":{"type":"data","data":"00"}}`)
}

func TestTheFloorOfADepartedApplicationGoesToAnotherClient(t *testing.T) {
	sweden, norway := pair(t, "", "")
	swedish, app := follow(sweden, api.Observation{}), follow(norway, asksNothing)
	norway.post(call, caller)
	app.await("connected")
	norway.post(call+"/talk", `{"user":{"id":"242-1-1002","number":{"digits":"12"}}}`)
	app.await("demand_queued")
	status, _ := norway.send("POST "+call+"/talk", `{"user":{"id":"242-1-1003"}}`, "User-Agent", "curl/8.5.0")
	require.Equal(t, http.StatusAccepted, status)
	app.await("demand_queued")
	app.Close()
	swedish.await("talking", "242-1-1003")
	assert.Contains(t, norway.must("GET /metrics", ""), "isi_api_holdings_freed_total 2")
}

func TestAnEmergencyCallOutlivesTheApplicationThatWasAskedAboutIt(t *testing.T) {
	sweden, norway := pair(t, "", "")
	app, norwegian := follow(sweden, api.Attachment{}), follow(norway, api.Observation{})
	norway.post(call, `{"caller":{"id":"242-1-1001"},"priority":"emergency"}`)
	app.question("admission")
	app.Close()
	norwegian.await("connected")
}
