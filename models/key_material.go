package models

import (
	"fmt"
	"log/slog"
)

// KeyMaterial is a step of authentication or of over-the-air re-keying, which the engine carries between two SwMIs without
// reading it. It is both the request that sends one and the event that brings one.
type KeyMaterial struct {
	Peer MNI // the other SwMI
	// SSI is the subscriber's. Their home is one of the two SwMIs, and the PDU does not say which.
	SSI    SSI
	Step   KeyStep
	Invoke uint16 // ties the steps of one exchange together
	Body   Secret
}

// MaxKeyMaterial is the number of octets that the body of one step can hold.
const MaxKeyMaterial = 200

func (KeyMaterial) event() {}

func (m KeyMaterial) String() string {
	body := fmt.Sprint(m.Body) //nolint:staticcheck // Secret formats itself; a conversion would show the key
	return sentence("key material", m.Peer.String(), m.SSI.String(), m.Step.String(), body)
}

// LogValue keeps the body out of a structured log.
func (m KeyMaterial) LogValue() slog.Value { return slog.StringValue(m.String()) }

// Secret is octets that print as their number alone, under any verb.
type Secret []byte

// Format implements [fmt.Formatter].
func (s Secret) Format(f fmt.State, _ rune) { _, _ = fmt.Fprintf(f, "%d octets withheld", len(s)) }

// KeyStep says which PDU of ANF-ISIMM carries key material. Its value is the PDU type.
type KeyStep uint8

var keyStepWords = Words[KeyStep]{
	"authentication demand", "authentication response", "authentication result", "authentication reject",
	"parameter demand", "parameter provide", "parameter result", "", "parameter reject",
	"key demand", "key provide", "key result", "key reject",
}

func (s KeyStep) String() string { return keyStepWords.Name(s) }

// UnmarshalText reads the words of String.
func (s *KeyStep) UnmarshalText(text []byte) error { return keyStepWords.Unmarshal("step", text, s) }
