package models

import (
	"encoding/hex"
	"slices"
	"strconv"
	"time"
)

// The events of cells. Clauses are those of PAS 0001-1-3.

// Claimant names the claim that an event is about, with its group or call.
type Claimant struct {
	Claim ClaimID
	Group Optional[GTSI]
	Call  CallID `json:"call,omitempty"`
}

func (c Claimant) sentence(name string, details ...string) string {
	whose := []string{c.Claim.String(), when(c.Group.Present, c.Group.Value.String()), when(c.Call != 0, c.Call.String())}
	return sentence(name, append(whose, details...)...)
}

// ChannelGranted says that a claim has a channel in a cell.
type ChannelGranted struct {
	Claimant
	Cell    Cell
	Channel TrafficChannel
	// Sequence grows with each grant. The events of different calls are not ordered, so use it to find which of two claims got a channel last.
	Sequence uint64
}

// ChannelQueued says that a claim waits in a cell. ChannelGranted or ChannelLost follows.
type ChannelQueued struct {
	Claimant
	Cell  Cell
	Queue ChannelQueue // that it joined; it changes queue as its organisation gains and loses channels
}

// ChannelLost says that a claim has lost its channel in a cell, or gets none. A
// message trunked claim is then over there; another asks again at its next activation.
type ChannelLost struct {
	Claimant
	Cell   Cell
	Reason ChannelLoss
}

// ChannelSaved says that an activation takes no channel in a cell, as nobody is
// known to listen there (7.4). ChannelGranted may yet follow, if somebody does.
type ChannelSaved struct {
	Claimant
	Cell Cell
}

// ClaimEnded says that a claim is over in all of its cells. Each claim ends with exactly one.
type ClaimEnded struct {
	Claimant
	Reason ChannelLoss // in the last of them
}

// WakeUp is a block of a cell's paging channel (7.5). One is due every 2 s. The engine reports it only if it has addresses or its
// bitmap segment has changed.
type WakeUp struct {
	Cell Cell
	// Revision changes whenever Listed does.
	Revision uint8
	// Listed has the open channels in the order of their activation bits, and Active those whose bit is set.
	Listed, Active []GTSI
	// The address segment: four at most, together.
	Groups    []GTSI
	Terminals []ITSI
}

// Bitmap returns the 56 activation bits, with bit N for Listed[N].
func (w WakeUp) Bitmap() (bitmap uint64) {
	for i, group := range w.Listed {
		if slices.Contains(w.Active, group) {
			bitmap |= 1 << i
		}
	}
	return bitmap
}

// PollingChanged says how a terminal is polled from now on. The rate goes off
// by itself when the terminal is no longer registered in a cell that has a plan.
type PollingChanged struct {
	Subscriber ITSI
	Rate       PollingRate
	Suspended  bool // the terminal is out of reach, or its cell is isolated
}

// PollingPaced says that a cell's period of fast polling has changed with its load (7.6.7.2).
type PollingPaced struct {
	Cell     Cell
	Period   time.Duration
	Degraded bool // it is longer than the plan's
}

// DataCollected brings a terminal's answer to a data poll.
type DataCollected struct {
	Subscriber ITSI
	Cell       Cell
	Data       []byte
}

func (ChannelGranted) event() {}
func (ChannelQueued) event()  {}
func (ChannelLost) event()    {}
func (ChannelSaved) event()   {}
func (ClaimEnded) event()     {}
func (WakeUp) event()         {}
func (PollingChanged) event() {}
func (PollingPaced) event()   {}
func (DataCollected) event()  {}

func (c Cell) named() string { return "cell " + c.String() }

func (e ChannelGranted) String() string {
	return e.sentence("channel granted", e.Cell.named(), e.Channel.String())
}

func (e ChannelQueued) String() string {
	return e.sentence("channel queued", e.Cell.named(), e.Queue.String())
}

func (e ChannelLost) String() string {
	return e.sentence("channel lost", e.Cell.named(), e.Reason.String())
}

func (e ChannelSaved) String() string { return e.sentence("channel saved", e.Cell.named()) }

func (e ClaimEnded) String() string { return e.sentence("claim ended", e.Reason.String()) }

func (w WakeUp) String() string {
	words := []string{w.Cell.named(), "revision " + strconv.Itoa(int(w.Revision))}
	for i, group := range w.Listed {
		words = append(words, "bit "+strconv.Itoa(i)+" "+group.String()+when(slices.Contains(w.Active, group), " active"))
	}
	for _, group := range w.Groups {
		words = append(words, group.String())
	}
	for _, terminal := range w.Terminals {
		words = append(words, terminal.String())
	}
	return sentence("wake-up", words...)
}

func (e PollingChanged) String() string {
	return sentence("polling changed", e.Subscriber.String(), e.Rate.String(), when(e.Suspended, "suspended"))
}

func (e PollingPaced) String() string {
	return sentence("polling paced", e.Cell.named(), e.Period.String(), when(e.Degraded, "degraded"), when(!e.Degraded, "nominal"))
}

func (e DataCollected) String() string {
	return sentence("data collected", e.Subscriber.String(), e.Cell.named(), hex.EncodeToString(e.Data))
}
