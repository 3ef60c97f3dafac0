// Package tcp keeps one TCP connection to a peer, by dialling or by listening, for the link kinds that run over one.
//
// It imports line and the network.
package tcp

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/line"
)

const (
	setupTime  = 5 * time.Second // to dial, and again to be admitted
	maxWaiting = 32              // connections that are not yet admitted
)

var errTaken = errors.New("the link already has a connection")

// Config describes a link over TCP.
type Config struct {
	Kind         string
	Listen, Dial string // one of them
	Log          *slog.Logger
	Unframed     bool // as in [line.Driver]

	// Admit decides whether a new connection is the peer's, and may wrap it.
	Admit func(context.Context, *net.TCPConn) (net.Conn, error)
	// Tasks returns the loops that serve an admitted connection. They must return when the peer is silent, because its next
	// connection is refused until then.
	Tasks func(*line.Line, net.Conn) []line.Task
}

type endpoint struct {
	Config
	listener *net.TCPListener
	taken    atomic.Bool

	mu      sync.Mutex
	waiting []*net.TCPConn // oldest first
}

// New returns a link, which is already listening if it is to listen.
func New(config Config) (transport.Monitored, error) {
	e := &endpoint{Config: config}
	driver, err := e.driver()
	if err != nil {
		return nil, fmt.Errorf("%s link: %w", config.Kind, err)
	}
	driver.Unframed = config.Unframed
	return line.New(config.Log, driver), nil
}

func (e *endpoint) driver() (line.Driver, error) {
	if (e.Listen == "") == (e.Dial == "") {
		return line.Driver{}, errors.New("give either an address to listen on or one to dial")
	}
	if e.Dial != "" {
		_, port, err := net.SplitHostPort(e.Dial)
		if err == nil {
			_, err = net.LookupPort("tcp", port)
		}
		return line.Driver{Kind: e.Kind, Run: e.dial}, err
	}
	address, err := net.ResolveTCPAddr("tcp", e.Listen)
	if err != nil {
		return line.Driver{}, err
	}
	e.listener, err = net.ListenTCP("tcp", address)
	if err != nil {
		return line.Driver{}, err
	}
	return line.Driver{Kind: e.Kind, Run: e.listen, Socket: e.listener, Address: e.listener.Addr()}, nil
}

func (e *endpoint) dial(ctx context.Context, l *line.Line) {
	l.Retry(ctx, func() error {
		dialled, err := (&net.Dialer{Timeout: setupTime}).DialContext(ctx, "tcp", e.Dial)
		if err != nil {
			return err
		}
		return e.serve(ctx, l, dialled.(*net.TCPConn))
	})
}

func (e *endpoint) listen(ctx context.Context, l *line.Line) {
	var all sync.WaitGroup
	defer all.Wait()
	l.Retry(ctx, func() error {
		for {
			raw, err := e.listener.AcceptTCP()
			if err != nil {
				return err
			}
			e.wait(raw)
			all.Go(func() { _ = e.serve(ctx, l, raw) }) // serve has logged a refusal
		}
	})
}

// wait makes room by closing the oldest connection, so that those that stall cannot keep the peer out.
func (e *endpoint) wait(raw *net.TCPConn) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if len(e.waiting) == maxWaiting {
		_ = e.waiting[0].Close()
		e.waiting = slices.Delete(e.waiting, 0, 1)
	}
	e.waiting = append(e.waiting, raw)
}

// serve returns when the connection is over, with an error if it was refused.
func (e *endpoint) serve(ctx context.Context, l *line.Line, raw *net.TCPConn) error {
	conn, err := e.admit(ctx, raw)
	if err == nil && !e.taken.CompareAndSwap(false, true) {
		err = errTaken
	}
	if err != nil {
		if ctx.Err() == nil {
			l.Refuse(raw.RemoteAddr(), err)
		}
		_ = raw.Close()
		return err
	}
	defer e.taken.Store(false)
	// Closing the socket itself never waits for a peer that has stopped reading.
	l.Serve(ctx, raw, raw.RemoteAddr().String(), e.Tasks(l, conn)...)
	return nil
}

func (e *endpoint) admit(ctx context.Context, raw *net.TCPConn) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, setupTime)
	defer cancel()
	conn, err := e.Admit(ctx, raw)

	e.mu.Lock()
	defer e.mu.Unlock()
	e.waiting = slices.DeleteFunc(e.waiting, func(c *net.TCPConn) bool { return c == raw })
	return conn, err
}
