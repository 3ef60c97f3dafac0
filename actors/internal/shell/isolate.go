package shell

import (
	"context"
	"log/slog"

	"github.com/openisi/isi/actors/trace"
)

// Nothing can recover from [runtime.Goexit], which t.Fatal calls. On an actor's goroutine or a link's, it would stop
// that actor or link for ever, perhaps under a lock. So the application's trace and log run on other goroutines.

// Isolate runs f on another goroutine, waits for it, and reports whether it returned. A panic in f goes on in the caller.
func Isolate(f func()) (returned bool) {
	var panicked any
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() { panicked = recover() }()
		f()
		returned = true
	}()
	<-done
	if panicked != nil {
		panic(panicked)
	}
	return returned
}

// isolateObservers replaces the system's log and trace with ones that survive [runtime.Goexit], and count it as a panic.
func (s *System) isolateObservers() {
	s.Log = slog.New(isolatedHandler{s.Log.Handler(), s})
	observe := s.Trace
	if observe == nil {
		return
	}
	s.Trace = func(r trace.Record) {
		if !Isolate(func() { observe(r) }) {
			s.Panics.Add(1)
			s.Log.Error("the application's trace called runtime.Goexit", "actor", r.Actor)
		}
	}
}

// isolatedHandler leaves Enabled on the caller's goroutine, because every transition calls it.
type isolatedHandler struct {
	slog.Handler
	system *System
}

func (h isolatedHandler) run(f func()) {
	if !Isolate(f) {
		h.system.Panics.Add(1)
	}
}

func (h isolatedHandler) Handle(ctx context.Context, r slog.Record) (err error) {
	h.run(func() { err = h.Handler.Handle(ctx, r) })
	return err
}

func (h isolatedHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	h.run(func() { h.Handler = h.Handler.WithAttrs(attrs) })
	return h
}

func (h isolatedHandler) WithGroup(name string) slog.Handler {
	h.run(func() { h.Handler = h.Handler.WithGroup(name) })
	return h
}
