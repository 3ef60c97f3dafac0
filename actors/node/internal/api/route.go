package api

import (
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"reflect"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/actors/node/internal/jsonform"
)

// Operation names a route. One that stands for a method of the Go API has that method's name, in snake case.
type Operation string

// Route is a row of the API's table.
type Route struct {
	Operation    Operation
	Method, Path string

	summary string
	in, out reflect.Type // out is nil if the answer has no JSON body
	status  int
	media   string // of the answer
	file    string // the type of a request's body, if that is not JSON
	public  bool   // it needs no token
	interim bool   // it is an answer that leaves its question open
	serve   func(s *Server, w http.ResponseWriter, r *http.Request, in any) error
}

type none = requests.None

const (
	mediaJSON  = "application/json"
	mediaLines = "application/x-ndjson"
)

// Find returns the route of an operation.
func Find(operation Operation) (Route, bool) {
	i := slices.IndexFunc(routes, func(r Route) bool { return r.Operation == operation })
	if i < 0 {
		return Route{}, false
	}
	return routes[i], true
}

// Parameters returns the keys of the request that stand in the path.
func (r Route) Parameters() (keys []string) {
	for segment := range strings.SplitSeq(r.Path, "/") {
		if strings.HasPrefix(segment, "{") {
			keys = append(keys, strings.Trim(segment, "{}"))
		}
	}
	return keys
}

// HasBody reports whether the other keys travel in a body, and not in the query.
func (r Route) HasBody() bool { return r.Method == http.MethodPost || r.Method == http.MethodPut }

func (r Route) withoutToken() Route {
	r.public = true
	return r
}

func newRoute(operation Operation, pattern, summary string) Route {
	method, path, _ := strings.Cut(pattern, " ")
	return Route{Operation: operation, Method: method, Path: path, summary: summary, status: http.StatusOK}
}

// requestRoutes returns the route of each request that package requests declares.
func requestRoutes() (all []Route) {
	for _, r := range requests.All {
		route := newRoute(Operation(r.Name), r.Route, r.Summary)
		route.in, route.out = r.Input, r.Output
		route.status = http.StatusAccepted
		if r.Synchronous {
			route.status = http.StatusNoContent
		}
		all = append(all, route.calling(func(s *Server, from *http.Request, in any) (any, error) { return s.do(from, r, in) }))
	}
	return all
}

// do makes a request. A node also checks and logs a change to the settings for a peer.
func (s *Server) do(from *http.Request, r *requests.Request, in any) (any, error) {
	peer, setsPeer := in.(actors.Peer)
	if setsPeer {
		if err := s.checkPeer(peer.MNI); err != nil {
			return nil, err
		}
	}
	out, err := s.Hub.holdings.do(from.Context(), r, in, programOf(from))
	if setsPeer && err == nil {
		s.Log.Info("peer set", "peer", peer.MNI, "barred", peer.Barred, "barred_services", fmt.Sprintf("%v", peer.BarredServices),
			"max_sessions", peer.MaxSessions, "setup_rate", peer.SetupRate)
	}
	if r.Validates {
		err = asInvalid(err)
	}
	return out, err
}

// query makes a route that answers with a value.
func query[In, Out any](operation Operation, pattern, summary string, get func(*Server, In) (Out, error)) Route {
	route := newRoute(operation, pattern, summary)
	route.in, route.out = reflect.TypeFor[In](), reflect.TypeFor[Out]()
	return route.calling(func(s *Server, _ *http.Request, in any) (any, error) { return get(s, in.(In)) })
}

// calling makes the route call a function with its input, and answer with the output, if it has one.
func (r Route) calling(do func(*Server, *http.Request, any) (any, error)) Route {
	if r.out != nil {
		r.media = mediaJSON
	}
	r.serve = func(s *Server, w http.ResponseWriter, request *http.Request, in any) error {
		out, err := do(s, request, in)
		switch {
		case err != nil:
			return err
		case r.out == nil:
			w.WriteHeader(r.status)
		default:
			writeJSON(w, r.status, jsonform.Encode(out))
		}
		return nil
	}
	return r
}

// raw makes a route that writes its own answer.
func raw[In any](op Operation, pattern, summary, media string, serve func(*Server, http.ResponseWriter, *http.Request, In) error) Route {
	route := newRoute(op, pattern, summary)
	route.in = reflect.TypeFor[In]()
	route.media = media
	route.serve = func(s *Server, w http.ResponseWriter, r *http.Request, in any) error { return serve(s, w, r, in.(In)) }
	return route
}

// handle reads the route's input from the path, the query and the body, and serves it. A route that takes a file reads that itself.
func (s *Server) handle(route Route, w http.ResponseWriter, r *http.Request) error {
	if route.file != "" {
		return route.serve(s, w, r, none{})
	}
	body, err := s.readBody(w, r)
	if err != nil {
		return err
	}
	inPath := route.Parameters()
	parameters := map[string]string{}
	for key, values := range r.URL.Query() {
		if route.HasBody() || len(values) > 1 || slices.Contains(inPath, key) {
			return invalid.Errorf("the query parameter %.60q is repeated, or belongs in the body", key)
		}
		parameters[key] = values[0]
	}
	for _, key := range inPath {
		parameters[key] = r.PathValue(key)
	}
	in := reflect.New(route.in)
	if err := jsonform.DecodeRequest(body, parameters, in.Interface()); err != nil {
		return invalid.Errorf("%v", err)
	}
	return route.serve(s, w, r, in.Elem().Interface())
}

func (s *Server) readBody(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	// An HTML form cannot send this type, and a script from another site needs a preflight to send it.
	declared := r.Header.Get("Content-Type")
	if media, _, _ := mime.ParseMediaType(declared); media != mediaJSON && (declared != "" || r.ContentLength != 0) {
		return nil, notJSON.Errorf("send the body as JSON, with the header Content-Type: %s", mediaJSON)
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, s.Limits.Request))
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return nil, tooLarge.Errorf("the request is larger than %d octets", s.Limits.Request)
	} else if err != nil {
		return nil, invalid.Errorf("reading the request: %v", err)
	}
	return body, nil
}

func writeJSON(w http.ResponseWriter, status int, body []byte) {
	w.Header().Set("Content-Type", mediaJSON)
	w.WriteHeader(status)
	_, _ = w.Write(append(body, '\n')) // it fails only for a client that has gone
}
