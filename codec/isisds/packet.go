package isisds

import (
	"fmt"

	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

// The PDUs of TETRAPOL's packet data (PAS 0001-1-2 clause 6.4).

func init() {
	pdus.Add(3, "ISIPD-DATAGRAM", func(p *Datagram, c *coder.Coder) {
		p.layout(c)
		codePacket(c, &p.Data)
	})
	pdus.Add(4, "ISIPD-OPEN", func(p *Open, c *coder.Coder) { p.layout(c) })
	pdus.Add(5, "ISIPD-OPENED", func(*Opened, *coder.Coder) {})
	pdus.Add(6, "ISIPD-DATA", func(p *Transfer, c *coder.Coder) {
		coder.Uint(c, "sequence number", 8, &p.Sequence)
		coder.Uint(c, "data priority", 2, &p.Priority)
		codePacket(c, &p.Data)
	})
	pdus.Add(7, "ISIPD-ACK", func(p *Ack, c *coder.Coder) { coder.Uint(c, "sequence number", 8, &p.Sequence) })
}

// Header is a [models.PacketFlow] on its way.
type Header struct {
	Called, Calling         models.ITSI
	Group                   bool
	CalledPort, CallingPort uint16
	Submission              models.SubmissionMode
	Delivery                models.DeliveryMode
	Priority                models.DataPriority
	MustEncrypt             bool
	Hops                    uint8 // as in a [Unitdata]
}

// HeaderOf returns the header of a flow, before its first hop.
func HeaderOf(f models.PacketFlow) Header {
	return Header{
		Called: f.To.Or(models.ITSI(f.Group.Value)), Calling: f.From, Group: f.Group.Present, CalledPort: f.ToPort, CallingPort: f.FromPort,
		Submission: f.Submission, Delivery: f.Delivery, Priority: f.Priority, MustEncrypt: f.MustEncrypt,
	}
}

// Flow is the inverse of [HeaderOf].
func (h Header) Flow() models.PacketFlow {
	f := models.PacketFlow{
		From: h.Calling, FromPort: h.CallingPort, ToPort: h.CalledPort,
		Submission: h.Submission, Delivery: h.Delivery, Priority: h.Priority, MustEncrypt: h.MustEncrypt,
	}
	if h.Group {
		f.Group = models.Some(models.GTSI(h.Called))
	} else {
		f.To = models.Some(h.Called)
	}
	return f
}

// Envelope returns what routes the header: a short message with the same parties and hop count.
func (h Header) Envelope() Unitdata {
	return Unitdata{Called: h.Called, Calling: h.Calling, Hops: h.Hops}
}

// Rank implements [Bulk].
func (h Header) Rank() models.DataPriority { return h.Priority }

// Summary implements [anf.Summary].
func (h Header) Summary() []string {
	return pdus.Say(h.Calling).When(true, "to "+h.Called.String()).And(h.Priority).When(true, fmt.Sprint("hop ", h.Hops))
}

var (
	addressee  = coder.Flag{Name: "called party type", False: "individual", True: "group"}
	encryption = coder.Flag{Name: "encryption mode", False: "facultative", True: "mandatory"}
)

func (h *Header) layout(c *coder.Coder) {
	c.Flag(&addressee, &h.Group)
	c.ITSI("called party", &h.Called)
	coder.Uint(c, "called port", 16, &h.CalledPort)
	c.ITSI("calling party", &h.Calling)
	coder.Uint(c, "calling port", 16, &h.CallingPort)
	coder.Uint(c, "submission mode", 3, &h.Submission)
	coder.Uint(c, "delivery mode", 3, &h.Delivery)
	coder.Uint(c, "data priority", 2, &h.Priority)
	c.Flag(&encryption, &h.MustEncrypt)
	coder.Uint(c, "hop count", 2, &h.Hops)
}

func codePacket(c *coder.Coder, p *models.Bits) { c.Sized("packet length", 14, "packet", p) }

type (
	// Datagram is a packet without a connection.
	Datagram struct {
		privatePDU
		Header
		Data models.Bits
	}
	// Open asks for a packet connection, which lasts as long as the signalling connection that it opens.
	Open struct {
		privatePDU
		Header
	}
	// Opened answers Open from the recipient's SwMI.
	Opened struct{ privatePDU }
	// Transfer is a packet on a connection. Each direction counts its own from 0.
	Transfer struct {
		privatePDU
		Sequence uint8
		Priority models.DataPriority // the connection's
		Data     models.Bits
	}
	// Ack says that the application at the far end has a Transfer.
	Ack struct {
		privatePDU
		Sequence uint8
	}
)

// Rank implements [Bulk].
func (p Transfer) Rank() models.DataPriority { return p.Priority }

// Summary implements [anf.Summary].
func (p Transfer) Summary() []string { return []string{fmt.Sprint("number ", p.Sequence)} }

// Summary implements [anf.Summary].
func (p Ack) Summary() []string { return []string{fmt.Sprint("number ", p.Sequence)} }
