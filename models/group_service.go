package models

import "fmt"

// The group services of TETRAPOL (PAS 0001-1-2 clause 4.1).

// GroupKind says how a group's communications begin and end.
type GroupKind uint8

// The kinds of group. A broadcast is a call with the communication type [Broadcast].
const (
	CalledGroup GroupKind = iota // a call sets it up, and silence ends it
	Talkgroup                    // a demand to talk activates it, and its master deactivates it
	OpenChannel                  // it stands from its establishment to its release
)

var groupKindWords = Words[GroupKind]{"group call", "talkgroup", "open channel"}

func (k GroupKind) String() string { return groupKindWords.Name(k) }

// UnmarshalText reads the words of String.
func (k *GroupKind) UnmarshalText(text []byte) error {
	return groupKindWords.Unmarshal("kind of group", text, k)
}

// Feature returns the service that a group of this kind makes use of.
func (k GroupKind) Feature() Feature {
	switch k {
	case Talkgroup:
		return FeatureTalkgroup
	case OpenChannel:
		return FeatureOpenChannel
	}
	return FeatureGroupCall
}

// MaxGroupsInCall is the number of participation groups, and of merged talkgroups, that a call can name.
const MaxGroupsInCall = 7

// GroupTerms is what a TETRAPOL master says of a call beyond TETRA's elements.
// It applies unchanged in every SwMI (PAS 0001-10-1 clause 5.6).
type GroupTerms struct {
	Kind             GroupKind
	Retention        Retention
	Trunking         Trunking
	TrunkingPriority TrunkingPriority
	// Participation lists the groups whose members may take part. Without any,
	// an open channel is for everybody and a talkgroup for its own members.
	Participation List[GTSI]
	// Merged lists the talkgroups that the call replaces.
	Merged List[GTSI]

	Elected bool // the master is the SwMI that originated the call
	Local   bool // the master is out of reach, and the call is this SwMI's alone
}

// Standing reports whether the call lasts until it is released, however silent or empty it is.
func (t GroupTerms) Standing() bool { return t.Kind == OpenChannel || t.Merged.Len() > 0 }

// Merger is a dispatcher's order to replace talkgroups by one (PAS 0001-1-2 clause 4.1.2.2.8).
type Merger struct {
	Group      GTSI // the talkgroup that takes their place
	Talkgroups []GTSI
	Dispatcher Party
}

// RemoteGrant is a dispatcher's order to give a terminal the floor without its
// user's knowledge (PAS 0001-1-2 clauses 4.1.1.2.1 and 4.1.2.2.1).
type RemoteGrant struct {
	Group      GTSI
	User       ITSI
	Dispatcher ITSI
}

// Merged says that a talkgroup's users are in another's call. Requests for it go there, and its events name that talkgroup.
type Merged struct{ Group, Into GTSI }

// Unmerged says that a talkgroup is by itself again.
type Unmerged struct{ Group GTSI }

func (Merged) event()   {}
func (Unmerged) event() {}

func (e Merged) String() string { return sentence("merged", e.Group.String(), "into "+e.Into.String()) }

func (e Unmerged) String() string { return sentence("unmerged", e.Group.String()) }

// FederalIdentity returns the identity of a federal group that has no home: its
// MNI is 0-0, as its address has no system (PAS 0001-10-1 table 9). Only TETRAPOL SwMIs share such a group.
func FederalIdentity(a LongAddress) (GTSI, error) {
	if err := a.Validate(); err != nil {
		return GTSI{}, err
	}
	ssi, why := AddressPlan{}.ssi(a)
	if a.Kind != FederalGroup || why != "" {
		return GTSI{}, fmt.Errorf("%v is not a federal group with trunk code 0", a)
	}
	return GTSI{SSI: ssi}, nil
}

// IsFederal reports whether the identity is one of [FederalIdentity].
func (g GTSI) IsFederal() bool {
	return g.MNI == 0 && g.SSI >= firstFederalSSI && g.SSI < firstFederalSSI+1<<groupIDBits
}
