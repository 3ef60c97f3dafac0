package isigc

import (
	"strconv"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// PollResponse reports who answered a poll (table 6.10).
type PollResponse struct {
	groupCallPDU
	Result    PollResult
	Addresses models.List[models.ITSI] // at most 42
	Extras
}

// Type returns TypePollResponse.
func (PollResponse) Type() Type { return TypePollResponse }

func (p PollResponse) layout(c *coder.Coder) PDU {
	const polled = "polled party"
	p.Result.layout(c, "poll request type")
	present := p.Addresses.Len() > 0
	p.endWith(c, coder.Type3{ID: pollAddressesID, Name: polled, Present: &present, Layout: func() {
		coder.Run(c, polled, &p.Addresses, func(user *models.ITSI) { c.ITSI(polled, user) })
	}})
	return p
}

// PollResult is how many members answered a poll. Only the field that Kind selects is sent.
type PollResult struct {
	Kind       PollKind
	Number     uint8 // at most 63
	Percentage Percentage
}

func (r *PollResult) layout(c *coder.Coder, kind string) {
	coder.Uint(c, kind, 1, &r.Kind)
	if r.Kind == PollNumber {
		coder.Uint(c, "poll response number", 6, &r.Number)
	} else {
		coder.Uint(c, "poll response percentage", 6, &r.Percentage)
	}
}

func (r PollResult) String() string {
	if r.Kind == PollPercentage {
		return r.Percentage.String() + " answered"
	}
	return strconv.Itoa(int(r.Number)) + " answered"
}

// Percentage is a share of a group in steps of 2 %, from 0 to 50.
type Percentage uint8

func (p Percentage) String() string {
	if p > 50 {
		return "reserved " + strconv.Itoa(int(p))
	}
	return strconv.Itoa(2*int(p)) + " %"
}

const pollAddressesID codec.Type3ID = 4
