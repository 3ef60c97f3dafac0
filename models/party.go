package models

// Party is a user in a call. For a user of an external network, ID is the gateway and Number is the user.
type Party struct {
	ID     ITSI
	Number ExternalNumber
	// Restricted withholds the identity from other users (SS-CLIR).
	Restricted bool
}

func (p Party) String() string {
	if p.Number.Digits == "" {
		return p.ID.String()
	}
	return p.Number.Digits + " via " + p.ID.String()
}

// ExternalNumber is a number in a telephone network (EN 300 392-3-13 tables 6.35 to 6.38). Without digits there is no number, and
// the other fields are not sent.
type ExternalNumber struct {
	Digits    string // 0 to 9, *, # and +
	Plan      NumberingPlan
	Type      NumberType
	Screening Screening
}

func (n ExternalNumber) String() string { return n.Digits }

// NumberingPlan is the plan that a number belongs to (table 6.44). PSS1 uses the same values.
type NumberingPlan uint8

// The numbering plans.
const (
	PlanUnknown  NumberingPlan = 0
	PlanE164     NumberingPlan = 1
	PlanX121     NumberingPlan = 3
	PlanNational NumberingPlan = 8
	PlanPrivate  NumberingPlan = 9
)

var planWords = Words[NumberingPlan]{
	PlanUnknown: "unknown", PlanE164: "E.164", PlanX121: "X.121", PlanNational: "national", PlanPrivate: "private",
}

func (p NumberingPlan) String() string { return planWords.Name(p) }

// NumberType is the scope of a number (table 6.59). In a private plan the
// values mean regional levels 2 and 1, PISN specific, and level 0.
type NumberType uint8

// The types of number.
const (
	NumberUnknown NumberType = iota
	NumberInternational
	NumberNational
	NumberNetworkSpecific
	NumberLocal
)

var numberTypeWords = Words[NumberType]{
	"unknown", "international or level 2", "national or level 1", "network specific", "local or level 0",
}

func (t NumberType) String() string { return numberTypeWords.Name(t) }

// Screening says who has verified a number (table 6.50).
type Screening uint8

// The screening indicators.
const (
	NotScreened Screening = iota
	ScreeningPassed
	ScreeningFailed
	NetworkProvided
)

var screeningWords = Words[Screening]{"not screened", "verified and passed", "verified and failed", "network provided"}

func (s Screening) String() string { return screeningWords.Name(s) }
