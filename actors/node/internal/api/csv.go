package api

import (
	"errors"
	"io"
	"mime"
	"net/http"

	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/codec/subscribers"
)

// The import and export of subscribers as CSV.

// MediaCSV is the type of a file of subscribers. Like JSON, no page can send it from another site without a preflight.
const MediaCSV = "text/csv"

// Imported counts the subscribers of a file.
type Imported struct{ Subscribers int }

// importFile takes one file at a time, as each may hold many times a request's limit in memory.
func (s *Server) importFile(w http.ResponseWriter, r *http.Request, _ any) error {
	if media, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); media != MediaCSV {
		return notCSV.Errorf("send the file with the header Content-Type: %s", MediaCSV)
	}
	if r.URL.RawQuery != "" {
		return invalid.Errorf("an import takes no query parameters")
	}
	if !s.importing.TryLock() {
		return importing.Errorf("another file is being imported")
	}
	defer s.importing.Unlock()
	file := &upload{Reader: http.MaxBytesReader(w, r.Body, subscribers.MaxSize)}
	n, err := s.Engine.Subscribers().Import(r.Context(), file)
	if _, over := errors.AsType[*http.MaxBytesError](file.err); over {
		return tooLarge.Errorf("the file is larger than %d MiB; split it", subscribers.MaxSize>>20)
	} else if file.err != nil && !errors.Is(file.err, io.EOF) {
		return invalid.Errorf("reading the file: %v", file.err)
	}
	if err == nil {
		s.Log.Info("subscribers imported", "subscribers", n, "client", r.RemoteAddr)
		writeJSON(w, http.StatusOK, jsonform.Encode(Imported{n}))
	}
	return err
}

// upload remembers how a request's body ended.
type upload struct {
	io.Reader
	err error
}

func (u *upload) Read(p []byte) (n int, err error) {
	n, u.err = u.Reader.Read(p)
	return n, u.err
}

func (s *Server) exportFile(w http.ResponseWriter, _ *http.Request, _ none) error {
	w.Header().Set("Content-Type", MediaCSV)
	_ = s.Engine.Subscribers().Export(w) // it fails only for a client that has gone
	return nil
}
