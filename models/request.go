package models

// CallRequest is a user's call to a group. Only Group and Caller are needed for an ordinary speech call in which the caller talks first.
type CallRequest struct {
	Group  GTSI
	Caller Party

	// Service is clear speech unless it says otherwise. Its communication type
	// is point to multipoint unless it is acknowledged or broadcast.
	Service  BasicService
	Priority CallPriority
	Security SecurityLevel
	Area     Area

	ListenFirst bool // the caller does not ask to talk
	NonMember   bool // the caller is not attached to the group

	// Participation is a dispatcher's choice of groups for an open channel, in place of the operator's.
	Participation []GTSI
	// ByOperator establishes an open channel for the operator: Caller is only a name, and needs no right.
	ByOperator bool
}

// Demand is a user's request to talk in a group's call.
type Demand struct {
	Group    GTSI
	User     Party
	Priority DemandPriority
}

// Invitation is a group call as the controlling SwMI offers it.
type Invitation struct {
	Group   GTSI
	Linking Optional[GTSI] // the group that controls Group, if it is linked
	// Included is the group or single user whom the call is for here, if that is not
	// Group: a dispatcher, users who are included (6.6.6), or a group whose link is not in the register.
	Included    Optional[GTSI]
	Controlling MNI
	Originating MNI
	Caller      Party // or the talker, if the call is connected already

	Service       BasicService
	Priority      CallPriority
	Security      SecurityLevel // that the controlling SwMI recommends
	Area          Area
	CallTimeout   CallTimeout
	CriticalUsers []ITSI

	Amalgamated bool // this SwMI's own call has been merged into another to the group

	Terms GroupTerms // zero unless both SwMIs are TETRAPOL networks
}

// PollResult is how many members of a group answered a poll.
type PollResult struct {
	// Count is a number of users, of which the ISI carries up to 63, or a percentage, which it carries in steps of 2.
	Count      int
	Percentage bool
	Users      []ITSI // who they are, if known: up to 42
}
