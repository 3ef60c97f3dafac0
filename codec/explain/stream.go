package explain

import (
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
)

// Stream explains the LAPD frames of a capture in order, and reassembles segmented messages. The zero Stream is ready to use.
type Stream struct{ partial map[sender]pss1.Segment }

// sender is one direction of a link. I frames are commands, so their C/R bit says which side sent them.
type sender struct {
	link, direction string
	cr              bool
}

// Frame explains the next frame. The report of a last segment goes on to the whole message.
func (s *Stream) Frame(octets []byte, origin Origin) Report {
	r := Octets(octets, LAPD)
	r.Origin = origin
	f, err := lapd.Decode(octets)
	if err != nil || f.Kind != lapd.I || f.SAPI != lapd.CallControl {
		return r
	}
	if m, _ := pss1.Decode(f.Info); m.Type == pss1.TypeSegment {
		if segment, err := m.Segment(); err == nil {
			s.add(&r, sender{origin.Link, origin.Direction, f.CR}, segment)
		}
	}
	return r
}

// add ignores a segment that is out of order, because a capture also holds the frames that LAPD repeats.
func (s *Stream) add(r *Report, from sender, segment pss1.Segment) {
	if !segment.First {
		before := s.partial[from]
		if !before.IsContinuedBy(segment) {
			return
		}
		segment = before.Join(segment)
	}
	if segment.Remaining == 0 {
		delete(s.partial, from)
		r.message(segment.Whole())
		return
	}
	if s.partial == nil {
		s.partial = map[sender]pss1.Segment{}
	}
	s.partial[from] = segment
}

func (s *section) addBody(m *pss1.Message) {
	if m.Type != pss1.TypeSegment {
		s.addOctets("body", m.Body)
		return
	}
	segment, err := m.Segment()
	s.err = err
	if err != nil {
		s.addOctets("body", m.Body)
		return
	}
	s.add("segmented message", "%v", segment)
	s.addOctets("part", segment.Part)
}
