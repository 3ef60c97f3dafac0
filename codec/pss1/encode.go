package pss1

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec"
)

// maxContents is what the one length octet of an element can count.
const maxContents = 255

// Encode returns the octets of the message.
func Encode(m Message) ([]byte, error) {
	size := 48
	for _, f := range m.Facilities {
		size += 16 + len(f.APDUs)
	}
	return Append(make([]byte, 0, size), m)
}

// Append adds the octets of the message to dst, with its elements in ascending order. It does not insist on mandatory elements,
// so a test can leave them out. On an error it returns dst as it was.
func Append(dst []byte, m Message) ([]byte, error) {
	w := writer{start: len(dst), other: m.Other}
	out := w.header(dst, m.CallRef, m.Type)
	if m.Type.hasBody() {
		out = append(out, m.Body...)
	} else {
		out = w.elements(out, &m)
	}
	if w.err != nil {
		return dst, fmt.Errorf("%v: %w", m.Type, w.err)
	}
	return out, nil
}

// writer tracks the encoding of one message. It keeps the first error.
type writer struct {
	start   int       // of the message in the output
	id      ElementID // of the open element
	element int       // where the open element starts
	codeset int       // the one locked
	other   []Element // not yet written
	err     error
}

func (w *writer) header(dst []byte, ref CallRef, t MessageType) []byte {
	direction := flag(ref.FromDestination, 0x80)
	switch {
	case ref.Form == TwoOctets && ref.Value <= MaxCallRef:
		return append(dst, discriminator, 2, direction|byte(ref.Value>>8), byte(ref.Value), byte(t))
	case ref.Form == OneOctet && ref.Value <= MaxCallRef>>8:
		return append(dst, discriminator, 1, direction|byte(ref.Value), byte(t))
	case ref.Form == Dummy && ref.Value == 0:
		return append(dst, discriminator, 0, byte(t))
	}
	w.err = &codec.FieldError{Field: "call reference", Bit: 16, Err: fmt.Errorf("%d does not fit in its form", ref.Value)}
	return dst
}

func (w *writer) elements(dst []byte, m *Message) []byte {
	if m.SendingComplete {
		dst = append(dst, byte(ElementSendingComplete))
	}
	if m.Bearer.Present {
		dst = w.close(m.Bearer.Value.appendTo(w.open(dst, ElementBearer)))
	}
	if m.Cause.Present {
		dst = w.close(m.Cause.Value.appendTo(w.open(dst, ElementCause)))
	}
	if m.CallState.Present {
		dst = w.close(m.CallState.Value.appendTo(w.open(dst, ElementCallState)))
	}
	if m.Channel.Present {
		dst = w.close(m.Channel.Value.appendTo(w.open(dst, ElementChannel)))
	}
	for _, f := range m.Facilities {
		dst = w.close(f.appendTo(w.open(dst, ElementFacility)))
	}
	if m.Connected.Present {
		dst = w.close(m.Connected.Value.appendTo(w.open(dst, ElementConnected)))
	}
	if m.Calling.Present {
		dst = w.close(m.Calling.Value.appendTo(w.open(dst, ElementCalling)))
	}
	if m.Called.Present {
		dst = w.close(m.Called.Value.appendTo(w.open(dst, ElementCalled)))
	}
	if m.Restart.Present {
		dst = w.close(m.Restart.Value.appendTo(w.open(dst, ElementRestart)))
	}
	if m.Transit.Present {
		dst = w.close(m.Transit.Value.appendTo(w.open(dst, ElementTransit)))
	}
	for _, e := range w.other {
		dst = w.opaque(dst, e)
	}
	return dst
}

// open starts an element, after the other elements that come before it.
func (w *writer) open(dst []byte, id ElementID) []byte {
	for len(w.other) > 0 && w.other[0].ID < id {
		dst = w.opaque(dst, w.other[0])
		w.other = w.other[1:]
	}
	return append(w.identify(dst, id, false), 0)
}

// identify writes an identifier, behind a shift if it needs one.
func (w *writer) identify(dst []byte, id ElementID, nonLocking bool) []byte {
	switch codeset := id.Codeset(); {
	case codeset == w.codeset:
	case nonLocking || codeset < w.codeset: // a locking shift may only go up
		dst = append(dst, shift|shiftNonLocking|byte(codeset))
	default:
		dst = append(dst, shift|byte(codeset))
		w.codeset = codeset
	}
	w.element, w.id = len(dst), id
	return append(dst, byte(id))
}

// close fills in the length of the open element.
func (w *writer) close(dst []byte, err error) []byte {
	length := len(dst) - w.element - 2
	if err == nil && length > maxContents {
		err = fmt.Errorf("%d octets are more than the %d of an element", length, maxContents)
	}
	w.fail(err)
	dst[w.element+1] = byte(length)
	return dst
}

func (w *writer) opaque(dst []byte, e Element) []byte {
	dst = w.identify(dst, e.ID, e.NonLocking)
	switch {
	case e.ID.Codeset() > shiftCodeset || isShift(byte(e.ID)):
		w.fail(errors.New("no such identifier"))
	case !e.ID.singleOctet():
		dst = w.close(append(append(dst, 0), e.Contents...), nil)
	case e.Contents != "":
		w.fail(errors.New("a single-octet element has no contents"))
	}
	return dst
}

func (w *writer) fail(err error) {
	if err != nil && w.err == nil {
		w.err = &codec.FieldError{Field: w.id.String(), Bit: 8 * (w.element - w.start), Err: err}
	}
}
