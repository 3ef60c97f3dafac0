package terminal

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	network      fsm.State = "NETWORK"
	direct       fsm.State = "DIRECT"
	repeater     fsm.State = "REPEATER"
	watchIdle    fsm.State = "DM/NM IDLE"
	watchDirect  fsm.State = "DM/NM DIRECT"
	watchQuiet   fsm.State = "DM/NM DIRECT, QUIET"
	watchNetwork fsm.State = "DM/NM NETWORK"
)

var (
	inWatch    = []fsm.State{watchIdle, watchDirect, watchQuiet, watchNetwork}
	switchedOn = append([]fsm.State{network, direct, repeater}, inWatch...)
)

// monitors reports whether the terminal stays on a cell. Dual watch is transparent to the network (1-2 5.2.1.1).
func (t *Terminal) monitors() bool { return !t.in(ofMode, off, direct, repeater) }

// attentive reports whether the terminal listens to its cell's control channel now.
func (t *Terminal) attentive() bool { return t.in(ofMode, network, watchIdle, watchNetwork) }

var (
	engaged = while("in a private call, a broadcast or an emergency open channel", func(t *Terminal) bool {
		return t.inCall() || t.in(ofCandidature, entered) && t.kind == EmergencyOpenChannel || !t.in(ofScanning, scanning) && t.calls(t.current)
	})
	channelBusy = while("it or another transmits on its channel", func(t *Terminal) bool {
		p := Path{Way: Direct, Channel: t.channel}
		return t.carrier(p).Present || t.held == p
	})

	tune        = task("note the channel", func(t *Terminal, in Data) { t.channel = in.Channel })
	clearBarred = task("clear the barred networks", func(t *Terminal, _ Data) { t.barred = models.List[models.MNI]{} })
	itsChannel  = carrying("the channel", func(t *Terminal) Data { return onPath(Path{Channel: t.channel}) })
)

var modeTable = fsm.MustDefine(spec{
	Name:  "rt-mode",
	Title: "A terminal's modes: network, direct, dual watch and repeater (PAS 0001-1-2 clause 5)",
	Sheets: []sheet{
		fsm.In(off,
			on(PowerOn).To(network).Per("1-3 6.1.2.2"),
			otherwise(powerOff, networkKey, DirectKey, WatchKey, RepeaterKey).Unexpected("a terminal that is off has only one key"),
			atRest(),
		),
		fsm.In(watchIdle,
			once(engaged).Send(showNetwork).To(watchNetwork).Per("1-2 5.2.1.6.1"),
			once(channelBusy).Send(showDirect).With(itsChannel).To(watchDirect).Per("1-2 5.2.1.6.1"),
		),
		fsm.In(watchDirect, once(not(channelBusy)).Start(tQuiet).To(watchQuiet).Per("1-2 5.2.1.6.2")),
		fsm.In(watchQuiet,
			once(channelBusy).Cancel(tQuiet).To(watchDirect).Per("1-2 5.2.1.6.2"),
			on(tQuiet).Send(showWatching).With(itsChannel).To(watchIdle).Per("1-2 5.2.1.6.2"),
		),
		fsm.In(watchNetwork, once(not(engaged)).Send(showWatching).With(itsChannel).To(watchIdle).Per("1-2 5.2.1.6.3")),
		fsm.InEach(switchedOn,
			on(powerOff).Cancel(tQuiet).Do(tune, clearBarred).To(off).Per("1-3 6.3.2.2"),
			on(networkKey).Cancel(tQuiet).Do(tune).Send(showNetwork).To(network).Per("1-2 5.1.1.7, 5.2.1.7, 5.3.1.7"),
			on(DirectKey).Cancel(tQuiet).Do(tune).Send(showDirect).To(direct).Per("1-2 5.1.1.5"),
			on(WatchKey).Cancel(tQuiet).Do(tune).Send(showWatching).To(watchIdle).Per("1-2 5.2.1.5"),
			on(RepeaterKey).Cancel(tQuiet).Do(tune).Send(showRepeater).To(repeater).Per("1-2 5.3.1.5"),
			otherwise(PowerOn).Ignore("it is on"),
			atRest(),
		),
	},
})
