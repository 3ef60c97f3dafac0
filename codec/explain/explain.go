// Package explain turns octets into a report that a person can read, layer by layer down to the fields of the ISI PDU, and turns
// the JSON form of such a report back into octets. It has no parser of its own, so it shows what the engine would see.
//
// It imports models and the other codecs, and opens no files.
package explain

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/anf/catalogue"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
)

const facilityID = byte(pss1.ElementFacility)

// Report explains one frame, message or PDU.
type Report struct {
	// Origin says where the octets come from. It is the caller's to fill in.
	Origin Origin

	start    Layer
	guessed  bool
	sections []section
}

// Origin is the place of a frame in a capture, or of a message in a text.
type Origin struct {
	Frame     int      `json:"frame,omitempty"` // counted from 1
	Line      int      `json:"line,omitempty"`
	Millis    *float64 `json:"at_ms,omitempty"` // since the first frame
	Link      string   `json:"link,omitempty"`
	Direction string   `json:"direction,omitempty"`
	// Snapped is the number of octets that the capture cut off the frame.
	Snapped int `json:"snapped,omitempty"`
}

// section explains one layer: an ISI PDU by its fields, the others by items.
type section struct {
	Layer Layer  `json:"layer"`
	Title string `json:"title"`
	Items []item `json:"items,omitempty"`

	octets  []byte
	summary []string
	fields  []codec.Field
	err     error
}

type item struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

func (s *section) add(name, format string, args ...any) {
	s.Items = append(s.Items, item{name, fmt.Sprintf(format, args...)})
}

func (s *section) addOctets(name, octets string) {
	if octets != "" {
		s.add(name, "%x", octets)
	}
}

func addPresent[T any](s *section, id pss1.ElementID, o models.Optional[T]) {
	if o.Present {
		s.add(id.String(), "%v", o.Value)
	}
}

// Octets explains octets that start at the layer. Broken input gives a report too, as far as it can be read: see Err.
func Octets(octets []byte, layer Layer) Report {
	if layer != Auto {
		return from(layer, string(octets))
	}
	var likeliest Report
	for i, layer := range candidates(octets) {
		r := from(layer, string(octets))
		r.guessed = true
		if r.Err() == nil {
			return r
		}
		if i == 0 {
			likeliest = r
		}
	}
	return likeliest
}

// Err returns the first fault in the octets, or nil.
func (r Report) Err() error {
	for _, s := range r.sections {
		if s.err == nil {
			continue
		}
		if r.guessed && len(r.sections) == 1 {
			return fmt.Errorf("%w (the layer was guessed to be %v); a PDU of another ANF than the group call needs its layer named", s.err, r.start)
		}
		return s.err
	}
	return nil
}

func from(layer Layer, octets string) Report {
	r := Report{start: layer}
	switch layer {
	case LAPD:
		r.frame(octets)
	case PSS1:
		r.message(octets)
	case Facility:
		r.facilityElement(octets)
	case ROSE:
		r.apdus(octets)
	case Tetrapol:
		r.address(tetrapol.Explain([]byte(octets)))
	default:
		if layer < ISIGC || int(layer) >= len(layerWords) {
			layer = ISIGC
		}
		r.pdu(layer, octets)
	}
	return r
}

func (r *Report) add(s section) { r.sections = append(r.sections, s) }

func (r *Report) frame(octets string) {
	f, err := lapd.Decode(octets)
	if err != nil {
		r.add(section{Layer: LAPD, err: fmt.Errorf("LAPD: %w", err)})
		return
	}
	s := section{Layer: LAPD, Title: f.String()}
	cr := 0
	if f.CR {
		cr = 1
	}
	s.add("address", "SAPI %d, TEI %d, C/R %d", f.SAPI, f.TEI, cr)
	if f.SAPI == lapd.CallControl && (f.Kind == lapd.I || f.Kind == lapd.UI) && f.Info != "" {
		r.add(s)
		r.message(f.Info)
		return
	}
	s.addOctets("information", f.Info)
	r.add(s)
}

func (r *Report) message(octets string) {
	m, err := pss1.Decode(octets)
	if errors.Is(err, pss1.ErrHeader) {
		r.add(section{Layer: PSS1, err: err})
		return
	}
	s := section{Layer: PSS1, Title: m.Type.String(), err: err}
	if err == nil && len(m.Invalid) > 0 {
		s.err = m.Invalid[0]
	}
	s.add("call reference", "%v", m.CallRef)
	if m.SendingComplete {
		s.add(pss1.ElementSendingComplete.String(), "yes")
	}
	addPresent(&s, pss1.ElementBearer, m.Bearer)
	if cause, ok := m.Cause.Get(); ok {
		s.add(pss1.ElementCause.String(), "%v (value %d, location: %v)", cause, cause.Value, cause.Location)
	}
	addPresent(&s, pss1.ElementCallState, m.CallState)
	addPresent(&s, pss1.ElementChannel, m.Channel)
	s.addNumber(pss1.ElementConnected, m.Connected)
	s.addNumber(pss1.ElementCalling, m.Calling)
	s.addNumber(pss1.ElementCalled, m.Called)
	addPresent(&s, pss1.ElementRestart, m.Restart)
	addPresent(&s, pss1.ElementTransit, m.Transit)
	for _, e := range m.Other {
		s.add(e.ID.String(), "%s", cmp.Or(hex.EncodeToString([]byte(e.Contents)), "no contents"))
	}
	s.addBody(&m)
	r.add(s)
	for _, f := range m.Facilities {
		r.facility(f)
	}
}

func (s *section) addNumber(id pss1.ElementID, number models.Optional[pss1.Number]) {
	n, ok := number.Get()
	if !ok {
		return
	}
	details := []string{"plan: " + n.Plan.String(), "type: " + n.Type.String()}
	if privacy, ok := n.Privacy.Get(); ok {
		details = append(details, privacy.Presentation.String(), privacy.Screening.String())
	}
	s.add(id.String(), "%v (%s)", n, strings.Join(details, ", "))
}

func (r *Report) facilityElement(octets string) {
	f, err := decodeFacilityElement(octets)
	if err != nil {
		r.add(section{Layer: Facility, err: fmt.Errorf("facility: %w", err)})
		return
	}
	r.facility(f)
}

func decodeFacilityElement(octets string) (pss1.Facility, error) {
	const header = 2
	switch {
	case octets == "" || octets[0] != facilityID:
		return pss1.DecodeFacility(octets)
	case len(octets) < header:
		return pss1.Facility{}, &codec.FieldError{Field: "length", Bit: 8, Err: codec.ErrTruncated}
	case int(octets[1]) != len(octets)-header:
		err := fmt.Errorf("it is %d octets, but %d follow", octets[1], len(octets)-header)
		return pss1.Facility{}, &codec.FieldError{Field: "length", Bit: 8, Err: err}
	}
	f, err := pss1.DecodeFacility(octets[header:])
	if fault := (*codec.FieldError)(nil); errors.As(err, &fault) {
		fault.Bit += 8 * header
	}
	return f, err
}

func (r *Report) facility(f pss1.Facility) {
	s := section{Layer: Facility, Title: "networking extensions"}
	if f.ROSEProfile {
		s.Title = "ROSE profile"
	}
	if f.NoNFE {
		s.add("NFE", "absent")
	} else {
		s.add("NFE", "%v to %v", f.Source, f.Destination)
	}
	if f.Interpretation != pss1.NoInterpretation {
		s.add("interpretation", "%v", f.Interpretation)
	}
	r.add(s)
	if f.APDUs != "" {
		r.apdus(f.APDUs)
	}
}

func (r *Report) apdus(octets string) {
	for more := true; more; more = octets != "" {
		var apdu rose.APDU
		var err error
		if apdu, octets, err = rose.Decode(octets); err != nil {
			r.add(section{Layer: ROSE, err: err})
		} else {
			r.apdu(apdu)
		}
	}
}

func (r *Report) apdu(apdu rose.APDU) {
	s := section{Layer: ROSE, Title: apdu.String()}
	var m rose.Message
	var private bool
	switch a := apdu.(type) {
	case rose.Invoke:
		if linked, ok := a.Linked.Get(); ok {
			s.add("linked id", "%d", linked)
		}
		private = a.Operation == rose.PrivateIsiMessage
		if !private && a.Operation != rose.TetraIsiMessage {
			s.addOctets("argument", a.Argument)
			break
		}
		m, s.err = a.MessageUnder(a.Operation)
		if s.err == nil {
			s.add("entities", "%v to %v", m.Source, m.Destination)
			if !holdsSecret(m, private) {
				s.addOctets("TETRA message", m.PDU)
			}
			s.addOctets("extension", m.Extension)
		}
	case rose.ReturnResult:
		if a.Operation != "" {
			s.add("operation", "%v", a.Operation)
		}
		s.addOctets("result", a.Result)
	case rose.ReturnError:
		s.addOctets("parameter", a.Parameter)
	}
	r.add(s)
	if protocol, ok := catalogue.For(m.Destination, private); ok && slices.Contains(protocols, protocol) {
		r.pdu(ISIGC+Layer(slices.Index(protocols, protocol)), m.PDU)
	}
}

func holdsSecret(m rose.Message, private bool) (secret bool) {
	if protocol, ok := catalogue.For(m.Destination, private); ok {
		pdu, _ := protocol.Decode([]byte(m.PDU))
		_, secret = anf.Redact(pdu)
	}
	return secret
}

func (r *Report) pdu(layer Layer, octets string) {
	s := section{Layer: layer, octets: []byte(octets)}
	protocol := layer.protocol()
	var pdu anf.PDU
	pdu, s.fields, s.err = protocol.Explain(s.octets)
	if shown, secret := anf.Redact(pdu); secret {
		s.octets, _ = anf.Encode(shown) // as it was decoded, it fits
		_, s.fields, _ = protocol.Explain(s.octets)
	}
	if pdu != nil {
		s.summary = anf.Summary(pdu)
	}
	if names := protocol.Names(); len(names) == 1 {
		s.Title = names[0]
	} else if len(s.fields) > 0 {
		s.Title = s.fields[0].Meaning // the PDU type, even of a broken PDU
	}
	r.add(s)
	if pdu != nil {
		r.addressIn(pdu)
	}
}
