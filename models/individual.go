package models

import "strconv"

// CallID names one end of an individual call within its engine, which never
// gives it out twice. The two ends of a call have different ones. Zero names none.
type CallID uint64

func (id CallID) String() string { return "call " + strconv.FormatUint(uint64(id), 10) }

// IndividualCall is a call from one user to another. Only Caller and Called are
// needed for a half duplex speech call with direct answer, in which the caller talks first.
type IndividualCall struct {
	Caller Party
	Called ITSI
	// Number is the called user's digits in an external network, if Called is its gateway.
	Number string

	Hook   bool // the called user is to be alerted, and answers by hand
	Duplex bool // both users talk at once, and there is no floor
	// ListenFirst gives the floor to the called user at first. Only the calling end knows it.
	ListenFirst bool
	// Silent has the called terminal answer by itself, and not tell its user (PAS 0001-1-2 clause 4.2.1.2.16).
	Silent bool
	// Multiparty tells a called user that others are called too. Dial refuses it.
	Multiparty bool

	Service  BasicService // its communication type is point to point
	Priority CallPriority
	Security SecurityLevel
	Area     Area
}

// CalledParty returns the called user, with their number if they are behind a gateway.
func (c IndividualCall) CalledParty() Party {
	return Party{ID: c.Called, Number: ExternalNumber{Digits: c.Number}}
}

// IndividualFeatures returns what an individual call with the service makes use of.
func (s BasicService) IndividualFeatures() []Feature {
	features := s.Features()
	features[0] = FeatureIndividualCall
	return features
}

// Floor is who talks in a half duplex individual call, as one end sees it.
type Floor uint8

// The holders of the floor.
const (
	FloorFree  Floor = iota
	FloorHere        // this end's user
	FloorThere       // another user
)

var floorWords = Words[Floor]{"free", "here", "there"}

func (f Floor) String() string { return floorWords.Name(f) }

// UnmarshalText reads the words of String.
func (f *Floor) UnmarshalText(text []byte) error { return floorWords.Unmarshal("floor", text, f) }

// The events of an individual call. Each call that was dialled, or that the application was asked about, ends with exactly one Cleared.

// Proceeding reports the progress of the set-up in the called user's SwMI.
type Proceeding struct {
	Call   CallID
	Status CallStatus
}

// Alerting says that the called user is being alerted.
type Alerting struct{ Call CallID }

// Redirected says that the call is forwarded to another user.
type Redirected struct {
	Call   CallID
	To     ITSI
	Number string // if To is a gateway
}

// Answered says that the users are connected. In half duplex, FloorChanged follows.
type Answered struct {
	Call     CallID
	With     Party // the other user
	Duplex   bool
	Security SecurityLevel
}

// FloorChanged says who talks now.
type FloorChanged struct {
	Call  CallID
	Floor Floor
	// Talker names the other user who talks, in a call of more than two, unless their identity is restricted.
	Talker Optional[ITSI]
	// Ambience says that this end's terminal is to transmit without telling its user.
	Ambience bool
}

// FloorDenied says that this end's user does not get the floor now.
type FloorDenied struct {
	Call   CallID
	Queued bool // it comes when the other user ceases
}

// Cleared says that the call is over, or was refused.
type Cleared struct {
	Call  CallID
	Cause Cause
	Lost  bool // the session with the other SwMI failed, or could not be opened
}

func (Proceeding) event()   {}
func (Alerting) event()     {}
func (Redirected) event()   {}
func (Answered) event()     {}
func (FloorChanged) event() {}
func (FloorDenied) event()  {}
func (Cleared) event()      {}

func (e Proceeding) String() string { return sentence("proceeding", e.Status.String()) }

func (Alerting) String() string { return "alerting" }

func (e Redirected) String() string {
	return sentence("redirected", Party{ID: e.To, Number: ExternalNumber{Digits: e.Number}}.String())
}

func (e Answered) String() string {
	return sentence("answered", e.With.String(), when(e.Duplex, "duplex"), when(!e.Duplex, "half duplex"),
		when(e.Security != SecurityClass1, e.Security.String()))
}

func (e FloorChanged) String() string {
	return sentence("floor", e.Floor.String(), given("", e.Talker), when(e.Ambience, "ambience"))
}

func (e FloorDenied) String() string {
	return sentence("floor denied", when(e.Queued, "queued"), when(!e.Queued, "refused"))
}

func (e Cleared) String() string { return sentence("cleared", e.Cause.String(), when(e.Lost, "lost")) }
