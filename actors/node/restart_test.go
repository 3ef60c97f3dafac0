package node_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node/internal/api"
)

func TestANodeThatIsStoppedIsBackInTheRunningCall(t *testing.T) {
	for name, keys := range map[string]string{"plain": "", "application required": ", require_application: true"} {
		t.Run(name, func(t *testing.T) {
			f, a, b := newFolder(t), freePort(t, "udp"), freePort(t, "udp")
			const config = "api: {listen: 127.0.0.1:0%s}\nmni: %s\npeers: [{mni: %s, links: [{kind: udp, listen: %q, remote: %q, side: %s}]}]\n"
			sweden := f.start(fmt.Sprintf(config, "", "240-1", "242-1", a, b, "network") + "groups: [{id: 240-1-9000, attached: [240-1, 242-1]}]")
			norway := f.start(fmt.Sprintf(config, "", "242-1", "240-1", b, a, "user"))
			norway.mustCtl("wait")
			sweden.mustCtl("wait")
			inSweden := follow(sweden, api.Observation{})
			norway.post(call, caller)
			inSweden.await("connected")
			sweden.post(call+"/talk", `{"user":{"id":"240-1-7"}}`)
			inSweden.await("demand_queued")

			require.NoError(t, norway.Close())
			inSweden.await("talking", "240-1-7")
			require.Eventually(t, func() bool { return strings.Contains(sweden.must("GET /v1/links", ""), `"up":false`) },
				timeout, 10*time.Millisecond)

			norway = f.start(fmt.Sprintf(config, keys, "242-1", "240-1", b, a, "user"))
			if keys != "" {
				refused := regexp.MustCompile(`outcome="refused".*} [1-9]`)
				require.Eventually(t, func() bool { return refused.MatchString(norway.must("GET /metrics", "")) },
					timeout, 10*time.Millisecond, "the first invitation comes before the application")
				follow(norway, api.Attachment{Questions: []api.Type{"poll"}})
			}
			require.Eventually(t, func() bool { return strings.Contains(norway.must("GET /v1/calls", ""), "240-1-7") },
				3*time.Second, 10*time.Millisecond)
		})
	}
}

func TestRedefiningAGroupKeepsASwMIThatAttachedItself(t *testing.T) {
	sweden, norway := pair(t, "", "")
	inSweden := follow(sweden, api.Observation{})
	const group = "/v1/groups/240-1-9001"
	sweden.must("PUT "+group, `{"attached":["240-1"]}`)
	norway.must("PUT /v1/subscribers/242-1-1", `{"groups":["240-1-9001"]}`)
	norway.post("/v1/terminals/242-1-1/register", "{}")
	inSweden.await("members_changed")

	sweden.must("PUT "+group, "{}")
	require.Contains(t, sweden.must("GET "+group, ""), `"attached":["242-1"]`)
	sweden.post(group+"/define", `{"attached":["240-1"]}`)
	require.Contains(t, sweden.must("GET "+group, ""), `"attached":["240-1","242-1"]`)
}
