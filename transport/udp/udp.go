// Package udp is the link kind "udp": a frame in each datagram, without flags or
// FCS. It has no security beyond the sender's address, and suits a private network.
//
// It imports transport and the network, and no actor.
package udp

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"sync"

	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/line"
)

// Config describes a link. Addresses are "host:port"; a name is resolved once, by New.
type Config struct {
	Listen string       // also the source of what is sent
	Remote string       // the only address that is sent to, and heard
	Log    *slog.Logger // none by default
}

// receiveBuffer holds seconds of speech from every timeslot, so that a pause of
// the process loses no signalling behind it. The system may grant less.
const receiveBuffer = 1 << 20

var errWrongSender = errors.New("not the configured remote")

type link struct {
	socket *net.UDPConn
	remote netip.AddrPort
}

// New returns a link that is already listening. UDP has no carrier to lose, so
// layer 1 is up from the start, and LAPD finds out whether the peer is there.
func New(config Config) (transport.Monitored, error) {
	k, err := open(config)
	if err != nil {
		return nil, fmt.Errorf("udp link: %w", err)
	}
	return unordered{line.New(config.Log, line.Driver{Kind: "udp", Run: k.run, Socket: k.socket, Address: k.socket.LocalAddr()})}, nil
}

// unordered tells the engine that a network can reorder and duplicate datagrams.
type unordered struct{ *line.Line }

func (unordered) Unordered() bool { return true }

func open(config Config) (*link, error) {
	remote, err := net.ResolveUDPAddr("udp", config.Remote)
	if err != nil {
		return nil, fmt.Errorf("remote: %w", err)
	}
	if config.Listen == "" || remote.IP == nil || remote.IP.IsUnspecified() || remote.Port == 0 {
		return nil, errors.New("give an address to listen on, and the host and port of the remote")
	}
	network := "udp6"
	if remote.IP.To4() != nil {
		network = "udp4"
	}
	local, err := net.ResolveUDPAddr(network, config.Listen)
	if err != nil {
		return nil, fmt.Errorf("listen, in the remote's address family: %w", err)
	}
	socket, err := net.ListenUDP(network, local)
	if err != nil {
		return nil, err
	}
	_ = socket.SetReadBuffer(receiveBuffer)
	to := remote.AddrPort()
	return &link{socket: socket, remote: netip.AddrPortFrom(to.Addr().Unmap(), to.Port())}, nil
}

func (k *link) run(ctx context.Context, l *line.Line) {
	l.SetAlarms(0)
	var sender sync.WaitGroup
	defer sender.Wait()
	sender.Go(func() { k.send(ctx, l) })
	l.Retry(ctx, func() error { return k.receive(l) })
}

func (k *link) receive(l *line.Line) error {
	// Room for any datagram: on some systems one that is cut short is an error.
	datagram := make([]byte, 1<<16)
	for {
		switch n, from, err := k.socket.ReadFromUDPAddrPort(datagram); {
		case err != nil:
			return err
		case from != k.remote:
			l.Refuse(net.UDPAddrFromAddrPort(from), errWrongSender)
		default:
			l.DeliverPacket(datagram[:n])
		}
	}
}

func (k *link) send(ctx context.Context, l *line.Line) {
	buffer := make([]byte, 0, transport.MaxFrame)
	failing := false
	for {
		select {
		case <-ctx.Done():
			return
		case <-l.Ready():
		}
		for frame, ok := l.Next(buffer); ok; frame, ok = l.Next(buffer) {
			_, err := k.socket.WriteToUDPAddrPort(frame, k.remote)
			if err != nil {
				l.Count(func(s *transport.Status) { s.Dropped++ })
				if !failing && ctx.Err() == nil {
					l.Log.Warn("cannot send", "error", err)
				}
			}
			failing = err != nil
		}
	}
}
