// Package fallback is the table of the fallback mode of a TETRAPOL network or cell. It follows the
// cuts, and acts when a mode begins or ends. Clauses are those of PAS 0001-1-2.
//
// It imports the kernel, the checker and models.
package fallback

import (
	"math/bits"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Changed is the only input. It carries all the current cuts.
var Changed = fsm.Primitive("Changed")

// The outputs.
var (
	ModeInd      = fsm.Primitive("Mode_ind")
	Rebuild      = fsm.Primitive("Rebuild") // rebuild the coverage of calls, and the registers
	OpenChannel  = fsm.Primitive("Open the cell's channel")
	CloseChannel = fsm.Primitive("Close the cell's channel")
)

// tLinks is how long all links are down before the network counts as cut off. It is much longer than T309 and a
// link's restart, because the mode refuses traffic that a short wait would have delivered.
var tLinks = fsm.Timer("T_links", 30*time.Second)

// Cuts is a set of the modes that have been reported, with bit N for mode N.
type Cuts uint8

// With returns the set with a cut made or mended.
func (c Cuts) With(m models.FallbackMode, cut bool) Cuts {
	if cut {
		return c | 1<<m
	}
	return c &^ (1 << m)
}

// Deepest returns the most severe mode in the set.
func (c Cuts) Deepest() models.FallbackMode { return models.FallbackMode(bits.Len8(uint8(c|1)) - 1) }

// Data is what the signals carry.
type Data struct {
	Cuts      Cuts
	LinksDown bool // all links of the network are down

	Mode       models.FallbackMode // with ModeInd
	Reregister bool
}

// Variables is empty: the state is the mode.
type Variables struct{}

const (
	normal       fsm.State = "NORMAL"
	linksDown    fsm.State = "LINKS DOWN"
	noNetwork    fsm.State = "INTER-NETWORK DISCONNECTED"
	noMainSwitch fsm.State = "MAIN SWITCH DISCONNECTED"
	noSwitch     fsm.State = "SWITCH DISCONNECTED"
	noController fsm.State = "CONTROLLER DISCONNECTED"
)

var stateOf = [...]fsm.State{normal, noNetwork, noMainSwitch, noSwitch, noController}

// Table runs once for the network, which has the first three states, and once for each cell that is cut off.
var Table = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:   "fallback",
	Title:  "The fallback mode of a network or a cell (PAS 0001-1-2 clause 7)",
	Sheets: sheets(),
})

func sheets() []fsm.Sheet[Variables, Data] {
	type rule = fsm.Rule[Variables, Data]
	on, otherwise := fsm.On[Variables, Data], fsm.Otherwise[Variables, Data]
	const (
		none, network, mainSwitch = models.NormalMode, models.NetworkDisconnected, models.MainSwitchDisconnected
		ownSwitch, controller     = models.SwitchDisconnected, models.ControllerDisconnected
		shortLoss                 = "a short loss of the links does not change the mode"
		locations                 = "PAS 0001-1-3 clause 6.2.4"
	)
	cut := func(m models.FallbackMode) rule { return on(Changed).If(deepest(m.String())) }
	enter := func(r rule, m models.FallbackMode) rule { return r.Send(ModeInd).With(mode(m, false)).To(stateOf[m]) }
	relocate := func(r rule, m models.FallbackMode) rule {
		return r.Send(ModeInd).With(mode(m, true)).Send(Rebuild).To(stateOf[m])
	}

	return []fsm.Sheet[Variables, Data]{
		fsm.In(normal,
			on(Changed).If(deepest(none.String()), allLinksDown).Start(tLinks).To(linksDown).Per("7.2.1").Added(shortLoss),
			enter(cut(network), network).Per("7.2.1"),
			enter(cut(mainSwitch), mainSwitch).Per("7.3.1"),
		),
		fsm.In(linksDown,
			enter(on(tLinks), network).Per("7.2.1"),
			enter(cut(network).Cancel(tLinks), network).Per("7.2.1"),
			on(Changed).If(fsm.Not(allLinksDown)).Cancel(tLinks).To(normal).Added(shortLoss),
		),
		fsm.In(noNetwork,
			enter(cut(none).If(fsm.Not(allLinksDown)), none).Send(Rebuild).Per("7.2.1; PAS 0001-1-3 clause 6.3.5.1.2"),
		),
		fsm.In(noMainSwitch, enter(cut(none), none).Send(Rebuild).Per("7.3.1")),
		fsm.InEach([]fsm.State{normal, noMainSwitch}, enter(cut(ownSwitch), ownSwitch).Per("7.4")),
		fsm.In(noSwitch,
			relocate(cut(none), none).Per(locations),
			relocate(cut(mainSwitch), mainSwitch).Per(locations),
		),
		fsm.InEach([]fsm.State{normal, noMainSwitch, noSwitch}, enter(cut(controller), controller).Send(OpenChannel).Per("7.5")),
		fsm.In(noController,
			relocate(cut(none).Send(CloseChannel), none).Per(locations),
			relocate(cut(mainSwitch).Send(CloseChannel), mainSwitch).Per(locations),
			enter(cut(ownSwitch).Send(CloseChannel), ownSwitch).Per("7.4"),
		),
		fsm.InEach(append(stateOf[:], linksDown), otherwise(Changed).Ignore("the mode is the same")),
	}
}

var (
	deepest = fsm.Ask("the deepest cut", func(_ *Variables, in Data) string { return in.Cuts.Deepest().String() },
		models.NormalMode.String(), models.NetworkDisconnected.String(), models.MainSwitchDisconnected.String(),
		models.SwitchDisconnected.String(), models.ControllerDisconnected.String())
	allLinksDown = fsm.When("all links are down", func(_ *Variables, in Data) bool { return in.LinksDown })
)

func mode(m models.FallbackMode, reregister bool) fsm.Content[Variables, Data] {
	text := m.String()
	if reregister {
		text += ", register again"
	}
	return fsm.One(text, func(*Variables, Data) Data { return Data{Mode: m, Reregister: reregister} })
}
