package models

import (
	"fmt"
	"strconv"
)

// Vocoder is a way of coding speech. The engine has none: it only says which a frame is in.
type Vocoder uint8

// The vocoders.
const (
	VocoderTETRA    Vocoder = iota // ACELP, in the traffic PDUs of EN 300 392-3-8
	VocoderTETRAPOL                // RPCELP, in frames that the TETRAPOL operators agree on
	VocoderG711                    // A-law samples, towards a PABX
)

var vocoderWords = Words[Vocoder]{"TETRA", "TETRAPOL", "G.711"}

func (v Vocoder) String() string { return vocoderWords.Name(v) }

// UnmarshalText reads the words of String.
func (v *Vocoder) UnmarshalText(text []byte) error { return vocoderWords.Unmarshal("vocoder", text, v) }

// Vocoder returns the vocoder of a technology's terminals.
func (t Technology) Vocoder() Vocoder {
	if t == TETRAPOL {
		return VocoderTETRAPOL
	}
	return VocoderTETRA
}

// StreamID names the speech that passes one way on one session. An engine never gives it out twice.
type StreamID uint64

func (id StreamID) String() string { return "stream " + strconv.FormatUint(uint64(id), 10) }

// Transcoding is a frame of speech to be converted. The frames of a stream come
// in order, and each may yield any number of frames, at once or later.
type Transcoding struct {
	Stream   StreamID
	From, To Vocoder
	// Encrypted says that the call is encrypted end to end, so the encryption must be converted too.
	Encrypted bool
	// Frame may be kept. It is empty once, when a stream that had frames ends, so that its state can be freed.
	Frame []byte
}

func (t Transcoding) String() string {
	return fmt.Sprintf("transcoding (%s, %s to %s, %d octets)", t.Stream, t.From, t.To, len(t.Frame))
}

// Untranscoded says that a TETRA peer was kept out of a speech call, as the application has no transcoder.
type Untranscoded struct {
	Peer     MNI
	Incoming bool // the peer asked for the session
}

func (Untranscoded) event() {}

func (e Untranscoded) String() string {
	return sentence("untranscoded", e.Peer.String(), when(e.Incoming, "incoming"), when(!e.Incoming, "outgoing"))
}
