package e1d

import (
	"io"
	"net"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/transport/internal/line"
)

func TestTheLineSetsThePaceAndAStallAddsNoDelay(t *testing.T) {
	near, daemon := net.Pipe()
	ended := make(chan error)
	go func() { ended <- (&attachment{line: line.New(nil, line.Driver{})}).pump(1, near) }()
	for _, step := range []struct{ received, sent int }{{80, lead}, {80, 80}, {160, 160}, {4000, lead}, {backlog + 80, lead}, {80, 80}} {
		_, err := daemon.Write(make([]byte, step.received))
		require.NoError(t, err)
		n, err := daemon.Read(make([]byte, 2*backlog))
		require.NoError(t, err)
		assert.Equal(t, step.sent, n, "after %d octets", step.received)
	}
	require.NoError(t, daemon.Close())
	require.ErrorIs(t, <-ended, io.EOF)
}
