package models

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// LongAddress is an address in TETRAPOL's worldwide plan (PAS 0001-10-1 clause 5.5). It is written as its kind and its number:
// "individual 33.1/750-2-10-123". An [AddressPlan] maps it to the identities that the engine works with.
type LongAddress struct {
	Kind   AddressKind
	System System // zero in a federal group or a universal address
	// Digits is the short number, a quartet each in lower-case hex: 9 of an
	// individual, 8 of a group, 4 to 11 of a function, and 2 to 30 of a universal address.
	Digits string
	Format RFSIFormat    // of an individual, implicit or list address
	Plan   UniversalPlan // of a universal address
}

// System names a TETRAPOL system, and is written "MCC.NC". Its codes are not those of an [MNI].
type System struct {
	Country uint8
	Network uint8 // 0 to 15
}

// ParseSystem reads "MCC.NC".
func ParseSystem(s string) (System, error) {
	country, network, _ := strings.Cut(s, ".")
	c, err1 := part{"MCC", 255}.parse(country)
	n, err2 := part{"NC", 15}.parse(network)
	if err1 != nil || err2 != nil {
		return System{}, fmt.Errorf("bad TETRAPOL system %.40q; write MCC.NC, up to 255.15, such as 33.1", s)
	}
	return System{uint8(c), uint8(n)}, nil
}

func (s System) String() string { return fmt.Sprint(s.Country, ".", s.Network) }

// MarshalText writes "MCC.NC".
func (s System) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads "MCC.NC".
func (s *System) UnmarshalText(text []byte) error { return unmarshal(s, text, ParseSystem) }

// AddressKind is what a LongAddress stands for.
type AddressKind uint8

// The kinds. On the wire the first three share table 4, and the operational groups table 7.
const (
	IndividualAddress AddressKind = iota
	ImplicitAddress               // one terminal of a set (PAS 0001-1-3 clause 4.2.1.2)
	ListAddress                   // all terminals of a set (clause 4.2.1.3)
	OperationalGroup              // of a kind that is not told; the five of clause 4.3.4 follow
	NominalGroup
	NationalGroup
	LocalGroup
	ExternalGroup
	ComposedGroup
	NetworkGroup      // table 6
	FederalGroup      // table 9
	FunctionalAddress // table 2
	UniversalAddress  // table 11
)

var addressWords = Words[AddressKind]{
	"individual", "implicit", "list", "operational group", "nominal group", "national group", "local group",
	"external group", "composed group", "network group", "federal group", "functional", "universal",
}

func (k AddressKind) String() string { return addressWords.Name(k) }

// IsIndividual reports whether addresses of the kind have the form of an RFSI.
func (k AddressKind) IsIndividual() bool { return k <= ListAddress }

// IsOperationalGroup reports whether the kind is that of table 7.
func (k AddressKind) IsOperationalGroup() bool { return k >= OperationalGroup && k <= ComposedGroup }

// IsGroup reports whether the kind is any group.
func (k AddressKind) IsGroup() bool { return k >= OperationalGroup && k <= FederalGroup }

// UniversalPlan is the numbering plan of a universal address (table 12).
type UniversalPlan uint8

// The plans.
const (
	UniversalUnknown UniversalPlan = iota
	UniversalDispatch
	UniversalX400
	UniversalPABX
	UniversalPSTN
	UniversalAPCO
	UniversalTETRA
	UniversalUPT
	UniversalExtended UniversalPlan = 15
)

var universalWords = Words[UniversalPlan]{
	"unknown", "dispatch", "X.400", "PABX", "PSTN", "APCO", "TETRA", "UPT", UniversalExtended: "extended",
}

func (p UniversalPlan) String() string { return universalWords.Name(p) }

// quartets returns the length that table 12 fixes, in whole octets, or 0.
func (p UniversalPlan) quartets() int {
	return map[UniversalPlan]int{UniversalDispatch: 10, UniversalPSTN: 20, UniversalAPCO: 12, UniversalTETRA: 12, UniversalUPT: 20}[p]
}

const (
	hexDigits   = "0123456789abcdef"
	filler      = "f" // after the digits of a universal address whose length is fixed
	groupIDBits = 12  // below the trunk code (tables 8 and 10)
)

// AddressOf returns the long individual address of a terminal.
func AddressOf(system System, terminal RFSI) LongAddress {
	return LongAddress{System: system, Digits: terminal.Digits(), Format: terminal.Format}
}

// UniversalOf returns the address by which a TETRAPOL system knows a TETRA subscriber or group.
func UniversalOf(id ITSI) LongAddress {
	return LongAddress{Kind: UniversalAddress, Plan: UniversalTETRA, Digits: fmt.Sprintf("%06x%06x", uint32(id.MNI), uint32(id.SSI))}
}

// RFSI returns the short number of an individual address, if all its digits are decimal.
func (a LongAddress) RFSI() (RFSI, bool) {
	n, err := strconv.ParseUint(a.Digits, 10, 32)
	return RFSI{uint32(n), a.Format}, err == nil && a.Kind.IsIndividual()
}

func (a LongAddress) number() uint64 {
	n, _ := strconv.ParseUint(a.Digits, 16, 64)
	return n
}

func (a LongAddress) tetra() ITSI { return ITSI{MNI(a.number() >> 24), SSI(a.number() & MaxSSI)} }

// Validate reports what is wrong with the address, if anything is.
func (a LongAddress) Validate() error {
	least, most := 8, 8
	switch fixed := a.Plan.quartets(); {
	case a.Kind.IsIndividual():
		least, most = rfsiDigits, rfsiDigits
	case a.Kind == FunctionalAddress:
		least, most = 4, 11
	case a.Kind == UniversalAddress && fixed > 0:
		least, most = fixed, fixed
	case a.Kind == UniversalAddress:
		least, most = 2, 30
	}
	_, isRFSI := a.RFSI()
	switch n := len(a.Digits); {
	case a.Kind > UniversalAddress || a.Format > FormatB || a.Plan > UniversalExtended || a.System.Network > 15:
		return errors.New("its kind, format, plan or network code is out of range")
	case strings.Trim(a.Digits, hexDigits) != "":
		return errors.New("its digits are not 0 to 9 and a to f")
	case n < least || n > most:
		return fmt.Errorf("it has %d digits, and needs %d to %d", n, least, most)
	case a.Kind == UniversalAddress && n%2 != 0:
		return errors.New("its digits must fill whole octets; add an f")
	case a.Kind.IsIndividual() && a.Digits[0] > '9':
		return errors.New("its first digit, the type of number, is that of a group") // table 5
	case a.Format != FormatA && !isRFSI, a.Plan != 0 && a.Kind != UniversalAddress,
		a.System != (System{}) && (a.Kind == FederalGroup || a.Kind == UniversalAddress):
		return errors.New("it has a format, plan or system that its kind does not")
	}
	return nil
}

func (a LongAddress) String() string {
	scope, short := a.System.String()+"/", a.Digits
	switch rfsi, isRFSI := a.RFSI(); {
	case isRFSI:
		short = rfsi.String()
	case a.Kind.IsIndividual():
		short = "0x" + short
	case a.Kind == NetworkGroup:
		short = strconv.FormatUint(a.number(), 10)
	case a.Kind.IsGroup():
		short = strconv.FormatUint(a.number()%(1<<groupIDBits), 10)
		if a.number()>>groupIDBits != 0 {
			short = fmt.Sprint(a.number()>>groupIDBits, ".", short)
		}
	case a.Plan == UniversalTETRA:
		short = a.tetra().String()
	case a.Plan.quartets() > 0:
		short = short[:min(1, len(short))] + strings.TrimRight(short[min(1, len(short)):], filler)
	}
	switch a.Kind {
	case FederalGroup:
		scope = ""
	case UniversalAddress:
		scope = a.Plan.String() + "/"
	}
	return a.Kind.String() + " " + scope + short
}

// ParseLongAddress reads the form of [LongAddress.String].
func ParseLongAddress(s string) (LongAddress, error) {
	a, err := parseLongAddress(strings.ToLower(strings.Join(strings.Fields(s), " ")))
	if err == nil {
		err = a.Validate()
	}
	if err != nil {
		return LongAddress{}, fmt.Errorf("bad TETRAPOL address %.80q: %w", s, err)
	}
	return a, nil
}

func parseLongAddress(s string) (a LongAddress, err error) {
	for kind, name := range addressWords {
		rest, ok := strings.CutPrefix(s, name+" ")
		if !ok {
			continue
		}
		scope, short, _ := strings.Cut(rest, "/")
		a.Kind = AddressKind(kind)
		switch a.Kind {
		case FederalGroup:
			short = rest
		case UniversalAddress:
			a.Plan, err = parseUniversalPlan(scope)
		default:
			a.System, err = ParseSystem(scope)
		}
		if err != nil {
			return a, err
		}
		return a.withShort(short)
	}
	return a, fmt.Errorf(`start with its kind, as in "individual 33.1/750-2-10-123"; the kinds are %s`, strings.Join(addressWords, ", "))
}

func parseUniversalPlan(s string) (plan UniversalPlan, err error) {
	for plan := range UniversalExtended { // those that are reserved have a name too
		if fold(plan.String()) == fold(s) {
			return plan, nil
		}
	}
	err = universalWords.Unmarshal("numbering plan", []byte(s), &plan)
	return plan, err
}

func (a LongAddress) withShort(s string) (LongAddress, error) {
	digits, isHex := strings.CutPrefix(s, "0x")
	switch {
	case a.Kind.IsIndividual() && isHex:
		a.Digits = digits
	case a.Kind.IsIndividual():
		rfsi, err := ParseRFSI(s)
		a.Digits, a.Format = rfsi.Digits(), rfsi.Format
		return a, err
	case a.Kind == NetworkGroup:
		n, err := strconv.ParseUint(s, 10, 32)
		a.Digits = fmt.Sprintf("%08x", n)
		if err != nil {
			return a, errors.New("its GSSI is a decimal number of up to 32 bits")
		}
	case a.Kind.IsGroup():
		code, id, cut := strings.Cut(s, ".")
		if !cut {
			code, id = "0", s
		}
		c, err1 := part{"trunk code", 1<<20 - 1}.parse(code)
		n, err2 := part{"group identifier", 1<<groupIDBits - 1}.parse(id)
		a.Digits = fmt.Sprintf("%05x%03x", c, n)
		return a, errors.Join(err1, err2)
	case a.Plan == UniversalTETRA:
		id, err := ParseITSI(s)
		return UniversalOf(id), err
	case s != "":
		a.Digits = s + strings.Repeat(filler, max(0, a.Plan.quartets()-len(s)))
	}
	return a, nil
}

// MustParseLongAddress is ParseLongAddress for constants: it panics on an error.
func MustParseLongAddress(s string) LongAddress { return must(ParseLongAddress(s)) }

// MarshalText writes the form of String.
func (a LongAddress) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads the form of String.
func (a *LongAddress) UnmarshalText(text []byte) error { return unmarshal(a, text, ParseLongAddress) }
