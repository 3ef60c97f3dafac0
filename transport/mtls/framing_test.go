package mtls

import (
	"context"
	"net"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport/internal/line"
)

type nullReceiver struct{}

func (nullReceiver) Frame(models.Timeslot, []byte) {}
func (nullReceiver) Layer1(bool)                   {}

// muted loses what is written once the time has come.
type muted struct {
	net.Conn
	from time.Time
}

func (m muted) Write(b []byte) (int, error) {
	if time.Now().After(m.from) {
		return len(b), nil
	}
	return m.Conn.Write(b)
}

func TestAnIdleLinkStaysUpAndASilentPeerIsGivenUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		serve := func(conn net.Conn) *line.Line {
			l := line.New(nil, line.Driver{Run: func(ctx context.Context, l *line.Line) { l.Serve(ctx, conn, "", tasks(l, conn)...) }})
			t.Cleanup(func() { assert.NoError(t, l.Close()) })
			l.Start(nullReceiver{})
			return l
		}
		near, far := net.Pipe()
		l := serve(near)
		serve(muted{far, time.Now().Add(time.Minute)})
		time.Sleep(time.Minute + silence - keepAlive)
		require.True(t, l.Status().Up)
		time.Sleep(2 * keepAlive)
		require.False(t, l.Status().Up)
	})
}
