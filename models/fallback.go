package models

import "slices"

// The fallback modes. Clauses are those of PAS 0001-1-2.

// FallbackMode says what a part of a network is cut off from. Each mode is deeper than the one before it.
type FallbackMode uint8

// The modes.
const (
	NormalMode             FallbackMode = iota
	NetworkDisconnected                 // the network, from the others (7.2)
	MainSwitchDisconnected              // a switch's cells, from the main switch (7.3)
	SwitchDisconnected                  // a cell, from its switch (7.4)
	ControllerDisconnected              // a cell's transmitters, from their controller (7.5)
)

var fallbackModeWords = Words[FallbackMode]{
	"normal", "inter-network disconnected", "main switch disconnected", "switch disconnected", "controller disconnected",
}

func (m FallbackMode) String() string { return fallbackModeWords.Name(m) }

// UnmarshalText reads the words of String.
func (m *FallbackMode) UnmarshalText(text []byte) error {
	return fallbackModeWords.Unmarshal("fallback mode", text, m)
}

// FallbackService is something that a fallback mode may take away.
type FallbackService uint8

// The services, those that are lost first at the top.
const (
	FallbackOtherNetworks FallbackService = iota
	FallbackExternalMessaging
	FallbackChannelSaving
	FallbackPersonalMessaging
	FallbackRegistration
	FallbackPrivateCall
	FallbackShortData // status, short and packet data
	FallbackDataPolling
	FallbackLocalMessaging
	FallbackGroupCommunication
	FallbackEmergencyCall
	FallbackCellChannel // the cell's own open channel, which has no access control
)

var fallbackServiceWords = Words[FallbackService]{
	"contact with other networks", "external application messaging", "channel saving", "inter-personal messaging", "registration",
	"private call", "short and packet data", "data polling", "local messaging", "group communication", "emergency call",
	"cell's open channel",
}

func (s FallbackService) String() string { return fallbackServiceWords.Name(s) }

// UnmarshalText reads the words of String.
func (s *FallbackService) UnmarshalText(text []byte) error {
	return fallbackServiceWords.Unmarshal("service", text, s)
}

// deepestMode is the last mode in which each service remains.
var deepestMode = [...]FallbackMode{
	FallbackOtherNetworks:      NormalMode,             // 7.2.1
	FallbackExternalMessaging:  NormalMode,             // 7.2.1
	FallbackChannelSaving:      NormalMode,             // PAS 0001-1-3 clause 7.4.5
	FallbackPersonalMessaging:  NetworkDisconnected,    // 7.3.1
	FallbackRegistration:       MainSwitchDisconnected, // PAS 0001-1-3 clauses 6.2.2.1 and 6.2.4
	FallbackPrivateCall:        MainSwitchDisconnected, // 7.3.1
	FallbackShortData:          MainSwitchDisconnected, // the text is silent; it needs a user's location, as a private call does
	FallbackDataPolling:        MainSwitchDisconnected, // PAS 0001-1-3 clause 7.6.7.1
	FallbackLocalMessaging:     SwitchDisconnected,     // 7.3.2.1
	FallbackGroupCommunication: SwitchDisconnected,     // 7.4
	FallbackEmergencyCall:      SwitchDisconnected,     // 4.3.1.1.3
	FallbackCellChannel:        ControllerDisconnected, // 7.5
}

// Keeps reports whether a service remains in the mode, within the part that is cut off.
func (m FallbackMode) Keeps(s FallbackService) bool {
	return int(s) < len(deepestMode) && m <= deepestMode[s]
}

// Services returns those that the mode keeps.
func (m FallbackMode) Services() (kept []FallbackService) {
	for s := range FallbackService(len(deepestMode)) {
		if m.Keeps(s) {
			kept = append(kept, s)
		}
	}
	return kept
}

// Disconnection is a cut in a network. The cells that are cut from the main switch in one
// report stay joined to each other; in the deeper modes each is alone. The whole network's cut names no cells.
type Disconnection struct {
	Mode  FallbackMode `form:"required"`
	Cells []Cell
}

// NetworkPart is cells that reach each other, and no others.
type NetworkPart struct {
	Mode     FallbackMode
	Cells    []Cell // none for the main part, which has all that no other has
	Services []FallbackService
}

// ReducedCoverage is where a group's talker is heard.
type ReducedCoverage struct {
	Cells         []Cell
	AllBut        bool // in every cell but those
	OtherNetworks bool // in the group's other SwMIs too
}

// Has reports whether the talker is heard in a cell.
func (c ReducedCoverage) Has(cell Cell) bool { return slices.Contains(c.Cells, cell) != c.AllBut }

// FallbackChanged says that a cell is in another mode or, without a cell, that the network is.
type FallbackChanged struct {
	Mode FallbackMode
	Cell Optional[Cell]
	// Reregister asks for the cell's terminals to be told to register again (PAS 0001-1-3 clause 6.2.4).
	Reregister bool
}

func (FallbackChanged) event() {}

func (e FallbackChanged) String() string {
	return sentence("fallback", given("cell ", e.Cell), e.Mode.String(), when(e.Reregister, "reregister"))
}
