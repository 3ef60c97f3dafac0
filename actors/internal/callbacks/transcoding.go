package callbacks

import (
	"bytes"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/models"
)

// Speech between two vocoders (PAS 0001-10-1 clause 7.2). It goes through a
// queue, so a slow transcoder loses frames and stalls no link.

type streams struct {
	mu   sync.RWMutex
	last models.StreamID
	open map[models.StreamID]*Stream
}

// Stream is speech that passes one way through the application's transcoder. Any goroutine may use it.
type Stream struct {
	ID models.StreamID

	queues       *Queues
	from, to     models.Vocoder
	output       func(frame []byte)
	used, closed atomic.Bool
	progress     progress
}

// OpenStream returns a stream whose converted frames go to output. The application must have a transcoder.
func (qs *Queues) OpenStream(from, to models.Vocoder, output func(frame []byte)) *Stream {
	qs.streams.mu.Lock()
	defer qs.streams.mu.Unlock()
	qs.streams.last++
	s := &Stream{ID: qs.streams.last, queues: qs, from: from, to: to, output: output}
	qs.streams.open[s.ID] = s
	return s
}

// Transcoded passes on a frame that the application has converted.
func (qs *Queues) Transcoded(id models.StreamID, frame []byte) error {
	qs.streams.mu.RLock()
	s := qs.streams.open[id]
	qs.streams.mu.RUnlock()
	if s == nil {
		return fmt.Errorf("%w that has %s", errs.ErrNoCall, id)
	}
	s.output(frame)
	s.note(&s.progress.returned)
	return nil
}

// Convert gives the application a copy of a frame. A nil stream drops it.
func (s *Stream) Convert(frame []byte, encrypted bool) {
	if s != nil && len(frame) > 0 && !s.closed.Load() {
		s.used.Store(true)
		s.post(bytes.Clone(frame), encrypted)
	}
}

// Close ends the stream, which may be nil. If the application has had a frame, it gets a last one that is nil.
func (s *Stream) Close() {
	if s == nil || s.closed.Swap(true) {
		return
	}
	all := &s.queues.streams
	all.mu.Lock()
	delete(all.open, s.ID)
	all.mu.Unlock()
	if s.used.Load() {
		s.post(nil, false)
	}
}

func (s *Stream) post(frame []byte, encrypted bool) {
	t := models.Transcoding{Stream: s.ID, From: s.from, To: s.to, Frame: frame, Encrypted: encrypted}
	transcode := func() {
		defer s.note(&s.progress.read)
		s.queues.OnTranscode(t)
	}
	if s.queues.post(s.ID, callback{run: transcode, isSpeech: frame != nil}) {
		s.note(&s.progress.given)
	}
}
