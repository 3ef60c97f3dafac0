package pss1

import (
	"errors"
	"fmt"
	"iter"
	"math/bits"
	"strings"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/models"
)

// Channel is the channel identification element. Channel numbers are taken as timeslot numbers.
type Channel struct {
	Timeslots Timeslots // one in a call, perhaps several in RESTART
	// Preferred lets the peer choose another channel; otherwise it is exclusive.
	Preferred bool
	// Any leaves the choice to the peer. It is sent without timeslots only.
	Any bool
	// Signalling names the D channel, as a call independent connection does.
	Signalling bool
	BasicRate  bool   // the channels are B1 and B2 of a basic access
	Interface  string // the octets of an explicit interface identifier
}

// ChannelOf returns the element that names the timeslots, exclusively.
func ChannelOf(slots ...models.Timeslot) Channel { return Channel{Timeslots: TimeslotsOf(slots...)} }

// Timeslot returns the lowest timeslot named, or 0 if there is none.
func (c Channel) Timeslot() models.Timeslot {
	for slot := range c.Timeslots.All() {
		return slot
	}
	return 0
}

func (c Channel) String() string {
	var text string
	switch {
	case c.Timeslots != 0 && c.BasicRate:
		text = "channel B" + c.Timeslots.String()
	case c.Timeslots != 0:
		text = "timeslot " + c.Timeslots.String()
	case c.Any:
		text = "any channel"
	case c.Signalling:
		text = "D channel"
	default:
		text = "no channel"
	}
	if c.Preferred {
		return text + ", preferred"
	}
	return text + ", exclusive"
}

// Timeslots is a set of timeslots: bit n stands for timeslot n.
type Timeslots uint32

// TimeslotsOf returns the set of the given timeslots. One outside 1 to 31 makes a set that cannot be encoded.
func TimeslotsOf(slots ...models.Timeslot) Timeslots {
	var set Timeslots
	for _, slot := range slots {
		if !slot.Valid() {
			slot = 0
		}
		set |= 1 << slot
	}
	return set
}

// Contains reports whether the timeslot is in the set.
func (t Timeslots) Contains(slot models.Timeslot) bool { return t>>slot&1 != 0 }

// All yields the timeslots in ascending order.
func (t Timeslots) All() iter.Seq[models.Timeslot] {
	return func(yield func(models.Timeslot) bool) {
		for left := t; left != 0; left &= left - 1 {
			if !yield(models.Timeslot(bits.TrailingZeros32(uint32(left)))) {
				return
			}
		}
	}
}

func (t Timeslots) String() string {
	var names []string
	for slot := range t.All() {
		names = append(names, slot.String())
	}
	return strings.Join(names, ", ")
}

// The bits of octets 3 and 3.2 (Q.931 clause 4.5.13).
const (
	explicitInterface = 0x40
	primaryRate       = 0x20
	exclusive         = 0x08
	dChannel          = 0x04
	selectionMask     = 0x03
	selectIndicated   = 0x01
	selectAny         = 0x03
	slotMap           = 0x10
	bChannelUnits     = 0x03
)

var errTimeslotRange = errors.New("a timeslot is outside 1 to 31")

func parseChannel(s string) (Channel, error) {
	if s == "" {
		return Channel{}, codec.ErrTruncated
	}
	head, rest := s[0], s[1:]
	c := Channel{Preferred: head&exclusive == 0, Signalling: head&dChannel != 0, BasicRate: head&primaryRate == 0}
	if head&explicitInterface != 0 {
		var ok bool
		c.Interface, rest, ok = octetGroup(rest)
		if !ok {
			return c, codec.ErrTruncated
		}
	}
	var err error
	switch selection := head & selectionMask; {
	case selection == 0:
	case selection == selectAny:
		c.Any = true
	case c.BasicRate:
		c.Timeslots = 1 << selection
	case selection == selectIndicated:
		c.Timeslots, err = parseTimeslots(rest)
	default:
		err = errors.New("the channel selection is reserved")
	}
	return c, err
}

func parseTimeslots(s string) (Timeslots, error) {
	if len(s) < 2 {
		return 0, codec.ErrTruncated
	}
	if units := s[0] & 0x0f; units != bChannelUnits {
		return 0, fmt.Errorf("channel type %d is not B channels", units)
	}
	var set Timeslots
	isMap := s[0]&slotMap != 0
	numbers := s[1:]
	if isMap && len(numbers) != 4 {
		return 0, fmt.Errorf("a slot map of %d octets, where an E.1 has 4", len(numbers))
	}
	for i := range len(numbers) {
		if isMap {
			set = set<<8 | Timeslots(numbers[i])
		} else {
			set |= TimeslotsOf(models.Timeslot(numbers[i] &^ lastOctet))
		}
	}
	if set == 0 || set.Contains(0) {
		return 0, errTimeslotRange
	}
	return set, nil
}

func (c Channel) appendTo(dst []byte) ([]byte, error) {
	head := lastOctet | flag(c.Interface != "", explicitInterface) | flag(!c.BasicRate, primaryRate) |
		flag(!c.Preferred, exclusive) | flag(c.Signalling, dChannel)
	if group, _, _ := octetGroup(c.Interface); group != c.Interface {
		return dst, errors.New("the interface identifier is not one octet group")
	}
	switch {
	case c.Timeslots == 0:
		return append(append(dst, head|flag(c.Any, selectAny)), c.Interface...), nil
	case c.Timeslots.Contains(0):
		return dst, errTimeslotRange
	case c.BasicRate && c.Timeslots != 1<<1 && c.Timeslots != 1<<2:
		return dst, errors.New("a basic access has either channel 1 or channel 2")
	case c.BasicRate:
		return append(append(dst, head|byte(c.Timeslot())), c.Interface...), nil
	}
	dst = append(append(dst, head|selectIndicated), c.Interface...)
	dst = append(dst, lastOctet|bChannelUnits)
	for slot := range c.Timeslots.All() {
		dst = append(dst, byte(slot))
	}
	dst[len(dst)-1] |= lastOctet
	return dst, nil
}
