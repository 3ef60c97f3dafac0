package mtls

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"time"

	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/line"
)

// Each frame follows its length, of two octets. A length of 0 is a keep-alive.
const (
	lengthOctets = 2
	keepAlive    = time.Second
	silence      = 5 * time.Second // after which a peer that neither sends nor reads is disconnected
	batch        = 1200            // octets of frames to a record, so that most fit one packet
)

func tasks(l *line.Line, conn net.Conn) []line.Task {
	return []line.Task{
		func(context.Context) error { return receive(l, conn) },
		func(ctx context.Context) error { return send(ctx, l, conn) },
	}
}

func receive(l *line.Line, conn net.Conn) error {
	buffer := make([]byte, transport.MaxFrame)
	for first := true; ; first = false {
		if err := conn.SetReadDeadline(time.Now().Add(silence)); err != nil {
			return err
		}
		if _, err := io.ReadFull(conn, buffer[:lengthOctets]); err != nil {
			return err
		}
		n := binary.BigEndian.Uint16(buffer)
		if n > transport.MaxFrame {
			l.Count(func(s *transport.Status) { s.Errored++ })
			return fmt.Errorf("the peer announces a frame of %d octets; the most is %d", n, transport.MaxFrame)
		}
		if _, err := io.ReadFull(conn, buffer[:n]); err != nil {
			return err
		}
		// In TLS 1.3 a client ends its handshake before the server has verified it. Only the first data from the peer shows that both
		// have accepted.
		if first {
			l.SetAlarms(0)
		}
		if n > 0 {
			l.DeliverPacket(buffer[:n])
		}
	}
}

func send(ctx context.Context, l *line.Line, conn net.Conn) error {
	ticker := time.NewTicker(keepAlive)
	defer ticker.Stop()
	for out := make([]byte, lengthOctets); ; {
		for out = gather(l, out); len(out) > 0; out = gather(l, out[:0]) {
			if err := conn.SetWriteDeadline(time.Now().Add(silence)); err != nil {
				return err
			}
			if _, err := conn.Write(out); err != nil {
				return err
			}
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-ticker.C:
			out = append(out, 0, 0)
		case <-l.Ready():
		}
	}
}

// gather adds queued frames to out, each behind its length.
func gather(l *line.Line, out []byte) []byte {
	for len(out) < batch {
		longer, ok := l.Next(append(out, 0, 0))
		if !ok {
			break
		}
		binary.BigEndian.PutUint16(longer[len(out):], uint16(len(longer)-len(out)-lengthOctets))
		out = longer
	}
	return out
}
