package models

import (
	"fmt"
	"strconv"
	"strings"
)

// MaxGroupsOfSubscriber is the number of groups that a profile holds, and that a network adds of its own.
// PAS 0001-1-3 clause 4.3.4 calls 10 typical.
const MaxGroupsOfSubscriber = 16

// Profile is what a subscriber's home lets them do. A visited SwMI holds a copy. The zero value allows all that an ordinary user does.
type Profile struct {
	// Serial is the number of the subscriber's terminal, if it is known.
	Serial Serial
	// Class is the terminal's registration class (PAS 0001-1-3 clause 6.2.3.1).
	Class RegistrationClass
	// Withheld lists the services that the subscriber may not use.
	Withheld Services
	// BarIncoming and BarOutgoing bar individual calls and short data.
	BarIncoming, BarOutgoing Barring
	// ForwardTo gets the subscriber's individual calls and short data (clause 5.1).
	ForwardTo Optional[ITSI]
	Disabled  Disabling
	// Groups lists the groups that the subscriber is a member of, wherever they are.
	Groups List[GTSI]

	// For a TETRAPOL subscriber.

	Organisation Organisation
	Fleet        Fleet
	Priority     UserPriority
	// Dispatcher marks a dispatch position.
	Dispatcher bool
	// Rights lists what the subscriber may do beyond an ordinary user.
	Rights Rights
}

// Serial is a terminal's serial number of 8 digits (PAS 0001-1-3 clause 4.7). Zero is unknown.
type Serial uint32

// MaxSerial is the largest serial number.
const MaxSerial Serial = 99_999_999

func (s Serial) String() string { return fmt.Sprintf("%08d", uint32(s)) }

// MarshalText writes 8 digits.
func (s Serial) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads up to 8 digits.
func (s *Serial) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 32)
	if err != nil || Serial(n) > MaxSerial {
		return fmt.Errorf("bad serial number %q; write up to 8 digits", text)
	}
	*s = Serial(n)
	return nil
}

// RegistrationClass is a terminal's privilege in a saturated cell, or the least that a cell admits.
type RegistrationClass uint8

// MaxRegistrationClass is the highest class.
const MaxRegistrationClass RegistrationClass = 15

func (c RegistrationClass) String() string { return strconv.Itoa(int(c)) }

// Service is something that a profile can withhold.
type Service uint8

// The services.
const (
	ServiceIndividualCall Service = iota
	ServiceGroupCall
	ServiceShortData
	ServiceDuplex
	ServiceForwarding
	ServiceMigration
	ServiceInterconnect // calls to a PABX
)

var serviceWords = Words[Service]{"individual call", "group call", "short data", "duplex", "forwarding", "migration", "interconnect"}

func (s Service) String() string { return serviceWords.Name(s) }

// UnmarshalText reads the words of String.
func (s *Service) UnmarshalText(text []byte) error {
	return serviceWords.Unmarshal("service", text, s)
}

// Services is a set of services, with bit N for service N. It is written "duplex, migration".
type Services uint16

// ServicesOf returns the set of the given services.
func ServicesOf(services ...Service) Services { return setOf[Services](services...) }

// Has reports whether the service is in the set.
func (set Services) Has(s Service) bool { return set&ServicesOf(s) != 0 }

func (set Services) String() string { return writeSet(set, serviceWords) }

// MarshalText writes the words of String.
func (set Services) MarshalText() ([]byte, error) { return []byte(set.String()), nil }

// UnmarshalText reads names of services, with commas, semicolons or line ends between them.
func (set *Services) UnmarshalText(text []byte) error {
	return readSet(set, serviceWords, "service", text)
}

// Barring says whom a subscriber may not reach, or be reached by.
type Barring uint8

// The kinds of barring.
const (
	BarNone    Barring = iota
	BarForeign         // subscribers of other networks than their own
	BarAll
)

var barringWords = Words[Barring]{"none", "foreign", "all"}

func (b Barring) String() string { return barringWords.Name(b) }

// UnmarshalText reads the words of String.
func (b *Barring) UnmarshalText(text []byte) error { return barringWords.Unmarshal("barring", text, b) }

// Bars reports whether a subscriber with this barring is kept from another.
func (b Barring) Bars(subscriber, other ITSI) bool {
	return b == BarAll || b == BarForeign && subscriber.MNI != other.MNI
}

// Disabling is how far a terminal is taken out of use (PAS 0001-1-3 clause 5.2), from least to most.
type Disabling uint8

// The degrees of disabling.
const (
	Enabled         Disabling = iota
	TrafficDisabled           // it registers, and its user can do nothing
	ServiceDisabled           // its registration is refused
	AccessDisabled            // permanent: only a workshop can enable it
)

var disablingWords = Words[Disabling]{"no", "traffic", "service", "access"}

func (d Disabling) String() string { return disablingWords.Name(d) }

// UnmarshalText reads the words of String.
func (d *Disabling) UnmarshalText(text []byte) error {
	return disablingWords.Unmarshal("disabling", text, d)
}

// Mandate says who decided a profile's Disabling. Enabled without an order does not enable a terminal, because the home may have
// lost an order to disable it.
type Mandate uint8

// The mandates.
const (
	Unordered Mandate = iota // the home remembers no order
	Ordered                  // by the home; an enable has yet to reach the terminal
	Obeyed                   // the home ordered an enable, and the terminal has had it
	Claimed                  // in a visited SwMI's copy: only the terminal says that it is disabled
)

var mandateWords = Words[Mandate]{"unordered", "ordered", "obeyed", "claimed"}

func (m Mandate) String() string { return mandateWords.Name(m) }

// FromHome reports whether the home ordered the profile's Disabling.
func (m Mandate) FromHome() bool { return m == Ordered || m == Obeyed }

// Order tells a terminal to take on a degree of disabling. A terminal with another serial number ignores it.
type Order struct {
	Disabling Disabling
	Serial    Serial
}

func (o Order) String() string {
	if o.Disabling == Enabled {
		return "enable"
	}
	return "disable " + o.Disabling.String()
}

// Binds reports whether a terminal obeys the order, as far as the serial numbers are known.
func (o Order) Binds(terminal Serial) bool {
	return o.Serial == 0 || terminal == 0 || o.Serial == terminal
}

// Order returns the order that brings the subscriber's terminal into line with the profile.
func (p Profile) Order() Order { return Order{Disabling: p.Disabled, Serial: p.Serial} }
