// Package mtls is the link kind "tls": frames over TLS 1.3, between two SwMIs that each prove their MNI with a certificate.
//
// It imports transport, models and the network, and no actor.
package mtls

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/tcp"
)

// Config describes a link. One end listens and the other dials, whichever [transport.Side] each plays.
type Config struct {
	Listen, Dial string     // "host:port"; give one of them
	Peer         models.MNI // the SwMI that the far end's certificate must name
	Credentials  Credentials
	Log          *slog.Logger // none by default
}

// sendBuffer is small, so that frames wait in the link's queues, where signalling
// overtakes speech, and not in the socket, where it cannot.
const sendBuffer = 16 << 10

// New returns a link, which is already listening if it is to listen.
func New(config Config) (transport.Monitored, error) {
	if err := config.Credentials.check(); err != nil {
		return nil, fmt.Errorf("tls link: %w", err)
	}
	if config.Peer == 0 {
		return nil, errors.New("tls link: give the peer's MNI, for its certificate to be checked against")
	}
	secure := tls.Client
	settings := config.Credentials.settings(config.Peer, config.Listen != "")
	if config.Listen != "" {
		secure = tls.Server
	}
	return tcp.New(tcp.Config{
		Kind: "tls", Listen: config.Listen, Dial: config.Dial, Log: config.Log, Tasks: tasks,
		Admit: func(ctx context.Context, raw *net.TCPConn) (net.Conn, error) {
			_ = raw.SetWriteBuffer(sendBuffer)
			conn := secure(raw, settings)
			return conn, conn.HandshakeContext(ctx)
		},
	})
}
