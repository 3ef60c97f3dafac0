package radio

import (
	"slices"
	"sort"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Request is a claim's request for a channel in one cell.
type Request struct {
	Claim        models.ClaimID
	Organisation models.Organisation
	Priorities
	Trunked bool // trunked by transmission, so never pre-empted
	MayWait bool
	Data    models.Optional[models.DataClaim]
}

// RequestOf returns the request that a claim makes at set-up.
func RequestOf(id models.ClaimID, c models.ChannelClaim) Request {
	return Request{
		Claim: id, Organisation: c.Organisation, Priorities: setUp(c),
		Trunked: c.Trunking != models.MessageTrunking, MayWait: !c.NoWait, Data: c.Data,
	}
}

// holder is a request that has a channel.
type holder struct {
	Request
	Channel models.TrafficChannel
}

// Decision is an input for the [Part] of a claim: [granted], [waiting], [refused] or [taken].
type Decision struct {
	Claim models.ClaimID
	fsm.Message[Data]
}

// Pool is a cell's channels and its three queues (7.1, 7.2.4). It is a plain
// value. Each change returns its decisions in the order in which to act on them. After a change, no waiting request could be served.
type Pool struct {
	capacity
	holders models.List[holder]  // in the order of their grants
	waiting models.List[Request] // by allocation priority, then by age; a request's queue follows from the holders
}

type capacity struct {
	channels, minData, maxData, queueLimit int
	control                                models.Sixteenths
	quotas                                 models.List[models.ChannelQuota]
}

// Load returns the traffic channels that carry speech and data, and the requests that wait.
func (p Pool) Load() (voice, data, queued int) {
	a := p.open()
	voice, data = a.inUse()
	return voice, data, len(a.waiting)
}

// Plan sets the pool's capacity. A claim loses its channel if the plan removes it. The other limits apply as channels come free.
func (p *Pool) Plan(plan models.CellPlan) []Decision {
	p.capacity = capacity{plan.Channels, plan.MinData, plan.MaxData, plan.QueueLimit, plan.ControlData, models.ListOf(plan.Quotas...)}
	a := p.open()
	for h := range p.holders.All() {
		if int(h.Channel) > plan.Channels {
			a.take(h.Claim, models.LossWithdrawn)
		}
	}
	a.serve()
	a.trim()
	return p.close(a)
}

// Ask decides on a request, which replaces any waiting request of the same claim. The claim must have no channel.
func (p *Pool) Ask(r Request) []Decision {
	a := p.open()
	a.forget(r.Claim)
	if channel, ok := a.room(r); ok {
		a.grant(r, channel)
	} else if channel, ok := a.free(r); ok {
		a.grant(r, channel)
	} else if victim, ok := a.victim(r); ok {
		a.take(victim.Claim, models.LossPreEmpted)
		a.grant(r, victim.Channel)
	} else {
		a.queue(r)
	}
	a.serve() // a newly opened data channel may have room for others
	return p.close(a)
}

// Free gives up a claim's channel, or its place in a queue.
func (p *Pool) Free(claim models.ClaimID) []Decision {
	a := p.open()
	a.forget(claim)
	a.serve()
	return p.close(a)
}

// allocator is a pool in the middle of a change.
type allocator struct {
	capacity
	holders   []holder
	waiting   []Request
	decisions []Decision
}

func (p Pool) open() *allocator {
	return &allocator{capacity: p.capacity, holders: p.holders.Slice(), waiting: p.waiting.Slice()}
}

func (p *Pool) close(a *allocator) []Decision {
	p.holders, p.waiting = models.ListOf(a.holders...), models.ListOf(a.waiting...)
	return a.decisions
}

func (a *allocator) decide(claim models.ClaimID, signal *fsm.Signal, data Data) {
	a.decisions = append(a.decisions, Decision{claim, fsm.Message[Data]{Signal: signal, Data: data}})
}

func (a *allocator) forget(claim models.ClaimID) {
	a.holders = slices.DeleteFunc(a.holders, func(h holder) bool { return h.Claim == claim })
	a.waiting = slices.DeleteFunc(a.waiting, func(r Request) bool { return r.Claim == claim })
}

func (a *allocator) grant(r Request, channel models.TrafficChannel) {
	a.forget(r.Claim)
	a.holders = append(a.holders, holder{r, channel})
	a.decide(r.Claim, granted, Data{Channel: channel})
}

func (a *allocator) take(claim models.ClaimID, why models.ChannelLoss) {
	a.forget(claim)
	a.decide(claim, taken, Data{Loss: why})
}

func (a *allocator) queue(r Request) {
	place := sort.Search(len(a.waiting), func(i int) bool { return a.waiting[i].Allocation < r.Allocation })
	if !r.MayWait || place >= a.queueLimit {
		a.decide(r.Claim, refused, Data{Loss: models.LossCongestion})
		return
	}
	a.waiting = slices.Insert(a.waiting, place, r)
	a.trim()
	a.decide(r.Claim, waiting, Data{Queue: a.queueOf(r)})
}

// trim pushes the lowest priorities out of queues that are over their limit.
func (a *allocator) trim() {
	for last := len(a.waiting) - 1; last >= a.queueLimit; last-- {
		a.decide(a.waiting[last].Claim, refused, Data{Loss: models.LossCongestion})
		a.waiting = a.waiting[:last]
	}
}

func (a *allocator) queueOf(r Request) models.ChannelQueue {
	if r.Data.Present {
		return models.QueueData
	}
	quota, _ := a.quotas.Find(func(q models.ChannelQuota) bool { return q.Organisation == r.Organisation })
	for _, h := range a.holders {
		if !h.Data.Present && h.Organisation == r.Organisation {
			quota.Channels--
		}
	}
	if quota.Channels > 0 {
		return models.QueueWithinQuota
	}
	return models.QueueOverQuota
}

// serve follows 7.2.4.3. Data first fills the channels that already carry data. A free channel goes to the best request of queues 1
// and 3, or else of queue 2. If a waiting request could pre-empt that one, it gets the channel instead (7.2.4.2).
func (a *allocator) serve() {
	fromQueue2 := func(wanted bool) placing {
		return func(r Request) (models.TrafficChannel, bool) {
			channel, ok := a.free(r)
			return channel, ok && wanted == (a.queueOf(r) == models.QueueOverQuota)
		}
	}
	for served := true; served; {
		served = a.serveFirst(a.room) || a.serveFirst(fromQueue2(false)) || a.serveFirst(fromQueue2(true))
	}
}

// placing finds a channel for a request.
type placing func(Request) (models.TrafficChannel, bool)

func (a *allocator) serveFirst(place placing) bool {
	for _, r := range a.waiting {
		if channel, ok := place(r); ok {
			a.grant(a.prevailing(r), channel)
			return true
		}
	}
	return false
}

// prevailing returns r, or the waiting request that would pre-empt r if r got a channel.
func (a *allocator) prevailing(r Request) Request {
	if i := slices.IndexFunc(a.waiting, r.yieldsTo); i >= 0 {
		return a.prevailing(a.waiting[i])
	}
	return r
}

// yieldsTo reports whether other pre-empts r (7.2.4.2). Data neither pre-empts nor is pre-empted (table 10).
func (r Request) yieldsTo(other Request) bool {
	return !r.Trunked && !r.Data.Present && r.Retention < other.PreEmption
}

// usage is what one channel carries.
type usage struct {
	voice            bool
	downlink, uplink models.Sixteenths
}

func (a *allocator) usage() (all [models.MaxTrafficChannels + 1]usage) {
	for _, h := range a.holders {
		u := &all[h.Channel]
		u.voice, u.downlink, u.uplink = !h.Data.Present, u.downlink+h.Data.Value.Downlink, u.uplink+h.Data.Value.Uplink
	}
	return all
}

func (a *allocator) inUse() (voice, data int) {
	all := a.usage()
	for _, u := range all[1:] {
		if u.voice {
			voice++
		} else if u.downlink > 0 {
			data++
		}
	}
	return voice, data
}

// room finds a place for data that needs no new traffic channel: on an open data channel, or else on the control channel.
func (a *allocator) room(r Request) (models.TrafficChannel, bool) {
	data, ok := r.Data.Get()
	if !ok {
		return 0, false
	}
	all := a.usage()
	fits := func(u usage, limit models.Sixteenths) bool {
		return u.downlink+data.Downlink <= limit && u.uplink+data.Uplink <= limit
	}
	open := slices.IndexFunc(all[1:], func(u usage) bool { return u.downlink > 0 && fits(u, models.WholeChannel) })
	if open >= 0 && data.On != models.OnControlChannel {
		return models.TrafficChannel(open + 1), true
	}
	return models.ControlChannel, data.On != models.OnDataChannel && fits(all[models.ControlChannel], a.control)
}

// free finds an idle traffic channel that the request may have. Speech must leave the minimum number of data channels.
func (a *allocator) free(r Request) (models.TrafficChannel, bool) {
	voice, data := a.inUse()
	allowed := voice+max(data, a.minData) < a.channels
	if r.Data.Present {
		allowed = r.Data.Value.On != models.OnControlChannel && data < a.maxData && voice+data < a.channels
	}
	all := a.usage()
	return models.TrafficChannel(slices.Index(all[1:], usage{}) + 1), allowed
}

// victim returns the holder with the lowest retention that a request pre-empts. Among equals, it is the latest to get its channel.
func (a *allocator) victim(r Request) (victim holder, found bool) {
	for _, h := range a.holders {
		if h.yieldsTo(r) && (!found || h.Retention <= victim.Retention) {
			victim, found = h, true
		}
	}
	return victim, found
}
