package terminal

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	chosen    fsm.State = "CHOSEN" // the terminal does not know yet whether it can enter
	candidate fsm.State = "CANDIDATE"
	entered   fsm.State = "ENTERED"
	suspended fsm.State = "SUSPENDED"
)

// choice is the group that the user has selected.
type choice struct {
	selected     models.GTSI
	kind         Kind
	ownEmergency bool                   // the group is the answer to the user's own emergency
	lapsing      bool                   // that group has gone from the cell
	bound        models.Optional[Place] // the cell where it entered an emergency open channel
}

// preferred returns the preferred group communication (1-3 6.3.2).
func (t *Terminal) preferred() models.Optional[models.GTSI] {
	switch {
	case !t.in(ofCandidature, idle):
		return models.Some(t.selected)
	case t.prioritised:
		return models.Some(t.scanned.Slice()[0])
	}
	return models.Optional[models.GTSI]{}
}

// listed returns a group's entry in the cell's list, if the terminal may take part in it (1-2 4.1.1.1.10, 4.1.2.1.9).
func (t *Terminal) listed(group models.GTSI) (Listing, bool) {
	l, found := t.station().Value.Groups.Find(func(l Listing) bool { return l.Group == group })
	if !found || !t.served() {
		return Listing{}, false
	}
	if l.Participation.Len() > 0 {
		return l, find(l.Participation, t.groups.Contains).Present
	}
	return l, l.Kind >= OpenChannel || t.groups.Contains(group)
}

func (t *Terminal) canEnter() bool {
	_, ok := t.listed(t.selected)
	return ok
}

// Wants reports whether the terminal would listen to a group, and so answers its voice poll (1-3 7.4.3.2).
func (t *Terminal) Wants(group models.GTSI) bool {
	return t.served() && (t.in(ofCandidature, candidate, entered) && t.selected == group || t.watched().Contains(group))
}

func inGroup(group models.GTSI) Data { return onPath(Path{Group: group}) }

var (
	entitled = when("an open channel, or a group of its own", func(t *Terminal, in Data) bool {
		return in.Kind >= OpenChannel || t.groups.Contains(in.Group)
	})
	sameGroup = when("the group that it is in", func(t *Terminal, in Data) bool { return in.Group == t.selected })
	available = while("the cell lists the group, and it has the right", (*Terminal).canEnter)
	elsewhere = while("in another call or mode", func(t *Terminal) bool {
		return t.inCall() || !t.in(ofMode, network) && (t.kind != EmergencyOpenChannel || !t.attentive())
	})
	channelLost = while("its emergency open channel is gone, or in another cell", func(t *Terminal) bool {
		return t.bound.Present && t.served() && (t.bound.Value != t.cell || !t.canEnter())
	})
	ownChannelGone = while("the channel of its own emergency is gone from the cell", func(t *Terminal) bool {
		return t.ownEmergency && !t.lapsing && t.served() && !t.canEnter()
	})

	endEmergency = task("note that the emergency is over", func(t *Terminal, _ Data) { t.ownEmergency, t.lapsing = false, false })
	noteLapse    = task("note that it is gone", func(t *Terminal, _ Data) { t.lapsing = true })
	forgetLapse  = task("forget that it was gone", func(t *Terminal, _ Data) { t.lapsing = false })
	choose       = task("note the group", func(t *Terminal, in Data) {
		t.choice = choice{selected: in.Group, kind: in.Kind, ownEmergency: in.Urgent}
	})
	drop = task("forget the group", func(t *Terminal, _ Data) { t.choice = choice{} })
	bind = task("note the cell of an emergency open channel", func(t *Terminal, _ Data) {
		if l, _ := t.listed(t.selected); l.Kind == EmergencyOpenChannel {
			t.bound = models.Some(t.cell)
		}
	})
	itsGroup = carrying("the group", func(t *Terminal) Data { return inGroup(t.selected) })
)

func leave(r rule) rule { return r.Cancel(tOver).Send(showLeft).With(itsGroup).Do(drop).To(idle) }

var selection = []rule{
	on(Select).If(entitled).Cancel(tOver).Do(choose).To(chosen).Per("1-2 4.1.1.1.5.2, 4.1.2.1.5.2, 4.3.3.1.7.3"),
	on(Select).Send(showRefused).Per("1-2 4.1.2.1.5.3"),
}

var candidatureTable = fsm.MustDefine(spec{
	Name:  "rt-candidature",
	Title: "A terminal in a talkgroup or an open channel (PAS 0001-1-2 clauses 4.1 and 4.3.3)",
	Sheets: []sheet{
		fsm.InEach([]fsm.State{idle, candidate, suspended}, selection...),
		fsm.In(entered,
			on(Select).If(sameGroup).Do(choose, bind).Added("a second press of the emergency key must not cut the user off"),
		),
		fsm.In(entered, selection...),
		fsm.InEach([]fsm.State{candidate, entered, suspended},
			leave(on(onHook).If(not(inCall))).Per("1-2 4.1.1.1.6.2, 4.1.2.1.6.2, 4.3.3.1.9.1"),
			leave(on(Scan)).Per("1-2 4.1.1.1.5.4, 4.1.2.1.5.5"),
		),
		fsm.InEach([]fsm.State{chosen, candidate, entered},
			leave(once(channelLost)).Per("1-2 4.3.3.1.8.2, 4.3.3.1.9.4, 4.3.3.1.9.5"),
			once(elsewhere).Cancel(tOver).Do(forgetLapse).Send(showSuspended).With(itsGroup).To(suspended).
				Per("1-2 4.1.1.1.6.3, 4.1.2.1.6.3, 4.3.3.1.9.2"),
		),
		fsm.InEach([]fsm.State{chosen, candidate},
			once(available).Cancel(tOver).Do(bind, forgetLapse).Send(showEntered).With(itsGroup).To(entered).
				Per("1-2 4.1.1.1.5, 4.1.2.1.5, 4.3.3.1.7"),
		),
		fsm.In(chosen, once().Send(showUnavailable).With(itsGroup).To(candidate).Per("1-2 4.1.1.1.5.3, 4.1.2.1.5.3")),
		fsm.In(candidate,
			once(ownChannelGone).Do(noteLapse).Start(tOver).Added("it may only be changing its master"),
			on(tOver).Do(endEmergency).Added("a crisis channel may be established again for other uses"),
		),
		fsm.In(entered,
			once(not(available)).Send(showUnavailable).With(itsGroup).To(candidate).Per("1-2 4.1.1.1.6.4 to 6, 4.1.2.1.6.4 to 6, 4.3.3.1.9.3"),
		),
		fsm.In(suspended, once(not(elsewhere)).To(chosen).Per("1-2 4.1.1.1.5.3.1, 4.1.2.1.5.4, 4.3.3.1.7.5")),
		fsm.InEach([]fsm.State{idle, candidate, entered, suspended},
			atRest(),
			otherwise(onHook, Scan).Ignore("it is for another table"),
		),
		fsm.In(chosen, otherwise(Select, onHook, Scan).Unexpected("the state is left before the next input")),
	},
})
