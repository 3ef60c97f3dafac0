package pss1

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/ber"
	"github.com/openisi/isi/models"
)

// Facility is the element that carries ROSE APDUs. With only APDUs set, it is what the ISI sends outside SETUP: networking
// extensions, from one end PINX to the other.
type Facility struct {
	// Source and Destination are the network facility extension (NFE).
	Source, Destination Endpoint
	// Interpretation is ClearCallIfUnknown in SETUP, and absent elsewhere.
	Interpretation Interpretation
	APDUs          string // for package rose

	// These record departures from the ISI's form in a received element. They are never sent.
	ROSEProfile bool // protocol profile 0x91
	NoNFE       bool
}

// MaxAPDUs is the most octets of APDUs that fit in a Facility element with the ISI's header. The message around it may have to be split.
const MaxAPDUs = maxContents - len("\x9f"+endToEndNFE+"\x8b\x01\x01")

// Room returns the most octets of APDUs that fit beside the element's other fields.
func (f Facility) Room() int {
	f.APDUs = ""
	header, _ := f.appendTo(nil) // a bad interpretation takes the same room
	return maxContents - len(header)
}

// Endpoint is one end of a network facility extension.
type Endpoint struct {
	AnyPINX bool   // rather than the end PINX
	Address string // a BER PartyNumber, or nothing
}

func (e Endpoint) String() string {
	text := "end PINX"
	if e.AnyPINX {
		text = "any PINX"
	}
	if e.Address != "" {
		text += fmt.Sprintf(" at %x", e.Address)
	}
	return text
}

// Interpretation tells the receiver what to do with an invoke that it does not know.
type Interpretation uint8

// The interpretation APDUs. Without one, the receiver rejects the invoke.
const (
	NoInterpretation Interpretation = iota
	DiscardIfUnknown
	ClearCallIfUnknown
	RejectIfUnknown
)

var interpretationWords = models.Words[Interpretation]{
	"none", "discard an unknown invoke", "clear the call on an unknown invoke", "reject an unknown invoke",
}

func (i Interpretation) String() string { return interpretationWords.Name(i) }

const (
	profileROSE       = 0x91
	profileNetworking = 0x9f
	tagNFE            = 0xaa
	tagSource         = 0x80
	tagDestination    = 0x82
	tagNetworkProfile = 0x92
	tagInterpretation = 0x8b
	endToEndNFE       = "\xaa\x06\x80\x01\x00\x82\x01\x00"
)

// DecodeFacility reads the contents of a Facility element, from its protocol profile on.
func DecodeFacility[O codec.Octets](contents O) (Facility, error) {
	return parseFacility(string(contents))
}

func parseFacility(s string) (f Facility, err error) {
	if s == "" {
		return f, &codec.FieldError{Field: "protocol profile", Err: codec.ErrTruncated}
	}
	if s[0] != profileNetworking && s[0] != profileROSE {
		return f, &codec.FieldError{Field: "protocol profile", Err: fmt.Errorf("%#02x is neither networking extensions nor ROSE", s[0])}
	}
	r := ber.NewReader(s)
	r.Skip(1)
	f.ROSEProfile, f.NoNFE = s[0] == profileROSE, !r.Has(tagNFE)
	if !f.NoNFE {
		nfe := r.Next("NFE").Open()
		f.Source = parseEndpoint(&nfe, "NFE source", tagSource)
		f.Destination = parseEndpoint(&nfe, "NFE destination", tagDestination)
		r.Close("NFE", &nfe)
	}
	if r.Has(tagNetworkProfile) {
		r.FailNext("network protocol profile", errors.New("the APDUs are not ROSE"))
	}
	if r.Has(tagInterpretation) {
		f.Interpretation = DiscardIfUnknown + Interpretation(parseEnumerated(&r, "interpretation APDU", tagInterpretation, 2))
	}
	f.APDUs = r.Rest()
	return f, r.Err()
}

// addressTag returns the tag of the address that may follow an entity.
func addressTag(entity byte) byte { return (entity + 1) | ber.Constructed }

func parseEndpoint(r *ber.Reader, field string, tag byte) Endpoint {
	e := Endpoint{AnyPINX: parseEnumerated(r, field, tag, 1) == 1}
	if r.Has(addressTag(tag)) {
		e.Address = r.Next(field).Contents
	}
	return e
}

func parseEnumerated(r *ber.Reader, field string, tag byte, largest int32) int32 {
	value := r.Int(field, tag)
	if value < 0 || value > largest {
		r.Fail(field, fmt.Errorf("%d is outside 0 to %d", value, largest))
	}
	return value
}

func (f Facility) appendTo(dst []byte) ([]byte, error) {
	dst, mark := ber.Begin(append(dst, profileNetworking), tagNFE)
	dst = f.Source.appendTo(dst, tagSource)
	dst = ber.End(f.Destination.appendTo(dst, tagDestination), mark)
	if f.Interpretation != NoInterpretation {
		dst = ber.AppendInt(dst, tagInterpretation, int32(f.Interpretation-DiscardIfUnknown))
	}
	return append(dst, f.APDUs...), fits("interpretation", uint8(f.Interpretation), 2)
}

func (e Endpoint) appendTo(dst []byte, tag byte) []byte {
	dst = append(dst, tag, 1, flag(e.AnyPINX, 1))
	if e.Address != "" {
		dst = ber.Append(dst, addressTag(tag), e.Address)
	}
	return dst
}
