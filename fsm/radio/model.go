package radio

import (
	"slices"
	"strconv"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// Models returns the models of the package's tables.
func Models() []check.Entry {
	return []check.Entry{
		{Name: "channels", Description: "three calls of two organisations, and data, for a cell that may lose a channel", Build: competing},
		{Name: "trunking", Description: "both kinds of trunked group and a flash call for one channel, with one place to wait", Build: trunking},
		{Name: "saving", Description: "activations in each kind of cell, with polls that are answered late or never", Build: savingChannels},
		{Name: "polling", Description: "a polled terminal that changes its rate, goes out of reach and answers late", Build: pollingData},
	}
}

const claimsInModel = 4

// site is a cell in a model. Its pool and its parts are joined as the engine joins them.
type site struct {
	pool    Pool
	claims  [claimsInModel]claimant
	lingers bool // a claim still exists after its release
	wrong   bool // a claim was pre-empted that should not have been
}

// claimant is a claim in a model, with a record of its application's requests and events.
type claimant struct {
	Part
	request       Request
	talking       bool
	needed        bool // what is known of the cell calls for a channel in this activation
	waking, waits bool
	channel       models.TrafficChannel
}

// claimInput is an input for one claim. Timer expiries use it too, because a process has only one timer of each name.
type claimInput struct {
	claim  int
	signal *fsm.Signal
	Data
}

var (
	input  = fsm.Primitive("Input")
	replan = fsm.Primitive("Plan") // with the number of channels
)

func (s *site) Status() (all []fsm.Status) {
	for i := range s.claims {
		all = append(all, s.claims[i].Status()...)
	}
	return all
}

func (s *site) Fire(in fsm.Message[claimInput], out fsm.Sink[claimInput]) {
	o := in.Data
	if in.Signal == replan {
		s.act(s.pool.Plan(models.CellPlan{Channels: int(o.Channel), QueueLimit: s.pool.queueLimit}), out)
		return
	}
	c := &s.claims[o.claim]
	switch o.signal {
	case ActivateReq:
		c.talking, c.needed = true, c.needed || o.Known != Known{}
	case Heard, Doubt:
		c.needed = c.talking
	case DeactivateReq, ReleaseReq:
		c.talking, c.needed, c.waking = false, false, false
	case Woken:
		c.waking = false
	}
	s.fire(o, out)
	s.lingers = s.lingers || o.signal == ReleaseReq && !c.Over()
}

func (s *site) fire(o claimInput, out fsm.Sink[claimInput]) {
	c, made := &s.claims[o.claim], observe.Collector[Data]{Report: out.Fired}
	c.Fire(fsm.Message[Data]{Signal: o.signal, Data: o.Data}, &made)
	for _, m := range made.Sent {
		switch m.Signal {
		case Ask:
			s.act(s.pool.Ask(m.Data.Request), out)
		case Free:
			s.act(s.pool.Free(c.request.Claim), out)
		case Wake:
			c.waking = true
		case GrantedInd:
			s.wrong = s.wrong || slices.ContainsFunc(s.claims[:], func(other claimant) bool {
				return other.request != c.request && other.channel == m.Data.Channel && (!other.request.Data.Present || !c.request.Data.Present)
			})
			c.channel, c.waits = m.Data.Channel, false
		case QueuedInd:
			c.waits = true
		case LostInd:
			s.wrong = s.wrong || m.Data.Loss == models.LossPreEmpted && (c.request.Trunked || c.request.Data.Present)
			c.channel, c.waits, c.needed = 0, false, false
		}
	}
	if c.Over() {
		*c = claimant{request: c.request, channel: c.channel, waits: c.waits}
	}
}

func (s *site) act(decisions []Decision, out fsm.Sink[claimInput]) {
	for _, d := range decisions {
		s.fire(claimInput{int(d.Claim), d.Signal, d.Data}, out)
	}
}

type cellProcess = check.Process[site, claimInput]

// offers is what the application of one claim may do.
type offers func(c *claimant, may func(*fsm.Signal, Data, ...*check.Budget))

// cellModel returns a model with the claims' timers and the properties of every cell. The application must end what it starts.
func cellModel(name string, plan models.CellPlan, offer offers, claims ...models.ChannelClaim) (*check.Model, *cellProcess) {
	m, start := check.New(name), &site{}
	m.Covers(channelTable.Description(), savingTable.Description())
	start.pool.Plan(plan)
	for i, c := range claims {
		start.claims[i] = claimant{Part: NewPart(Terms{Trunking: c.Trunking}), request: RequestOf(models.ClaimID(i), c)}
	}
	p := check.NewProcess(m, "cell", start).Detail(func(in fsm.Message[claimInput]) string {
		if in.Signal == replan {
			return strconv.Itoa(int(in.Data.Channel)) + " channels"
		}
		return in.Data.signal.String() + " for claim " + strconv.Itoa(in.Data.claim)
	})
	p.Inputs(func(self *site, app *check.Application[claimInput]) {
		for i := range claims {
			c := &self.claims[i]
			if c.Over() {
				continue
			}
			for _, timer := range []*fsm.Signal{tWait, tHold, tRecent, tDoubt, tAgain} {
				if c.Part.channel.Running(timer) || c.saving.Running(timer) {
					app.Must(input, claimInput{claim: i, signal: timer})
				}
			}
			if c.waking {
				app.Must(input, claimInput{claim: i, signal: Woken})
			}
			if c.talking {
				app.Must(input, claimInput{claim: i, signal: DeactivateReq})
			}
			app.May(input, claimInput{claim: i, signal: ReleaseReq})
			offer(c, func(signal *fsm.Signal, data Data, budgets ...*check.Budget) {
				app.May(input, claimInput{i, signal, data}, budgets...)
			})
		}
	})
	each := func(holds func(c *claimant, pool Pool) bool) check.Predicate {
		return func(s *check.State) bool {
			cell := p.In(s)
			for i := range claims {
				if !holds(&cell.claims[i], cell.pool) {
					return false
				}
			}
			return true
		}
	}
	m.End(each(func(c *claimant, _ Pool) bool {
		return !c.talking && !c.waits && (c.channel == 0 || !c.request.Trunked)
	}))
	m.Always("no channel is given while another has it, and neither data nor a trunked communication is pre-empted",
		func(s *check.State) bool { return !p.In(s).wrong })
	m.Always("a release ends its claim", func(s *check.State) bool { return !p.In(s).lingers })
	m.Always("each application knows the channel or the place that the pool has for it", each(func(c *claimant, pool Pool) bool {
		h, _ := pool.holders.Find(func(h holder) bool { return h.Claim == c.request.Claim })
		_, waits := pool.waiting.Find(func(r Request) bool { return r.Claim == c.request.Claim })
		return h.Channel == c.channel && waits == c.waits && (!c.Over() || !waits && c.channel == 0)
	}))
	m.Always("no speech waits while a voice channel is idle", each(func(c *claimant, pool Pool) bool {
		voice, data, _ := pool.Load()
		return !c.waits || c.request.Data.Present || voice+max(data, pool.minData) >= pool.channels
	}))
	m.Always("a cell with a known listener has a channel or waits for one, unless it has been told of the loss",
		each(func(c *claimant, _ Pool) bool { return !c.needed || c.channel != 0 || c.waits }))
	m.Always("transmission trunking keeps nothing between transmissions", each(func(c *claimant, _ Pool) bool {
		return c.Part.channel.Vars.Trunking != models.TransmissionTrunking || c.talking || c.channel == 0 && !c.waits
	}))
	for i := range claims {
		waits := func(s *check.State) bool { return p.In(s).claims[i].waits }
		m.LeadsTo("claim "+strconv.Itoa(i)+" does not wait for ever", waits, func(s *check.State) bool { return !waits(s) })
	}
	return m, p
}

var aGroup = models.Some(models.GTSI{SSI: 1})

func activation(c *claimant, known Known) Data { return Data{Request: c.request, Known: known} }

func competing() *check.Model {
	plan := models.CellPlan{Channels: 2, MaxData: 1, QueueLimit: 1, Quotas: []models.ChannelQuota{{Organisation: 1, Channels: 1}}}
	m, p := cellModel("channels", plan,
		func(c *claimant, may func(*fsm.Signal, Data, ...*check.Budget)) {
			if c.Part.channel.State() == idle {
				may(ActivateReq, activation(c, Known{Talker: true}))
			}
		},
		models.ChannelClaim{Organisation: 1},
		models.ChannelClaim{Group: aGroup, Retention: models.RetentionImportant},
		models.ChannelClaim{Priority: models.ExternalFlash.With(0)},
		models.ChannelClaim{Data: models.Some(models.DataClaim{Downlink: 8, Uplink: 8}), NoWait: true},
	)
	withdrawals := m.Budget("withdrawals", 1)
	p.Inputs(func(_ *site, app *check.Application[claimInput]) {
		app.May(replan, claimInput{Data: Data{Channel: 1}}, withdrawals)
	})
	return m
}

func trunking() *check.Model {
	m, p := cellModel("trunking", models.CellPlan{Channels: 1, QueueLimit: 1},
		func(c *claimant, may func(*fsm.Signal, Data, ...*check.Budget)) {
			next := activation(c, Known{Talker: true})
			if c.request.Trunked || c.Part.channel.State() == idle {
				may(ActivateReq, next)
			}
			next.Request.Allocation += user
			if c.waits && c.Part.channel.Vars.Trunking == models.TransmissionTrunking {
				may(ActivateReq, next)
			}
		},
		models.ChannelClaim{Group: aGroup, Trunking: models.QuasiTransmissionTrunking},
		models.ChannelClaim{Group: aGroup, Trunking: models.TransmissionTrunking},
		models.ChannelClaim{Priority: models.ExternalFlash.With(0)},
	)
	withdrawals := m.Budget("withdrawals", 1)
	p.Inputs(func(_ *site, app *check.Application[claimInput]) { app.May(replan, claimInput{}, withdrawals) })
	m.Sometimes("a recent user pushes an older request out of the queue", func(s *check.State) bool {
		c := p.In(s).claims[0]
		return c.waits && c.Part.channel.Vars.request.Allocation == recent
	})
	return m
}

func savingChannels() *check.Model {
	m, p := cellModel("saving", models.CellPlan{Channels: 1, QueueLimit: 1},
		func(c *claimant, may func(*fsm.Signal, Data, ...*check.Budget)) {
			for _, known := range []Known{{}, {Talker: true}, {Minimal: true}, {Umbrella: true}, {Degraded: true}, {Subscribed: true}} {
				may(ActivateReq, activation(c, known))
			}
			may(Unheard, Data{})
			may(Heard, Data{})
			may(Doubt, Data{})
		},
		models.ChannelClaim{Group: aGroup, Trunking: models.QuasiTransmissionTrunking},
	)
	in := func(states ...fsm.State) check.Predicate {
		return func(s *check.State) bool { return slices.Contains(states, p.In(s).claims[0].saving.State()) }
	}
	m.LeadsTo("a poll is decided, also if nobody answers it", in(waking, polling), in(saved, served, inactive, fsm.Stopped))
	m.Always("no channel is held while one is said to be saved", func(s *check.State) bool {
		return !in(saved)(s) || p.In(s).claims[0].channel == 0
	})
	m.Sometimes("a channel is saved", in(saved))
	return m
}
