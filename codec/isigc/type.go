package isigc

import "github.com/openisi/isi/models"

// Type is the PDU type (table 6.24).
type Type uint8

// The PDU types.
const (
	TypeOriginatingSetup Type = 33
	TypeSetupInitiate    Type = 34
	TypeSetupAcknowledge Type = 35
	TypeConnect          Type = 36
	TypeInfo             Type = 37
	TypeReroute          Type = 38
	TypeDelay            Type = 39
	TypePollUser         Type = 40
	TypePollResponse     Type = 41
	TypeReject           Type = 42
	TypeDisconnect       Type = 43
	TypeRelease          Type = 44
	TypeTxDemand         Type = 48
	TypeTxGranted        Type = 50
	TypeTxInterrupt      Type = 51
	TypeTxCeased         Type = 52
	TypeResource         Type = 53
	TypeResourceResponse Type = 54
	TypeTxWait           Type = 55
	TypeTxContinue       Type = 56
)

var typeWords = models.Words[Type]{
	TypeOriginatingSetup: "ISI-ORIGINATING SETUP",
	TypeSetupInitiate:    "ISI-SETUP INITIATE",
	TypeSetupAcknowledge: "ISI-SETUP ACKNOWLEDGE",
	TypeConnect:          "ISI-CONNECT",
	TypeInfo:             "ISI-INFO",
	TypeReroute:          "ISI-REROUTE",
	TypeDelay:            "ISI-DELAY",
	TypePollUser:         "ISI-POLL USER",
	TypePollResponse:     "ISI-POLL RESPONSE",
	TypeReject:           "ISI-REJECT",
	TypeDisconnect:       "ISI-DISCONNECT",
	TypeRelease:          "ISI-RELEASE",
	TypeTxDemand:         "ISI-TX DEMAND",
	TypeTxGranted:        "ISI-TX GRANTED",
	TypeTxInterrupt:      "ISI-TX INTERRUPT",
	TypeTxCeased:         "ISI-TX CEASED",
	TypeResource:         "ISI-RESOURCE",
	TypeResourceResponse: "ISI-RESOURCE RESPONSE",
	TypeTxWait:           "ISI-TX WAIT",
	TypeTxContinue:       "ISI-TX CONTINUE",
	TypeSSInformation:    "ISI-SS-INFORMATION",
}

// Types returns every PDU type, in numerical order.
func Types() []Type {
	var types []Type
	for t, name := range typeWords {
		if name != "" {
			types = append(types, Type(t))
		}
	}
	return types
}

// String returns the name in the standard, such as "ISI-TX DEMAND".
func (t Type) String() string { return typeWords.Name(t) }

// UnmarshalText reads the name of String.
func (t *Type) UnmarshalText(text []byte) error { return typeWords.Unmarshal("PDU", text, t) }
