package pss1

import "fmt"

// ElementID names an information element: its codeset above its identifier octet.
type ElementID uint16

// The elements that Message has a field for.
const (
	ElementBearer          ElementID = 0x04
	ElementCause           ElementID = 0x08
	ElementCallState       ElementID = 0x14
	ElementChannel         ElementID = 0x18
	ElementFacility        ElementID = 0x1c
	ElementConnected       ElementID = 0x4c
	ElementCalling         ElementID = 0x6c
	ElementCalled          ElementID = 0x70
	ElementRestart         ElementID = 0x79
	ElementSendingComplete ElementID = 0xa1
	ElementTransit         ElementID = 4<<8 | 0x31
)

var elementNames = map[ElementID]string{
	ElementBearer: "bearer capability", ElementCause: "cause", ElementCallState: "call state",
	ElementChannel: "channel identification", ElementFacility: "facility", ElementConnected: "connected number",
	ElementCalling: "calling party number", ElementCalled: "called party number", ElementRestart: "restart indicator",
	ElementSendingComplete: "sending complete", ElementTransit: "transit counter",

	0x1e: "progress indicator", 0x27: "notification indicator", 0x28: "display", 0x29: "date/time",
	0x4d: "connected subaddress", 0x6d: "calling party subaddress", 0x71: "called party subaddress",
	0x7c: "low layer compatibility", 0x7d: "high layer compatibility", 5<<8 | 0x32: "party category",
}

// Codeset returns the codeset, from 0 to 7.
func (id ElementID) Codeset() int { return int(id >> 8) }

func (id ElementID) String() string {
	if name, ok := elementNames[id]; ok {
		return name
	}
	if id.Codeset() == 0 {
		return fmt.Sprintf("element %#02x", uint8(id))
	}
	return fmt.Sprintf("element %#02x of codeset %d", uint8(id), id.Codeset())
}

// singleOctet reports whether the identifier octet is the whole element.
func (id ElementID) singleOctet() bool { return id&0x80 != 0 }

// comprehensionRequired reports whether a receiver that does not know the element must refuse the message.
func (id ElementID) comprehensionRequired() bool { return id&0xf0 == 0 }

// Element is an information element that is carried without being read.
type Element struct {
	ID       ElementID
	Contents string // empty in a single-octet element
	// NonLocking says that the shift to the element's codeset is for it alone.
	NonLocking bool
}

// The parts of a shift element, and the bit that ends an octet group.
const (
	shift           = 0x90
	shiftNonLocking = 0x08
	shiftCodeset    = 0x07
	lastOctet       = 0x80
)

func isShift(octet byte) bool { return octet&0xf0 == shift }

// octetGroup splits s after the first octet that has its extension bit set.
func octetGroup(s string) (group, rest string, ok bool) {
	for i := range len(s) {
		if s[i]&lastOctet != 0 {
			return s[:i+1], s[i+1:], true
		}
	}
	return "", "", false
}

func fits(what string, value uint8, bits int) error {
	if value>>bits != 0 {
		return fmt.Errorf("%s %d does not fit in %d bits", what, value, bits)
	}
	return nil
}

func flag(set bool, mask byte) byte {
	if set {
		return mask
	}
	return 0
}
