package api

import (
	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

type transcoded struct {
	Stream models.StreamID `form:"required"`
	Frame  []byte          `form:"required"`
}

func init() {
	routes = append(routes, request("send_transcoded", "POST /v1/transcoded/{stream}", "Pass on a frame that has been converted to the other vocoder",
		func(e engine, c ctx, in transcoded) error {
			if err := checkFrame(in.Frame); err != nil {
				return err
			}
			return e.SendTranscoded(c, in.Stream, in.Frame)
		}))
	applications = append(applications, func(h *Hub, app *actors.Application) {
		if h.config.Transcodes {
			app.Transcode = h.transcode
		}
	})
}

func (h *Hub) transcode(t models.Transcoding) {
	if len(t.Frame) > 0 {
		h.passFrame(func(s *stream) bool { return s.isApplication }, func() []byte { return line("", t) })
		return
	}
	// The end of a stream is never dropped as its frames are.
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.application != nil {
		h.send(h.application, line("", t))
	}
}
