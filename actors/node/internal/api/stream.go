package api

import (
	"net/http"
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

const (
	keepAlivePeriod = 5 * time.Second
	streamWriteTime = 10 * time.Second
)

// Observation asks for a stream of events.
type Observation struct{ Speech bool }

// Attachment asks to be the node's application.
type Attachment struct {
	Questions []Type // the kinds that it answers; all of them if there are none
	Speech    bool
	TakeOver  bool
}

type stream struct {
	client        string
	program       program
	speech        bool
	isApplication bool
	questions     []Type

	queue  chan []byte
	reason string // why the queue was closed

	heardAt time.Time // when the application attached, or last answered
	hung    bool
}

func (s *stream) answers(kind Type) bool {
	return len(s.questions) == 0 || slices.Contains(s.questions, kind)
}

func (s *Server) observe(w http.ResponseWriter, r *http.Request, in Observation) error {
	return s.follow(w, r, &stream{speech: in.Speech}, false)
}

func (s *Server) attach(w http.ResponseWriter, r *http.Request, in Attachment) error {
	for _, kind := range in.Questions {
		if known := namesOf(questions); !slices.Contains(known, string(kind)) {
			return invalid.Errorf("questions: unknown kind %.60q; %s", kind, yamlfile.Suggest(string(kind), known))
		}
	}
	return s.follow(w, r, &stream{speech: in.Speech, isApplication: true, questions: in.Questions}, in.TakeOver)
}

func (s *Server) follow(w http.ResponseWriter, r *http.Request, st *stream, takeOver bool) error {
	st.client = r.RemoteAddr
	st.program = programOf(r)
	if err := s.Hub.subscribe(st, takeOver); err != nil {
		return err
	}
	defer s.Hub.unsubscribe(st)
	w.Header().Set("Content-Type", mediaLines)
	st.writeMessages(w, r, s.Engine.MNI())
	return nil
}

// writeMessages writes until the client goes, stops reading or is dropped by the hub.
func (s *stream) writeMessages(w http.ResponseWriter, r *http.Request, swmi models.MNI) {
	control := http.NewResponseController(w)
	_ = control.SetReadDeadline(time.Time{}) // the server's is for ordinary requests
	write := func(message []byte) bool {
		_ = control.SetWriteDeadline(time.Now().Add(streamWriteTime))
		_, err := w.Write(message)
		return err == nil && (len(s.queue) > 0 || control.Flush() == nil)
	}
	keepAlive := time.NewTicker(keepAlivePeriod)
	defer keepAlive.Stop()
	for ok := write(line("", Opened{swmi, s.isApplication})); ok; {
		select {
		case message, more := <-s.queue:
			if !more {
				message = line("", Closed{s.reason})
			}
			ok = write(message) && more
		case <-keepAlive.C:
			ok = write(line("", KeepAlive{}))
		case <-r.Context().Done():
			return
		}
	}
}
