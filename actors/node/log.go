package node

import (
	"bytes"
	"io"
	"log/slog"
	"sync/atomic"
	"time"
)

const (
	logBacklog   = 4096 // lines
	logFlushTime = time.Second
)

func (c logConfig) logger(out io.Writer) *slog.Logger {
	options := &slog.HandlerOptions{Level: c.level}
	if c.format == "json" {
		return slog.New(slog.NewJSONHandler(out, options))
	}
	return slog.New(slog.NewTextHandler(out, options))
}

// logWriter queues the lines for the log's reader. A full pipe or a
// paused terminal then loses lines, and does not stall every link.
type logWriter struct {
	lines chan []byte
	stop  chan struct{}
	done  chan struct{}
	lost  atomic.Uint64
}

func newLogWriter(out io.Writer) *logWriter {
	w := &logWriter{lines: make(chan []byte, logBacklog), stop: make(chan struct{}), done: make(chan struct{})}
	go w.copyTo(out)
	return w
}

func (w *logWriter) Write(line []byte) (int, error) {
	select {
	case w.lines <- bytes.Clone(line):
	default:
		w.lost.Add(1)
	}
	return len(line), nil
}

func (w *logWriter) copyTo(out io.Writer) {
	defer close(w.done)
	write := func(line []byte) {
		if _, err := out.Write(line); err != nil {
			w.lost.Add(1)
		}
	}
	for {
		select {
		case line := <-w.lines:
			write(line)
		case <-w.stop:
			for range len(w.lines) {
				write(<-w.lines)
			}
			return
		}
	}
}

func (w *logWriter) close() {
	close(w.stop)
	select {
	case <-w.done:
	case <-time.After(logFlushTime):
	}
}
