package e1stream

import (
	"context"
	"io"
	"net"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/transport/internal/line"
)

func TestTheRateIs2048KbitEvenAfterAStallAndSilenceEndsIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		near, far := net.Pipe()
		l := line.New(nil, line.Driver{Run: func(ctx context.Context, l *line.Line) { l.Serve(ctx, near, "", tasks(l, near)...) }})
		start := time.Now()
		l.Start(nil) // layer 1 never comes up
		time.Sleep(300 * time.Millisecond)

		_, err := io.CopyN(io.Discard, far, 2048000/8)
		require.NoError(t, err)
		assert.InDelta(t, time.Second, time.Since(start), float64(burstPeriod))

		_, err = io.Copy(io.Discard, far)
		require.NoError(t, err)
		assert.Equal(t, silence, time.Since(start))
		require.NoError(t, l.Close())
	})
}
