package trunk

import (
	"fmt"
	"sync"

	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/models"
)

// received is a message from the peer. Once it is sent to a session, only that session uses it.
type received struct {
	pss1.Message
	signal *fsm.Signal
	fault  pss1.Cause // what the decoder found wrong
	plain  bool       // it came from a PABX
}

// messagePool holds blank messages for reuse, because a decoded message is many times larger than its octets.
var messagePool = sync.Pool{New: func() any { return new(received) }}

func (m *received) recycle() {
	*m = received{}
	messagePool.Put(m)
}

func (m *received) clears() bool { return isClearing(m.Type) }

func isClearing(kind pss1.MessageType) bool {
	return kind == pss1.TypeDisconnect || kind == pss1.TypeRelease || kind == pss1.TypeReleaseComplete
}

func (m *received) independent() bool { return m.Bearer.Value.Is(pss1.CallIndependent) }

// carriesPDUs reports whether the table looks for a PDU in a message that does not clear.
func (m *received) carriesPDUs() bool {
	switch m.Type {
	case pss1.TypeSetup, pss1.TypeAlerting, pss1.TypeProgress, pss1.TypeConnect, pss1.TypeFacility:
		return true
	}
	return false
}

// data returns what the table needs of a message, apart from its APDUs.
func (m *received) data() session.Data {
	channel := m.Channel.Value
	d := session.Data{Slot: channel.Timeslot(), Preferred: channel.Preferred, Cause: m.fault.Value, Fault: m.fault, State: m.CallState.Value}
	switch {
	case m.fault.Value != 0:
	case m.Type == pss1.TypeRelease && !m.Cause.Present: // a fault only if this begins the clearing, which the table knows
		d.Fault = (&pss1.Error{Value: pss1.MandatoryElementMissing, Element: pss1.ElementCause}).Cause()
	case m.Type != pss1.TypeSetup:
		d.Cause = m.Cause.Value.Value
	case m.independent() && !m.plain:
	case m.plain && !m.Bearer.Value.IsALaw(), !m.plain && !m.Bearer.Value.Is(pss1.Unrestricted64k):
		d.Cause = pss1.BearerNotImplemented
	case d.Slot.IsBearer():
	case channel.Preferred || channel.Any:
		d.Slot = 0
	default:
		d.Cause = pss1.NoSuchChannel
	}
	return d
}

// format makes the messages of one trunk, with no element that EN 300 392-3-3
// clause 6.2 does not ask for.
type format struct {
	local, peer       models.Optional[pss1.Number]
	room, roomInSetup int   // for APDUs, in octets
	err               error // the numbers cannot be encoded, so no PDU is sent
}

func optionalNumber(n pss1.Number) models.Optional[pss1.Number] {
	return models.Optional[pss1.Number]{Value: n, Present: n.Digits != ""}
}

func newFormat(local, peer models.PISN) format {
	f := format{local: optionalNumber(pss1.PrivateNumber(local)), peer: optionalNumber(pss1.PrivateNumber(peer))}
	f.room, f.roomInSetup = pss1.Facility{}.Room(), pss1.Facility{Interpretation: pss1.ClearCallIfUnknown}.Room()
	if _, err := pss1.Encode(f.message(pss1.CallRef{Value: 1}, pss1.TypeSetup, session.Data{Slot: models.FirstTimeslot})); err != nil {
		f.err = fmt.Errorf("the trunk's PISN numbers: %w", err)
	}
	return f
}

func (f *format) message(ref pss1.CallRef, kind pss1.MessageType, d session.Data) pss1.Message {
	m := pss1.Message{CallRef: ref, Type: kind}
	facility := pss1.Facility{APDUs: d.APDU}
	switch kind {
	case pss1.TypeSetup:
		m.SendingComplete = true
		m.Bearer = models.Some(pss1.Unrestricted64k)
		m.Calling, m.Called = f.local, f.peer
		m.Channel = models.Some(pss1.ChannelOf(d.Slot))
		facility.Interpretation = pss1.ClearCallIfUnknown
		if p := d.Plain; p != nil {
			m.Bearer = models.Some(pss1.Speech)
			m.Calling, m.Called = optionalNumber(p.Calling), models.Some(p.Called)
		}
	case pss1.TypeCallProceeding:
		m.Channel = models.Some(pss1.ChannelOf(d.Slot))
	case pss1.TypeConnect:
		m.Connected = f.local
	case pss1.TypeStatus:
		m.CallState = models.Some(d.State)
	}
	if d.Fault.Value != 0 {
		m.Cause = models.Some(d.Fault)
	} else if d.Cause != 0 {
		m.Cause = models.Some(pss1.LocalCause(d.Cause))
	}
	if d.APDU != "" {
		m.Facilities = []pss1.Facility{facility}
	}
	return m
}

// send gives the data link a message that is of no session: a restart's, or the answer to a stray message.
func (t *Trunk) send(m pss1.Message, from *call) {
	if m.CallRef.IsGlobal() {
		t.sendAs(m, from, callSignalling, 0)
	} else {
		t.sendAs(m, from, routine, 0)
	}
}

// sendAs gives a message to the data link. The sender is nil if no session depends on the message.
func (t *Trunk) sendAs(m pss1.Message, from *call, p priority, slot models.Timeslot) {
	var buffer [lapd.MaxInfo]byte
	m.Channel.Value.Timeslots = m.Channel.Value.Timeslots.ToChannels(t.config.Numbering)
	octets, err := pss1.Append(buffer[:0], m)
	if err != nil {
		panic(fmt.Errorf("%s was let through, and cannot be encoded: %w", m.Type, err))
	}
	if p == callSignalling && isClearing(m.Type) {
		p = callClearing
	}
	in := linkInput{signal: datalink.DataReq}
	in.outgoing = outgoing{octets: string(octets), kind: m.Type, ref: m.CallRef, slot: slot, priority: p}
	if from != nil && mustArrive(m.Type) {
		from.inTransit.Add(1)
		in.from = from
	}
	t.link.Load().Send(in)
}
