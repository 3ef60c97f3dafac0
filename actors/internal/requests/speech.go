package requests

import (
	"fmt"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// Speech is a frame of the talker's speech or data.
type Speech struct {
	Group models.GTSI
	Frame []byte `form:"required"`
}

func (s Speech) String() string { return fmt.Sprintf("speech (%d octets)", len(s.Frame)) }

// IndividualSpeech is a frame of speech or data in an individual call.
type IndividualSpeech struct {
	InCall
	Frame []byte `form:"required"`
}

func (s IndividualSpeech) String() string { return Speech{Frame: s.Frame}.String() }

type (
	transcoded struct {
		Stream models.StreamID `form:"required"`
		Frame  []byte          `form:"required"`
	}
	voiceActivity struct {
		Stream models.StreamID `form:"required"`
		Active bool
	}
)

// These have no steps: the simulator makes its own frames, and checks them when they arrive.
var speech = []*Request{
	request("send_speech", "POST /v1/calls/{group}/speech", "Send a frame of speech or data: a traffic PDU of EN 300 392-3-8",
		func(e engine, c ctx, in Speech) error {
			if err := checkFrame(in.Frame); err != nil {
				return err
			}
			return e.SendSpeech(c, in.Group, in.Frame)
		}).validates(),
	request("individual_send_speech", "POST /v1/individual-calls/{call}/speech",
		"Send a frame of speech or data: a traffic PDU of EN 300 392-3-8",
		func(e engine, c ctx, in IndividualSpeech) error {
			if err := checkFrame(in.Frame); err != nil {
				return err
			}
			return e.Individual().SendSpeech(c, in.Call, in.Frame)
		}).validates(),
	request("send_transcoded", "POST /v1/transcoded/{stream}", "Pass on a frame that has been converted to the other vocoder",
		func(e engine, c ctx, in transcoded) error {
			if err := checkFrame(in.Frame); err != nil {
				return err
			}
			return e.SendTranscoded(c, in.Stream, in.Frame)
		}).validates(),
	request("voice_activity", "POST /v1/transcoded/{stream}/voice", "Say whether somebody speaks in a stream from a PABX",
		func(e engine, c ctx, in voiceActivity) error { return e.VoiceActivity(c, in.Stream, in.Active) }),
}

// maxFrame leaves room for a LAPF header. A link would drop a longer frame, and report nothing.
const maxFrame = transport.MaxFrame - 4

func checkFrame(frame []byte) error {
	if len(frame) == 0 || len(frame) > maxFrame {
		return fmt.Errorf("frame: it has %d octets, and must have 1 to %d", len(frame), maxFrame)
	}
	return nil
}
