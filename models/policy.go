package models

import (
	"cmp"
	"errors"
	"fmt"
	"time"
)

// ConnectWhen says who must be ready before the controlling SwMI connects a call (EN 300 392-3-13 clause 4.2.2.3.4). A strategy
// never waits for a kind of SwMI that the call does not have.
type ConnectWhen uint8

// The connect strategies. The standard recommends the first; the last is that of figure C.9.
const (
	ConnectWhenOriginator ConnectWhen = iota
	ConnectWhenAny
	ConnectWhenOriginatorAndParticipant
	ConnectWhenAll
	ConnectWhenOriginatorAndAnother
)

var connectWhenWords = Words[ConnectWhen]{"originator", "any", "originator-and-participant", "all", "originator-and-another"}

func (c ConnectWhen) String() string { return connectWhenWords.Name(c) }

// UnmarshalText reads the words of String.
func (c *ConnectWhen) UnmarshalText(text []byte) error {
	return connectWhenWords.Unmarshal("connect strategy", text, c)
}

// NoQueue is the [Policy.QueueLimit] that refuses every demand while somebody talks.
const NoQueue = -1

// Policy steers the choices that the standard leaves to a SwMI. The zero value
// follows the standard's recommendations. Clauses are those of EN 300 392-3-13.
type Policy struct {
	// Set-up, for the calls that this SwMI controls.

	ConnectWhen          ConnectWhen
	WaitForAllResponses  bool          // decide only when every invited SwMI has answered
	InformDelaying       bool          // tell SwMIs that are not ready when the call connects (6.5.2.5)
	AnnounceSetupTime    bool          // tell the originating SwMI the SetupTime (6.5.2.3)
	ElectLatestCaller    bool          // of several ready callers, the last to call talks first
	CallerOwnsCall       bool          // the caller may end the call for everyone
	MinSecurity          SecurityLevel // leave out a SwMI below it; others may lower the call's level (6.5.2.9)
	RequireSameService   bool          // leave out a SwMI that answers with another communication type
	RequireCriticalUsers bool          // end a set-up that loses a critical user, instead of reporting it
	ResponseTime         time.Duration // for answers to invitations and resource requests: 1 to 15 s, default 5 s
	SetupTime            time.Duration // for admission, and then for the set-up: 1 to 60 s, default 60 s

	// The connected call, for the calls that this SwMI controls.

	QueueLimit        int           // demands that may wait: up to 255, default 8, or NoQueue
	MinSwMIs          int           // end a call when a departure leaves fewer; default 1
	MaxSwMIs          int           // sessions that a call may have; default MaxSwMIsInCall
	LateEntryOnDemand bool          // invite a newly attached SwMI at the next demand to talk, not at once
	WaitForLateEntry  bool          // hold a grant until SwMIs invited for it have answered (figure 5.22)
	HangTime          time.Duration // silence after which the call ends; default 30 s
	TalkTime          time.Duration // the longest turn on the floor; default 2 min
	CallTime          time.Duration // the longest call, up to 30 min; default no limit
	T3                time.Duration // the longest delay of a grant: 5 to 15 s, default 10 s

	// For the calls that this SwMI takes part in.

	Resources ResourceAllocation
	T2        time.Duration // how long resources are held for ISI-CONNECT: 5 to 30 s, default 30 s
}

// WithDefaults returns the policy with each zero field that has a default set to it.
func (p Policy) WithDefaults() Policy {
	p.ResponseTime = cmp.Or(p.ResponseTime, 5*time.Second)
	p.SetupTime = cmp.Or(p.SetupTime, time.Minute)
	p.QueueLimit = cmp.Or(p.QueueLimit, 8)
	p.MinSwMIs = cmp.Or(p.MinSwMIs, 1)
	p.MaxSwMIs = cmp.Or(p.MaxSwMIs, MaxSwMIsInCall)
	p.HangTime = cmp.Or(p.HangTime, 30*time.Second)
	p.TalkTime = cmp.Or(p.TalkTime, 2*time.Minute)
	p.T3 = cmp.Or(p.T3, 10*time.Second)
	p.T2 = cmp.Or(p.T2, 30*time.Second)
	return p
}

// Validate reports each field that is out of its range.
func (p Policy) Validate() error {
	const day = 24 * time.Hour
	p = p.WithDefaults()
	return errors.Join(
		within("connect strategy", p.ConnectWhen, ConnectWhenOriginator, ConnectWhenOriginatorAndAnother),
		within("minimum security level", p.MinSecurity, SecurityClass1, SecurityClass3),
		within("resource allocation", p.Resources, PermanentResources, TemporaryResources),
		within("response time", p.ResponseTime, time.Second, 15*time.Second),
		within("set-up time", p.SetupTime, time.Second, time.Minute),
		within("queue limit", p.QueueLimit, NoQueue, 255),
		within("minimum number of SwMIs", p.MinSwMIs, 1, p.MaxSwMIs),
		within("maximum number of SwMIs", p.MaxSwMIs, 1, MaxSwMIsInCall),
		within("hang time", p.HangTime, time.Millisecond, day),
		within("talk time", p.TalkTime, time.Millisecond, day),
		within("call time", p.CallTime, 0, 30*time.Minute),
		within("T3", p.T3, 5*time.Second, 15*time.Second),
		within("T2", p.T2, 5*time.Second, 30*time.Second),
	)
}

// MaxSwMIsInCall is the number of SwMIs that one group call can hold.
const MaxSwMIsInCall = 32

func within[T cmp.Ordered](what string, v, low, high T) error {
	if v < low || v > high {
		return fmt.Errorf("%s is %v, and must be from %v to %v", what, v, low, high)
	}
	return nil
}
