package api

import "github.com/openisi/isi/models"

type voiceActivity struct {
	Stream models.StreamID `form:"required"`
	Active bool
}

func init() {
	routes = append(routes, request("voice_activity", "POST /v1/transcoded/{stream}/voice", "Say whether somebody speaks in a stream from a PABX",
		func(e engine, c ctx, in voiceActivity) error { return e.VoiceActivity(c, in.Stream, in.Active) }))
}
