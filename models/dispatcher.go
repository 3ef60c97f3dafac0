package models

import "cmp"

// Dispatcher is who must authorise the calls to a restricted group (SS-CAD, EN 300 392-3-13 annex B).
type Dispatcher struct {
	User ITSI
	SwMI MNI // where the dispatcher is; zero means where the register has them, or else at home
	// Divert connects each caller to the dispatcher at once. Otherwise the call
	// is held until the dispatcher decides, or asks to speak to the caller.
	Divert bool
}

// ServedBy returns the SwMI that the dispatcher is in.
func (d Dispatcher) ServedBy() MNI { return cmp.Or(d.SwMI, d.User.MNI) }

// AuthorisationStage is how far the authorisation of a call has come.
type AuthorisationStage uint8

// The stages. The caller's SwMI hears the first three, and the dispatcher's the last.
const (
	Intercepted AuthorisationStage = iota // the call waits for the dispatcher
	Diverted                              // the caller is being connected to the dispatcher alone
	Authorised                            // the call goes on to the group
	Withdrawn                             // the dispatcher's answer is no longer needed
)

var stageWords = Words[AuthorisationStage]{"intercepted", "diverted", "authorised", "withdrawn"}

func (s AuthorisationStage) String() string { return stageWords.Name(s) }

// Authorising is the event that says how far a dispatcher's authorisation of a call has come.
type Authorising struct {
	Group  GTSI
	Caller Party
	Stage  AuthorisationStage
}

func (Authorising) event() {}

func (e Authorising) String() string {
	return sentence("authorising", e.Stage.String(), e.Caller.String())
}
