package mobility

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	notRegistered   fsm.State = "NOT REGISTERED"
	servedByPeer    fsm.State = "SERVED BY THE PEER"
	servedElsewhere fsm.State = "SERVED ELSEWHERE"
)

var homeTable = define("mm-home", "Mobility: a subscriber's home (PAS 0001-10-1 clause 5.4.2)",
	[]*fsm.Signal{opened, Migration, Deregistration, Locate, Forward, Assign, Disabling, DisableReq, BarReq, ConsentResp},
	[]fsm.State{idle, unknown, notRegistered, servedByPeer, servedElsewhere, awaitingConsent},

	fsm.In(idle,
		on(opened).If(whereabouts(unknown)).To(unknown).Per("6.5"),
		on(opened).If(whereabouts(notRegistered)).To(notRegistered).Per("6.5"),
		on(opened).If(whereabouts(servedByPeer)).To(servedByPeer).Per("6.5"),
		on(opened).If(whereabouts(servedElsewhere)).To(servedElsewhere).Per("6.5"),
	),
	fsm.In(unknown,
		reject(on(Migration, Deregistration, Locate, Forward, Assign, Disabling), models.ResultUnknownSubscriber).Per("6.5"),
		complete(on(DisableReq), models.ProcedureDisabling, models.ResultUnknownSubscriber).Per(perDisabling),
		complete(on(BarReq), models.ProcedureBarring, models.ResultUnknownSubscriber).Per(perServices),
	),
	fsm.InEach([]fsm.State{notRegistered, servedElsewhere},
		reject(on(Migration).If(migrationWithheld), models.ResultNotAllowed).Per(perMigration),
		reject(on(Migration).If(stale), models.ResultStale).Per(perResync),
		reject(on(Deregistration), models.ResultStale).Added("only the serving SwMI may de-register a subscriber"),
		reject(on(Forward), models.ResultNotRegistered).Per(perForwarding),
	),
	fsm.In(notRegistered,
		admit(on(Migration)).Per(perMigration),
		reject(on(Locate), models.ResultNotRegistered).Per(perLocation),
	),
	fsm.In(servedElsewhere,
		admit(removeVisitor(on(Migration).If(servedHere), models.ResultStale)).Per(perMigration),
		admit(on(Migration).Do(removePrevious)).Per(perMigration),
	),
	fsm.In(servedByPeer,
		reject(unserve(on(Migration).If(migrationWithheld)), models.ResultNotAllowed).Per(perMigration),
		download(on(Migration).Do(renew)).Per(perMigration),
		reject(on(Deregistration).If(longStale), models.ResultStale).Per(perResync),
		respond(unserve(on(Deregistration))).Per(perMigration),

		respond(on(Disabling).If(enableObeyed).Do(noteObeyed)).Added("an enable is pending until the terminal has received it"),

		respond(on(Forward).If(cancels).Do(setForwarding)).Per("PAS 0001-1-3, 5.1.2.3"),
		reject(on(Forward).If(mayNotForward), models.ResultNotAllowed).Per(perForwarding),
		reject(on(Forward).If(forwarded), models.ResultAlreadyForwarded).Per(perForwarding),
		reject(on(Forward).If(unknownHost), models.ResultUnknownSubscriber).Per(perForwarding),
		respond(on(Forward).Do(setForwarding)).Per(perForwarding),
	),
	fsm.InEach([]fsm.State{servedByPeer, servedElsewhere},
		on(Locate).Send(Response).With(location).Stop().Per(perLocation),
	),
	fsm.InEach([]fsm.State{notRegistered, servedByPeer, servedElsewhere},
		complete(on(DisableReq).If(wrongSerial), models.ProcedureDisabling, models.ResultNotAllowed).Per(perDisabling),
		complete(on(DisableReq).If(liftsAccess), models.ProcedureDisabling, models.ResultNotAllowed).Per("PAS 0001-1-3, 5.2.2.1"),
		complete(on(DisableReq).Do(setDisabling, noteOrdered), models.ProcedureDisabling, models.ResultDone).Per(perDisabling),
		complete(on(BarReq).Do(setBarring), models.ProcedureBarring, models.ResultDone).Per(perServices),

		respond(on(Disabling).If(recovers, lostDisabling, fsm.Not(wrongSerial)).Do(setDisabling).
			Send(CompletedInd).With(outcome(models.ProcedureDisabling, models.ResultDone))).Per(perResync),
		reject(on(Disabling), models.ResultStale).Added("the home's own orders stand, and a peer restores one only when it is asked"),

		reject(on(Assign).If(fsm.Not(peersGroup)), models.ResultNotAllowed).Added("only a group's home assigns it"),
		seekConsent(on(Assign).If(fsm.Not(ownRequest)), models.ProcedureAssignment).To(awaitingConsent).Per(perGroups),
		reject(on(Assign).If(groupsFull), models.ResultFull).Per(perGroups),
		respond(on(Assign).Do(keepRequest, setMembership)).Per(perGroups),
	),
	fsm.In(awaitingConsent, append(withoutConsent(),
		reject(on(ConsentResp).If(whereabouts(unknown)), models.ResultUnknownSubscriber).Per(perGroups),
		reject(on(ConsentResp).If(groupsFull), models.ResultFull).Per(perGroups),
		respond(on(ConsentResp).Do(setMembership)).Per(perGroups),
	)...),
)

func admit(r rule) rule { return download(r.Do(serve, followUp).Send(MigratedInd).With(serving)) }

// download sends the profile before the answer. A peer that cannot read the profile still gets a standard migration.
func download(r rule) rule {
	return respond(r.Send(Profile).With(profile))
}

func unserve(r rule) rule { return r.Do(deregister).Send(MigratedInd).With(serving) }

var (
	whereabouts = fsm.Ask("the subscriber is", func(v *Variables, _ Params) fsm.State {
		switch home, known := v.File.Home.Get(); {
		case !known:
			return unknown
		case home.Serving == 0:
			return notRegistered
		case home.Serving == v.Peer:
			return servedByPeer
		}
		return servedElsewhere
	}, unknown, notRegistered, servedByPeer, servedElsewhere)

	servedHere = when("they were registered at home", func(v *Variables, _ Params) bool { return v.home().Serving == v.Self })
	ownRequest = when("the request is this SwMI's own", func(v *Variables, _ Params) bool { return v.Peer == v.Self })

	migrationWithheld = when("migration is withheld", func(v *Variables, _ Params) bool {
		return v.Peer != v.Self && v.home().Profile.Withheld.Has(models.ServiceMigration)
	})
	stale     = when("the home has a later registration", func(v *Variables, in Params) bool { return !in.Fresh && in.At < v.home().Stamp })
	longStale = when("they have surely registered since", func(v *Variables, in Params) bool {
		return !in.Fresh && in.At+ageError < v.home().Stamp
	})

	cancels       = when("it cancels the forwarding", func(_ *Variables, in Params) bool { return !in.Profile.ForwardTo.Present })
	mayNotForward = when("withheld, disabled, or to themselves", func(v *Variables, in Params) bool {
		p := v.home().Profile
		return p.Withheld.Has(models.ServiceForwarding) || p.Disabled != models.Enabled || in.Profile.ForwardTo.Value == v.Subscriber
	})
	// A repeated request succeeds, because the first answer may have been lost.
	forwarded = when("forwarded to another already", func(v *Variables, in Params) bool {
		to := v.home().Profile.ForwardTo
		return to.Present && to != in.Profile.ForwardTo
	})
	unknownHost = when("the host address should be here and is not", func(v *Variables, in Params) bool {
		return in.Profile.ForwardTo.Value.MNI == v.Self && !v.File.Target
	})

	wrongSerial = when("the serial number is not the subscriber's", func(v *Variables, in Params) bool {
		return !in.Profile.Order().Binds(v.home().Profile.Serial)
	})
	liftsAccess = when("it would undo an access disable", func(v *Variables, in Params) bool {
		return v.home().Profile.Disabled == models.AccessDisabled && in.Profile.Disabled != models.AccessDisabled
	})

	enableObeyed = when("the terminal has had the latest enable", func(v *Variables, in Params) bool {
		enabled := in.Profile.Disabled == models.Enabled && v.home().Profile.Disabled == models.Enabled
		return enabled && v.home().Mandate == models.Ordered && !v.File.hasPending(UpdateProfile, v.Peer)
	})
	recovers      = when("the peer was asked for a recovery", func(v *Variables, _ Params) bool { return v.File.Room })
	lostDisabling = when("it disables further, and the home has given no order since", func(v *Variables, in Params) bool {
		return v.home().Mandate == models.Unordered && in.Profile.Disabled > v.home().Profile.Disabled
	})

	peersGroup = when("the group is the peer's", func(v *Variables, in Params) bool { return in.Group.MNI == v.Peer })
	groupsFull = when("the profile has no room for the group", func(v *Variables, in Params) bool {
		if v.request != (Params{}) {
			in = v.request
		}
		groups := v.home().Profile.Groups
		return in.On && !groups.Contains(in.Group) && groups.Len() >= models.MaxGroupsOfSubscriber
	})
)

var (
	serve = task("note the new SwMI", func(v *Variables, in Params) {
		v.home().Serving, v.home().Stamp = v.Peer, max(in.At, v.home().Stamp+1)
		v.File = v.File.withoutPending(RemoveVisitor, v.Peer)
	})
	renew      = task("note the time", func(v *Variables, in Params) { v.home().Stamp = max(in.At, v.home().Stamp) })
	deregister = task("note that no SwMI serves them", func(v *Variables, in Params) {
		v.home().Serving, v.home().Stamp = 0, max(in.At, v.home().Stamp+1)
	})
	removePrevious = task("queue a removal for the previous SwMI", func(v *Variables, in Params) {
		v.File = v.File.Owe(Debt{RemoveVisitor, v.home().Serving, max(in.At, v.home().Stamp+1)})
	})

	// An older profile may still be on its way to the peer. Also, only the answer to an update shows
	// whether the peer knows that the terminal is disabled. A repeated migration must not queue the
	// profile: an update can cause a migration, so the two would loop for ever.
	followUp = task("queue the profile again if the peer may lack it", func(v *Variables, _ Params) {
		if v.File.hasPending(UpdateProfile, v.Peer) || v.File.hasPending(RestoreVisitor, v.Peer) || v.home().Profile.Disabled != models.Enabled {
			v.File = v.File.Owe(Debt{Work: UpdateProfile, To: v.Peer})
		}
	})

	setForwarding = changeProfile("set the forwarding", func(p *models.Profile, in Params) { p.ForwardTo = in.Profile.ForwardTo })
	setBarring    = changeProfile("set the barring", func(p *models.Profile, in Params) {
		p.BarIncoming, p.BarOutgoing = in.Profile.BarIncoming, in.Profile.BarOutgoing
	})
	setDisabling = changeProfile("set the disabling", func(p *models.Profile, in Params) {
		p.Disabled, p.Serial = in.Profile.Disabled, max(p.Serial, in.Profile.Serial) // they are equal, or one is unknown
	})
	// An enable counts even if the profile is already enabled: the terminal may hold an order that the home has lost.
	noteOrdered = task("note the order", func(v *Variables, _ Params) {
		if v.home().Mandate != models.Ordered {
			v.home().Mandate = models.Ordered
			v.queueProfile()
		}
	})
	noteObeyed    = task("note that it is obeyed", func(v *Variables, _ Params) { v.home().Mandate = models.Obeyed })
	setMembership = task("add or withdraw the group", func(v *Variables, _ Params) {
		p, request := v.home().Profile, v.request
		if !request.On {
			p.Groups = p.Groups.Without(func(g models.GTSI) bool { return g == request.Group })
		} else if !p.Groups.Contains(request.Group) {
			p.Groups = p.Groups.Append(request.Group)
		}
		v.setProfile(p)
	})
)

var (
	profile = one("with its groups", func(v *Variables, _ Params) Params {
		return Params{Profile: v.home().Profile, Mandate: v.home().Mandate, At: v.home().Stamp}
	})
	serving  = one("", func(v *Variables, _ Params) Params { return Params{SwMI: v.home().Serving} })
	location = one("the location", func(v *Variables, _ Params) Params {
		if visit, here := v.File.Visit.Get(); here {
			return Params{Location: models.Location{SwMI: v.Self, Cell: models.Some(visit.Cell), Presence: visit.Presence}}
		}
		return Params{Location: models.Location{SwMI: v.home().Serving}}
	})
)

func (v *Variables) home() *HomeRecord { return &v.File.Home.Value }

func changeProfile(name string, change func(*models.Profile, Params)) fsm.Task[Variables, Params] {
	return task(name, func(v *Variables, in Params) {
		p := v.home().Profile
		change(&p, in)
		v.setProfile(p)
	})
}

// setProfile changes the home's profile, and updates the serving SwMI's copy.
func (v *Variables) setProfile(p models.Profile) {
	home := v.home()
	if home.Profile == p {
		return
	}
	home.Profile = p
	if v.File.Visit.Present {
		v.visit().Profile = p
	}
	v.queueProfile()
}

func (v *Variables) queueProfile() {
	if home := v.home(); home.Serving != 0 && home.Serving != v.Self {
		v.File = v.File.Owe(Debt{Work: UpdateProfile, To: home.Serving})
	}
}
