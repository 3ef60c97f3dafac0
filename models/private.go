package models

// The services around the private call (PAS 0001-1-2 clauses 4.2.1 and 4.2.2).

const (
	// MaxDialled is the number of addresses that a caller may enter (4.2.2.1.7).
	MaxDialled = 4
	// MaxCalled is the number of called parties that a call may have (4.2.2.1.1).
	MaxCalled = 8
)

// MultipartyCall is a half duplex call from one user to several.
type MultipartyCall struct {
	Caller Party
	Called []ITSI // users, or one of the [MessagingPlan]'s lists

	Hook     bool
	Service  BasicService // its communication type is point to point
	Priority CallPriority
	Security SecurityLevel
	Area     Area
}

// To returns the part of the call that goes to one user.
func (c MultipartyCall) To(user ITSI) IndividualCall {
	return IndividualCall{
		Caller: c.Caller, Called: user, Multiparty: true,
		Hook: c.Hook, Service: c.Service, Priority: c.Priority, Security: c.Security, Area: c.Area,
	}
}

// PartyJoined tells the caller that a user has come into a call of more than two.
type PartyJoined struct {
	Call     CallID
	User     ITSI
	Intruder bool
}

// PartyLeft tells the caller that a user has left, or could not be reached, and that the call goes on.
type PartyLeft struct {
	Call  CallID
	User  ITSI
	Cause Cause
}

// Transferred tells the caller that the called user has handed the call on.
// If no other called user is left in it, it has no floor until Answered comes again.
type Transferred struct {
	Call CallID
	To   Party
}

// CallBackPending says that the called user is busy, and will be called when they are free.
type CallBackPending struct{ Call CallID }

// CallingBack says that the call is being tried again.
type CallingBack struct{ Call CallID }

// CallSuspended says that the user's terminal has gone to another call. They neither talk nor hear in this one.
type CallSuspended struct{ Call CallID }

// CallResumed says that the terminal is back in a call that was suspended.
type CallResumed struct{ Call CallID }

func (PartyJoined) event()     {}
func (PartyLeft) event()       {}
func (Transferred) event()     {}
func (CallBackPending) event() {}
func (CallingBack) event()     {}
func (CallSuspended) event()   {}
func (CallResumed) event()     {}

func (e PartyJoined) String() string {
	return sentence("party joined", e.User.String(), when(e.Intruder, "intruder"))
}

func (e PartyLeft) String() string { return sentence("party left", e.User.String(), e.Cause.String()) }

func (e Transferred) String() string { return sentence("transferred", e.To.String()) }

func (CallBackPending) String() string { return "call back pending" }

func (CallingBack) String() string { return "calling back" }

func (CallSuspended) String() string { return "call suspended" }

func (CallResumed) String() string { return "call resumed" }
