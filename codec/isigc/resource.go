package isigc

// Resource asks a SwMI with temporary resources to reserve them for a
// transmission (table 6.12).
type Resource struct {
	Extras
}

// Type returns TypeResource.
func (Resource) Type() Type { return TypeResource }
