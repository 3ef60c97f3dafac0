package node

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/net/netutil"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/capture"
)

const (
	maxConnections = 512             // to the API; more wait to be accepted
	shutdownTime   = 2 * time.Second // for the API's clients to read their last messages
)

// Node is a running gateway.
type Node struct {
	log     *slog.Logger
	logs    *logWriter
	engine  *actors.Engine
	records *register.Register
	hub     *api.Hub
	links   []openLink // in the engine's order
	capture *capture.Rotating

	server  *http.Server
	url     string
	served  chan struct{} // closed when the server has ended
	failure error         // why it has ended

	stopping atomic.Bool
	close    func() error
}

type openLink struct {
	link
	transport transport.Monitored
}

// Run runs a node until the context ends or its API fails, and then closes it.
func Run(ctx context.Context, config *Config, logs io.Writer) error {
	n, err := Start(config, logs)
	if err != nil {
		return err
	}
	select {
	case <-ctx.Done():
	case <-n.served:
	}
	return n.Close()
}

// Start opens a node's capture, links and API. It does not wait for the peers.
func Start(config *Config, logs io.Writer) (*Node, error) {
	n := &Node{logs: newLogWriter(logs)}
	n.close = sync.OnceValue(n.stop)
	if err := n.start(config); err != nil {
		n.stopping.Store(true)
		return nil, errors.Join(err, n.Close())
	}
	n.log.Info("started", "links", len(n.links), "groups", len(config.groups), "api", n.url)
	return n, nil
}

func (n *Node) start(config *Config) (err error) {
	log := config.log.logger(n.logs)
	n.log = log.With("swmi", config.engine.MNI)
	for _, warning := range config.warnings {
		n.log.Warn("configuration", "warning", warning)
	}
	settings := config.api.Or(apiConfig{limits: api.DefaultLimits()})
	metrics := prometheus.NewRegistry()
	n.hub = api.NewHub(api.HubConfig{
		Limits: settings.limits, RequireApplication: settings.requireApplication, Transcodes: settings.transcoder, Log: n.log, Metrics: metrics,
	})

	// Every socket is bound before anything else is touched: a second copy
	// of a running node must not rotate its capture, or speak to its peers.
	var listener net.Listener
	if config.api.Present {
		listener, err = net.Listen("tcp", settings.listen.String())
		if err != nil {
			return fmt.Errorf("%s: api: %w", settings.place, err)
		}
		defer func() {
			if err != nil {
				_ = listener.Close() // nothing has been accepted
			}
		}()
	}
	if err = n.openRegister(config); err != nil {
		return err
	}
	if err = n.startEngine(config, log); err != nil {
		for _, l := range n.links[n.added():] {
			_ = l.transport.Close() // it has carried nothing
		}
		return err
	}
	n.registerMetrics(metrics)
	if listener != nil {
		n.serve(listener, settings, config.plans, metrics)
	}
	return nil
}

// added returns the number of links that the engine has, and will close.
func (n *Node) added() int {
	if n.engine == nil {
		return 0
	}
	return n.engine.Status().Links
}

// startEngine opens the links, the capture and the engine, in that order.
func (n *Node) startEngine(config *Config, log *slog.Logger) (err error) {
	for _, l := range config.links {
		opened, err := l.open(n.log.With("link", l.name))
		if err != nil {
			return fmt.Errorf("%s: link %s: %w", l.place, l.name, err)
		}
		n.links = append(n.links, openLink{l, opened})
	}
	if c, ok := config.capture.Get(); ok {
		c.Log = n.log
		n.capture, err = capture.NewRotating(c)
		if err != nil {
			return fmt.Errorf("%s: capture: %w", config.file.At("capture").Place(), err)
		}
	}
	settings := config.engine
	settings.Log = log
	settings.Application = n.hub.Application()
	settings.Register = n.records
	n.engine, err = actors.New(settings)
	if err != nil {
		return err
	}
	for _, p := range config.peers {
		if err := n.engine.SetPeer(context.Background(), p); err != nil {
			return err
		}
	}
	for _, l := range n.links {
		var t transport.Link = l.transport
		if n.capture != nil {
			t = tap{Link: t, name: l.name, side: l.side, file: n.capture}
		}
		if err := l.add(n.engine, t); err != nil {
			return err
		}
	}
	return nil
}

func (n *Node) serve(listener net.Listener, settings apiConfig, plans []models.AddressPlan, metrics *prometheus.Registry) {
	routes := &api.Server{
		Engine: n.engine, Hub: n.hub, Links: n.linkStatus, Started: time.Now(), Stopping: n.stopping.Load,
		Limits: settings.limits, Security: settings.security, Plans: plans, Log: n.log, Metrics: metrics,
	}
	n.server = routes.HTTP()
	n.url = settings.url(listener.Addr().String())
	n.served = make(chan struct{})
	limited := netutil.LimitListener(listener, maxConnections)
	go func() {
		defer close(n.served)
		if settings.security.Certificate != nil {
			n.failure = n.server.ServeTLS(limited, "", "")
		} else {
			n.failure = n.server.Serve(limited)
		}
	}()
}

func (n *Node) linkStatus() (links []api.Link) {
	for i, status := range n.engine.Links() {
		l := n.links[i]
		links = append(links, api.Link{Name: l.name, Kind: l.kind, LinkStatus: status, Transport: l.transport.Status()})
	}
	return links
}

// URL returns where the API is, or "" if the node has none.
func (n *Node) URL() string { return n.url }

// Close releases the node's calls, tells the API's clients, and closes the links
// and the capture. It takes seven seconds at most, when nobody answers.
func (n *Node) Close() error { return n.close() }

func (n *Node) stop() (err error) {
	defer n.logs.close()
	if !n.stopping.Swap(true) {
		n.log.Info("stopping", "calls", n.engine.Status().Calls)
		defer n.log.Info("stopped")
	}
	if n.engine != nil {
		err = n.engine.Close(context.Background())
	}
	n.hub.Close()
	if n.server != nil {
		ctx, cancel := context.WithTimeout(context.Background(), shutdownTime)
		defer cancel()
		if n.server.Shutdown(ctx) != nil {
			_ = n.server.Close() // those clients have stopped reading
		}
		<-n.served
		if !errors.Is(n.failure, http.ErrServerClosed) {
			err = errors.Join(err, fmt.Errorf("api: %w", n.failure))
		}
	}
	if n.records != nil {
		err = errors.Join(err, n.records.Close())
	}
	if n.capture != nil {
		err = errors.Join(err, n.capture.Close())
	}
	return err
}
