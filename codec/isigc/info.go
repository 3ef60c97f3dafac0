package isigc

import (
	"fmt"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// SetupInfo is the ISI-INFO that tells the originating SwMI how far the set-up has come (table 6.3).
type SetupInfo struct {
	groupCallPDU
	SetupTimeout models.Optional[models.SetupTimeout]
	Status       models.Optional[models.CallStatus]
	Extras
}

// Type returns TypeInfo.
func (SetupInfo) Type() Type { return TypeInfo }

func (p SetupInfo) layout(c *coder.Coder) PDU {
	coder.Type2(c, "call time-out, set-up phase", 3, &p.SetupTimeout)
	coder.Type2(c, "call status", 3, &p.Status)
	p.end(c)
	return p
}

// CallInfo is the ISI-INFO by which the controlling SwMI updates a call (table 6.4).
type CallInfo struct {
	groupCallPDU
	ResetCallTimeout bool // restart T310
	CallTimeout      models.Optional[models.CallTimeout]
	Service          models.Optional[models.BasicService]
	Status           models.Optional[models.CallStatus]
	Owner            models.Optional[bool]
	Poll             models.Optional[PollResult]
	GroupInfo        models.Optional[GroupInfo]
	DTMF             models.Optional[models.DTMF]
	Extras
}

// Type returns TypeInfo.
func (CallInfo) Type() Type { return TypeInfo }

func (p CallInfo) layout(c *coder.Coder) PDU {
	c.Flag(&resetCallTimeout, &p.ResetCallTimeout)
	coder.Type2(c, "call time-out", 4, &p.CallTimeout)
	if c.Present(coder.BasicServiceStart, &p.Service.Present) {
		c.BasicService(&p.Service.Value)
	}
	coder.Type2(c, "call status", 3, &p.Status)
	if c.Present(callOwnership.Name, &p.Owner.Present) {
		c.Flag(&callOwnership, &p.Owner.Value)
	}
	if c.Present("poll result identifier", &p.Poll.Present) {
		p.Poll.Value.layout(c, "poll result identifier")
	}
	if c.Present("group information", &p.GroupInfo.Present) {
		info := &p.GroupInfo.Value
		coder.Uint(c, "group information", 2, &info.Kind)
		if info.Kind == CriticalUserMissing {
			c.ITSI("critical party", &info.User)
		}
	}
	p.endWith(c, c.DTMF(&p.DTMF))
	return p
}

// ParticipantInfo is the ISI-INFO that a participating SwMI sends (table 6.5).
type ParticipantInfo struct {
	groupCallPDU
	DTMF models.Optional[models.DTMF]
	Extras
}

// Type returns TypeInfo.
func (ParticipantInfo) Type() Type { return TypeInfo }

func (p ParticipantInfo) layout(c *coder.Coder) PDU {
	p.endWith(c, c.DTMF(&p.DTMF))
	return p
}

// GroupInfo is news about the members of the group (table 6.41).
type GroupInfo struct {
	Kind GroupInfoKind
	User models.ITSI // sent with CriticalUserMissing only
}

// GroupInfoKind is the subject of a GroupInfo.
type GroupInfoKind uint8

// CriticalUserMissing says that the call does not reach a critical user. The other values are reserved.
const CriticalUserMissing GroupInfoKind = 1

func (k GroupInfoKind) String() string {
	return models.Words[GroupInfoKind]{CriticalUserMissing: "critical user not reached"}.Name(k)
}

// infoType tells the three forms of ISI-INFO apart (table 6.42).
type infoType uint8

var infoBlanks = [...]PDU{SetupInfo{}, CallInfo{}, ParticipantInfo{}}

func (t infoType) String() string {
	return models.Words[infoType]{"to the originating SwMI", "updated group information", "from a participating SwMI"}.Name(t)
}

// infoHeader codes the ISI-INFO type. It returns pdu or, if that is nil, the blank of the form that it read.
func infoHeader(c *coder.Coder, pdu PDU) PDU {
	var t infoType
	switch pdu.(type) {
	case CallInfo, *CallInfo:
		t = 1
	case ParticipantInfo, *ParticipantInfo:
		t = 2
	}
	coder.Uint(c, "ISI-INFO type", 3, &t)
	if int(t) >= len(infoBlanks) {
		c.Fail("ISI-INFO type", fmt.Errorf("%w: %d is reserved", anf.ErrUnsupported, uint8(t)))
	} else if pdu == nil {
		pdu = infoBlanks[t]
	}
	return pdu
}
