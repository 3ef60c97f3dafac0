package models

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"
)

// The emergency call. Clauses are those of PAS 0001-1-2.

// firstEmergencySSI follows the last SSI that an [AddressPlan] gives to a group.
const firstEmergencySSI SSI = 16_700_000

// EmergencyChannel returns the emergency open channel of a TETRAPOL network's cell (4.3.3). Each cell has one, which needs no definition.
func EmergencyChannel(swmi MNI, cell Cell) GTSI {
	return GTSI{MNI: swmi, SSI: firstEmergencySSI + SSI(cell)}
}

// EmergencyCell is the inverse of [EmergencyChannel].
func (g GTSI) EmergencyCell() (Cell, bool) {
	return Cell(g.SSI - firstEmergencySSI), g.SSI >= firstEmergencySSI && g.SSI <= firstEmergencySSI+math.MaxUint16
}

// The limits of an [EmergencyPlan].
const (
	MaxEmergencyRules         = 4096
	MaxEmergencyTime          = time.Minute
	MaxEmergencyNotifications = 20
)

// EmergencyPlan says what the network does when an emergency button is pressed (4.3.1.1.3).
// Where it has no rule, the cell's emergency open channel is established.
type EmergencyPlan struct {
	Rules []EmergencyRule

	// DispatcherTime is how long the dispatchers have to decide: 15 s by default.
	DispatcherTime time.Duration
	// SetupTime is how long a channel or the private call has to be connected: 5 s by default.
	SetupTime time.Duration
	// Notifications is how often a channel's coverage is told of each caller, and Interval the time between: 3 times and 1 s by default.
	Notifications int
	Interval      time.Duration
}

// EmergencyRule is for the users of one organisation, in some cells.
type EmergencyRule struct {
	Organisation Organisation
	Cells        []Cell // none stands for each cell that has no rule of its own
	// Crisis is the open channel that is established in place of the cell's emergency one.
	Crisis Optional[GTSI]
	// AskDispatcher leaves the choice to the dispatchers who get the emergency status.
	AskDispatcher bool
}

// WithDefaults returns a copy of the plan that shares nothing with it, with its zeros filled in.
func (p EmergencyPlan) WithDefaults() EmergencyPlan {
	p.DispatcherTime = cmp.Or(p.DispatcherTime, 15*time.Second)
	p.SetupTime = cmp.Or(p.SetupTime, 5*time.Second)
	p.Notifications = cmp.Or(p.Notifications, 3)
	p.Interval = cmp.Or(p.Interval, time.Second)
	p.Rules = slices.Clone(p.Rules)
	for i, r := range p.Rules {
		p.Rules[i].Cells = slices.Clone(r.Cells)
	}
	return p
}

// Validate reports what is wrong with the plan, if anything is.
func (p EmergencyPlan) Validate() error {
	switch {
	case min(p.DispatcherTime, p.SetupTime, p.Interval) < 0 || max(p.DispatcherTime, p.SetupTime, p.Interval) > MaxEmergencyTime:
		return fmt.Errorf("a time is negative, or above %v", MaxEmergencyTime)
	case p.Notifications < 0 || p.Notifications > MaxEmergencyNotifications:
		return fmt.Errorf("a caller is notified 1 to %d times", MaxEmergencyNotifications)
	case len(p.Rules) > MaxEmergencyRules:
		return fmt.Errorf("a plan has %d rules at most", MaxEmergencyRules)
	}
	for i, r := range p.Rules {
		if _, ofCell := r.Crisis.Value.EmergencyCell(); ofCell {
			return fmt.Errorf("%s is a cell's emergency channel, and so no crisis channel", r.Crisis.Value)
		}
		for _, other := range p.Rules[:i] {
			shared := func(c Cell) bool { return slices.Contains(other.Cells, c) }
			if other.Organisation == r.Organisation && (len(r.Cells)+len(other.Cells) == 0 || slices.ContainsFunc(r.Cells, shared)) {
				return errors.New("organisation " + r.Organisation.String() + " has two rules for one cell")
			}
		}
	}
	return nil
}

// Rule returns the rule for an organisation's users in a cell, or else the zero rule.
func (p EmergencyPlan) Rule(organisation Organisation, cell Cell) (rule EmergencyRule) {
	for _, r := range p.Rules {
		switch {
		case r.Organisation != organisation:
		case slices.Contains(r.Cells, cell):
			return r
		case len(r.Cells) == 0:
			rule = r
		}
	}
	return rule
}

// Deadline returns the time within which each emergency call has its outcome.
func (p EmergencyPlan) Deadline() time.Duration {
	p = p.WithDefaults()
	return p.DispatcherTime + 2*p.SetupTime
}

// EmergencyCall is the press of a terminal's emergency button.
type EmergencyCall struct {
	User ITSI `form:"required"`
	// Cell is by default the one that the terminal is registered in. It may be
	// another only if that is cut off from its switch, and so takes no registration.
	Cell Optional[Cell]
}

// EmergencyResult is the outcome of an emergency call.
type EmergencyResult uint8

// The results. A dispatcher may choose any but the last.
const (
	InEmergencyChannel EmergencyResult = iota
	InCrisisChannel
	InPrivateCall
	EmergencyRejected
	EmergencyFailed // not even the emergency open channel could be established
)

var emergencyResultWords = Words[EmergencyResult]{"emergency channel", "crisis channel", "private call", "rejected", "failed"}

func (r EmergencyResult) String() string { return emergencyResultWords.Name(r) }

// UnmarshalText reads the words of String.
func (r *EmergencyResult) UnmarshalText(text []byte) error {
	return emergencyResultWords.Unmarshal("result", text, r)
}

// EmergencyReason is why an emergency call went the way that it did.
type EmergencyReason uint8

// The reasons. From the third on, each leads to the emergency open channel.
const (
	AsPlanned EmergencyReason = iota
	ByDispatcher
	InIsolatedCell
	NoDispatcher // in this network, and within reach
	DispatchersSilent
	CrisisChannelFailed
	PrivateCallFailed
)

var emergencyReasonWords = Words[EmergencyReason]{
	"as planned", "by dispatcher", "isolated cell", "no dispatcher", "dispatchers silent", "crisis channel failed", "private call failed",
}

func (r EmergencyReason) String() string { return emergencyReasonWords.Name(r) }

// UnmarshalText reads the words of String.
func (r *EmergencyReason) UnmarshalText(text []byte) error {
	return emergencyReasonWords.Unmarshal("reason", text, r)
}

// EmergencyDecision is a dispatcher's answer to a user's emergency call.
type EmergencyDecision struct {
	User       ITSI            `form:"required"`
	Dispatcher ITSI            `form:"required"`
	Result     EmergencyResult `form:"required"`
}

// EmergencyAcknowledged tells a terminal that the network has its emergency call, so it need not change to direct mode.
type EmergencyAcknowledged struct {
	User   ITSI
	Within time.Duration // [EmergencyOutcome] follows in this time at the latest
}

// EmergencyReported tells the operator, and the dispatchers who were sent the emergency status, of an emergency call (4.3.3.1.5.3).
type EmergencyReported struct {
	User         ITSI
	Cell         Cell
	Organisation Organisation
	Dispatchers  []ITSI
	Awaited      bool // the call waits for one of them to decide
}

// EmergencyOutcome ends an emergency call. Its channel or private call goes on like any other.
type EmergencyOutcome struct {
	User       ITSI // or the dispatcher who asked for a channel without an emergency call
	Result     EmergencyResult
	Reason     EmergencyReason
	Channel    Optional[GTSI] // that the user is in
	Dispatcher Optional[ITSI] // who decided
	Call       CallID         // the dispatcher's end of the private call
}

// EmergencyNotification is to be broadcast in this SwMI's part of a channel's coverage (4.3.3.1.6).
type EmergencyNotification struct {
	Channel GTSI
	User    ITSI
	Cell    Cell // that the user is in
	Number  int  // counts from 1 for each emergency call
}

func (EmergencyAcknowledged) event() {}
func (EmergencyReported) event()     {}
func (EmergencyOutcome) event()      {}
func (EmergencyNotification) event() {}

func (e EmergencyAcknowledged) String() string {
	return sentence("emergency acknowledged", e.User.String())
}

func (e EmergencyReported) String() string {
	details := []string{e.User.String(), "cell " + e.Cell.String(), when(e.Awaited, "awaited")}
	for _, d := range e.Dispatchers {
		details = append(details, "to "+d.String())
	}
	return sentence("emergency reported", details...)
}

func (e EmergencyOutcome) String() string {
	return sentence("emergency outcome", e.User.String(), e.Result.String(), given("", e.Channel), e.Reason.String(),
		given("dispatcher ", e.Dispatcher))
}

func (e EmergencyNotification) String() string {
	return sentence("emergency notification", e.Channel.String(), e.User.String(), "cell "+e.Cell.String(), fmt.Sprint("number ", e.Number))
}
