package isimm

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

// A private request has a connection to itself, so it needs no invoke id.

func init() {
	pdus.Add(2, "ISIMM-PROFILE", (*Profile).layout)
	pdus.Add(3, "ISIMM-LOCATE", (*Locate).layout)
	pdus.Add(4, "ISIMM-LOCATION", (*Location).layout)
	pdus.Add(5, "ISIMM-FORWARD", (*Forward).layout)
	pdus.Add(6, "ISIMM-ASSIGN", (*Assign).layout)
	pdus.Add(10, "ISIMM-DISABLING", (*Disabling).layout)
}

// Profile gives the SwMI that serves a subscriber their profile and groups.
type Profile struct {
	privatePDU
	Subscriber models.ITSI
	Profile    models.Profile
	Mandate    models.Mandate
	// Restore is the age of their registration, for a SwMI that has lost its record.
	Restore models.Optional[AgeStamp]
}

// Summary implements [anf.Summary].
func (p Profile) Summary() []string {
	return pdus.Say(p.Subscriber).When(p.Profile.Disabled != models.Enabled, p.Profile.Disabled.String()+" disabled").
		When(p.Profile.ForwardTo.Present, "forwarded").When(p.Restore.Present, "restore")
}

func (p *Profile) layout(c *coder.Coder) {
	c.ITSI("subscriber", &p.Subscriber)
	coder.Uint(c, "serial number", 27, &p.Profile.Serial)
	coder.Uint(c, "registration class", 4, &p.Profile.Class)
	coder.Uint(c, "services withheld", 16, &p.Profile.Withheld)
	coder.Uint(c, "incoming barring", 2, &p.Profile.BarIncoming)
	coder.Uint(c, "outgoing barring", 2, &p.Profile.BarOutgoing)
	coder.Uint(c, "disabling", 2, &p.Profile.Disabled)
	coder.Uint(c, "mandate", 2, &p.Mandate)
	coder.Uint(c, "organisation", 8, &p.Profile.Organisation)
	coder.Uint(c, "fleet", 8, &p.Profile.Fleet)
	coder.Uint(c, "user priority", 2, &p.Profile.Priority)
	c.Flag(&dispatchPosition, &p.Profile.Dispatcher)
	coder.Uint(c, "rights", 16, &p.Profile.Rights)
	forwarding(c, &p.Profile.ForwardTo)
	coder.List(c, "number of groups", 5, &p.Profile.Groups, func(g *models.GTSI) { c.GTSI("group", g) })
	if coder.Flagged(c, "restoration", &p.Restore) {
		p.Restore.Value.code(c)
	}
}

var dispatchPosition = coder.Flag{Name: "dispatch position", False: "no", True: "yes"}

func forwarding(c *coder.Coder, to *models.Optional[models.ITSI]) {
	if coder.Flagged(c, "forwarding", to) {
		c.ITSI("forwarded-to", &to.Value)
	}
}

// Disabling tells a subscriber's home of one of its orders: an enable that the
// terminal has obeyed, or a disabling that the home has lost with its register.
type Disabling struct {
	privatePDU
	Subscriber models.ITSI
	Order      models.Order
}

// Summary implements [anf.Summary].
func (p Disabling) Summary() []string { return pdus.Say(p.Subscriber, p.Order) }

func (p *Disabling) layout(c *coder.Coder) {
	c.ITSI("subscriber", &p.Subscriber)
	coder.Uint(c, "serial number", 27, &p.Order.Serial)
	coder.Uint(c, "disabling", 2, &p.Order.Disabling)
}

// Locate asks a subscriber's home, or the SwMI that serves them, where they are.
type Locate struct {
	privatePDU
	Subscriber models.ITSI
}

// Summary implements [anf.Summary].
func (p Locate) Summary() []string { return pdus.Say(p.Subscriber) }

func (p *Locate) layout(c *coder.Coder) { c.ITSI("subscriber", &p.Subscriber) }

// Location answers a Locate.
type Location struct {
	privatePDU
	models.Location
}

// Summary implements [anf.Summary].
func (p Location) Summary() []string {
	return pdus.Say(p.SwMI).When(p.Cell.Present, "cell "+p.Cell.Value.String())
}

func (p *Location) layout(c *coder.Coder) {
	c.MNI("serving SwMI", &p.SwMI)
	if coder.Flagged(c, "cell present", &p.Cell) {
		coder.Uint(c, "cell", 16, &p.Cell.Value)
		coder.Uint(c, "presence", 2, &p.Presence)
	}
}

// Forward asks a subscriber's home to forward their calls or, without an address, to stop.
type Forward struct {
	privatePDU
	Subscriber models.ITSI
	To         models.Optional[models.ITSI]
}

// Summary implements [anf.Summary].
func (p Forward) Summary() []string {
	return pdus.Say(p.Subscriber).When(p.To.Present, "to "+p.To.Value.String()).When(!p.To.Present, "cancel")
}

func (p *Forward) layout(c *coder.Coder) {
	c.ITSI("subscriber", &p.Subscriber)
	forwarding(c, &p.To)
}

// Assign asks a subscriber's home to make them a member of the sender's group, or to end that.
type Assign struct {
	privatePDU
	Subscriber models.ITSI
	Group      models.GTSI
	Member     bool
}

// Summary implements [anf.Summary].
func (p Assign) Summary() []string {
	return pdus.Say(p.Subscriber, p.Group).When(!p.Member, "withdraw")
}

var assignment = coder.Flag{Name: "assignment", False: "withdraw", True: "assign"}

func (p *Assign) layout(c *coder.Coder) {
	c.ITSI("subscriber", &p.Subscriber)
	c.GTSI("group", &p.Group)
	c.Flag(&assignment, &p.Member)
}
