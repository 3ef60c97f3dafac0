package models

// ChannelNumbering is how the PSS1 messages of a link number its 30 B channels. The two ends must agree: they differ from timeslot 17 up.
type ChannelNumbering uint8

// The numberings.
const (
	TimeslotNumbers ChannelNumbering = iota // 1 to 15 and 17 to 31
	LogicalNumbers                          // 1 to 30
)

var numberingWords = Words[ChannelNumbering]{"timeslot", "logical"}

func (n ChannelNumbering) String() string { return numberingWords.Name(n) }

// MarshalText writes "timeslot" or "logical".
func (n ChannelNumbering) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText reads "timeslot" or "logical".
func (n *ChannelNumbering) UnmarshalText(text []byte) error {
	return numberingWords.Unmarshal("channel numbering", text, n)
}
