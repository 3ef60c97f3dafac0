package models

// PABXChanged says that the link to a gateway's PABX has come into service, or gone out of it.
type PABXChanged struct {
	Gateway ITSI
	Up      bool
}

func (PABXChanged) event() {}

func (e PABXChanged) String() string {
	return sentence("PABX", e.Gateway.String(), when(e.Up, "up"), when(!e.Up, "down"))
}
