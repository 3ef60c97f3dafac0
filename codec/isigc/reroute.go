package isigc

import "github.com/openisi/isi/models"

// Reroute sends the originating SwMI on to another group (table 6.20).
type Reroute struct {
	Group models.GTSI
	Extras
}

// Type returns TypeReroute.
func (Reroute) Type() Type { return TypeReroute }
