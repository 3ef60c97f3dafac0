package isisds

import (
	"fmt"

	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	pdus.Add(16, "ISISDS-USER MESSAGE", (*UserMessage).layout)
	pdus.Add(17, "ISISDS-USER MESSAGE RESULT", (*UserMessageResult).layout)
}

// Phase is what a [UserMessage] asks of the SwMI that gets it (PAS 0001-1-2 clause 6.2.2.1).
type Phase uint8

// The phases.
const (
	PhaseSubmission   Phase = iota // from the originator's visited SwMI to their home
	PhaseTransfer                  // from one home to another, which secures it before it answers
	PhaseDistribution              // from the recipient's home towards a terminal
)

func (p Phase) String() string {
	return models.Words[Phase]{"submission", "transfer", "distribution"}.Name(p)
}

// UserMessage carries a [models.Envelope] between two TETRAPOL SwMIs. It has no room
// for an O/R name, as X.400 messaging does not use the ISI (PAS 0001-10-1 table 13).
type UserMessage struct {
	privatePDU
	Phase     Phase
	Service   models.MessagingService
	Priority  models.DataPriority
	Confirm   bool
	Notice    models.Notice
	Step      models.DistributionStep
	Failure   models.MessageFailure
	Reference models.MessageReference
	ID        models.MessageID

	From      models.ITSI
	Recipient models.ITSI
	Terminal  models.ITSI // to which a distribution goes
	To        models.List[models.ITSI]
	Text      models.Bits // a notification has none
}

// Rank implements [Bulk].
func (p UserMessage) Rank() models.DataPriority { return p.Priority }

// Summary implements [anf.Summary].
func (p UserMessage) Summary() []string {
	return pdus.Say(p.Phase, p.Notice, p.From, p.Reference).When(p.Phase != PhaseSubmission, "for "+p.Recipient.String()).
		When(p.Notice == models.NoNotice, fmt.Sprint(p.Text.Len()/8, " octets"))
}

var confirmation = coder.Flag{Name: "delivery confirmation", False: "not requested", True: "requested"}

func (p *UserMessage) layout(c *coder.Coder) {
	coder.Uint(c, "phase", 2, &p.Phase)
	coder.Uint(c, "messaging service", 2, &p.Service)
	coder.Uint(c, "message priority", 2, &p.Priority)
	c.Flag(&confirmation, &p.Confirm)
	coder.Uint(c, "notification", 2, &p.Notice)
	coder.Uint(c, "distribution step", 2, &p.Step)
	coder.Uint(c, "message failure", 5, &p.Failure)
	coder.Uint(c, "message reference", 16, &p.Reference)
	codeMessageID(c, &p.ID)
	c.ITSI("originator", &p.From)
	c.ITSI("recipient", &p.Recipient)
	c.ITSI("terminal", &p.Terminal)
	coder.List(c, "number of designated recipients", 6, &p.To, func(id *models.ITSI) { c.ITSI("designated recipient", id) })
	if p.Notice == models.NoNotice {
		c.Sized("text length", 14, "text", &p.Text)
	}
}

// UserMessageResult ends the connection of a [UserMessage].
type UserMessageResult struct {
	privatePDU
	Failure models.MessageFailure
	ID      models.MessageID // given to a submission
}

// Summary implements [anf.Summary].
func (p UserMessageResult) Summary() []string {
	return pdus.Say().When(p.Failure == models.NoFailure, "taken").When(p.Failure != models.NoFailure, p.Failure.String())
}

func (p *UserMessageResult) layout(c *coder.Coder) {
	coder.Uint(c, "message failure", 5, &p.Failure)
	codeMessageID(c, &p.ID)
}

// codeMessageID codes two halves, as no field is wider than 32 bits.
func codeMessageID(c *coder.Coder, p *models.MessageID) {
	high, low := uint32(*p>>32), uint32(*p)
	coder.Uint(c, "message identifier, high", 32, &high)
	coder.Uint(c, "message identifier, low", 32, &low)
	*p = models.MessageID(high)<<32 | models.MessageID(low)
}
