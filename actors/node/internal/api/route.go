package api

import (
	"context"
	"errors"
	"io"
	"mime"
	"net/http"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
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
	serve   func(*Server, http.ResponseWriter, *http.Request) error
}

// None is a request without keys.
type None struct{}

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

var placeholder = regexp.MustCompile(`\{(\w+)\}`)

// Parameters returns the keys of the request that stand in the path.
func (r Route) Parameters() (keys []string) {
	for _, match := range placeholder.FindAllStringSubmatch(r.Path, -1) {
		keys = append(keys, match[1])
	}
	return keys
}

// HasBody reports whether the other keys travel in a body, and not in the query.
func (r Route) HasBody() bool { return r.Method == http.MethodPost || r.Method == http.MethodPut }

func (r Route) withoutToken() Route {
	r.public = true
	return r
}

// raw makes a route that writes its own answer.
func raw[In any](operation Operation, pattern, summary, media string, serve func(*Server, http.ResponseWriter, *http.Request, In) error) Route {
	route := Route{Operation: operation, summary: summary, in: reflect.TypeFor[In](), status: http.StatusOK, media: media}
	route.Method, route.Path, _ = strings.Cut(pattern, " ")
	inPath := route.Parameters()
	route.serve = func(s *Server, w http.ResponseWriter, r *http.Request) error {
		body, err := s.readBody(w, r)
		if err != nil {
			return err
		}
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
		in, err := jsonform.DecodeRequest[In](body, parameters)
		if err != nil {
			return invalid.Errorf("%v", err)
		}
		return serve(s, w, r, in)
	}
	return route
}

func (s *Server) readBody(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	// No form can send this type, and no script can from another site without a preflight.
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

// query makes a route that answers with a value.
func query[In, Out any](operation Operation, pattern, summary string, get func(*Server, In) (Out, error)) Route {
	return withBody(http.StatusOK, operation, pattern, summary, func(s *Server, _ context.Context, in In) (Out, error) { return get(s, in) })
}

// starts makes a route like that of [request], which answers with the name of what it has started.
func starts[In, Out any](operation Operation, pattern, summary string, do func(*actors.Engine, context.Context, In) (Out, error)) Route {
	return withBody(http.StatusAccepted, operation, pattern, summary, func(s *Server, ctx context.Context, in In) (Out, error) { return do(s.Engine, ctx, in) })
}

func withBody[In, Out any](status int, operation Operation, pattern, summary string, do func(*Server, context.Context, In) (Out, error)) Route {
	route := raw(operation, pattern, summary, mediaJSON, func(s *Server, w http.ResponseWriter, r *http.Request, in In) error {
		out, err := do(s, r.Context(), in)
		if err == nil {
			writeJSON(w, status, jsonform.Encode(out))
		}
		return err
	})
	route.status, route.out = status, reflect.TypeFor[Out]()
	return route
}

func bodiless[In any](status int, operation Operation, pattern, summary string, do func(*Server, context.Context, In) error) Route {
	route := raw(operation, pattern, summary, "", func(s *Server, w http.ResponseWriter, r *http.Request, in In) error {
		err := do(s, r.Context(), in)
		if err == nil {
			w.WriteHeader(status)
		}
		return err
	})
	route.status = status
	return route
}

// request makes a route that the engine takes, and whose outcome comes as an event.
func request[In any](operation Operation, pattern, summary string, do func(*actors.Engine, context.Context, In) error) Route {
	return bodiless(http.StatusAccepted, operation, pattern, summary, func(s *Server, ctx context.Context, in In) error { return do(s.Engine, ctx, in) })
}

// change makes a route whose work is done when it answers.
func change[In any](operation Operation, pattern, summary string, do func(*actors.Engine, context.Context, In) error) Route {
	return bodiless(http.StatusNoContent, operation, pattern, summary, func(s *Server, ctx context.Context, in In) error { return do(s.Engine, ctx, in) })
}

// finality says whether an answer closes its question.
type finality bool

const interim, final finality = false, true

// answer makes the route for one method of a kind of question.
func answer[Q any, In interface{ question() QuestionID }](method string, closes finality, summary string, do func(*Q, In) error) Route {
	kind := typeOf(reflect.TypeFor[Q]())
	operation, pattern := Operation(string(kind)+"_"+strings.ReplaceAll(method, "-", "_")), "POST /v1/"+plural(kind)+"/{id}/"+method
	return bodiless(http.StatusAccepted, operation, pattern, summary, func(s *Server, _ context.Context, in In) error {
		return s.Hub.answer(in.question(), kind, closes, func(q *question) error { return do(q.asked.(*Q), in) })
	})
}

// plural names the questions of a kind in a path.
func plural(kind Type) string {
	name := strings.ReplaceAll(string(kind), "_", "-")
	if stem, cut := strings.CutSuffix(name, "y"); cut {
		return stem + "ies"
	}
	return name + "s"
}

func writeJSON(w http.ResponseWriter, status int, body []byte) {
	w.Header().Set("Content-Type", mediaJSON)
	w.WriteHeader(status)
	_, _ = w.Write(append(body, '\n')) // it fails only for a client that has gone
}
