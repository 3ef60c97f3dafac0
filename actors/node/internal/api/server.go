package api

import (
	"crypto/tls"
	"log/slog"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/models"
)

// Server is what the routes act on.
type Server struct {
	Plans    []models.AddressPlan // of the TETRAPOL systems
	Engine   *actors.Engine
	Hub      *Hub
	Links    func() []Link
	Started  time.Time
	Stopping func() bool

	Limits   Limits
	Security Security
	Log      *slog.Logger
	Metrics  *prometheus.Registry

	routes    []Route
	importing sync.Mutex
	requests  *prometheus.CounterVec
}

// HTTP returns a server for the routes, with its time-outs. Call it once.
func (s *Server) HTTP() *http.Server {
	s.requests = promauto.With(s.Metrics).NewCounterVec(prometheus.CounterOpts{
		Name: "isi_api_requests_total", Help: "Requests to the API; the result is ok or the code of an error.",
	}, []string{"operation", "result"})

	s.Hub.holdings.engine = s.Engine
	s.routes = routes
	paths := map[string]map[string]Route{}
	for _, route := range routes {
		if paths[route.Path] == nil {
			paths[route.Path] = map[string]Route{}
		}
		paths[route.Path][route.Method] = route
	}
	mux := http.NewServeMux()
	mux.Handle("/", s.handler(nil))
	for path, methods := range paths {
		mux.Handle(path, s.handler(methods))
	}
	server := &http.Server{
		Handler:           mux,
		ReadHeaderTimeout: 5 * time.Second,
		ReadTimeout:       15 * time.Second,
		WriteTimeout:      20 * time.Second, // a restart waits 10 s for the peer
		IdleTimeout:       time.Minute,
		MaxHeaderBytes:    16 << 10,
		ErrorLog:          slog.NewLogLogger(s.Log.Handler(), slog.LevelWarn),
	}
	if c := s.Security.Certificate; c != nil {
		server.TLSConfig = &tls.Config{MinVersion: tls.VersionTLS13, Certificates: []tls.Certificate{*c}}
	}
	return server
}

// handler serves one path. It takes every method, so that all errors have one form and pass the same guards.
func (s *Server) handler(methods map[string]Route) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		route, found := methods[r.Method]
		err := s.Security.checkOrigin(r)
		if err == nil && !route.public {
			err = s.Security.checkToken(r)
		}
		switch {
		case err != nil:
		case found:
			err = s.handle(route, w, r)
		case methods == nil:
			err = notFound.Errorf("there is no %.100q; /v1/openapi.json lists what there is", r.URL.Path)
		default:
			allowed := strings.Join(slices.Sorted(maps.Keys(methods)), ", ")
			w.Header().Set("Allow", allowed)
			err = wrongMethod.Errorf("this path takes %s", allowed)
		}
		s.finish(w, r, route.Operation, err)
	}
}

func (s *Server) finish(w http.ResponseWriter, r *http.Request, operation Operation, err error) {
	if err == nil {
		s.requests.WithLabelValues(string(operation), "ok").Inc()
		if r.Method != http.MethodGet && operation != "send_speech" {
			s.Log.Debug("request", "operation", operation, "path", r.URL.Path, "client", r.RemoteAddr)
		}
		return
	}
	problem, status := problemOf(err)
	s.requests.WithLabelValues(string(operation), string(problem.Code)).Inc()
	switch problem.Code {
	case unauthorized:
		w.Header().Set("WWW-Authenticate", "Bearer")
		fallthrough
	case foreign, internal, storage:
		s.Log.Warn("request refused", "operation", operation, "client", r.RemoteAddr, "error", problem.Message)
	}
	writeJSON(w, status, jsonform.Encode(problem))
}

func (s *Server) serveMetrics(w http.ResponseWriter, r *http.Request, _ none) error {
	promhttp.HandlerFor(s.Metrics, promhttp.HandlerOpts{}).ServeHTTP(w, r)
	return nil
}
