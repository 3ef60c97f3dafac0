package node_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"net"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node/internal/api"
)

// jitteryNetwork stands between two UDP addresses, and returns its own. It delays each datagram by up to 2 ms, and repeats one in five.
func jitteryNetwork(t *testing.T, a, b string) string {
	socket, err := net.ListenPacket("udp", "127.0.0.1:0")
	require.NoError(t, err)
	var running sync.WaitGroup
	t.Cleanup(func() {
		assert.NoError(t, socket.Close())
		running.Wait()
	})
	farEnd := map[string]*net.UDPAddr{}
	for from, to := range map[string]string{a: b, b: a} {
		farEnd[from], err = net.ResolveUDPAddr("udp", to)
		require.NoError(t, err)
	}
	running.Go(func() {
		random, buffer := rand.New(rand.NewPCG(1, 1)), make([]byte, 1500)
		for {
			n, from, err := socket.ReadFrom(buffer)
			if err != nil {
				return
			}
			datagram := bytes.Clone(buffer[:n])
			for range 1 + random.IntN(5)/4 {
				delay := time.Duration(random.Int64N(int64(2 * time.Millisecond)))
				time.AfterFunc(delay, func() { _, _ = socket.WriteTo(datagram, farEnd[from.String()]) })
			}
		}
	})
	return socket.LocalAddr().String()
}

func TestAUDPLinkBearsJitterAndCopies(t *testing.T) {
	a, b := freePort(t, "udp"), freePort(t, "udp")
	const link = "kind: udp, listen: %q, remote: %q, window: 15"
	network := jitteryNetwork(t, a, b)
	sweden, norway := newFolder(t).pairOver(fmt.Sprintf(link, a, network), fmt.Sprintf(link, b, network), "capture: isi.pcapng", "")
	events := follow(norway, api.Observation{})
	const calls = 20
	for i := range calls {
		sweden.must(fmt.Sprint("PUT /v1/groups/240-1-", 100+i), `{"attached":["240-1","242-1"]}`)
	}
	for i := range calls {
		norway.post(fmt.Sprint("/v1/calls/240-1-", 100+i), fmt.Sprintf(`{"caller":{"id":"242-1-%d"}}`, 1+i))
	}
	for range calls {
		events.await("connected")
	}
	for _, n := range []*running{sweden, norway} {
		assert.Contains(t, n.must("GET /v1/links", ""), `"establishments":1,`)
	}
}
