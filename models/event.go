package models

import "fmt"

// Event is something that an engine tells its application. The events of one
// group arrive in order. Later releases may add kinds, so ignore unknown ones.
type Event interface {
	fmt.Stringer
	event()
}

// Events returns the zero value of each kind of event.
func Events() []Event {
	return []Event{
		ChannelGranted{}, ChannelQueued{}, ChannelLost{}, ChannelSaved{}, ClaimEnded{}, WakeUp{}, PollingChanged{}, PollingPaced{},
		DataCollected{},
		Authorising{},
		EmergencyAcknowledged{}, EmergencyReported{}, EmergencyOutcome{}, EmergencyNotification{},
		Progress{}, Forwarded{}, Held{}, Connected{}, Rejected{}, Released{}, Talking{}, Silence{}, DemandQueued{},
		DemandRefused{}, Updated{}, Established{}, Ended{}, Polled{}, LinkChanged{},
		FallbackChanged{},
		Merged{}, Unmerged{},
		Proceeding{}, Alerting{}, Redirected{}, Answered{}, FloorChanged{}, FloorDenied{}, Cleared{},
		PABXChanged{},
		KeyMaterial{},
		MessageReceived{}, MessageOutcome{},
		Completed{}, Located{}, Migrated{}, VisitorRemoved{}, Reconciled{}, ProfileUpdated{}, MembersChanged{},
		VersionsExchanged{},
		PacketReceived{}, PacketOutcome{}, ConnectionOpened{}, ConnectionClosed{},
		PartyJoined{}, PartyLeft{}, Transferred{}, CallBackPending{}, CallingBack{}, CallSuspended{}, CallResumed{},
		Registered{}, RegistrationDelayed{}, TerminalRefused{}, PresenceChanged{}, OrderDelivered{},
		SupplementaryReceived{},
		Untranscoded{},
		Submitted{}, SubmitFailed{}, MessagingAlarm{},
	}
}

// Events at a SwMI that takes part in a call. Each call that was placed or
// offered ends with Released, unless the application itself rejects the offer.

// Progress reports the controlling SwMI's progress with a call that is not yet connected here.
type Progress struct {
	Group        GTSI
	Status       CallStatus
	SetupTimeout SetupTimeout // zero if not given
}

// Forwarded says that a call to Group has gone to another group, which its events name from now on.
type Forwarded struct{ Group, To GTSI }

// Held says that the set-up waits for other SwMIs. Resources may be released; a new offer or Released follows.
type Held struct{ Group GTSI }

// Connected says that the SwMI is in the call.
type Connected struct {
	Group  GTSI
	Caller Party // who talks, unless Grant is NotGranted
	Grant  Grant // Granted if the talker is a user of this SwMI

	Service        BasicService
	Priority       CallPriority
	Security       SecurityLevel
	Owner          bool // the caller is here, and may end the call for everyone
	Diverted       bool // to a dispatcher: connect the caller alone; another Connected follows for the group
	Partial        bool // some SwMIs are not in the call yet
	RequestAllowed bool // users may ask to talk
	Local          bool // the master is out of reach, and the call is this SwMI's alone
}

// Rejected says that a caller of this SwMI was refused. Released follows if the SwMI has no other part in the call.
type Rejected struct {
	Group GTSI
	Cause Cause
}

// Released says that the call is over for this SwMI.
type Released struct {
	Group GTSI
	Cause Cause
	Whole bool // it is over for every SwMI
	Lost  bool // the path to the controlling SwMI failed; the call may go on locally
}

// Talking says who has the floor. Whoever had it before has lost it.
type Talking struct {
	Group     GTSI
	User      Party
	Here      bool // the user is this SwMI's, and may start to talk
	Interrupt bool // the floor was taken from another user
	Encrypted bool
	Ambience  bool // a dispatcher has asked for it: open the microphone, and do not tell the user
}

// Silence says that nobody has the floor.
type Silence struct {
	Group GTSI
	// Delayed says that a grant has been put off, and reserved resources may be released.
	Delayed bool
}

// DemandQueued says that a user of this SwMI waits for the floor.
type DemandQueued struct {
	Group GTSI
	User  Party
}

// DemandRefused says that a user of this SwMI does not get the floor.
type DemandRefused struct {
	Group GTSI
	User  Party
}

// Updated reports the controlling SwMI's changes to a connected call.
type Updated struct {
	Group        GTSI
	Service      Optional[BasicService] // leave the call if this SwMI cannot follow
	Owner        Optional[bool]
	CallTimeout  Optional[CallTimeout] // counted from now
	Poll         Optional[PollResult]
	MissingUser  Optional[ITSI] // a critical user whom the call does not reach
	DTMF         Optional[DTMF]
	Notification Optional[Notification]
}

// Events at the SwMI that controls a call.

// Established says that a call which this SwMI controls is connected.
type Established struct{ Group GTSI }

// Ended says that a call which this SwMI controlled is over.
type Ended struct {
	Group GTSI
	Cause Cause
}

// Polled brings one SwMI's answer to a poll.
type Polled struct {
	Group  GTSI
	SwMI   MNI
	Result PollResult
}

// LinkChanged says that a link to another SwMI has come into service or gone out of it.
type LinkChanged struct {
	Peer MNI
	Up   bool
}

func (Progress) event()      {}
func (Forwarded) event()     {}
func (Held) event()          {}
func (Connected) event()     {}
func (Rejected) event()      {}
func (Released) event()      {}
func (Talking) event()       {}
func (Silence) event()       {}
func (DemandQueued) event()  {}
func (DemandRefused) event() {}
func (Updated) event()       {}
func (Established) event()   {}
func (Ended) event()         {}
func (Polled) event()        {}
func (LinkChanged) event()   {}
