package terminal

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	asking       fsm.State = "ASKING"
	talking      fsm.State = "TALKING"
	transmitting fsm.State = "TRANSMITTING" // without a network
)

func (t *Terminal) demanding() bool { return t.in(ofTalk, asking, talking) }

func (t *Terminal) sending() bool { return t.in(ofTalk, talking, transmitting) }

// Sends returns where the user's speech goes, and whether it is being sent.
func (t *Terminal) Sends() (Path, bool) { return t.held, t.sending() }

// tuned returns what the terminal listens to, or the zero Path.
func (t *Terminal) tuned() Path {
	switch {
	case t.Distressed():
	case t.in(ofMode, direct, watchIdle, watchDirect, watchQuiet):
		return Path{Way: Direct, Channel: t.channel}
	case t.in(ofMode, repeater) && t.air.Repeaters.Contains(t.channel):
		return Path{Way: Repeated, Channel: t.channel}
	case t.in(ofPrivate, connected):
		return t.call.Path
	case t.in(ofCandidature, entered):
		return Path{Way: InGroup, Network: t.cell.Network, Group: t.selected}
	case t.in(ofScanning, listening, inPriority):
		return Path{Way: InGroup, Network: t.cell.Network, Group: t.current}
	}
	return Path{}
}

// path returns where the talk key would send speech. If no scanned group is active, that is the first one (1-2 4.1.1.2.15, 4.1.2.2.13).
func (t *Terminal) path() Path {
	if p := t.tuned(); p.Way != 0 || t.scanned.Len() == 0 || t.watched() != t.scanned {
		return p
	}
	if first, ok := t.listed(t.scanned.Slice()[0]); ok {
		return Path{Way: InGroup, Network: t.cell.Network, Group: first.Group}
	}
	return Path{}
}

// carrier returns another terminal that is heard on a direct or repeated path.
func (t *Terminal) carrier(p Path) models.Optional[Voice] {
	return find(t.air.Carriers, func(v Voice) bool { return v.Path == p })
}

// Hears returns whom the user hears. A user who talks hears nobody (1-2 5.1.1.6, 5.3.1.6).
func (t *Terminal) Hears() (Voice, bool) {
	var talker models.Optional[models.ITSI]
	p := t.tuned()
	switch {
	case t.sending():
	case p.Way == Direct, p.Way == Repeated:
		return t.carrier(p).Get()
	case p.Way == InPrivate:
		talker = t.air.Partner
	case p.Way == InGroup:
		l, _ := t.listed(p.Group)
		talker = l.Talker
	}
	if !talker.Present || talker.Value == t.self.ID {
		return Voice{}, false
	}
	return Voice{p, talker.Value}, true
}

type outlet string

const (
	viaNetwork  outlet = "the network"
	viaChannel  outlet = "a direct mode channel"
	viaRepeater outlet = "a repeater"
	nowhere     outlet = "nowhere"
)

var (
	goesTo = fsm.Ask("speech goes to", func(t **Terminal, _ Data) outlet {
		return [...]outlet{nowhere, InGroup: viaNetwork, InPrivate: viaNetwork, Direct: viaChannel, Repeated: viaRepeater}[(*t).path().Way]
	}, viaNetwork, viaChannel, viaRepeater, nowhere)

	occupied     = while("somebody holds the repeater", func(t *Terminal) bool { return t.carrier(t.path()).Present })
	inOwnChannel = while("in the channel of its own emergency", func(t *Terminal) bool {
		return t.ownEmergency && t.in(ofCandidature, entered)
	})
	diverted  = while("it has left the communication", func(t *Terminal) bool { return t.path() != t.held })
	asPressed = when("where the key is pressed", func(t *Terminal, in Data) bool { return in.Path == t.held })

	hold     = task("note the path", func(t *Terminal, _ Data) { t.held = t.path() })
	unhold   = task("forget the path", func(t *Terminal, _ Data) { t.held = Path{} })
	itsPath  = carrying("the path", func(t *Terminal) Data { return onPath(t.held) })
	urgently = carrying("the path, at emergency priority", func(t *Terminal) Data { return Data{Voice: Voice{Path: t.held}, Urgent: true} })
)

func transmit(r rule) rule { return r.Do(hold).Send(showTalking).With(itsPath).To(transmitting) }

func cease(r rule) rule { return r.Send(CeaseReq).With(itsPath).Do(unhold).To(idle) }

var talkTable = fsm.MustDefine(spec{
	Name:  "rt-talk",
	Title: "A terminal's push-to-talk key (PAS 0001-1-2 clauses 4.1, 5.1 and 5.3)",
	Sheets: []sheet{
		fsm.In(idle,
			on(Press).If(goesTo(viaNetwork), inOwnChannel).Do(hold).Send(DemandReq).With(urgently).To(asking).
				Added("no other user may delay the user in an emergency"),
			on(Press).If(goesTo(viaNetwork)).Do(hold).Send(DemandReq).With(itsPath).To(asking).Per("1-2 4.1.1.1.1, 4.1.2.1.1"),
			transmit(on(Press).If(goesTo(viaChannel))).Per("1-2 5.1.1.6"),
			transmit(on(Press).If(goesTo(viaRepeater), not(occupied))).Per("1-2 5.3.1.4"),
			on(Press).Send(showRefused).Per("1-2 4.1.1.1.5.3, 5.3.1.1"),
		),
		fsm.In(asking,
			on(Granted).If(asPressed).Send(showTalking).To(talking).Per("1-2 4.1.1.1.1, 4.1.2.1.1"),
			cease(on(Denied).If(asPressed).Send(showRefused)).Per("1-2 4.1.1.1.10, 4.1.2.1.9"),
		),
		fsm.In(talking,
			on(Granted).If(asPressed).Ignore("it has the floor already"),
			cease(on(Withdrawn).If(asPressed).Send(showCutOff)).Per("1-2 4.1.1.1.11, 4.1.2.1.9.1"),
		),
		fsm.InEach([]fsm.State{asking, talking},
			cease(on(Release)).Per("1-2 4.1.1.1.1, 4.1.2.1.1"),
			cease(once(diverted).Send(showCutOff).With(itsPath)).Per("1-2 4.1.1.1.6, 4.1.2.1.6"),
		),
		fsm.In(transmitting,
			on(Release).Do(unhold).To(idle).Per("1-2 5.1.1.6, 5.3.1.8"),
			once(diverted).Send(showCutOff).With(itsPath).Do(unhold).To(idle).Per("1-2 5.1.1.7, 5.3.1.7"),
		),
		fsm.InEach([]fsm.State{idle, asking, talking, transmitting},
			on(Granted).Send(CeaseReq).Added("a grant that nobody waits for must not keep the floor"),
			atRest(),
			otherwise(Press, Release).Ignore("the key is already in that position"),
			otherwise(Denied, Withdrawn).Ignore("it concerns an earlier demand"),
		),
	},
})
