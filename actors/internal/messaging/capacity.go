package messaging

import (
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// How the plan's Capacity is shared.

// fits gives one account a quarter of what the others have left, so that a few accounts cannot take it all.
func fits(own, others, capacity int) bool {
	left := capacity - others
	return own <= min(left, max(1, left/4))
}

// account is the originator here, or the peer, whose share an envelope uses.
type account struct {
	originator models.ITSI
	peer       models.MNI
	// notices marks the notifications that the peer has sent. They have a share of their own.
	// Otherwise two full SwMIs could each wait for the other to take its notifications.
	notices bool
}

func accountOf(h register.Held) account {
	if h.Peer == 0 {
		return account{originator: h.Envelope.Message.From.ID.Value}
	}
	return account{peer: h.Peer, notices: h.Envelope.Message.From.ID.Value.MNI != h.Peer}
}

// overfull reports whether the register holds more for an account than its share.
func (s *Service) overfull(r register.Records, of account) bool {
	var own, others int
	for h := range r.AllHeld() {
		switch its := accountOf(h); {
		case its == of:
			own++
		case !its.notices && !of.notices:
			others++
		}
	}
	return !fits(own, others, s.plan.Capacity)
}
