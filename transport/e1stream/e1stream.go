// Package e1stream is the link kind "e1-stream": the raw 2 048 kbit/s stream of an E.1 over TCP, framed by G.704 with CRC-4, with
// HDLC on every timeslot unless the far end is a PABX. It is neither encrypted nor authenticated.
//
// It imports transport, models, codecs and the network, and no actor.
package e1stream

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/netip"

	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/tcp"
)

// Config describes a link. One end listens and the other dials, whichever [transport.Side] each plays.
type Config struct {
	Listen, Dial string       // "host:port"; give one of them
	From         netip.Prefix // the addresses that the peer may have; any by default
	Log          *slog.Logger // none by default

	// Unframed is for a PABX: the B channels carry A-law samples as they are, with no HDLC or LAPF.
	Unframed bool
}

// New returns a link, which is already listening if it is to listen.
func New(config Config) (transport.Monitored, error) {
	return tcp.New(tcp.Config{
		Kind: "e1-stream", Listen: config.Listen, Dial: config.Dial, Log: config.Log, Tasks: tasks, Unframed: config.Unframed,
		Admit: func(_ context.Context, conn *net.TCPConn) (net.Conn, error) {
			from := conn.RemoteAddr().(*net.TCPAddr).AddrPort().Addr().Unmap().WithZone("")
			if config.From.IsValid() && !config.From.Contains(from) {
				return nil, fmt.Errorf("the address is outside %v", config.From)
			}
			return conn, nil
		},
	})
}
