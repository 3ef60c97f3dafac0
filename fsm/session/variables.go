package session

import (
	"time"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Variables is the state of a session, beside the state of its table.
type Variables struct {
	kept      Load // the first PDU until SETUP is answered, and the last while clearing
	tried     pss1.Timeslots
	slot      models.Timeslot
	cause     pss1.CauseValue // of the clearing
	preferred bool
	plain     bool
	repeated  bool  // SETUP or RELEASE has been sent twice
	enquiries uint8 // STATUS ENQUIRYs that are unanswered
}

// Timeslot returns the timeslot that the session was last granted, or 0.
func (v *Variables) Timeslot() models.Timeslot { return v.slot }

func (v *Variables) alertingTime() time.Duration {
	if v.plain {
		return plainT301
	}
	return T301.Duration()
}

var (
	when = fsm.When[Variables, Data]
	task = fsm.NewTask[Variables, Data]
	one  = fsm.One[Variables, Data]
)

var (
	linkUp     = when("link up", func(_ *Variables, in Data) bool { return in.LinkUp })
	carriesPDU = when("carries a PDU, or is of a plain call", func(_ *Variables, in Data) bool { return in.PDU != nil || in.Plain != nil })
	faulty     = when("faulty", func(_ *Variables, in Data) bool { return in.Cause != 0 })
	ownRestart = when("restarted by this end", func(_ *Variables, in Data) bool { return in.Own })
	repeated   = when("second expiry", func(v *Variables, _ Data) bool { return v.repeated })
	preferred  = when("another channel will do", func(v *Variables, _ Data) bool { return v.preferred })

	otherChannel   = when("names another channel", func(v *Variables, in Data) bool { return in.Slot != 0 && in.Slot != v.slot })
	channelRefused = when("the channel is refused", func(_ *Variables, in Data) bool {
		return in.Cause == pss1.ChannelNotAvailable || in.Cause == pss1.NoSuchChannel
	})

	enquiring  = when("T322 runs", func(v *Variables, _ Data) bool { return v.enquiries > 0 })
	askedTwice = when("second expiry", func(v *Variables, _ Data) bool { return v.enquiries > 1 })

	// A peer that does not know STATUS ENQUIRY says so with the same cause, and has the call.
	messageRefused = when("the peer could not act on a message", func(v *Variables, in Data) bool {
		return in.Cause == pss1.MandatoryElementMissing || in.Cause == pss1.UnknownMessageType && v.enquiries == 0
	})
	reportsNull   = when("reports the null state", func(_ *Variables, in Data) bool { return in.State == pss1.StateNull })
	reportsActive = when("reports the active state", func(_ *Variables, in Data) bool { return in.State == pss1.StateActive })
)

var (
	keepFirst = task("keep the first PDU", func(v *Variables, in Data) {
		v.kept = in.Load
		v.preferred = in.Preferred
	})
	forgetFirst = task("forget the first PDU", func(v *Variables, _ Data) { *v = Variables{slot: v.slot, plain: v.kept.Plain != nil} })
	takeSlot    = task("note the timeslot", func(v *Variables, in Data) {
		v.slot = in.Slot
		v.repeated = false
	})
	ruleOut    = task("rule that timeslot out", func(v *Variables, in Data) { v.tried |= 1 << in.Slot })
	ruleOutOwn = task("rule the timeslot out", func(v *Variables, _ Data) { v.tried |= 1 << v.slot })
	noteRepeat = task("note the expiry", func(v *Variables, _ Data) { v.repeated = true })

	countEnquiry = task("count the enquiry", func(v *Variables, _ Data) { v.enquiries++ })
	endEnquiry   = task("end the enquiry", func(v *Variables, _ Data) { v.enquiries = 0 })

	keepClearing = task("keep the cause and the last APDU", func(v *Variables, in Data) {
		*v = Variables{slot: v.slot, cause: in.Cause, kept: in.Load}
	})
	keepCause = task("keep the cause", func(v *Variables, in Data) { *v = Variables{slot: v.slot, cause: in.Cause} })
)

var (
	nothing    = one("", func(*Variables, Data) Data { return Data{} })
	ownSlot    = one("", func(v *Variables, _ Data) Data { return Data{Slot: v.slot} })
	namedSlot  = one("the channel named", func(_ *Variables, in Data) Data { return Data{Slot: in.Slot} })
	untried    = one("any not yet tried", func(v *Variables, _ Data) Data { return Data{Tried: v.tried} })
	firstPDU   = one("first PDU", func(v *Variables, _ Data) Data { return Data{Load: v.kept, Slot: v.slot} })
	faultCause = one("a cause if the message was faulty", func(_ *Variables, in Data) Data { return Data{Fault: in.Fault} })
	clearing   = one("what was kept", func(v *Variables, _ Data) Data { return Data{Load: v.kept, Cause: v.cause} })
)

func cause(c pss1.CauseValue) fsm.Content[Variables, Data] {
	return one(c.String(), func(*Variables, Data) Data { return Data{Cause: c} })
}

func setCause(c pss1.CauseValue) fsm.Task[Variables, Data] {
	return task("cause := "+c.String(), func(v *Variables, _ Data) { *v = Variables{slot: v.slot, cause: c} })
}

func fault(s pss1.CallState) fsm.Content[Variables, Data] {
	return one(s.String()+", and the fault", func(_ *Variables, in Data) Data { return Data{State: s, Fault: in.Fault} })
}

func callState(s pss1.CallState, c pss1.CauseValue) fsm.Content[Variables, Data] {
	return one(s.String(), func(*Variables, Data) Data { return Data{State: s, Cause: c} })
}
