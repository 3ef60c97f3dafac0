package groupcall

import (
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const sessionLost fsm.State = "SESSION LOST"

// Resumption runs the table resume beside a [Member]. Its host gives it each input and each output of the member.
// It outputs a [TxDemandConf] for the application, or a request that the member must take before any other input.
type Resumption struct {
	table fsm.Instance[resumeVars, Params]
}

// NewResumption returns the resumption of a member that is in no call.
func (t *Tables) NewResumption() Resumption { return Resumption{t.resume.New(resumeVars{})} }

// Fire implements [fsm.Machine]. It drops a signal that the table does not need.
func (r *Resumption) Fire(in Message, out fsm.Sink[Params]) {
	if r.table.Table().Takes(in.Signal) {
		r.table.Fire(in, out)
	}
}

// Status implements [fsm.Machine].
func (r *Resumption) Status() []fsm.Status { return r.table.Status() }

// Waits reports whether demands wait for a new session. Meanwhile the member must not get a [TxDemandReq].
func (r *Resumption) Waits() bool { return r.table.State() == sessionLost }

// Keeps reports whether a user's demand waits for a new session.
func (r *Resumption) Keeps(user models.Party) bool { return r.Waits() && r.table.Vars.has(user) }

// resume keeps the demands of a SwMI's users for a short time after its session is lost. It repeats them if the
// SwMI is connected to the same call again.
var resume = fsm.MustDefine(fsm.Spec[resumeVars, Params]{
	Name:   "resume",
	Title:  "The demands to talk of a SwMI that has lost its session",
	Sheets: resumeSheets(),
})

func resumeSheets() []fsm.Sheet[resumeVars, Params] {
	type rule = fsm.Rule[resumeVars, Params]
	on, otherwise := fsm.On[resumeVars, Params], fsm.Otherwise[resumeVars, Params]
	const (
		follows = "the SwMI must know who talks or waits when its session is lost"
		survive = "a user must not lose the floor because one link has failed"
		over    = "a demand must not reach a later call"
	)
	giveUp := func(r rule) rule {
		return r.Cancel(tDemands).Send(TxDemandConf).With(toUnsent).Do(forgetDemands).To(idle).Added(over)
	}

	return []fsm.Sheet[resumeVars, Params]{
		fsm.In(idle,
			on(SetupInd).Do(noteCall).Added(follows),
			on(ConnectInd).Do(noteFloor).To(connected).Added(follows),
		),
		fsm.In(connected,
			on(txDemand).Do(keepDemand).Added(follows),
			on(TxCeasedReq).Do(dropDemand).Added(follows),
			on(TxDemandConf).If(wasRefused).Do(dropDemand).Added(follows),
			on(TxGrantedInd, TxInterruptInd, TxCeasedInd).Do(noteFloor).Added(follows),
			on(ReleaseInd, ReleaseConf).If(mayResume).Start(tDemands).To(sessionLost).Added(survive),
			on(ReleaseInd, ReleaseConf, disconnect).Do(forgetDemands).To(idle).Added(over),
		),
		fsm.In(sessionLost,
			on(TxDemandReq).Do(keepDemand).Added(survive),
			on(TxCeasedReq).Do(dropDemand).Added("a user can cease while the SwMI has no session"),
			on(ConnectInd).Cancel(tDemands).Do(noteReturn).Send(TxDemandReq).With(eachKept).Do(noteFloor).To(connected).Added(survive),
			giveUp(on(SetupInd).If(anotherCall).Do(noteCall)),
			giveUp(on(ReleaseInd, ReleaseConf).If(fsm.Not(wasLost))),
			giveUp(on(DisconnectReq, RejectReq, disconnect)),
			giveUp(on(tDemands).Send(TxCeasedReq).With(eachCeased)), // the acknowledgement may have named one of them
		),
		fsm.InEach([]fsm.State{idle, connected, sessionLost},
			otherwise(SetupInd, ConnectInd, ReleaseInd, ReleaseConf, DisconnectReq, RejectReq, disconnect,
				txDemand, TxDemandReq, TxCeasedReq, TxDemandConf, TxGrantedInd, TxInterruptInd, TxCeasedInd).Ignore("it changes no demand"),
		),
	}
}

// resumeVars is the variables of the table resume.
type resumeVars struct {
	call    callIdentity
	demands models.List[keptDemand] // the talker's first, and then the oldest
}

type keptDemand struct {
	isigc.TxDemand
	talks  bool
	unsent bool // it was made after the loss, so the end of the old session has not answered it
}

// callIdentity is the terms that are the same in each invitation to one call. The PDUs have no call identifier.
type callIdentity struct {
	controlling, originating models.MNI
	group                    models.GTSI
	priority                 models.CallPriority
}

func identityOf(p isigc.SetupInitiate) callIdentity {
	return callIdentity{p.Controlling, p.Originating, p.Group, p.Priority}
}

func sameParty(a, b models.Party) bool { return a.ID == b.ID && a.Number == b.Number }

func madeBy(user models.Party) func(keptDemand) bool {
	return func(d keptDemand) bool { return sameParty(d.Party, user) }
}

func talks(d keptDemand) bool { return d.talks }

func (v *resumeVars) has(user models.Party) bool {
	_, found := v.demands.Find(madeBy(user))
	return found
}

// floorOf returns the user whom a PDU about the floor names, and what it grants them.
func floorOf(in Params) (models.Party, models.Grant) {
	switch p := in.PDU.(type) {
	case isigc.Connect:
		return p.Calling.Value, p.Grant
	case isigc.TxGranted:
		return p.Party, p.Grant
	case isigc.TxInterrupt:
		return p.Party, p.Grant
	}
	return pdu[isigc.TxCeased](in).Party, models.NotGranted
}

// Conditions.
var (
	wasRefused  = fsm.When("refused", func(_ *resumeVars, in Params) bool { return pdu[isigc.TxGranted](in).Grant == models.NotGranted })
	wasLost     = fsm.When("lost", func(_ *resumeVars, in Params) bool { return in.Lost })
	mayResume   = fsm.When("lost, while users talk or wait", func(v *resumeVars, in Params) bool { return in.Lost && v.demands.Len() > 0 })
	anotherCall = fsm.When("another call", func(v *resumeVars, in Params) bool { return identityOf(pdu[isigc.SetupInitiate](in)) != v.call })
)

// Tasks.
var (
	noteCall      = fsm.NewTask("note the call", func(v *resumeVars, in Params) { v.call = identityOf(pdu[isigc.SetupInitiate](in)) })
	forgetDemands = fsm.NewTask("forget the demands", func(v *resumeVars, _ Params) { v.demands = models.List[keptDemand]{} })

	keepDemand = fsm.NewTask("keep the demand", func(v *resumeVars, in Params) {
		fresh := keptDemand{TxDemand: pdu[isigc.TxDemand](in), unsent: in.Session == Session{}}
		demands := v.demands.Slice()
		if i := slices.IndexFunc(demands, madeBy(fresh.Party)); i >= 0 {
			fresh.talks = demands[i].talks && !fresh.unsent
			demands[i] = fresh
		} else {
			demands = append(demands, fresh)
		}
		v.demands = models.ListOf(demands...)
	})
	dropDemand = fsm.NewTask("drop the demand", func(v *resumeVars, in Params) {
		user, _ := floorOf(in)
		v.demands = v.demands.Without(madeBy(user))
	})

	// A grant for a user who has no demand has crossed their cease, unless it comes with the connection.
	noteFloor = fsm.NewTask("note who talks", func(v *resumeVars, in Params) {
		user, grant := floorOf(in)
		talker, found := v.demands.Find(madeBy(user))
		if c, connects := in.PDU.(isigc.Connect); connects && !found {
			talker.TxDemand = isigc.TxDemand{Priority: demandPriorityOf(c.Priority), Encrypted: c.Service.Encrypted, Party: user}
			found = true
		}
		v.demands = v.demands.Without(talks)
		if found && grant == models.Granted {
			talker.talks = true
			v.demands = models.ListOf(slices.Insert(v.demands.Without(madeBy(user)).Slice(), 0, talker)...)
		}
	})

	// A talker who has been interrupted does not wait for the floor.
	noteReturn = fsm.NewTask("the talker asks again, unless another user talks", func(v *resumeVars, in Params) {
		if pdu[isigc.Connect](in).Grant == models.GrantedToAnother {
			v.demands = v.demands.Without(talks)
		}
		demands := v.demands.Slice()
		for i := range demands {
			demands[i] = keptDemand{TxDemand: demands[i].TxDemand}
		}
		v.demands = models.ListOf(demands...)
	})
)

// Outputs.
var (
	eachKept = fsm.Each("each demand", func(v *resumeVars, _ Params, send func(Params)) {
		for d := range v.demands.All() {
			send(Params{PDU: d.TxDemand})
		}
	})
	eachCeased = fsm.Each("for each demand", func(v *resumeVars, _ Params, send func(Params)) {
		for d := range v.demands.All() {
			send(Params{PDU: isigc.TxCeased{Party: d.Party}})
		}
	})
	toUnsent = fsm.Each("not granted, for each demand made since the loss", func(v *resumeVars, _ Params, send func(Params)) {
		for d := range v.demands.All() {
			if d.unsent {
				send(Params{PDU: isigc.TxGranted{Grant: models.NotGranted, Party: d.Party}})
			}
		}
	})
)
