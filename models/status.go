package models

// Grant is the controlling SwMI's answer on who may talk.
type Grant uint8

// The transmission grants.
const (
	Granted Grant = iota
	NotGranted
	Queued
	GrantedToAnother
)

var grantWords = Words[Grant]{"granted", "not granted", "queued", "granted to another"}

func (g Grant) String() string { return grantWords.Name(g) }

// UnmarshalText reads the words of String.
func (g *Grant) UnmarshalText(text []byte) error {
	return grantWords.Unmarshal("transmission grant", text, g)
}

// CallStatus reports the progress of a call (EN 300 392-3-13 table 6.21).
type CallStatus uint8

// The call statuses.
const (
	StatusProgressing CallStatus = iota
	StatusQueued
	StatusPaged
	StatusContinue
	StatusHangTimeExpired
	StatusConnected
)

var statusWords = Words[CallStatus]{
	"call progressing", "call queued", "subscriber paged", "call continue", "hang time expired", "call connected",
}

func (s CallStatus) String() string { return statusWords.Name(s) }

// UnmarshalText reads the words of String.
func (s *CallStatus) UnmarshalText(text []byte) error {
	return statusWords.Unmarshal("call status", text, s)
}

// ResourceAllocation says whether a SwMI holds its radio resources for the
// whole call, or must be asked before each transmission (table 6.48).
type ResourceAllocation uint8

// The resource allocations.
const (
	PermanentResources ResourceAllocation = iota
	TemporaryResources
)

var allocationWords = Words[ResourceAllocation]{"permanent", "temporary"}

func (a ResourceAllocation) String() string { return allocationWords.Name(a) }

// UnmarshalText reads the words of String.
func (a *ResourceAllocation) UnmarshalText(text []byte) error {
	return allocationWords.Unmarshal("resource allocation", text, a)
}

// ResourceIndicator answers a request to reserve resources (table 6.49).
type ResourceIndicator uint8

// The resource indicators. ResourcesDelayed asks the controlling SwMI to wait.
const (
	ResourcesReserved ResourceIndicator = iota
	ResourcesNotReserved
	ResourcesDelayed
)

var resourceWords = Words[ResourceIndicator]{"reserved", "not reserved", "delay"}

func (i ResourceIndicator) String() string { return resourceWords.Name(i) }

// UnmarshalText reads the words of String.
func (i *ResourceIndicator) UnmarshalText(text []byte) error {
	return resourceWords.Unmarshal("resource indicator", text, i)
}

// Notification tells users of a supplementary service's effect on their call (EN 300 392-9 table 3).
type Notification uint8

// The notifications that concern a group call as a whole.
const (
	NotifyLateEntryBroadcast    Notification = 0
	NotifyImminentDisconnection Notification = 26
	NotifyLimitedGroupCoverage  Notification = 27
)

var notificationWords = Words[Notification]{
	"late entry broadcast", "late entry acknowledgement", "late entry paging", "ambience listening",
	"incoming call barred", "outgoing call barred", "call forwarded", "forwarding activated",
	"presentation restricted", "restriction overridden", "call waiting", "call held",
	"call retrieved", "include call", "multiparty call", "list search call",
	"rejected by area selection", "area selection not invoked", "called user alerted", "called user connected",
	"call proceeding", "forwarded unconditionally", "forwarded on busy", "forwarded on no reply",
	"forwarded on not reachable", "ambience listening call or speech item", "imminent disconnection", "limited group coverage",
}

func (n Notification) String() string { return notificationWords.Name(n) }

// UnmarshalText reads the words of String.
func (n *Notification) UnmarshalText(text []byte) error {
	return notificationWords.Unmarshal("notification", text, n)
}
