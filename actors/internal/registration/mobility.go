package registration

import "github.com/openisi/isi/models"

// Mobility is what registration needs of mobility across the ISI. Its methods
// must not block, and any goroutine may call them.
//
// In return, whoever leaves register.DeliverOrder or register.DeliverGroups in
// the register notifies the rules, and this service delivers them.
type Mobility interface {
	// Migrate tells the home of a subscriber of another network that they are
	// here, and calls done once. Unless it is refused, the register then has
	// their visitor record, with its Profile and Stamp, and marked Local if the
	// home was out of reach. The service fills in the cell, presence and groups.
	Migrate(id models.ITSI, done func(models.Refusal))
	// Settle starts on what a change has left owing to SwMIs, this one included: the
	// pending work of the subscriber, and that of groups alone (register.ReportAttachment).
	Settle(id models.ITSI)
}
