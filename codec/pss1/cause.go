package pss1

import (
	"cmp"
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/models"
)

// Cause says why a connection is cleared, or why STATUS is sent (Q.850).
type Cause struct {
	Value      CauseValue
	Location   Location
	Coding     CodingStandard
	Diagnostic string
}

// LocalCause returns a cause that arose in this SwMI.
func LocalCause(value CauseValue) Cause { return Cause{Value: value, Location: LocalPrivateNetwork} }

func (c Cause) String() string {
	text := c.Value.String()
	if c.Coding != CodingITU {
		text = fmt.Sprintf("cause %d of coding standard %d", uint8(c.Value), c.Coding)
	}
	if c.Diagnostic != "" {
		text += fmt.Sprintf(", diagnostic %x", c.Diagnostic)
	}
	return text
}

func parseCause(s string) (Cause, error) {
	_, rest, ok := octetGroup(s)
	if !ok || rest == "" {
		return Cause{}, codec.ErrTruncated
	}
	return Cause{
		Coding: CodingStandard(s[0] >> 5 & 3), Location: Location(s[0] & 0x0f),
		Value: CauseValue(rest[0] &^ lastOctet), Diagnostic: rest[1:],
	}, nil
}

func (c Cause) appendTo(dst []byte) ([]byte, error) {
	dst = append(dst, lastOctet|byte(c.Coding)<<5|byte(c.Location), lastOctet|byte(c.Value))
	return append(dst, c.Diagnostic...), cmp.Or(
		fits("coding standard", uint8(c.Coding), 2), fits("location", uint8(c.Location), 4), fits("value", uint8(c.Value), 7))
}

// CodingStandard says whose list a cause value comes from.
type CodingStandard uint8

// CodingITU is the list of Q.850.
const CodingITU CodingStandard = 0

// Location says where a cause arose.
type Location uint8

// The locations within a private network.
const (
	AtUser               Location = 0
	LocalPrivateNetwork  Location = 1
	RemotePrivateNetwork Location = 5
)

var locationWords = models.Words[Location]{
	"user", "local private network", "local public network", "transit network", "remote public network",
	"remote private network", 7: "international network", 10: "beyond an interworking point",
}

func (l Location) String() string { return locationWords.Name(l) }

// CauseValue is the number of a cause.
type CauseValue uint8

// The cause values of the basic call and its error procedures.
const (
	UnallocatedNumber            CauseValue = 1
	NoRoute                      CauseValue = 3
	ChannelUnacceptable          CauseValue = 6
	NormalClearing               CauseValue = 16
	UserBusy                     CauseValue = 17
	NoUserResponding             CauseValue = 18
	NoAnswer                     CauseValue = 19
	CallRejected                 CauseValue = 21
	NumberChanged                CauseValue = 22
	RoutingError                 CauseValue = 25
	DestinationOutOfOrder        CauseValue = 27
	InvalidNumberFormat          CauseValue = 28
	FacilityRejected             CauseValue = 29
	ResponseToStatusEnquiry      CauseValue = 30
	NormalUnspecified            CauseValue = 31
	NoChannelAvailable           CauseValue = 34
	NetworkOutOfOrder            CauseValue = 38
	TemporaryFailure             CauseValue = 41
	Congestion                   CauseValue = 42
	ChannelNotAvailable          CauseValue = 44
	ResourceUnavailable          CauseValue = 47
	BearerNotAuthorized          CauseValue = 57
	BearerNotAvailable           CauseValue = 58
	ServiceNotAvailable          CauseValue = 63
	BearerNotImplemented         CauseValue = 65
	FacilityNotImplemented       CauseValue = 69
	InvalidCallReference         CauseValue = 81
	NoSuchChannel                CauseValue = 82
	IncompatibleDestination      CauseValue = 88
	InvalidMessage               CauseValue = 95
	MandatoryElementMissing      CauseValue = 96
	UnknownMessageType           CauseValue = 97
	MessageIncompatibleOrUnknown CauseValue = 98
	UnknownElement               CauseValue = 99
	InvalidElementContents       CauseValue = 100
	MessageIncompatibleWithState CauseValue = 101
	RecoveryOnTimerExpiry        CauseValue = 102
	ProtocolError                CauseValue = 111
	Interworking                 CauseValue = 127
)

var causeWords = [256]string{
	UnallocatedNumber:            "unallocated number",
	NoRoute:                      "no route to destination",
	ChannelUnacceptable:          "channel unacceptable",
	NormalClearing:               "normal call clearing",
	UserBusy:                     "user busy",
	NoUserResponding:             "no user responding",
	NoAnswer:                     "no answer",
	CallRejected:                 "call rejected",
	NumberChanged:                "number changed",
	RoutingError:                 "exchange routing error",
	DestinationOutOfOrder:        "destination out of order",
	InvalidNumberFormat:          "invalid number format",
	FacilityRejected:             "facility rejected",
	ResponseToStatusEnquiry:      "response to STATUS ENQUIRY",
	NormalUnspecified:            "normal, unspecified",
	NoChannelAvailable:           "no channel available",
	NetworkOutOfOrder:            "network out of order",
	TemporaryFailure:             "temporary failure",
	Congestion:                   "switching equipment congestion",
	ChannelNotAvailable:          "requested channel not available",
	ResourceUnavailable:          "resource unavailable",
	BearerNotAuthorized:          "bearer capability not authorized",
	BearerNotAvailable:           "bearer capability not available",
	ServiceNotAvailable:          "service not available",
	BearerNotImplemented:         "bearer capability not implemented",
	FacilityNotImplemented:       "requested facility not implemented",
	InvalidCallReference:         "invalid call reference",
	NoSuchChannel:                "identified channel does not exist",
	IncompatibleDestination:      "incompatible destination",
	InvalidMessage:               "invalid message",
	MandatoryElementMissing:      "mandatory element missing",
	UnknownMessageType:           "message type not implemented",
	MessageIncompatibleOrUnknown: "message not compatible with call state, or not implemented",
	UnknownElement:               "element not implemented",
	InvalidElementContents:       "invalid element contents",
	MessageIncompatibleWithState: "message not compatible with call state",
	RecoveryOnTimerExpiry:        "recovery on timer expiry",
	ProtocolError:                "protocol error",
	Interworking:                 "interworking, unspecified",
}

func (v CauseValue) String() string {
	if causeWords[v] == "" {
		return fmt.Sprintf("cause %d", uint8(v))
	}
	return causeWords[v]
}
