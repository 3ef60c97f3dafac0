package isigc

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/codectest"
	"github.com/openisi/isi/models"
)

// draw makes values without the layouts, so that a field which a layout forgets fails the property.
type draw struct{ *rapid.T }

func number[T ~uint8 | ~uint32](d draw, bits int) T {
	return T(rapid.Uint32Max(1<<bits-1).Draw(d.T, "number"))
}

func maybe[T any](d draw, value T) models.Optional[T] {
	if d.flag() {
		return models.Some(value)
	}
	return models.Optional[T]{}
}

// when returns the value of a conditional field.
func when[T any](condition bool, value T) T {
	if condition {
		return value
	}
	return *new(T)
}

func list[T comparable](d draw, most int, item func() T) (l models.List[T]) {
	for range rapid.IntRange(0, most).Draw(d.T, "count") {
		l = l.Append(item())
	}
	return l
}

func (d draw) flag() bool         { return rapid.Bool().Draw(d.T, "flag") }
func (d draw) mni() models.MNI    { return number[models.MNI](d, 24) }
func (d draw) group() models.GTSI { return models.GTSI(d.user()) }
func (d draw) user() models.ITSI  { return models.ITSI{MNI: d.mni(), SSI: number[models.SSI](d, 24)} }

func (d draw) external() models.ExternalNumber {
	return when(d.flag(), models.ExternalNumber{
		Digits: rapid.StringMatching(`[0-9*#+]{1,31}`).Draw(d.T, "digits"), Plan: number[models.NumberingPlan](d, 4),
		Type: number[models.NumberType](d, 3), Screening: number[models.Screening](d, 2),
	})
}

func (d draw) party() models.Party {
	return models.Party{ID: d.user(), Number: d.external(), Restricted: d.flag()}
}

func (d draw) service() models.BasicService {
	s := models.BasicService{
		Mode: number[models.CircuitMode](d, 3), Encrypted: d.flag(), Communication: number[models.CommunicationType](d, 2),
	}
	s.Speech, s.Slots = when(s.IsSpeech(), number[models.SpeechService](d, 2)), when(!s.IsSpeech(), number[models.SlotsPerFrame](d, 2))
	return s
}

func (d draw) bits(least, most int) models.Bits {
	n := rapid.IntRange(least, most).Draw(d.T, "length")
	return models.BitsOf(rapid.SliceOfN(rapid.Byte(), n/8+1, n/8+1).Draw(d.T, "octets"), n)
}

func (d draw) dtmf() models.Optional[models.DTMF] {
	t := number[models.DTMFType](d, 3)
	return maybe(d, models.DTMF{Type: t, Digits: when(t == models.ToneStart, rapid.StringMatching(`[0-9*#A-D]{0,254}`).Draw(d.T, "tones"))})
}

func (d draw) poll() PollResult {
	if d.flag() {
		return PollResult{Kind: PollPercentage, Percentage: number[Percentage](d, 6)}
	}
	return PollResult{Number: number[uint8](d, 6)}
}

func (d draw) extras() Extras {
	e := Extras{
		Notification: maybe(d, number[models.Notification](d, 6)),
		Proprietary:  maybe(d, models.Proprietary{Owner: number[models.ProprietaryOwner](d, 8), Data: d.bits(0, 2039)}),
	}
	for _, id := range []codec.Type3ID{0, 3, 3, 14} {
		if number[uint8](d, 2) == 3 {
			e.Unknown = e.Unknown.Append(codec.Type3{ID: id, Data: d.bits(1, 70)})
		}
	}
	return e
}

// everyPDU returns one of each struct. The fields have no keys, so that a new one does not compile until it is drawn.
func (d draw) everyPDU() []PDU {
	var (
		gc       = groupCallPDU{}
		e        = d.extras()
		service  = d.service()
		speech   = when(service.IsSpeech(), number[models.SpeechCodec](d, 3))
		codecs   = maybe(d, number[models.SpeechCodecs](d, 5))
		area     = number[models.Area](d, 8)
		security = number[models.SecurityLevel](d, 2)
		priority = number[models.CallPriority](d, 4)
		timeout  = number[models.CallTimeout](d, 4)
		grant    = number[models.Grant](d, 2)
		cause    = number[models.Cause](d, 6)
		status   = maybe(d, number[models.CallStatus](d, 3))
		release  = number[ReleaseKind](d, 2)
		info     = number[GroupInfoKind](d, 2)
		rest     = when(d.flag(), models.BitsOf([]byte{number[uint8](d, 8), 0xc0}, 10))
	)
	return []PDU{
		OriginatingSetup{
			gc, area, d.mni(), maybe(d, d.group()), service, speech, security, d.flag(), priority, d.group(), d.flag(), d.party(), codecs, e,
		},
		SetupInitiate{
			gc, area, d.mni(), maybe(d, d.group()), d.mni(), timeout, service, speech, security, priority, d.flag(), d.flag(), d.group(),
			list(d, 15, d.external), d.party(), d.flag(), d.flag(), list(d, 15, d.user), number[models.ResponseTimeout](d, 4), e,
		},
		SetupAcknowledge{
			gc, service, number[models.ResourceAllocation](d, 1), number[models.ResourceTimeout](d, 3), security,
			maybe(d, Caller{d.party(), speech, d.flag(), priority, d.flag()}), codecs, e,
		},
		Connect{gc, d.flag(), grant, d.flag(), d.flag(), security, service, priority, d.flag(), maybe(d, d.party()), e},
		SetupInfo{gc, maybe(d, number[models.SetupTimeout](d, 3)), status, e},
		CallInfo{
			gc, d.flag(), maybe(d, timeout), maybe(d, service), status, maybe(d, d.flag()), maybe(d, d.poll()),
			maybe(d, GroupInfo{info, when(info == CriticalUserMissing, d.user())}), d.dtmf(), e,
		},
		ParticipantInfo{gc, d.dtmf(), e},
		Reroute{gc, d.group(), e},
		Delay{gc, e},
		PollUser{gc, number[PollKind](d, 1), e},
		PollResponse{gc, d.poll(), list(d, 42, d.user), e},
		Reject{gc, cause, e},
		Disconnect{gc, d.flag(), cause, e},
		Release{gc, release, when(release != DelaySetup, cause), e},
		TxDemand{gc, number[models.DemandPriority](d, 2), d.flag(), d.party(), e},
		TxGranted{gc, grant, d.flag(), d.flag(), d.party(), e},
		TxInterrupt{gc, grant, d.flag(), d.flag(), d.party(), e},
		TxCeased{gc, number[CeaseKind](d, 1), d.flag(), models.Party{ID: d.user(), Number: d.external()}, e},
		Resource{gc, e},
		ResourceResponse{gc, number[models.ResourceIndicator](d, 2), e},
		TxWait{gc, rest},
		TxContinue{gc, rest},
	}
}

func TestEncodingAndDecodingAreInverse(t *testing.T) {
	codectest.Check(t, func(t *rapid.T) {
		for _, want := range (draw{t}).everyPDU() {
			// A dirty buffer shows bits that the encoder fails to clear.
			octets, err := anf.Append([]byte("\xff\xff\xff\xff\xff\xff")[:1], want)
			require.NoError(t, err)
			got, fields, err := GroupCall.Explain(octets[1:])
			require.NoError(t, err)
			require.True(t, map[anf.PDU]bool{want: true}[got], "%+v came back as %+v", want, got)
			assembled, err := GroupCall.Assemble(fields)
			require.NoError(t, err)
			require.Equal(t, want, assembled)
		}
	})
}
