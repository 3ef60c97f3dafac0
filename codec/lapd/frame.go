// Package lapd encodes and decodes the frames of Q.921, with sequence numbers
// modulo 128. Flags, bit stuffing and the FCS belong to the link below.
//
// It imports only codec, and does no I/O.
package lapd

import (
	"fmt"
	"strings"
)

// MaxInfo is N201, the most octets that an information field may have.
const MaxInfo = 260

// Frame is a LAPD frame. The zero address is the one that PSS1 uses. Fields that the frame's kind lacks are not sent.
type Frame struct {
	SAPI SAPI
	TEI  TEI
	CR   bool // the C/R bit as on the wire; see Side
	Kind Kind
	PF   bool // poll in a command, final in a response
	NS   Seq  // I frames
	NR   Seq  // I, RR, RNR and REJ frames
	Info string
}

func (f Frame) String() string {
	var s strings.Builder
	s.WriteString(f.Kind.String())
	if f.Kind == I {
		fmt.Fprintf(&s, " N(S)=%d", f.NS)
	}
	if f.Kind.IsNumbered() {
		fmt.Fprintf(&s, " N(R)=%d", f.NR)
	}
	if f.PF {
		s.WriteString(" P/F")
	}
	return s.String()
}

// SAPI is the service access point identifier, from 0 to 63.
type SAPI uint8

// The service access points of signalling and of layer 2 management.
const (
	CallControl SAPI = 0
	Management  SAPI = 63
)

// TEI is the terminal endpoint identifier, from 0 to 127.
type TEI uint8

// Seq is a sequence number, modulo 128.
type Seq uint8

// modulus is the number of sequence numbers.
const modulus = 128

// Next returns the number after s.
func (s Seq) Next() Seq { return (s + 1) % modulus }

// Since returns how many steps lead from earlier to s.
func (s Seq) Since(earlier Seq) int { return int((s - earlier) % modulus) }

// Side is one end of a link. The two ends give the C/R bit opposite meanings (Q.921 clause 3.3.2).
type Side uint8

// The two sides.
const (
	User Side = iota
	Network
)

// Peer returns the other side.
func (s Side) Peer() Side { return s ^ 1 }

// CR returns the C/R bit of a command or a response that s sends.
func (s Side) CR(command bool) bool { return command == (s == Network) }

func (s Side) String() string {
	if s == Network {
		return "network"
	}
	return "user"
}

// IsCommand reports whether the frame is a command, given who sent it.
func (f Frame) IsCommand(sender Side) bool { return f.CR == sender.CR(true) }

// Kind is the type of a frame. Its value is the first control octet with the sequence number and the P/F bit cleared (Q.921 table 5).
type Kind uint8

// The kinds of frame.
const (
	I     Kind = 0x00
	RR    Kind = 0x01
	RNR   Kind = 0x05
	REJ   Kind = 0x09
	SABME Kind = 0x6f
	DM    Kind = 0x0f
	UI    Kind = 0x03
	DISC  Kind = 0x43
	UA    Kind = 0x63
	FRMR  Kind = 0x87
	XID   Kind = 0xaf
)

var kindNames = [256]string{
	I: "I", RR: "RR", RNR: "RNR", REJ: "REJ",
	SABME: "SABME", DM: "DM", UI: "UI", DISC: "DISC", UA: "UA", FRMR: "FRMR", XID: "XID",
}

func (k Kind) String() string {
	if !k.defined() {
		return fmt.Sprintf("control %#02x", uint8(k))
	}
	return kindNames[k]
}

// IsNumbered reports whether frames of this kind carry N(R): the I and S formats.
func (k Kind) IsNumbered() bool { return k&3 != 3 }

func (k Kind) defined() bool { return kindNames[k] != "" }

func (k Kind) carriesInfo() bool { return k == I || k == UI || k == FRMR || k == XID }
