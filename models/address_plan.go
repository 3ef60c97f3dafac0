package models

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// AddressPlan maps the addresses of one TETRAPOL system to the identities that the engine works with, and back. A short number
// has 36 bits and an SSI 24, so the operators agree on which ranges are seen across the ISI.
type AddressPlan struct {
	MNI    MNI // by which the other SwMIs know the system
	System System
	Format RFSIFormat
	// Ranges lists the beginnings of the RFSIs that have an SSI, such as "750" for a base network or "751-2" for a fleet. Each takes
	// as many SSIs as it has addresses, counted from 0, so a new one must go last.
	Ranges []string
}

// The SSIs of a plan. Terminals have those below the first.
const (
	firstOperationalSSI SSI = 16_000_000
	firstFederalSSI     SSI = 16_010_000
	firstNetworkSSI     SSI = 16_100_000
	lastNetworkSSI      SSI = 16_699_999
)

// span is the addresses of a range.
type span struct{ first, size uint32 }

func (p AddressPlan) spans() (spans []span, err error) {
	var total uint32
	for _, r := range p.Ranges {
		digits := strings.ReplaceAll(r, "-", "")
		n, err := strconv.ParseUint(digits, 10, 32)
		if err != nil || len(digits) < 3 || len(digits) > rfsiDigits {
			return nil, fmt.Errorf("range %.40q is not the first 3 to 9 digits of an RFSI", r)
		}
		size := uint32(math.Pow10(rfsiDigits - len(digits)))
		s := span{uint32(n) * size, size}
		for i, other := range spans {
			if s.first < other.first+other.size && other.first < s.first+s.size {
				return nil, fmt.Errorf("ranges %s and %s overlap", p.Ranges[i], r)
			}
		}
		total += size
		if total > uint32(firstOperationalSSI) {
			return nil, fmt.Errorf("with %s the ranges have more than %d addresses; name fleets or subfleets", r, firstOperationalSSI)
		}
		spans = append(spans, s)
	}
	return spans, nil
}

// Validate reports what is wrong with the plan, if anything is.
func (p AddressPlan) Validate() error {
	if p.MNI == 0 {
		return errors.New("the plan has no MNI")
	}
	_, err := p.spans()
	return errors.Join(err, AddressOf(p.System, RFSI{Format: p.Format}).Validate())
}

// Identity returns the identity of an address; convert it to a [GTSI] if that is
// a group's. A federal group gets the plan's MNI, so use the plan of the SwMI that controls it.
func (p AddressPlan) Identity(a LongAddress) (ITSI, error) {
	if err := errors.Join(p.Validate(), a.Validate()); err != nil {
		return ITSI{}, err
	}
	if a.Plan == UniversalTETRA {
		return a.tetra(), nil
	}
	ssi, why := p.ssi(a)
	if why != "" {
		return ITSI{}, fmt.Errorf("%v has no identity across the ISI: %s", a, why)
	}
	return ITSI{p.MNI, ssi}, nil
}

func (p AddressPlan) ssi(a LongAddress) (ssi SSI, whyNot string) {
	switch n := a.number(); {
	case a.Kind == ListAddress:
		return 0, "a list is expanded where it is defined" // PAS 0001-10-1 clause 5.5.1.1
	case a.Kind == LocalGroup:
		return 0, "it means nothing outside its base network" // PAS 0001-1-3 clause 4.3.4.3
	case a.Kind == FunctionalAddress || a.Kind == UniversalAddress:
		return 0, "it names no subscriber or group"
	case a.Kind != FederalGroup && a.System != p.System:
		return 0, "the plan is that of system " + p.System.String()
	case a.Kind == NetworkGroup && n > uint64(lastNetworkSSI-firstNetworkSSI):
		return 0, fmt.Sprint("its GSSI is above ", lastNetworkSSI-firstNetworkSSI)
	case a.Kind == NetworkGroup:
		return firstNetworkSSI + SSI(n), ""
	case a.Kind.IsGroup() && n>>groupIDBits != 0:
		return 0, "trunk codes are reserved" // tables 8 and 10
	case a.Kind == FederalGroup:
		return firstFederalSSI + SSI(n), ""
	case a.Kind.IsGroup():
		return firstOperationalSSI + SSI(n), ""
	}
	rfsi, ok := a.RFSI()
	spans, _ := p.spans()
	for _, s := range spans {
		if ok && rfsi.Number >= s.first && rfsi.Number-s.first < s.size {
			return ssi + SSI(rfsi.Number-s.first), ""
		}
		ssi += SSI(s.size)
	}
	return 0, "it is in none of the plan's ranges"
}

// Address is the inverse of Identity. An identity does not tell that it is
// implicit, nor the kind of its operational group. One that the plan does not have is a universal address.
func (p AddressPlan) Address(id ITSI) LongAddress {
	group := func(kind AddressKind, system System, first SSI) LongAddress {
		return LongAddress{Kind: kind, System: system, Digits: fmt.Sprintf("%08x", uint32(id.SSI-first))}
	}
	switch ssi := id.SSI; {
	case id.MNI != p.MNI && !GTSI(id).IsFederal():
		return UniversalOf(id)
	case ssi >= firstNetworkSSI && ssi <= lastNetworkSSI:
		return group(NetworkGroup, p.System, firstNetworkSSI)
	case ssi >= firstFederalSSI && ssi < firstFederalSSI+1<<groupIDBits:
		return group(FederalGroup, System{}, firstFederalSSI)
	case ssi >= firstOperationalSSI && ssi < firstOperationalSSI+1<<groupIDBits:
		return group(OperationalGroup, p.System, firstOperationalSSI)
	}
	spans, _ := p.spans()
	rest := uint32(id.SSI)
	for _, s := range spans {
		if rest < s.size {
			return AddressOf(p.System, RFSI{s.first + rest, p.Format})
		}
		rest -= s.size
	}
	return UniversalOf(id)
}
