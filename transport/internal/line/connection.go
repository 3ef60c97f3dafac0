package line

import (
	"context"
	"io"
	"log/slog"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

const (
	firstPause   = 100 * time.Millisecond
	longestPause = 5 * time.Second
)

// Retry repeats an attempt until the context ends, with pauses that double. After an attempt that lasts much longer than any
// time-out, the pauses start short again.
func (l *Line) Retry(ctx context.Context, attempt func() error) {
	var lastFailure string
	for pause := firstPause; ; pause = min(2*pause, longestPause) {
		start := time.Now()
		err := attempt()
		if ctx.Err() != nil {
			return
		}
		if time.Since(start) > 3*longestPause {
			pause = firstPause
			lastFailure = ""
		}
		if err != nil {
			level := slog.LevelWarn
			if err.Error() == lastFailure {
				level = slog.LevelDebug
			}
			lastFailure = err.Error()
			l.Log.Log(ctx, level, "no connection; trying again", "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause/2 + rand.N(pause/2)): // at random, so that links do not all reconnect at once
		}
	}
}

// Task is one of the loops that serve a connection. It returns when it fails, the connection is closed or the context ends.
type Task func(context.Context) error

// Serve runs the tasks of an established connection until one of them returns.
// Then it closes the connection, waits for the others and raises LOS.
func (l *Line) Serve(ctx context.Context, connection io.Closer, remote string, tasks ...Task) {
	l.Count(func(s *transport.Status) { s.Connections++ })
	l.Log.Info("connected", "remote", remote)

	serving, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var all sync.WaitGroup
	for _, task := range tasks {
		all.Go(func() { stop(task(serving)) })
	}
	<-serving.Done()
	_ = connection.Close() // the cause is the error that matters
	all.Wait()

	if ctx.Err() == nil {
		l.Log.Warn("connection lost", "remote", remote, "error", context.Cause(serving))
	}
	l.SetAlarms(models.LOS)
}
