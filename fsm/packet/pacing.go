package packet

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The signals of [Pacing].
var (
	Offer     = fsm.Primitive("PDU to send")
	Withdraw  = fsm.Primitive("waiting PDU withdrawn")
	Abandon   = fsm.Primitive("connection ended before the receipt")
	Turn      = fsm.Primitive("turn") // send the oldest waiting PDU of the rank
	Congested = fsm.Primitive("congested")

	Paced   = fsm.PDU("paced PDU or segment") // from the peer
	Receipt = fsm.PDU("ISISDS-RECEIPT")
)

// maxInFlight bounds the PDUs that have no receipt yet. Each takes up to 26 ms at 64 kbit/s.
const maxInFlight = 3

const (
	windowOpen fsm.State = "WINDOW OPEN"
	windowFull fsm.State = "WINDOW FULL"
)

// Window holds the variables of [Pacing].
type Window struct {
	MaxAhead int // the waiting PDUs that a new connection may find before it
	inFlight int
	waiting  [models.DataFlash + 1]int // by rank
}

// PacedPDU is what the signals of [Pacing] carry.
type PacedPDU struct {
	Rank  models.DataPriority
	Opens bool // it is the first PDU of its connection
}

// ahead counts the waiting PDUs that go before a new one of the rank.
func (w *Window) ahead(rank models.DataPriority) (n int) {
	for _, waiting := range w.waiting[rank:] {
		n += waiting
	}
	return n
}

func (w *Window) highestRank() models.DataPriority {
	rank := models.DataFlash
	for w.waiting[rank] == 0 {
		rank--
	}
	return rank
}

// Pacing is the flow control of users' data to one peer. That data shares timeslot 16 with call
// signalling, and LAPD sends in order. So the data waits here, by rank, where it delays no call.
var Pacing = definePacing()

func definePacing() *fsm.Table[Window, PacedPDU] {
	on, when, task := fsm.On[Window, PacedPDU], fsm.When[Window, PacedPDU], fsm.NewTask[Window, PacedPDU]
	var (
		fills    = when("it fills the window", func(w *Window, _ PacedPDU) bool { return w.inFlight+1 == maxInFlight })
		anyWaits = when("a PDU waits", func(w *Window, _ PacedPDU) bool { return w.ahead(models.DataRoutine) > 0 })
		tooLate  = when("it opens a connection behind too many", func(w *Window, in PacedPDU) bool {
			return in.Opens && w.ahead(in.Rank) >= w.MaxAhead
		})

		occupy   = task("take a place in the window", func(w *Window, _ PacedPDU) { w.inFlight++ })
		vacate   = task("free a place in the window", func(w *Window, _ PacedPDU) { w.inFlight-- })
		enqueue  = task("let it wait", func(w *Window, in PacedPDU) { w.waiting[in.Rank]++ })
		remove   = task("forget it", func(w *Window, in PacedPDU) { w.waiting[in.Rank]-- })
		takeNext = task("give it the place", func(w *Window, _ PacedPDU) { w.waiting[w.highestRank()]-- })

		next = fsm.One("of the highest rank", func(w *Window, _ PacedPDU) PacedPDU { return PacedPDU{Rank: w.highestRank()} })
	)
	const why = "users' data must not delay call signalling"
	return fsm.MustDefine(fsm.Spec[Window, PacedPDU]{
		Name:  "packet-pacing",
		Title: "Flow control of users' data on a link",
		Sheets: []fsm.Sheet[Window, PacedPDU]{
			fsm.In(windowOpen,
				on(Offer).If(fills).Do(occupy).Send(Turn).To(windowFull).Added(why),
				on(Offer).Do(occupy).Send(Turn).Added(why),
				on(Receipt, Abandon).Do(vacate).Added(why),
				on(Withdraw).Unexpected("nothing waits"),
			),
			fsm.In(windowFull,
				on(Offer).If(tooLate).Send(Congested).Added("the sender would give up before its turn"),
				on(Offer).Do(enqueue).Added(why),
				on(Receipt, Abandon).If(anyWaits).Send(Turn).With(next).Do(takeNext).Added(why),
				on(Receipt, Abandon).Do(vacate).To(windowOpen).Added(why),
				on(Withdraw).Do(remove).Added("its connection has ended"),
			),
			fsm.InEach([]fsm.State{windowOpen, windowFull}, on(Paced).Send(Receipt).Added("the peer paces its data in the same way")),
		},
	})
}
