package models

// Supplementary is PDUs of supplementary services, which the engine carries on
// a call's session without reading them (ANF-ISISS, EN 300 392-9 clause 10).
type Supplementary struct {
	Group   GTSI
	ToUsers bool   // for the receiving SwMI's users, not for the SwMI itself
	PDUs    []Bits // 1 to 15, none of them empty
}

// SupplementaryReceived brings what a SwMI has sent on a call's session. It happens at the controlling SwMI, and at those that take part.
type SupplementaryReceived struct {
	Supplementary
	From MNI
}

func (SupplementaryReceived) event() {}

func (e SupplementaryReceived) String() string {
	details := []string{e.From.String(), when(e.ToUsers, "to users")}
	for _, pdu := range e.PDUs {
		details = append(details, pdu.Hex())
	}
	return sentence("supplementary", details...)
}
