package isigc

// Delay says that an invited SwMI is not ready yet (table 6.7).
type Delay struct {
	Extras
}

// Type returns TypeDelay.
func (Delay) Type() Type { return TypeDelay }
