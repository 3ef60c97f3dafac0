package models

import "strconv"

// BasicService is what a call carries, and between whom: the basic service information of the air interface. The zero value is a
// point-to-point call, so a group call starts from GroupSpeech.
type BasicService struct {
	Mode          CircuitMode
	Encrypted     bool // end to end
	Communication CommunicationType
	Speech        SpeechService // sent for speech only
	Slots         SlotsPerFrame // sent for data only
}

// GroupSpeech returns the service of an ordinary group call: clear TETRA speech, point to multipoint.
func GroupSpeech() BasicService { return BasicService{Communication: PointToMultipoint} }

// IsSpeech reports whether the call carries speech rather than data.
func (s BasicService) IsSpeech() bool { return s.Mode == ModeSpeech }

func (s BasicService) String() string {
	text := s.Communication.String() + " " + s.Mode.String()
	if s.Encrypted {
		return "encrypted " + text
	}
	return text
}

// CircuitMode is the kind of traffic channel. N is the interleaving depth.
type CircuitMode uint8

// The circuit modes.
const (
	ModeSpeech CircuitMode = iota
	ModeData72
	ModeData48N1
	ModeData48N4
	ModeData48N8
	ModeData24N1
	ModeData24N4
	ModeData24N8
)

var circuitModeWords = Words[CircuitMode]{
	"speech", "TCH/7.2", "TCH/4.8 N=1", "TCH/4.8 N=4", "TCH/4.8 N=8", "TCH/2.4 N=1", "TCH/2.4 N=4", "TCH/2.4 N=8",
}

func (m CircuitMode) String() string { return circuitModeWords.Name(m) }

// UnmarshalText reads the words of String.
func (m *CircuitMode) UnmarshalText(text []byte) error {
	return circuitModeWords.Unmarshal("circuit mode", text, m)
}

// CommunicationType says who takes part in a call, and how.
type CommunicationType uint8

// The communication types.
const (
	PointToPoint CommunicationType = iota
	PointToMultipoint
	AcknowledgedMultipoint
	Broadcast
)

var communicationWords = Words[CommunicationType]{"point-to-point", "point-to-multipoint", "acknowledged", "broadcast"}

func (t CommunicationType) String() string { return communicationWords.Name(t) }

// UnmarshalText reads the words of String.
func (t *CommunicationType) UnmarshalText(text []byte) error {
	return communicationWords.Unmarshal("communication type", text, t)
}

// SpeechService is the kind of speech in the basic service.
type SpeechService uint8

// The speech services.
const (
	SpeechTETRA       SpeechService = 0
	SpeechProprietary SpeechService = 3
)

var speechWords = Words[SpeechService]{SpeechTETRA: "TETRA speech", SpeechProprietary: "proprietary speech"}

func (s SpeechService) String() string { return speechWords.Name(s) }

// SlotsPerFrame is the share of a radio carrier that a data call takes.
type SlotsPerFrame uint8

// The numbers of slots.
const (
	OneSlot SlotsPerFrame = iota
	TwoSlots
	ThreeSlots
	FourSlots
)

var slotsWords = Words[SlotsPerFrame]{"one slot", "two slots", "three slots", "four slots"}

func (s SlotsPerFrame) String() string { return slotsWords.Name(s) }

// SpeechCodec is the speech service requested or chosen for a call (EN 300 392-3-13 table 6.54).
type SpeechCodec uint8

// CodecACELP is the codec of EN 300 395-2, the only one defined.
const CodecACELP SpeechCodec = 0

func (c SpeechCodec) String() string { return Words[SpeechCodec]{"TETRA ACELP"}.Name(c) }

// SpeechCodecs is the set of speech services that a SwMI supports (table 6.55).
type SpeechCodecs uint8

// SupportsACELP is the member of SpeechCodecs for CodecACELP.
const SupportsACELP SpeechCodecs = 1

func (c SpeechCodecs) String() string {
	switch {
	case c == SupportsACELP:
		return CodecACELP.String()
	case c&SupportsACELP != 0:
		return CodecACELP.String() + " and reserved codecs"
	}
	return "reserved " + strconv.Itoa(int(c))
}

// SecurityLevel is the security class at the air interface (table 6.51).
type SecurityLevel uint8

// The security classes: no encryption, static keys and derived keys.
const (
	SecurityClass1 SecurityLevel = iota
	SecurityClass2
	SecurityClass3
)

var securityWords = Words[SecurityLevel]{"class 1", "class 2", "class 3"}

func (l SecurityLevel) String() string { return securityWords.Name(l) }

// UnmarshalText reads the words of String.
func (l *SecurityLevel) UnmarshalText(text []byte) error {
	return securityWords.Unmarshal("security level", text, l)
}

// Area is the selected area number of SS-AS, which confines a call to a part of the networks. The operators agree on the numbers.
type Area uint8

func (a Area) String() string { return "area " + strconv.Itoa(int(a)) }
