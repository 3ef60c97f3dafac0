package models

import "strconv"

// The external priorities of TETRAPOL (PAS 0001-1-3 clause 7.2.3.1).

// ExternalPriority is the level at which a call is set up.
type ExternalPriority uint8

// The levels. A private call is routine, flash or an emergency.
const (
	ExternalRoutine ExternalPriority = iota
	ExternalFlash
	ExternalBroadcast
	ExternalCrisis
	ExternalEmergency
)

var externalWords = Words[ExternalPriority]{"routine", "flash", "broadcast", "crisis", "emergency"}

func (p ExternalPriority) String() string { return externalWords.Name(p) }

// UnmarshalText reads the words of String.
func (p *ExternalPriority) UnmarshalText(text []byte) error {
	return externalWords.Unmarshal("external priority", text, p)
}

// UserPriority sorts calls of one external priority, and never outranks that.
type UserPriority uint8

// MaxUserPriority is the highest user priority.
const MaxUserPriority UserPriority = 2

func (p UserPriority) String() string { return strconv.Itoa(int(p)) }

// With returns the priority that a TETRAPOL call has in the engine and on the ISI: five levels of three user priorities fill 1 to
// 15. The set-up of an open channel has no user priority, and takes the highest.
func (p ExternalPriority) With(user UserPriority) CallPriority {
	return 1 + CallPriority(p)*CallPriority(MaxUserPriority+1) + CallPriority(min(user, MaxUserPriority))
}

// External is the inverse of [ExternalPriority.With]. An undefined priority is the lowest.
func (p CallPriority) External() (ExternalPriority, UserPriority) {
	const step = CallPriority(MaxUserPriority + 1)
	p = min(max(p, 1), Emergency) - 1
	return ExternalPriority(p / step), UserPriority(p % step)
}

// Retention is how firmly the operator has an open channel or a coverage keep its resources.
type Retention uint8

// The external retention priorities.
const (
	RetentionNormal Retention = iota
	RetentionImportant
	RetentionEssential
)

var retentionWords = Words[Retention]{"normal", "important", "essential"}

func (r Retention) String() string { return retentionWords.Name(r) }

// UnmarshalText reads the words of String.
func (r *Retention) UnmarshalText(text []byte) error {
	return retentionWords.Unmarshal("retention", text, r)
}

// TrunkingPriority ranks the activations of trunked group communications.
type TrunkingPriority uint8

// MaxTrunkingPriority is the highest trunking priority.
const MaxTrunkingPriority TrunkingPriority = 4

func (p TrunkingPriority) String() string { return strconv.Itoa(int(p)) }

// Trunking says how long a communication holds a traffic channel (clause 7.2.1).
type Trunking uint8

// The kinds of trunking.
const (
	MessageTrunking           Trunking = iota // from its set-up to its release
	QuasiTransmissionTrunking                 // for each transmission, and a short time after it
	TransmissionTrunking                      // for each transmission
)

var trunkingWords = Words[Trunking]{"message", "quasi-transmission", "transmission"}

func (t Trunking) String() string { return trunkingWords.Name(t) }

// UnmarshalText reads the words of String.
func (t *Trunking) UnmarshalText(text []byte) error {
	return trunkingWords.Unmarshal("trunking", text, t)
}

// DataPriority ranks data transmissions (clause 7.2.3.1.3).
type DataPriority uint8

// The priorities of data.
const (
	DataRoutine DataPriority = iota
	DataUrgent
	DataFlash
)

var dataPriorityWords = Words[DataPriority]{"routine", "urgent", "flash"}

func (p DataPriority) String() string { return dataPriorityWords.Name(p) }

// UnmarshalText reads the words of String.
func (p *DataPriority) UnmarshalText(text []byte) error {
	return dataPriorityWords.Unmarshal("data priority", text, p)
}
