// Package requests declares each request that an application can make of the
// engine. The HTTP route and the scenario step of a request both come from its
// declaration: actors/node serves the route, and actors/sim reads the step.
//
// It imports the public API of the engine, models and transport, and knows neither HTTP nor YAML.
package requests

import (
	"context"
	"reflect"
	"slices"

	"github.com/openisi/isi/actors"
)

// All lists the requests. Each service has a file.
var All = slices.Concat(groupCalls, groups, individualCalls, subscribers, peers, messaging, emergencies, cells, speech)

// Request is the declaration of one request.
type Request struct {
	Name    string // the engine's method in snake case, which is the id of the HTTP operation
	Route   string // "METHOD /path", in which "{key}" is a key of the input
	Summary string

	// Input is a struct. Its fields, in snake case, are the JSON keys. Output is nil if the request returns nothing.
	Input, Output reflect.Type
	// Do calls the engine with a value of the type Input, and returns one of the type Output.
	Do func(e *actors.Engine, ctx context.Context, in any) (any, error)

	Synchronous bool // the work is done when Do returns; otherwise the outcome comes as an event
	Validates   bool // an error of no known kind means that the input is invalid

	Steps []*Step
}

// None is an input without keys.
type None struct{}

// Short names keep a declaration on few lines.
type (
	engine = *actors.Engine
	ctx    = context.Context
)

// request declares a request whose outcome comes as an event.
func request[In any](name, route, summary string, do func(engine, ctx, In) error) *Request {
	return &Request{
		Name: name, Route: route, Summary: summary, Input: reflect.TypeFor[In](),
		Do: func(e engine, c ctx, in any) (any, error) { return nil, do(e, c, in.(In)) },
	}
}

// change declares a request whose work is done when it returns.
func change[In any](name, route, summary string, do func(engine, ctx, In) error) *Request {
	r := request(name, route, summary, do)
	r.Synchronous = true
	return r
}

// starts is [request] for one that returns the identifier of what it has started.
func starts[In, Out any](name, route, summary string, do func(engine, ctx, In) (Out, error)) *Request {
	return &Request{
		Name: name, Route: route, Summary: summary, Input: reflect.TypeFor[In](), Output: reflect.TypeFor[Out](),
		Do: func(e engine, c ctx, in any) (any, error) { return do(e, c, in.(In)) },
	}
}

func (r *Request) validates() *Request {
	r.Validates = true
	return r
}
