package models

// DTMF is a dialling tone signal within a call.
type DTMF struct {
	Type   DTMFType
	Digits string // 0 to 9, *, # and A to D; sent with ToneStart only
}

func (d DTMF) String() string {
	if d.Type == ToneStart {
		return "DTMF " + d.Digits
	}
	return "DTMF " + d.Type.String()
}

// DTMFType says what a DTMF signal does.
type DTMFType uint8

// The DTMF types.
const (
	ToneStart DTMFType = iota
	ToneEnd
	DTMFNotSupported
	DTMFNotSubscribed
)

var dtmfWords = Words[DTMFType]{"tone start", "tone end", "not supported", "not subscribed"}

func (t DTMFType) String() string { return dtmfWords.Name(t) }
