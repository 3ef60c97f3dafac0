package sim

import (
	"slices"

	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/lapf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// mutationKind is what the mutator does to a PSS1 message on its way.
type mutationKind uint8

const (
	flipPDUBit mutationKind = iota
	setPDUOctet
	resizePDU
	replacePDU
	addGivenPDU
	addEarlierPDU
	openWithGivenPDU
	setMessageOctet
	setMessageType
	addGivenMessage
	addEarlierMessage
	dropMessage
	delayMessage
	addGivenFrame
	addChangedFrame
	addSpeech
	mutationKinds
)

// mutation has a kind, two operands, and the number of messages that pass untouched before it.
type mutation struct {
	after uint8
	kind  mutationKind
	a, b  uint8
}

const maxMutations = 16

func mutationsOf(script []byte) (mutations []mutation) {
	for m := range slices.Chunk(script, 4) {
		if len(m) == 4 && len(mutations) < maxMutations {
			mutations = append(mutations, mutation{m[0] % 64, mutationKind(m[1]) % mutationKinds, m[2], m[3]})
		}
	}
	return mutations
}

// carried is an ISI PDU with all that ROSE says of it.
type carried struct {
	operation rose.Code
	rose.Message
}

// carriedOf reads octets as a PDU behind one octet: its entity, and in the top bit whether its operation is the private one.
func carriedOf(octets string) carried {
	c := carried{operation: rose.TetraIsiMessage}
	if octets != "" {
		c.Source, c.Destination, c.PDU = rose.Entity(octets[0]&7), rose.Entity(octets[0]&7), octets[1:]
		if octets[0]&0x80 != 0 {
			c.operation = rose.PrivateIsiMessage
		}
	}
	return c
}

// octets is the reverse of carriedOf.
func (c carried) octets() []byte {
	first := byte(c.Destination)
	if c.operation != rose.TetraIsiMessage {
		first |= 0x80
	}
	return append([]byte{first}, c.PDU...)
}

func carriedIn(m pss1.Message) (c carried, ok bool) {
	if len(m.Facilities) == 0 {
		return c, false
	}
	apdu, _, _ := rose.Decode(m.Facilities[0].APDUs)
	invoke, _ := apdu.(rose.Invoke)
	message, err := invoke.MessageUnder(invoke.Operation)
	return carried{invoke.Operation, message}, err == nil
}

// mutator is on every line of a run, and makes each engine a faulty peer of the others.
type mutator struct {
	mutations []mutation
	given     string // octets that the mutations may insert, at any layer

	ends     map[*line]*[2]mutatingEnd
	messages []string
	pdus     []carried
	invokes  rose.InvokeID
}

// mutatingEnd numbers the I frames that it sends anew, so that LAPD passes on whatever is put between them.
type mutatingEnd struct {
	transport.Link
	*mutator
	far *mutatingEnd

	sent    [][]string // the messages that went for each I frame of the engine's, since the data link came up
	starts  []int      // the number of the first of each, and then of the next to come
	delayed []string
}

const modulus = 128

func (m *mutator) attach(r *run) {
	m.ends = map[*line]*[2]mutatingEnd{}
	untouched := r.end
	r.end = func(l *line, side transport.Side) transport.Link {
		if m.ends[l] == nil {
			m.ends[l] = new([2]mutatingEnd)
		}
		e := &m.ends[l][side]
		*e = mutatingEnd{Link: untouched(l, side), mutator: m, far: &m.ends[l][1-side], starts: []int{0}}
		return e
	}
}

func (e *mutatingEnd) Send(slot models.Timeslot, frame []byte) {
	f, err := lapd.Decode(frame)
	if slot != models.SignallingTimeslot || err != nil {
		e.Link.Send(slot, frame)
		return
	}
	f.NR = e.far.acknowledged(f.NR)
	switch f.Kind {
	case lapd.I:
		// A frame that is sent again goes as it went the first time.
		i := max(len(e.sent)-(len(e.sent)-int(f.NS)+modulus)%modulus, 0)
		if i == len(e.sent) {
			messages := e.mutate(f)
			e.sent = append(e.sent, messages)
			e.starts = append(e.starts, e.starts[i]+len(messages))
		}
		for n, message := range e.sent[i] {
			f.NS, f.Info = lapd.Seq((e.starts[i]+n)%modulus), message
			e.signal(f)
		}
		return
	case lapd.SABME, lapd.UA:
		e.sent, e.starts = nil, []int{0}
	}
	e.signal(f)
}

func (e *mutatingEnd) signal(f lapd.Frame) {
	if frame, err := lapd.Encode(f); err == nil {
		e.Link.Send(models.SignallingTimeslot, frame)
	}
}

// acknowledged turns an N(R) of the far engine's into the numbers of this one.
func (e *mutatingEnd) acknowledged(nr lapd.Seq) lapd.Seq {
	next := e.starts[len(e.sent)]
	received := next - (next-int(nr)+modulus)%modulus
	whole, _ := slices.BinarySearch(e.starts[1:], received+1)
	return lapd.Seq(whole % modulus)
}

// mutate returns the messages that go in place of the one in a frame.
func (e *mutatingEnd) mutate(f lapd.Frame) (segments []string) {
	m, _ := pss1.Decode(f.Info)
	if c, ok := carriedIn(m); ok {
		e.pdus = append(e.pdus, c)
	}
	e.messages = append(e.messages, f.Info)
	out, late := []string{f.Info}, e.delayed
	e.delayed = nil
	if len(e.mutations) > 0 && e.mutations[0].after > 0 {
		e.mutations[0].after--
	} else if len(e.mutations) > 0 {
		out = e.apply(e.mutations[0], f, m)
		e.mutations = e.mutations[1:]
	}
	for _, message := range append(out, late...) {
		split, _ := pss1.Split(message, lapd.MaxInfo)
		segments = append(segments, split...)
	}
	if len(segments) == 0 {
		return []string{"\x00"} // PSS1 ignores it, and LAPD has something to acknowledge
	}
	return segments
}

func (e *mutatingEnd) apply(mut mutation, f lapd.Frame, m pss1.Message) []string {
	a, b := int(mut.a), mut.b
	facility := pss1.Message{CallRef: m.CallRef, Type: pss1.TypeFacility}
	// A message that is put in goes before the real one or behind it.
	beside := func(added string) []string { return slices.Insert([]string{f.Info}, int(b&1), added) }
	c, carries := carriedIn(m)
	switch mut.kind {
	case flipPDUBit, setPDUOctet, resizePDU:
		if !carries {
			return []string{f.Info}
		}
		c.PDU = mut.change(c.PDU, e.given)
		return []string{e.carrying(m, c)}
	case replacePDU:
		return []string{e.carrying(m, carriedOf(e.given))}
	case addGivenPDU:
		return beside(e.carrying(facility, carriedOf(e.given)))
	case addEarlierPDU:
		if len(e.pdus) == 0 {
			return []string{f.Info}
		}
		return beside(e.carrying(facility, e.pdus[a%len(e.pdus)]))
	case openWithGivenPDU:
		if m.Type != pss1.TypeSetup {
			m, _ = pss1.Decode(e.messages[0])
		}
		m.CallRef.Value = pss1.MaxCallRef - uint16(b>>1)
		if m.Channel.Present && m.Bearer.Present {
			m.Channel.Value = pss1.ChannelOf(models.Timeslot(17 + a%15))
		}
		return beside(e.carrying(m, carriedOf(e.given)))
	case setMessageOctet:
		return []string{mut.change(f.Info, "")}
	case setMessageType:
		m.Type = pss1.MessageType(a & 0x7f)
		changed, _ := pss1.Encode(m)
		return beside(string(changed))
	case addGivenMessage:
		return beside(f.Info[:min(a%5, len(f.Info))] + e.given) // with as much of the real header as a says
	case addEarlierMessage:
		earlier, _ := pss1.Decode(e.messages[a%len(e.messages)])
		if b&2 != 0 {
			earlier.CallRef = m.CallRef
		}
		again, _ := pss1.Encode(earlier)
		return beside(string(again))
	case dropMessage:
		return nil
	case delayMessage:
		e.delayed = []string{f.Info}
		return nil
	case addGivenFrame:
		e.Link.Send(models.Timeslot(16+a)%32, []byte(e.given))
	case addChangedFrame:
		frame, _ := lapd.Encode(f)
		e.Link.Send(models.SignallingTimeslot, []byte(mut.change(string(frame[:4]), "")+f.Info[:len(f.Info)*(a>>2&1)]))
	case addSpeech:
		// One side takes timeslots from the bottom, and the other from the top.
		for _, slot := range []models.Timeslot{models.Timeslot(1 + a%3), models.Timeslot(31 - a%3)} {
			e.Link.Send(slot, lapf.Append(nil, lapf.DLCIOf(slot), []byte(e.given)))
		}
	}
	return []string{f.Info}
}

func (mut mutation) change(octets, more string) string {
	changed, a := []byte(octets), int(mut.a)
	switch {
	case mut.kind == resizePDU || octets == "":
		return octets[:a%(len(octets)+1)] + more[:min(int(mut.b), len(more))]
	case mut.kind == flipPDUBit:
		changed[a%len(changed)] ^= 1 << (mut.b % 8)
	default:
		changed[a%len(changed)] = mut.b
	}
	return string(changed)
}

// carrying returns a message with a PDU in place of its first one, or nothing if that is too long for it.
func (m *mutator) carrying(message pss1.Message, c carried) string {
	message.Facilities = slices.Clone(message.Facilities)
	if len(message.Facilities) == 0 {
		message.Facilities = []pss1.Facility{{}}
	}
	m.invokes++
	message.Facilities[0].APDUs = string(rose.AppendMessageUnder(nil, c.operation, -m.invokes, c.Message))
	octets, _ := pss1.Encode(message)
	return string(octets)
}
