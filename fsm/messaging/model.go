package messaging

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// Models returns the models of user messaging.
func Models() []check.Entry {
	entry := func(name, about string, depth check.Depth, crashLimit, faults int) check.Entry {
		return check.Entry{Name: name, Description: about, Depth: depth, Build: func() *check.Model { return twoMTAs(name, crashLimit, faults) }}
	}
	return []check.Entry{
		{Name: "messaging-submission", Description: "each service, from each source, in each fallback mode", Build: anySubmission},
		{Name: "messaging-distribution", Description: "each profile, with any place, answer and fallback mode", Build: anyDistribution},
		entry("messaging-crashes", "a message between two MTAs, and its DFN, with a crash of either at any step", check.Quick, 1, 0),
		entry("messaging-faults", "the same way, with a refusal, a failed write or a lost answer", check.Quick, 0, 1),
		entry("deep-messaging-crashes", "the same way, with two crashes and one such fault", check.Deep, 2, 1),
	}
}

// watched is a table in a model, with a record of its inputs and outputs. It can start with any profile.
type watched struct {
	fsm.Instance[Variables, Data]
	asked *fsm.Signal

	accepted, kept    bool // a terminal, a port or a peer has accepted the message; the disk has kept it
	queued            bool
	outcomes, results int8
	broken            string // the first requirement that it has broken
}

// input is the input of a watched table. With Begin it carries the table's variables.
type input struct {
	Data
	vars Variables
}

// requirement restates a sentence of the standard. Its function reports whether an output breaks it.
type requirement struct {
	text   string
	broken func(w *watched, in Data, out message) bool
}

func (w *watched) Fire(in fsm.Message[input], out fsm.Sink[input]) {
	signal, data := in.Signal, in.Data.Data
	sound := data.Failure == models.NoFailure
	switch signal {
	case Begin:
		w.Vars = in.Data.vars
	case timeOut:
		signal = runningTimer(&w.Instance)
	case Answer:
		w.accepted = w.accepted || sound && (w.Vars.Profile != Notification || w.Vars.step == models.StepPrimary)
	case Stored:
		w.kept = sound
	}
	if signal != Overflow && signal != Wake {
		w.asked = nil
	}
	made := observe.Collector[Data]{Report: out.Fired}
	w.Instance.Fire(fsm.Message[Data]{Signal: signal, Data: data}, &made)
	for _, o := range made.Sent {
		for _, d := range requirements[w.Table()] {
			if w.broken == "" && d.broken(w, data, o) {
				w.broken = d.text
			}
		}
		switch o.Signal {
		case OutcomeInd:
			w.outcomes++
		case Result:
			w.results++
		case QueueInd:
			w.queued = true
		case CheckReq, LocateReq, SecureReq, SettleReq, UserMessage, DistributeInd, Unreached:
			w.asked = o.Signal
		}
	}
}

func takes(out message) bool {
	return out.Signal == SecureReq || out.Signal == UserMessage || out.Signal == LaunchInd
}

var requirements = map[*fsm.Table[Variables, Data]][]requirement{
	Submission: {
		{"an inter-personal message is confirmed only once a disk has it", func(w *watched, _ Data, out message) bool {
			return out.Signal == OutcomeInd && out.Data.Failure == models.NoFailure && w.Vars.Profile == InterPersonal && !w.kept && !w.accepted
		}},
		{"what has failed a check or a write goes no further", func(_ *watched, in Data, out message) bool {
			return takes(out) && in.Failure != models.NoFailure
		}},
		{"in isolation, messages pass only between terminals, and none to or from another SwMI", func(w *watched, in Data, out message) bool {
			return takes(out) && in.Isolation != Connected && (in.External || out.Signal == UserMessage || w.Vars.Transfer)
		}},
		{"without the main switch there is only local messaging, without lists", func(w *watched, in Data, out message) bool {
			return takes(out) && in.Isolation == FromMainSwitch && (in.List || w.Vars.Profile != Local)
		}},
	},
	Distribution: {
		{
			"an envelope is erased only if it was taken, a DFN replaces it, or it is an expired notification",
			func(w *watched, _ Data, out message) bool {
				reported := out.Data.Notice == models.DeliveryFailure && out.Data.Failure != models.NoFailure
				lapsed := w.Vars.Profile == Notification && out.Data.Failure == models.FailureExpired
				return out.Signal == SettleReq && !w.accepted && !reported && !lapsed
			},
		},
		{"a DCN is true and asked for, and no notification has one of its own", func(w *watched, _ Data, out message) bool {
			return out.Data.Notice == models.DeliveryConfirmation && (!w.accepted || !w.Vars.Confirm) ||
				out.Data.Notice != models.NoNotice && w.Vars.Profile != InterPersonal
		}},
		{"only an inter-personal message has an alternate, and only it and its notifications a back-up",
			func(w *watched, _ Data, out message) bool {
				return out.Data.Step == models.StepAlternate && w.Vars.Profile != InterPersonal ||
					out.Data.Step == models.StepBackUp && !w.Vars.Profile.Secured()
			}},
		{"in isolation nothing goes to another SwMI", func(_ *watched, in Data, out message) bool {
			return out.Signal == UserMessage && in.Isolation != Connected
		}},
		{"without the main switch no inter-personal message is distributed", func(w *watched, in Data, out message) bool {
			return out.Signal == DistributeInd && in.Isolation == FromMainSwitch && w.Vars.Profile.Secured()
		}},
	},
}

// watch returns a model of one table. The model supplies answers, writes and timeouts, and offer adds the other inputs.
func watch(
	name string, table *fsm.Table[Variables, Data], starts []Variables, offer func(*watched, func(*fsm.Signal, Data)),
) (*check.Model, *check.Process[watched, input]) {
	m := check.New(name)
	m.Covers(table.Description())
	p := check.NewProcess(m, table.Description().Name, &watched{Instance: table.New(Variables{})})
	p.Inputs(func(w *watched, app *check.Application[input]) {
		must := func(signal *fsm.Signal, data Data) { app.Must(signal, input{Data: data}) }
		switch {
		case w.State() == fsm.Stopped:
			return
		case w.State() == idle:
			for _, vars := range starts {
				app.Must(Begin, input{vars: vars})
			}
		case w.asked == UserMessage, w.asked == DistributeInd:
			for _, f := range []models.MessageFailure{models.NoFailure, models.FailureUnreachable, models.FailureAddress} {
				must(Answer, Data{Failure: f})
			}
		case w.asked == SecureReq, w.asked == SettleReq:
			must(Stored, Data{})
			must(Stored, Data{Failure: models.FailureStorage})
		}
		if runningTimer(&w.Instance) != nil {
			must(timeOut, Data{})
		}
		offer(w, must)
	})
	m.End(func(s *check.State) bool { return p.In(s).State() == fsm.Stopped })
	m.Always("a peer that has brought the message gets its outcome as a PDU", observe.Claims(p)(func(w *watched) bool {
		return w.Vars.FromPeer && w.results == w.outcomes || !w.Vars.FromPeer && w.results == 0
	}))
	m.Sometimes("a peer gets its result", func(s *check.State) bool { return p.In(s).results == 1 })
	for _, d := range requirements[table] {
		m.Always(d.text, func(s *check.State) bool { return p.In(s).broken != d.text })
	}
	return m, p
}

func anySubmission() *check.Model {
	starts := []Variables{
		{Profile: InterPersonal}, {Profile: InterPersonal, Transfer: true, FromPeer: true}, {Profile: ExternalApplication}, {Profile: Local},
	}
	m, p := watch("messaging-submission", Submission, starts, func(w *watched, must func(*fsm.Signal, Data)) {
		if w.asked != CheckReq {
			return
		}
		must(Checked, Data{Failure: models.FailureAddress})
		for isolation := range FromMainSwitch + 1 {
			for facts := range 8 {
				must(Checked, Data{Isolation: isolation, Visitor: facts&1 != 0, External: facts&2 != 0, List: facts&4 != 0})
			}
		}
	})
	m.Always("it ends with one outcome", func(s *check.State) bool {
		return p.In(s).outcomes <= 1 && (p.In(s).outcomes == 1) == (p.In(s).State() == fsm.Stopped)
	})
	m.Eventually("the originator hears", func(s *check.State) bool { return p.In(s).outcomes == 1 })
	return m
}

func anyDistribution() *check.Model {
	starts := []Variables{
		{Profile: InterPersonal}, {Profile: InterPersonal, Confirm: true}, {Profile: InterPersonal, Transfer: true},
		{Profile: Notification}, {Profile: Notification, Transfer: true}, {Profile: ExternalApplication}, {Profile: Local},
		{Profile: Copy}, {Profile: Relayed, FromPeer: true},
	}
	m, p := watch("messaging-distribution", Distribution, starts, func(w *watched, must func(*fsm.Signal, Data)) {
		switch w.asked {
		case Unreached:
			must(Unreached, Data{Failure: w.Vars.failure})
		case LocateReq:
			must(Located, Data{Place: Nowhere, Expired: true})
			for isolation := range FromMainSwitch + 1 {
				for _, found := range placesFor(w.Vars) {
					found.Isolation = isolation
					must(Located, found)
				}
			}
		}
	})
	news := m.Budget("overflows and wake-ups", 1)
	p.Inputs(func(w *watched, app *check.Application[input]) {
		if w.State() == paused || w.State() == waiting {
			app.May(Wake, input{}, news)
		}
		if w.queued && w.State() != fsm.Stopped {
			app.May(Overflow, input{}, news)
		}
	})
	m.Always("what is on disk keeps its machine until it is settled there", observe.Claims(p)(func(w *watched) bool {
		return w.State() != fsm.Stopped || !w.Vars.Profile.Secured() || w.kept
	}))
	m.Eventually("it ends", func(s *check.State) bool { return p.In(s).State() == fsm.Stopped })
	return m
}

func placesFor(v Variables) []Data {
	switch {
	case v.Profile == Copy:
		return []Data{{Place: Here, Port: models.PortLog}}
	case v.step == models.StepBackUp:
		return []Data{{Place: Here, Port: models.PortBackUp}, {Place: Nowhere}}
	}
	places := []Data{{Place: Here}, {Place: Here, Port: models.PortExternal}, {Place: Elsewhere}, {Place: Nowhere}}
	if v.Profile.Forwards() {
		return append(places, Data{Place: Forwarded})
	}
	return places
}
