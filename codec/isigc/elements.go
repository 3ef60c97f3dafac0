package isigc

import (
	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// Extras holds the optional elements that end every PDU.
type Extras struct {
	Notification models.Optional[models.Notification]
	Proprietary  models.Optional[models.Proprietary]
	// Unknown holds the type 3 elements that the PDU does not define, and repeats of those that it does, in the order of their identifiers.
	Unknown models.List[codec.Type3]
}

// end codes the last type 2 element and the type 3 elements.
func (e *Extras) end(c *coder.Coder) {
	coder.Type2(c, "notification indicator", 6, &e.Notification)
	c.Type3s(&e.Unknown, c.Proprietary(&e.Proprietary))
}

// endWith is end for a PDU that has a type 3 element of its own.
func (e *Extras) endWith(c *coder.Coder, own coder.Type3) {
	coder.Type2(c, "notification indicator", 6, &e.Notification)
	c.Type3s(&e.Unknown, own, c.Proprietary(&e.Proprietary))
}

// The elements of one bit (clause 6.3.2.3, and EN 300 392-2 clause 14.8).
var (
	callAmalgamation     = coder.Flag{Name: "call amalgamation", False: "not amalgamated", True: "amalgamated"}
	callOwnerRequest     = coder.Flag{Name: "call owner request", False: "not from the owner", True: "from the owner"}
	callOwnership        = coder.Flag{Name: "call ownership", False: "not owner", True: "owner"}
	clir                 = coder.Flag{Name: "CLIR", False: "identity shown", True: "identity withheld"}
	colr                 = coder.Flag{Name: "COLR", False: "identity shown", True: "identity withheld"}
	dispatcherAcceptance = coder.Flag{Name: "dispatcher acceptance", False: "not invoked", True: "accepted"}
	divertedToDispatcher = coder.Flag{Name: "call diverted to dispatcher", False: "not diverted", True: "diverted"}
	encryptionControl    = coder.Flag{Name: "encryption control", False: "clear", True: "end-to-end"}
	profilesPresent      = coder.Flag{Name: "group profiles present", False: "absent", True: "present"}
	resetCallTimeout     = coder.Flag{Name: "reset call time-out timer", False: "no reset", True: "reset"}
	setupType            = coder.Flag{Name: "set-up type", False: "complete", True: "partial"}
)

// The elements of one bit for which 0 means yes.
var (
	fromOriginating   = coder.Flag{Name: "group call SwMI type", False: "participating", True: "originating", Inverted: true}
	groupAttachment   = coder.Flag{Name: "group attachment indicator", False: "not attached", True: "attached", Inverted: true}
	requestPermission = coder.Flag{Name: "transmission request permission", False: "not allowed", True: "allowed", Inverted: true}
	requestToTransmit = coder.Flag{Name: "request to transmit", False: "others may transmit", True: "wants to transmit", Inverted: true}
)
