package node_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/actors/node/internal/api"
)

func TestAnApplicationRunsACallOverHTTP(t *testing.T) {
	sweden, norway := pair(t, "policy: {connect_when: all}", "policy: {resources: temporary}")
	swedish, norwegian := follow(sweden, api.Attachment{Speech: true}), follow(norway, api.Attachment{})

	norway.post(call, `{"caller":{"id":"242-1-1001"},"priority":"3"}`)
	admission := swedish.question("admission", `"caller":{"id":"242-1-1001"`, `"priority":"priority 3"`, `"swmi":"242-1"`)
	sweden.post(admission+"queue", "")
	norwegian.await("progress", "call queued")
	sweden.post(admission+"admit-with", `{"priority":"priority 5","service":{"communication":"acknowledged"}}`)
	status, _ := sweden.send("POST "+admission+"admit", "")
	assert.Equal(t, http.StatusNotFound, status, "only the first final answer counts")

	offer := norwegian.question("offer", `"priority":"priority 5"`)
	status, answer := norway.send("POST "+offer+"accept-with", `{"security":"reserved 200"}`)
	assert.Equal(t, http.StatusBadRequest, status, answer)
	norway.post(offer+"accept-with", `{"security":"class 1"}`)
	sweden.post(swedish.question("offer")+"accept", "")
	norwegian.await("connected", `"grant":"granted"`)
	norway.post(norwegian.question("poll")+"answer", `{"count":7}`)
	swedish.await("polled", `"swmi":"242-1"`, `"count":7`)
	assert.Contains(t, sweden.must("GET /v1/calls", ""), `"part":"controlling"`)

	norway.post(call+"/speech", `{"frame":"00c0ffee"}`)
	swedish.await("speech", `{"group":"240-1-9000","frame":"00c0ffee"}`)
	norway.post(call+"/dtmf", `{"digits":"007#"}`)
	swedish.await("updated", `"dtmf":{"type":"tone start","digits":"007#"}`)
	norway.post(call+"/supplementary", `{"pdus":["0c40/10"]}`)
	swedish.await("supplementary_received", `"pdus":["0c40/10"]`, `"from":"242-1"`)
	norway.post(call+"/retention", `{"value":"emergency"}`)

	norway.post(call+"/cease", `{"user":{"id":"242-1-1001"}}`)
	swedish.await("silence")
	sweden.post(call+"/talk", `{"user":{"id":"240-1-7"},"priority":"high"}`)
	norway.post(norwegian.question("reservation")+"confirm", "")
	norwegian.await("talking", "240-1-7", `"here":false`)

	sweden.post(call+"/poll", `{"percentage":true}`)
	norway.post(norwegian.question("poll", `"percentage":true`)+"answer", `{"count":50}`)
	swedish.await("polled", `"count":50,"percentage":true`)
	sweden.post(call+"/announce-poll", `{"count":9}`)
	norwegian.await("updated", `"poll":{"count":9`)
	sweden.post(call+"/extend", `{"duration":"100s"}`)
	norwegian.await("updated", `"call_timeout":"2 min"`)
	sweden.post(call+"/modify", `{"service":{"encrypted":true}}`)
	norwegian.await("updated", `"encrypted":true`)

	status, answer = norway.send("POST "+call+"/release", "")
	assert.Equal(t, http.StatusConflict, status)
	assert.Contains(t, answer, `"error":"not_owner"`)
	sweden.post(call+"/give-ownership", `{"swmi":"242-1"}`)
	norwegian.await("updated", `"owner":true`)
	norway.post(call+"/release", "")
	swedish.await("ended", `"cause":"user requested"`)
}

func TestACallerIsRejectedOrWithdraws(t *testing.T) {
	sweden, norway := pair(t, "", "")
	swedish, events := follow(sweden, api.Attachment{Questions: []api.Type{"admission"}}), follow(norway, api.Observation{})
	norway.post(call, caller)
	sweden.post(swedish.question("admission")+"reject", `{"cause":"called party busy"}`)
	events.await("rejected", `"cause":"called party busy"`)
	events.await("released")

	norway.post(call, caller)
	swedish.question("admission")
	norway.post(call+"/withdraw", "")
	events.await("released")
}

func TestADispatcherAuthorisesACall(t *testing.T) {
	sweden, norway := pair(t, "", "")
	sweden.must("PUT /v1/groups/240-1-9000", `{"attached":["242-1"],"dispatcher":{"user":"240-1-1"}}`)
	dispatcher, events := follow(sweden, api.Attachment{Questions: []api.Type{"authorisation"}}), follow(norway, api.Observation{})
	norway.post(call, caller)
	question := dispatcher.question("authorisation", `"dispatcher":"240-1-1"`)
	events.await("authorising", "intercepted")
	sweden.post(question+"accept", "")
	events.await("connected")
}

func TestAnApplicationThatGoesRefusesItsOpenQuestions(t *testing.T) {
	sweden, norway := pair(t, "", "")
	swedish, events := follow(sweden, api.Attachment{}), follow(norway, api.Observation{})
	norway.post(call, caller)
	swedish.question("admission")
	swedish.Close()
	events.await("rejected", `"cause":"SwMI requested"`)
	events.await("released")

	norway.post(call, caller)
	events.await("connected")
}

func TestASecondApplicationMustTakeOver(t *testing.T) {
	sweden, norway := pair(t, "", "")
	first, events := follow(sweden, api.Attachment{}), follow(norway, api.Observation{})
	norway.post(call, caller)
	question := first.question("admission")
	status, answer := sweden.send("POST /v1/application", "")
	assert.Equal(t, http.StatusConflict, status)
	assert.Contains(t, answer, "application_attached")

	second := follow(sweden, api.Attachment{TakeOver: true, Questions: []api.Type{"admission"}})
	first.await("closed", "another application took over")
	assert.Equal(t, question, second.question("admission"))
	sweden.post(question+"admit", "")
	events.await("connected")
}

func TestANodeCanRequireItsApplication(t *testing.T) {
	n := newFolder(t).start("mni: 242-1\napi: {listen: '127.0.0.1:0', require_application: true}\ngroups: [{id: 242-1-1, attached: 242-1}]")
	status, answer := n.send("GET /readyz", "")
	assert.Equal(t, http.StatusServiceUnavailable, status)
	assert.Contains(t, answer, "no application is attached")
	events := follow(n, api.Observation{})
	n.post("/v1/calls/242-1-1", caller)
	events.await("rejected", "SwMI requested")

	follow(n, api.Attachment{})
	assert.JSONEq(t, `{"ok":true}`, n.must("GET /readyz", ""))
}

func TestMembersComeAndGo(t *testing.T) {
	sweden, norway := pair(t, "", "")
	events := follow(norway, api.Observation{})
	sweden.post("/v1/groups/240-1-9000/detach", `{"swmi":"242-1"}`)
	swedish := follow(sweden, api.Observation{})
	sweden.post(call, `{"caller":{"id":"240-1-7"}}`)
	swedish.await("connected")
	sweden.post("/v1/groups/240-1-9000/attach", `{"swmi":"242-1"}`)
	events.await("connected", `"grant":"granted to another"`)
	norway.post(call+"/leave", "")
	events.await("released", `"whole":false`)
	sweden.post(call+"/release", "")
	swedish.await("ended")
}

func TestUsersAreIncluded(t *testing.T) {
	sweden, norway := pair(t, "", "")
	swedish, norwegian := follow(sweden, api.Observation{}), follow(norway, api.Attachment{})
	sweden.must("PUT /v1/groups/240-1-9000", `{"attached":["240-1"]}`)
	sweden.post(call, `{"caller":{"id":"240-1-7"}}`)
	swedish.await("connected")
	sweden.post(call+"/include", `{"swmi":"242-1","users":"242-1-55"}`)
	norway.post(norwegian.question("offer", "242-1-55")+"accept", "")
	norwegian.await("connected")
}

func TestTheRegister(t *testing.T) {
	n := newFolder(t).start("mni: 240-1\napi: 127.0.0.1:0")
	const group = `{"id":"240-1-2","attached":["242-1"],"linked_to":"240-1-1","critical":[]}`
	n.must("PUT /v1/groups/240-1-2", group)
	assert.JSONEq(t, group, n.must("GET /v1/groups/240-1-2", ""))
	assert.JSONEq(t, "["+group+"]", n.must("GET /v1/groups/240-1-1/linked", ""))
	n.must("DELETE /v1/groups/240-1-2", "")
	assert.JSONEq(t, "[]", n.must("GET /v1/groups/240-1-1/linked", ""))

	n.must("PUT /v1/routes/242-1", `{"number":"0047"}`)
	assert.JSONEq(t, `{"swmi":"242-1","number":"0047"}`, n.must("GET /v1/routes/242-1", ""))
}

func TestErrorsHaveFittingStatuses(t *testing.T) {
	n := newFolder(t).start("mni: 242-1\napi: {listen: '127.0.0.1:0', limits: {request_size: 1KiB, observers: 1}}")
	follow(n, api.Observation{})
	for _, c := range []struct {
		request, body string
		status        int
		answer        string
	}{
		{"POST " + call, `{"caler":{}}`, 400, `did you mean \"caller\"?`},
		{"POST /v1/calls/9000", caller, 400, "group: bad group identity"},
		{"POST " + call + "?priority=1", caller, 400, "belongs in the body"},
		{"POST " + call, `{"caller":{"id":"242-1-1","number":{"digits":"x"}}}`, 400, `"error":"invalid"`},
		{"POST " + call + "/speech", `{"frame":""}`, 400, "must have 1 to 260"},
		{"GET /v1/events?spech=true", "", 400, `did you mean \"speech\"?`},
		{"POST /v1/application", `{"questions":["ofer"]}`, 400, `did you mean \"offer\"?`},
		{"PUT /v1/groups/242-1-1", `{"linked_to":"242-1-1"}`, 400, `"error":"invalid"`},
		{"PUT /v1/routes/240-1", "", 400, `"error":"invalid"`},
		{"GET /v1/groups/242-1-1", "", 404, "unknown_group"},
		{"POST /v1/groups/242-1-1/attach", `{"swmi":"240-1"}`, 404, "unknown_group"},
		{"PUT /v1/peers/240-1", `{"barred":true}`, 404, "240-1 is not a peer"},
		{"POST /v1/offers/X/accept", "", 404, "no_question"},
		{"GET /v1/nothing", "", 404, "not_found"},
		{"GET " + call + "/release", "", 405, "this path takes POST"},
		{"POST " + call, caller, 409, "no_route"},
		{"POST " + call + "/leave", "", 409, "no_call"},
		{"POST " + call + "/poll", "", 409, "not_controlling"},
		{"POST " + call, string(make([]byte, 1025)), 413, "larger than 1024 octets"},
		{"GET /v1/events", "", 429, "too_many_streams"},
	} {
		status, answer := n.send(c.request, c.body)
		assert.Equal(t, c.status, status, c.request)
		assert.Contains(t, answer, c.answer, c.request)
	}
}

func BenchmarkSpeechFromAPIToAPI(b *testing.B) {
	sweden, norway := pair(b, "", "")
	heard, events := follow(sweden, api.Observation{Speech: true}), follow(norway, api.Observation{})
	norway.post(call, caller)
	events.await("connected")
	heard.await("connected")
	for b.Loop() {
		norway.post(call+"/speech", `{"frame":"000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f202122232425"}`)
		heard.await("speech")
	}
}
