package models

// Registration is a terminal's request to register in a cell of this SwMI (PAS 0001-1-3 clause 6.2).
type Registration struct {
	Subscriber ITSI
	Cell       Cell
	// Serial is the terminal's serial number, if it gave one.
	Serial Serial
	// Class is the terminal's own registration class. It counts while this SwMI has no profile of the subscriber.
	Class RegistrationClass
	// Counters is a TETRAPOL terminal's registration sequence. All at zero ask for a full registration.
	Counters Optional[Counters]
	// Roaming says that a terminal without counters comes from another cell of this SwMI, so its home need not hear of it.
	Roaming bool
	// Emergency and Forced each lift the cell's class. Forced is for a terminal that the network has told to register.
	Emergency, Forced bool
	// TrafficDisabled is the terminal's own state. If its home has ordered otherwise, it gets that order.
	TrafficDisabled bool
}

// RegistrationKind is the procedure by which a terminal registered (clause 6.2.2.3).
type RegistrationKind uint8

// The procedures.
const (
	NormalRegistration RegistrationKind = iota
	FullRegistration
	ForcedRegistration
)

var registrationKindWords = Words[RegistrationKind]{"normal", "full", "forced"}

func (k RegistrationKind) String() string { return registrationKindWords.Name(k) }

// Refusal is why a terminal may not register or attach.
type Refusal uint8

// The refusals.
const (
	NotRefused          Refusal = iota
	RefusedUnknown              // the home has no such subscriber
	RefusedNotAllowed           // by the home, or by the operator of this SwMI
	RefusedTemporarily          // the terminal may try again
	RefusedDisabled             // its service or access is disabled
	RefusedSaturated            // the cell's class stayed above the terminal's
	RefusedStale                // a later registration of the terminal is known
	RefusedCounters             // it must make a full registration
	RefusedUnregistered         // it must register first
	RefusedNotMember            // of the group that it prefers
)

var refusalWords = Words[Refusal]{
	"not refused", "unknown subscriber", "not allowed", "temporary", "disabled", "saturated", "stale", "full registration needed",
	"not registered", "not a member",
}

func (r Refusal) String() string { return refusalWords.Name(r) }

// Events about terminals. Those of one subscriber arrive in order.

// Registered says that a terminal is registered, and that the register has kept it.
type Registered struct {
	Subscriber ITSI
	Cell       Cell
	Kind       RegistrationKind
	Counters   Counters // for the terminal to keep
	Local      bool     // its home is out of reach, and hears of it later
}

// RegistrationDelayed says that the cell's class is above the terminal's. Registered or TerminalRefused follows.
type RegistrationDelayed struct {
	Subscriber ITSI
	Cell       Cell
}

// TerminalRefused says that a registration, an attach or a detach has failed.
type TerminalRefused struct {
	Subscriber ITSI
	Reason     Refusal
}

// PresenceChanged says that an attach or a detach has been kept.
type PresenceChanged struct {
	Subscriber ITSI
	Presence   Presence
	Preferred  Optional[GTSI]
}

// OrderDelivered says that a terminal has acknowledged an order.
type OrderDelivered struct {
	Subscriber ITSI
	Order      Order
	// Ignored says that the terminal has another serial number. The order is kept for the right one.
	Ignored bool
}

func (Registered) event()          {}
func (RegistrationDelayed) event() {}
func (TerminalRefused) event()     {}
func (PresenceChanged) event()     {}
func (OrderDelivered) event()      {}

func (e Registered) String() string {
	return sentence("registered", e.Subscriber.String(), e.Cell.named(), e.Kind.String(), when(e.Local, "local"))
}

func (e RegistrationDelayed) String() string {
	return sentence("registration delayed", e.Subscriber.String(), e.Cell.named())
}

func (e TerminalRefused) String() string {
	return sentence("terminal refused", e.Subscriber.String(), e.Reason.String())
}

func (e PresenceChanged) String() string {
	return sentence("presence changed", e.Subscriber.String(), e.Presence.String(), given("prefers ", e.Preferred))
}

func (e OrderDelivered) String() string {
	return sentence("order delivered", e.Subscriber.String(), e.Order.String(), when(e.Ignored, "ignored"))
}
