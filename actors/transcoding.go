package actors

import (
	"bytes"
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/models"
)

// Speech between two vocoders (PAS 0001-10-1 clause 7.2). It goes through the
// application's lanes, so a slow transcoder loses frames and stalls no link.

// SendTranscoded passes on a frame that the application has converted, which is only borrowed.
func (e *Engine) SendTranscoded(ctx context.Context, stream models.StreamID, frame []byte) error {
	e.streams.mu.RLock()
	s := e.streams.open[stream]
	e.streams.mu.RUnlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	if s == nil {
		return fmt.Errorf("%w that has %s", ErrNoCall, stream)
	}
	s.onward(frame)
	return nil
}

// streams is the speech that is being transcoded.
type streams struct {
	mu   sync.RWMutex
	last models.StreamID
	open map[models.StreamID]*stream
}

// stream is speech that passes one way through the application's transcoder. Any goroutine may use it.
type stream struct {
	engine       *Engine
	about        models.Transcoding
	onward       func(frame []byte)
	used, closed atomic.Bool
}

// transcodes reports whether the application has a transcoder.
func (e *Engine) transcodes() bool { return e.config.Application.Transcode != nil }

// openStream returns a stream, which must be closed. The engine must have a transcoder.
func (e *Engine) openStream(from, to models.Vocoder, onward func(frame []byte)) *stream {
	e.streams.mu.Lock()
	defer e.streams.mu.Unlock()
	if e.streams.open == nil {
		e.streams.open = map[models.StreamID]*stream{}
	}
	e.streams.last++
	s := &stream{engine: e, about: models.Transcoding{Stream: e.streams.last, From: from, To: to}, onward: onward}
	e.streams.open[s.about.Stream] = s
	return s
}

// convert gives the application a borrowed frame.
func (s *stream) convert(frame []byte, encrypted bool) {
	if len(frame) > 0 && !s.closed.Load() {
		s.used.Store(true)
		s.post(bytes.Clone(frame), encrypted)
	}
}

func (s *stream) close() {
	if s.closed.Swap(true) {
		return
	}
	s.engine.streams.mu.Lock()
	delete(s.engine.streams.open, s.about.Stream)
	s.engine.streams.mu.Unlock()
	if s.used.Load() {
		s.post(nil, false)
	}
}

func (s *stream) post(frame []byte, encrypted bool) {
	t := s.about
	t.Frame, t.Encrypted = frame, encrypted
	s.engine.lanes.post(t.Stream, callback{run: func() { s.engine.config.Application.Transcode(t) }, isSpeech: frame != nil})
}
