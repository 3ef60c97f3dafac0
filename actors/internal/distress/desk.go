// Package distress runs the table of fsm/emergency, each emergency call in an actor of its own.
//
// It imports the transaction host, and reaches calls and messages only through [Network].
package distress

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/emergency"
	"github.com/openisi/isi/models"
)

// The errors of [Desk.Decide].
var (
	ErrNotAwaited = errors.New("no emergency call of the user waits for a dispatcher")
	ErrNotAsked   = errors.New("the dispatcher was not sent the emergency status")
	ErrNoCrisis   = errors.New("the rule for the user and the cell has no crisis channel")
)

// Network is what an emergency call needs of its engine. The methods must not block.
type Network interface {
	// Inform sends the emergency status. It returns who was sent it, and those of them who can decide.
	Inform(user models.ITSI, cell models.Cell) (informed, deciders []models.ITSI)
	// Reach reports whether a cell is cut off from its switch, and which of some dispatchers it still reaches.
	Reach(cell models.Cell, dispatchers []models.ITSI) (isolated bool, inReach []models.ITSI)
	// Open has a channel established for a user. If it stands already for an emergency, no event follows.
	Open(channel models.GTSI, user models.ITSI) (stands bool, err error)
	Withdraw(channel models.GTSI)
	Dial(dispatcher, user models.ITSI) (models.CallID, error)
	HangUp(models.CallID)
	Tell(about fmt.Stringer, event models.Event)
}

// Caller is a user in an emergency, or a dispatcher who asks for a cell's channel.
type Caller struct {
	User         models.ITSI
	Organisation models.Organisation
	Cell         models.Cell
}

// Desk takes emergency calls. Any goroutine may use it, once its exported fields are set.
type Desk struct {
	SwMI    models.MNI
	Plan    models.EmergencyPlan // with its defaults
	Host    *transaction.Host
	Network Network

	mu    sync.Mutex
	calls []*call               // oldest first
	unmet map[models.ITSI]*call // those from a button that have no outcome yet
}

// Press takes a user's emergency call. While they have one without an outcome, it is that one again.
func (d *Desk) Press(who Caller) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if c := d.unmet[who.User]; c != nil {
		c.cell = who.Cell
		d.acknowledge(who.User)
		c.handle.Post(c.survey)
		return nil
	}
	c, err := d.begin(who, emergency.ButtonReq)
	if err == nil {
		if d.unmet == nil {
			d.unmet = map[models.ITSI]*call{}
		}
		d.unmet[who.User] = c
	}
	return err
}

// Open takes a dispatcher's request for a cell's emergency channel.
func (d *Desk) Open(who Caller) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	_, err := d.begin(who, emergency.OpenReq)
	return err
}

func (d *Desk) begin(who Caller, first *fsm.Signal) (c *call, err error) {
	c = &call{desk: d, who: who, first: first, cell: who.Cell, rule: d.Plan.Rule(who.Organisation, who.Cell)}
	if c.handle, err = d.Host.BeginUrgent(name(who.User), c); err == nil {
		d.calls = append(d.calls, c)
	}
	return c, err
}

func (d *Desk) acknowledge(user models.ITSI) {
	d.Network.Tell(user, models.EmergencyAcknowledged{User: user, Within: d.Plan.Deadline()})
}

// Decide takes the first decision on a call.
func (d *Desk) Decide(choice models.EmergencyDecision) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	c := d.unmet[choice.User]
	switch {
	case c == nil || len(c.deciders) == 0:
		return ErrNotAwaited
	case !slices.Contains(c.deciders, choice.Dispatcher):
		return ErrNotAsked
	case choice.Result == models.InCrisisChannel && !c.rule.Crisis.Present:
		return ErrNoCrisis
	}
	c.deciders = nil
	c.handle.Post(func() { c.decided(choice) })
	return nil
}

// CutsChanged has each call look again at whom its caller can reach.
func (d *Desk) CutsChanged() {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, c := range d.calls {
		c.handle.Post(c.survey)
	}
}

// Answers reports whether a private call is a dispatcher's answer to the called user's emergency.
func (d *Desk) Answers(private models.IndividualCall) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	c := d.unmet[private.Called]
	return c != nil && c.awaits.dialledBy == models.Some(private.Caller.ID)
}

type news = fsm.Message[emergency.Data]

// Observe takes each event of the engine. It takes no lock for those that the desk itself tells.
func (d *Desk) Observe(event models.Event) {
	switch e := event.(type) {
	case models.Registered:
		d.moved(e.Subscriber, e.Cell)
	case models.Connected:
		if level, _ := e.Priority.External(); level >= models.ExternalCrisis { // or else it is about to be replaced
			d.ofChannel(e.Group, news{Signal: emergency.Connected})
		}
	case models.Rejected:
		d.ofChannel(e.Group, news{Signal: emergency.Failed})
	case models.Released:
		if e.Cause != models.CausePreEmpted { // or else it is the call that is being replaced
			onRequest := e.Whole && (e.Cause == models.CauseUserRequested || e.Cause == models.CauseSwMIRequested)
			d.ofChannel(e.Group, news{Signal: emergency.Failed, Data: emergency.Data{OnRequest: onRequest}})
		}
	case models.Answered:
		d.ofCall(e.Call, news{Signal: emergency.Connected})
	case models.Redirected:
		d.ofCall(e.Call, news{Signal: emergency.Failed})
	case models.Cleared:
		if e.Cause == models.CauseCalledUnreachable || e.Cause == models.CausePreEmpted {
			d.ofCall(e.Call, news{Signal: emergency.Broken})
		} else {
			d.ofCall(e.Call, news{Signal: emergency.Failed})
		}
	}
}

// moved follows a user who changes cell.
func (d *Desk) moved(user models.ITSI, cell models.Cell) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, c := range d.calls {
		if c.who.User == user && c.first == emergency.ButtonReq {
			c.cell = cell
			c.handle.Post(c.survey)
		}
	}
}

func (d *Desk) ofChannel(channel models.GTSI, n news) {
	d.pass(n, func(c *call) bool { return c.awaits.channel == models.Some(channel) }, 0)
}

// ofCall cannot go by the identifier, as an event may come before Dial has returned it.
func (d *Desk) ofCall(id models.CallID, n news) {
	d.pass(n, func(c *call) bool { return c.awaits.dialledBy.Present }, id)
}

// pass gives news to the calls that wait for it, and still do when their actors come to it.
func (d *Desk) pass(n news, waits func(*call) bool, private models.CallID) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, c := range d.calls {
		if waits(c) {
			c.handle.Post(func() {
				if waits(c) && c.private == private {
					c.Fire(n.Signal, n.Data)
				}
			})
		}
	}
}

func (d *Desk) locked(change func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	change()
}

// name is what logs and traces call an emergency call.
type name models.ITSI

func (n name) String() string { return "emergency " + models.ITSI(n).String() }

// reports is the topic of all reports, so that no dispatcher who is slow holds up a caller's events.
type reports struct{}

func (reports) String() string { return "emergency reports" }
