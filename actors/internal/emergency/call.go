package emergency

import (
	"slices"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/emergency"
	"github.com/openisi/isi/models"
)

// call is one emergency call.
type call struct {
	transaction.TableActor[emergency.Variables, emergency.Data]
	service *Service
	who     caller
	rule    models.EmergencyRule
	first   *fsm.Signal

	// Guarded by the service.
	handle   *transaction.Transaction
	cell     models.Cell   // that the user is in now
	deciders []models.ITSI // set while the call waits for one of them
	awaits   attempt       // only the actor writes it

	informed   []models.ITSI
	able       []models.ITSI // the dispatchers who could decide
	dispatcher models.Optional[models.ITSI]
	private    models.CallID
	concluded  bool

	// The alarm stands if its user goes, because that may be the emergency itself. But it is not renewed for them.
	holding     *rules.Holding
	dispatchers map[models.ITSI]*rules.Holding // of those who could decide
}

// attempt is the channel or the private call whose events count.
type attempt struct {
	channel   models.Optional[models.GTSI]
	cell      models.Cell
	dialledBy models.Optional[models.ITSI]
}

func (c *call) Start(t *transaction.Transaction) {
	c.Run(t, emergency.New(c.service.plan), c)
	if c.first == emergency.OpenReq {
		c.dispatcher = models.Some(c.who.User)
	}
	isolated, _ := c.service.reach(c.who.Cell, nil)
	c.Fire(c.first, emergency.Data{Isolated: isolated})
}

func (c *call) decided(choice models.EmergencyDecision) {
	if c.awaits == (attempt{}) { // otherwise the timer has expired first
		c.dispatcher = models.Some(choice.Dispatcher)
	}
	c.Fire(emergency.DecideReq, emergency.Data{Result: choice.Result})
}

// checkReach tells the table whom the caller reaches now. A dispatcher beyond a cut no longer decides.
func (c *call) checkReach() {
	var isolated bool
	isolated, c.able = c.service.reach(c.caller().Cell, c.able)
	c.service.locked(func() {
		if c.deciders != nil {
			c.deciders = c.able
		}
	})
	c.Fire(emergency.Reach, emergency.Data{Isolated: isolated, Dispatchers: len(c.able) > 0})
}

// watchDispatchers has the call stop waiting for a dispatcher who goes, or who is a dispatcher no more.
func (c *call) watchDispatchers() {
	r := c.service.Rules
	c.dispatchers = map[models.ITSI]*rules.Holding{}
	for _, d := range c.able {
		if c.dispatchers[d] != nil {
			continue
		}
		c.dispatchers[d] = r.Hold(func() error { return r.MayDispatch(d, "decide") }, r.Here(d))
		c.dispatchers[d].Watch(func(error) {
			c.Self.Post(func() {
				c.able = slices.DeleteFunc(slices.Clone(c.able), func(other models.ITSI) bool { return other == d })
				c.checkReach()
			})
		})
	}
}

// take gives the table an event of its channel or its private call. A private call that ends because
// its dispatcher has gone leaves the user unheard, like one that breaks.
func (c *call) take(in input) {
	if in.Signal == emergency.Failed && c.private != 0 && c.dispatchers[c.dispatcher.Value].Lost() != nil {
		in.Signal = emergency.Broken
	}
	c.Fire(in.Signal, in.Data)
}

// caller returns the user, in the cell where they are now.
func (c *call) caller() caller {
	who := c.who
	c.service.locked(func() { who.Cell = c.cell })
	return who
}

func (c *call) Deliver(out fsm.Message[emergency.Data]) {
	s, user := c.service, c.who.User
	switch out.Signal {
	case emergency.AcknowledgeInd:
		s.acknowledge(user)
	case emergency.Inform:
		c.informed, c.able = s.inform(user, c.who.Cell)
		c.watchDispatchers()
		c.Fire(emergency.Informed, emergency.Data{Asks: c.rule.AskDispatcher, Crisis: c.rule.Crisis.Present, Dispatchers: len(c.able) > 0})
	case emergency.ReportInd:
		if out.Data.Awaited {
			s.locked(func() { c.deciders = c.able })
		}
		c.Self.Actor().Log().Warn("emergency call", "user", user, "cell", c.who.Cell)
		s.Callbacks.Tell(reports, models.EmergencyReported{
			User: user, Cell: c.who.Cell, Organisation: c.who.Organisation, Dispatchers: c.informed, Awaited: out.Data.Awaited,
		})
	case emergency.OpenCrisis:
		c.open(func(models.Cell) models.GTSI { return c.rule.Crisis.Value })
	case emergency.OpenEmergency:
		c.open(func(cell models.Cell) models.GTSI { return models.EmergencyChannel(s.SwMI, cell) })
	case emergency.CallUser:
		s.locked(func() { c.awaits = attempt{dialledBy: c.dispatcher} })
		var err error
		c.private, err = s.dial(c.dispatcher.Value, user)
		if err != nil {
			c.fail(err)
		}
	case emergency.Abandon:
		c.abandon()
	case emergency.Renew:
		if c.holding.Lost() == nil {
			_ = s.press(c.caller()) // it fails only while the engine closes
		}
	case emergency.OutcomeInd:
		c.conclude(out.Data.Result, out.Data.Reason)
	case emergency.NotifyInd:
		channel := c.awaits.channel.Value
		s.Callbacks.Tell(channel, models.EmergencyNotification{Channel: channel, User: user, Cell: c.awaits.cell, Number: out.Data.Number})
	}
}

// open listens for a channel's events before it looks at the channel, so that it misses none.
func (c *call) open(channelFor func(models.Cell) models.GTSI) {
	c.service.locked(func() {
		c.deciders = nil
		c.awaits = attempt{channel: models.Some(channelFor(c.cell)), cell: c.cell}
	})
	c.private = 0
	if established, err := c.service.openChannel(c.awaits.channel.Value, c.who.User); err != nil {
		c.fail(err)
	} else if established {
		c.Fire(emergency.Connected, emergency.Data{Stood: true})
	}
}

func (c *call) fail(err error) {
	c.Self.Actor().Log().Warn("an emergency's set-up failed", "error", err)
	c.Fire(emergency.Failed, emergency.Data{})
}

// abandon ends a set-up, unless another emergency waits for it.
func (c *call) abandon() {
	s := c.service
	shared := false
	channel, isChannel := c.awaits.channel.Get()
	s.locked(func() {
		shared = slices.ContainsFunc(s.calls, func(other *call) bool { return other != c && other.awaits.channel == c.awaits.channel })
		c.awaits = attempt{}
	})
	if !isChannel {
		s.network.Individual.Abandon(c.private)
	} else if !shared {
		s.network.Channels.WithdrawChannel(channel)
	}
}

// conclude tells the outcome under the lock, so that the acknowledgement of a repeated press comes before it.
func (c *call) conclude(result models.EmergencyResult, reason models.EmergencyReason) {
	s, user := c.service, c.who.User
	outcome := models.EmergencyOutcome{User: user, Result: result, Reason: reason, Dispatcher: c.dispatcher}
	c.concluded = true
	switch result {
	case models.InEmergencyChannel, models.InCrisisChannel:
		outcome.Channel = c.awaits.channel
	case models.InPrivateCall:
		outcome.Call = c.private
	case models.EmergencyFailed:
		c.Self.Actor().Log().Warn("an emergency call has failed", "user", user, "cell", c.who.Cell)
	}
	s.locked(func() {
		if s.pending[user] == c {
			delete(s.pending, user)
		}
		s.Callbacks.Tell(user, outcome)
	})
}

func (c *call) End() {
	for _, holding := range c.dispatchers {
		holding.Release()
	}
	if !c.concluded { // the engine is closing, or the actor has panicked
		c.conclude(models.EmergencyFailed, models.AsPlanned)
	}
	s := c.service
	s.locked(func() { s.calls = slices.DeleteFunc(s.calls, func(other *call) bool { return other == c }) })
}
