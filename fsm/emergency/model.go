package emergency

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// Models returns the model of the table.
func Models() []check.Entry {
	return []check.Entry{{
		Name: "emergency-call", Description: "each rule, with dispatchers, channels and calls that answer, fail, are late or stay silent",
		Build: anyEmergency,
	}}
}

const notificationsInModel = 2

// watched is an emergency call in a model, with a record of its inputs and outputs.
type watched struct {
	fsm.Instance[Variables, Data]

	pressed, acknowledged, informed bool
	isolated, asks                  bool
	decision                        models.Optional[models.EmergencyResult]
	attempt                         *fsm.Signal // the latest request for a channel or a call
	connected, released             bool        // the state of that attempt
	pending                         bool        // a crisis channel or a private call may still come up
	reports, outcomes, notices      int
	result                          models.EmergencyResult
	overlaps                        bool
	existed, answerLost, renewed    bool // answerLost: the caller has lost the answer by accident
	waitedOnCut                     bool // it has kept waiting for something that is cut off
}

func (w *watched) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	switch in.Signal {
	case ButtonReq:
		w.pressed, w.isolated = true, in.Data.Isolated
	case Informed:
		w.asks = in.Data.Asks
	case DecideReq:
		w.decision = models.Some(in.Data.Result)
	case Connected:
		w.connected, w.existed = true, w.existed || !w.connected && in.Data.Stood
	case Failed, Broken:
		w.pending, w.released = false, w.connected
		w.answerLost = w.connected && (in.Signal == Broken || w.pressed && w.existed && w.notices == 1)
	}
	w.Instance.Fire(in, observe.Outputs(out, w.see))
	if in.Signal == Reach {
		w.waitedOnCut = w.waitedOnCut || w.State() == awaiting && !in.Data.Dispatchers || w.State() == openingCrisis && in.Data.Isolated
	}
}

func (w *watched) see(out fsm.Message[Data]) {
	switch out.Signal {
	case AcknowledgeInd:
		w.acknowledged = true
	case Inform:
		w.informed = true
	case ReportInd:
		w.reports++
	case OpenCrisis, OpenEmergency, CallUser:
		w.overlaps = w.overlaps || w.pending || w.outcomes > 0
		w.attempt, w.connected, w.pending = out.Signal, false, out.Signal != OpenEmergency
	case Abandon:
		w.pending = false
	case OutcomeInd:
		w.outcomes, w.result = w.outcomes+1, out.Data.Result
	case Renew:
		w.renewed = true
	case NotifyInd:
		w.notices++
	}
}

func anyEmergency() *check.Model {
	m := check.New("emergency-call")
	m.Covers(Table.Description())
	p := check.NewProcess(m, "network", &watched{Instance: New(models.EmergencyPlan{Notifications: notificationsInModel}.WithDefaults())})
	p.Route(observe.Alone)
	p.Inputs(offerInputs)

	holds := observe.Claims(p)
	over := func(w *watched) bool { return w.State() == fsm.Stopped }
	inChannel := func(w *watched) bool { return w.outcomes > 0 && w.result <= models.InCrisisChannel }
	m.End(holds(over))
	m.Eventually("there is an outcome, though nobody answers", holds(func(w *watched) bool { return w.outcomes == 1 }))
	m.Always("the button is acknowledged at once", holds(func(w *watched) bool { return w.pressed == w.acknowledged }))
	m.Always("the dispatchers get the status, unless the cell is isolated", holds(func(w *watched) bool {
		return w.informed == (w.pressed && !w.isolated)
	}))
	m.Always("there is one report, and then one outcome", holds(func(w *watched) bool { return w.outcomes <= w.reports && w.reports <= 1 }))
	m.Always("the actions exclude each other", holds(func(w *watched) bool { return !w.overlaps }))
	m.Always("an isolated cell has its emergency channel or nothing", holds(func(w *watched) bool {
		return !w.isolated || w.attempt == OpenEmergency
	}))
	m.Always("where a dispatcher is to be asked, only a dispatcher opens the crisis channel", holds(func(w *watched) bool {
		return !w.asks || w.attempt != OpenCrisis || w.decision == models.Some(models.InCrisisChannel)
	}))
	m.Always("the outcome is true, and only a dispatcher or a failed emergency channel leaves the caller with nothing",
		holds(func(w *watched) bool {
			switch {
			case w.outcomes == 0:
				return true
			case w.result == models.EmergencyRejected:
				return w.decision == models.Some(w.result) && w.attempt == nil
			case w.result == models.EmergencyFailed:
				return w.attempt == OpenEmergency && !w.connected
			}
			return w.connected && w.attempt == []*fsm.Signal{OpenEmergency, OpenCrisis, CallUser}[w.result]
		}))
	m.Always("a channel is notified the set number of times, unless it is released", holds(func(w *watched) bool {
		return (w.notices > 0) == inChannel(w) && w.notices <= notificationsInModel &&
			(!over(w) || !inChannel(w) || w.released || w.notices == notificationsInModel)
	}))
	m.Always("a caller waits for nothing that is beyond a cut", holds(func(w *watched) bool { return !w.waitedOnCut }))
	m.Always("a call is renewed if its answer is lost by accident, and only then", holds(func(w *watched) bool {
		return w.renewed == w.answerLost
	}))
	for result := range models.EmergencyFailed + 1 {
		m.Sometimes("the outcome is: "+result.String(), holds(func(w *watched) bool { return w.outcomes == 1 && w.result == result }))
	}
	return m
}

// offerInputs offers the environment's inputs. Only the start, the answer to Inform and the end of a private call must come.
func offerInputs(w *watched, app *check.Application[Data]) {
	switch w.State() {
	case idle:
		app.Must(ButtonReq, Data{})
		app.Must(ButtonReq, Data{Isolated: true})
		app.Must(OpenReq, Data{})
	case informing:
		for facts := range 8 {
			app.Must(Informed, Data{Asks: facts&1 != 0, Crisis: facts&2 != 0, Dispatchers: facts&4 != 0})
		}
	case inPrivateCall:
		app.Must(Failed, Data{})
	}
	if slices.Contains([]fsm.State{idle, informing, fsm.Stopped}, w.State()) {
		return
	}
	if w.asks && !w.decision.Present {
		for result := range models.EmergencyFailed {
			app.May(DecideReq, Data{Result: result})
		}
	}
	for _, facts := range []Data{{Isolated: true}, {}, {Dispatchers: true}} {
		app.May(Reach, facts)
	}
	if w.attempt != nil {
		app.May(Connected, Data{})
		app.May(Connected, Data{Stood: true})
		app.May(Failed, Data{})
		app.May(Failed, Data{OnRequest: true})
	}
	if w.attempt == CallUser {
		app.May(Broken, Data{})
	}
}
