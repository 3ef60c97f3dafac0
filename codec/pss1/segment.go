package pss1

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec"
)

// MaxSegments is the most segments that a message may have (Q.931 annex H.2).
const MaxSegments = 8

// The segmented message element: identifier, length, the first segment
// indicator above the number that remain, and the type of the whole message.
const (
	segmentedElement = "\x00\x02"
	segmentOverhead  = len(segmentedElement) + 2
	firstSegment     = 0x80
)

// Segment is a part of a message that is too long for a frame.
type Segment struct {
	CallRef   CallRef
	Of        MessageType
	First     bool
	Remaining uint8  // the segments that follow
	Part      string // of what follows the type in the whole message
}

func (s Segment) String() string {
	position := "later"
	if s.First {
		position = "first"
	}
	return fmt.Sprintf("%s segment of %s, %d to follow", position, s.Of, s.Remaining)
}

// Split returns the octets of the SEGMENT messages that carry a message, each no
// longer than limit. A message that fits is returned as it is.
func Split(message string, limit int) ([]string, error) {
	if len(message) <= limit {
		return []string{message}, nil
	}
	var m Message
	header, err := m.decodeHeader(message)
	if err != nil {
		return nil, err
	}
	rest := message[header:]
	room := limit - header - segmentOverhead
	if len(rest) > MaxSegments*room || room <= 0 {
		return nil, fmt.Errorf("%s of %d octets does not fit in %d segments", m.Type, len(message), MaxSegments)
	}
	segments := make([]string, (len(rest)+room-1)/room)
	for i := range segments {
		n := min(room, len(rest))
		position := flag(i == 0, firstSegment) | byte(len(segments)-1-i)
		element := segmentedElement + string([]byte{position, byte(m.Type)})
		segments[i] = message[:header-1] + string([]byte{byte(TypeSegment)}) + element + rest[:n]
		rest = rest[n:]
	}
	return segments, nil
}

// Segment reads the body of a SEGMENT message. The bit of an error counts from the start of the body.
func (m *Message) Segment() (Segment, error) {
	s := Segment{CallRef: m.CallRef}
	fault := func(err error) error { return &codec.FieldError{Field: "segmented message element", Err: err} }
	switch body := m.Body; {
	case len(body) < segmentOverhead:
		return s, fault(codec.ErrTruncated)
	case body[:len(segmentedElement)] != segmentedElement:
		return s, fault(errors.New("it is missing, or its length is not 2"))
	case MessageType(body[3]) == TypeSegment:
		return s, fault(errors.New("a segment cannot be segmented"))
	case body[2]&^firstSegment >= MaxSegments:
		return s, fault(fmt.Errorf("%d segments follow, and a message may have %d", body[2]&^firstSegment, MaxSegments))
	default:
		s.First = body[2]&firstSegment != 0
		s.Remaining = body[2] &^ firstSegment
		s.Of = MessageType(body[3])
		s.Part = body[segmentOverhead:]
		return s, nil
	}
}

// Join returns s with the segment that continues it added.
func (s Segment) Join(next Segment) Segment {
	s.Remaining, s.Part = next.Remaining, s.Part+next.Part
	return s
}

// IsContinuedBy reports whether next is the segment that must follow s.
func (s Segment) IsContinuedBy(next Segment) bool {
	return !next.First && next.CallRef == s.CallRef && next.Of == s.Of && next.Remaining+1 == s.Remaining
}

// Whole returns the octets of the message, once a first segment has been joined with all the others.
func (s Segment) Whole() string {
	var w writer
	return string(w.header(nil, s.CallRef, s.Of)) + s.Part
}
