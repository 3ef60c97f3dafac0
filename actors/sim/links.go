package sim

import (
	"bytes"
	"slices"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/anf/catalogue"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/capture"
)

// pair is two SwMIs. In a link, the first is the network side.
type pair [2]*swmi

func (p pair) same(q pair) bool { return p == q || p == pair{q[1], q[0]} }

// link is an E.1 as the file describes it.
type link struct {
	pair
	options transport.E1Options
	lapd    models.LAPD
	implied bool // the file says nothing of this pair
}

func (s *Scenario) pair(to *pair) y.Reader {
	var both []*swmi
	return y.Slice(&both, maxSwMIs, s.swmi).Then(func(v y.Value) error {
		if len(both) != 2 || both[0] == both[1] {
			return v.Errorf("name two different SwMIs, as in [norway, sweden]")
		}
		*to = pair(both)
		return nil
	})
}

func (s *Scenario) linksOf(p pair) (n int) {
	for _, l := range s.links {
		if l.same(p) {
			n++
		}
	}
	return n
}

func (s *Scenario) readLink(v y.Value) error {
	l := link{}
	count := 1
	err := v.Fields("a link", append([]y.Key{
		y.Must("between", s.pair(&l.pair)),
		y.May("count", y.Int(&count, 0, maxLinksPerPair)),
		y.May("delay", y.Duration(&l.options.Delay, 0, maxLinkDelay)),
		y.May("loss", y.Fraction(&l.options.Loss)),
		y.May("jitter", y.Duration(&l.options.Jitter, 0, maxLinkJitter)),
		y.May("duplication", y.Fraction(&l.options.Duplication)),
	}, y.LAPD(&l.lapd)...)...)
	if err != nil {
		return err
	}
	l.lapd.Unordered = l.options.Jitter > 0 || l.options.Duplication > 0 // the tap hides the line's own method
	s.links = slices.DeleteFunc(s.links, func(other link) bool { return other.implied && other.same(l.pair) })
	s.links = append(s.links, slices.Repeat([]link{l}, count)...)
	if s.linksOf(l.pair) > maxLinksPerPair {
		return v.Errorf("more than %d links between %s and %s", maxLinksPerPair, l.pair[0].name, l.pair[1].name)
	}
	if len(s.links) > maxLinks {
		return v.Errorf("more than %d links in all, with the one that two SwMIs have by default", maxLinks)
	}
	return nil
}

// line is a link in a run.
type line struct {
	link
	*transport.E1
	name string
}

// plug returns the link for the SwMI at one end of a line.
func (r *run) plug(l *line, side transport.Side) actors.Link {
	return actors.Link{Peer: l.pair[1-side].mni, Side: side, Transport: r.end(l, side), LAPD: l.lapd}
}

// tap is one end of a line. It gives each frame of signalling to a function, and sends what that returns.
type tap struct {
	transport.Link
	signalling func(frame []byte) []byte
}

func (t tap) Send(slot models.Timeslot, frame []byte) {
	if slot == models.SignallingTimeslot {
		frame = t.signalling(frame)
	}
	t.Link.Send(slot, frame)
}

// tap returns an end of a line that captures the signalling, and garbles it when a step has asked for that.
func (r *run) tap(l *line, side transport.Side) transport.Link {
	way := pair{l.pair[side], l.pair[1-side]}
	return tap{l.End(side), func(frame []byte) []byte {
		if r.toGarble[way] > 0 {
			if garbled, name, ok := garble(frame); ok {
				r.toGarble[way]--
				r.note(entry{kind: kindLink, from: way[0].name, to: way[1].name, name: "garbled", words: []string{name}})
				frame = garbled
			}
		}
		r.capture(l.name, side, frame)
		return frame
	}}
}

func (r *run) capture(link string, side transport.Side, frame []byte) {
	if c := r.options.Capture; c != nil {
		c.Write(capture.Frame{At: r.world.clock.Now(), Link: link, Side: side, Sent: true, Octets: isimm.RedactFrame(frame)})
	}
}

// garble gives the ISI PDU in a frame a type that does not exist, and leaves the
// layers around it whole. It reports false for a frame with no PDU.
func garble(frame []byte) (garbled []byte, name string, ok bool) {
	f, err := lapd.Decode(frame)
	if err != nil || f.Kind != lapd.I {
		return nil, "", false
	}
	message, err := pss1.Decode(f.Info)
	if err != nil || len(message.Facilities) == 0 {
		return nil, "", false
	}
	apdu, _, _ := rose.Decode(message.Facilities[0].APDUs)
	invoke, _ := apdu.(rose.Invoke)
	carried, err := invoke.Message()
	if err != nil {
		return nil, "", false
	}
	protocol, ok := catalogue.For(carried.Destination, false)
	if !ok || protocol == isigc.SupplementaryServices { // which has no type
		return nil, "", false
	}
	pdu, err := protocol.Decode([]byte(carried.PDU))
	if err != nil {
		return nil, "", false
	}
	const typeBits = 0b1111_1100
	garbled = bytes.Clone(frame)
	// The PDU is the last thing in its invoke, and may be short enough to occur elsewhere.
	garbled[bytes.Index(frame, []byte(invoke.Argument))+bytes.LastIndex([]byte(invoke.Argument), []byte(carried.PDU))] |= typeBits
	return garbled, anf.Name(pdu), true
}
