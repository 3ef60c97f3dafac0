package e1d

import (
	"io"
	"net"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/transport/internal/line"
)

// pumpStep is a gap in reception, the octets that the pump then receives, and those that it must send.
type pumpStep struct {
	gap            time.Duration
	received, sent int
}

// requireSteps runs a pump on a pipe, which cannot tell what is unread. So the pump estimates its lead.
func requireSteps(t *testing.T, steps ...pumpStep) {
	synctest.Test(t, func(t *testing.T) {
		near, daemon := net.Pipe()
		ended := make(chan error)
		go func() { ended <- (&attachment{line: line.New(nil, line.Driver{})}).pump(1, near) }()
		for _, step := range steps {
			time.Sleep(step.gap)
			_, err := daemon.Write(make([]byte, step.received))
			require.NoError(t, err)
			n, err := daemon.Read(make([]byte, 2*backlog))
			require.NoError(t, err)
			assert.Equal(t, step.sent, n, "after %d octets", step.received)
		}
		synctest.Wait()
		require.NoError(t, daemon.Close())
		require.ErrorIs(t, <-ended, io.EOF)
	})
}

func TestTheLineSetsThePaceAndAStallAddsNoDelay(t *testing.T) {
	requireSteps(t,
		pumpStep{0, 80, lead}, pumpStep{0, 80, 80}, pumpStep{0, 160, 160},
		pumpStep{0, 4000, lead}, pumpStep{0, backlog + 80, lead}, pumpStep{0, 80, 80})
}

func TestAnEstimatedLeadReturnsAfterAGapInReception(t *testing.T) {
	const tick = 10 * time.Millisecond
	requireSteps(t, pumpStep{0, 80, lead}, pumpStep{tick, 80, 80}, pumpStep{305 * time.Millisecond, 80, lead}, pumpStep{tick, 80, 80})
}
