package terminal

import (
	"cmp"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	searching fsm.State = "SEARCHING"
	camped    fsm.State = "CAMPED"
	outranked fsm.State = "OUTRANKED"
	holding   fsm.State = "HOLDING"
	fading    fsm.State = "FADING"
)

// hysteresis is S_R02: how much stronger a cell of the same rank must be.
const hysteresis Decibels = 6

var onCell = []fsm.State{camped, outranked, holding, fading}

// station returns the serving cell, if it is strong enough to be used.
func (t *Terminal) station() models.Optional[Station] {
	return find(t.air.Stations, func(s Station) bool { return s.Place == t.cell && s.Margin >= 0 })
}

// suits applies the level of access and the absolute criteria (1-3 6.1.5.2).
func (t *Terminal) suits(s Station) bool {
	p := &t.self
	return s.Margin >= 0 && (p.Networks.Len() == 0 || p.Networks.Contains(s.Network)) && !t.barred.Contains(s.Network) &&
		(!s.Experimental || p.Experimental) && (!s.HomeOnly || s.Network == p.ID.MNI) && p.Parent.Or(s.Place) == s.Place
}

// rank applies the relative criteria. Each one counts more than all that follow it (1-3 6.1.5.2.4).
func (t *Terminal) rank(s Station) (rank int) {
	group, prefers := t.preferred().Get()
	for _, met := range []bool{
		!s.Isolated,
		prefers && find(s.Groups, func(l Listing) bool { return l.Group == group }).Present,
		t.self.PreferredCells.Contains(s.Place),
		s.Network == t.self.PreferredNetwork.Or(t.self.ID.MNI),
	} {
		rank <<= 1
		if met {
			rank++
		}
	}
	return rank
}

// isBetter reports whether a has a higher rank than b, or the same rank and a margin more than lead above b's.
func (t *Terminal) isBetter(a, b Station, lead Decibels) bool {
	return cmp.Or(t.rank(a)-t.rank(b), int(a.Margin-b.Margin-lead)) > 0
}

func (t *Terminal) best() (best models.Optional[Station]) {
	for s := range t.air.Stations.All() {
		if t.suits(s) && (!best.Present || t.isBetter(s, best.Value, 0)) {
			best = models.Some(s)
		}
	}
	return best
}

func (t *Terminal) cellSuits() bool {
	s, heard := t.station().Get()
	return heard && t.suits(s)
}

func (t *Terminal) linked() bool { return t.in(ofSelection, onCell...) && t.cellSuits() }

// Cell returns the cell on which the terminal is camped, while it has a link there.
func (t *Terminal) Cell() (Place, bool) { return t.cell, t.online() }

func (t *Terminal) online() bool { return t.monitors() && t.linked() }

func atPlace(p Place) Data {
	return Data{Voice: Voice{Path: Path{Network: p.Network}}, Cell: models.Some(p.Cell)}
}

var (
	monitors = while("its mode monitors the network", (*Terminal).monitors)
	suitable = while("its latest cell meets the absolute criteria", (*Terminal).cellSuits)
	heard    = while("its cell is above the level of access", func(t *Terminal) bool { return t.station().Present })
	anyCell  = while("a cell meets the absolute criteria", func(t *Terminal) bool { return find(t.air.Stations, t.suits).Present })
	better   = while("another cell ranks higher, or is stronger by S_R02", func(t *Terminal) bool {
		best, serving := t.best(), t.station()
		return best.Present && (!serving.Present || t.isBetter(best.Value, serving.Value, hysteresis))
	})
	pressed = while("the talk key is pressed", (*Terminal).demanding)

	takeBest = task("take the best cell", func(t *Terminal, _ Data) { t.cell = t.best().Value.Place })
	itsCell  = carrying("its cell", func(t *Terminal) Data { return atPlace(t.cell) })
)

func camp(r rule) rule { return r.Send(showCamped).With(itsCell).To(camped) }

var selectionTable = fsm.MustDefine(spec{
	Name:  "rt-selection",
	Title: "A terminal's cell selection and reselection (PAS 0001-1-3 clause 6.1)",
	Sheets: []sheet{
		fsm.In(off, once(monitors).To(searching).Per("1-3 6.1.2.2")),
		fsm.InEach([]fsm.State{searching, camped, outranked, fading},
			once(not(monitors)).Cancel(tBetter, tLost).To(off).Per("1-3 6.1.2.2; 1-2 5.1.1.7"),
		),
		fsm.In(searching,
			camp(once(suitable)).Per("1-3 6.1.2.3"),
			camp(once(anyCell).Do(takeBest)).Per("1-3 6.1.2.4"),
		),
		fsm.In(camped,
			once(heard, not(suitable)).Send(showNoService).To(searching).Per("1-3 6.1.5.2"),
			once(better).Start(tBetter).To(outranked).Per("1-3 6.1.2.5"),
			once(not(heard)).Start(tLost).To(fading).Per("1-3 6.1.4.1"),
		),
		fsm.In(outranked,
			once(not(better)).Cancel(tBetter).To(camped).Per("1-3 6.1.4.2.2"),
			on(tBetter).If(pressed).To(holding).Per("1-3 6.1.6"),
			camp(on(tBetter).Do(takeBest)).Per("1-3 6.1.4.2.2"),
		),
		fsm.In(holding,
			once(not(monitors)).To(off).Per("1-3 6.1.2.2; 1-2 5.1.1.7"),
			once(not(better)).To(camped).Per("1-3 6.1.4.2.2"),
			camp(once(not(pressed)).Do(takeBest)).Per("1-3 6.1.6"),
		),
		fsm.In(fading,
			once(heard).Cancel(tLost).To(camped).Per("1-3 6.1.4.1"),
			once(better).Cancel(tLost).Start(tBetter).To(outranked).Per("1-3 6.1.2.5"),
			on(tLost).Send(showNoService).To(searching).Per("1-3 6.1.4.1"),
		),
		fsm.InEach(append([]fsm.State{off, searching}, onCell...), atRest()),
	},
})
