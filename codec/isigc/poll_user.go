package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// PollUser asks a SwMI to poll the members of the group (table 6.9).
type PollUser struct {
	groupCallPDU
	Kind PollKind
	Extras
}

// Type returns TypePollUser.
func (PollUser) Type() Type { return TypePollUser }

func (p PollUser) layout(c *coder.Coder) PDU {
	coder.Uint(c, "poll request type", 1, &p.Kind)
	p.end(c)
	return p
}

// PollKind is the form of a poll's result (tables 6.45 and 6.46).
type PollKind uint8

// The kinds of poll.
const (
	PollNumber PollKind = iota
	PollPercentage
)

func (k PollKind) String() string { return models.Words[PollKind]{"number", "percentage"}.Name(k) }
