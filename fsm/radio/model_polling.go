package radio

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// polledSite is a polled terminal in a model, with a record of what its cell and its application have seen.
type polledSite struct {
	fsm.Instance[Polled, Poll]
	enlisted, asked bool
	told            Poll
	rested          int  // rounds since it was last enlisted
	steady          bool // its rate and reach have not changed since then
	misdirected     bool // it was polled out of reach, or data came without a poll
	offRate         bool
}

func (t *polledSite) Fire(in fsm.Message[Poll], out fsm.Sink[Poll]) {
	regular := t.State() != due && t.State() != suspended
	switch in.Signal {
	case Round:
		t.steady = t.steady && !t.enlisted
		t.rested, t.enlisted, t.asked = min(t.rested+1, cycle+1), false, false
	case Turn:
		t.enlisted = false
	}
	t.Instance.Fire(in, observe.Outputs(out, func(sent fsm.Message[Poll]) {
		switch sent.Signal {
		case ProfileInd:
			t.told, t.steady, t.rested = sent.Data, false, 0
		case Enlist:
			rounds := map[models.PollingRate]int{models.PollingFast: 1, models.PollingMedium: 2, models.PollingSlow: 4}
			t.offRate = t.offRate || t.steady && t.rested != rounds[t.told.Rate]
			// A turn that replaces a lost one is irregular, so the count starts at a regular turn.
			t.steady, t.rested, t.enlisted = regular, 0, true
		case DataPollInd:
			t.asked, t.misdirected = true, t.misdirected || in.Data.Reach != Reachable || t.told.Reach != Reachable
		case DataInd:
			t.asked, t.misdirected = false, t.misdirected || !t.asked
		}
	}))
}

func pollingData() *check.Model {
	m := check.New("polling")
	m.Covers(Polling.Description())
	p := check.NewProcess(m, "terminal", &polledSite{Instance: Polling.New(Polled{})})
	p.Route(observe.Alone)
	changes := m.Budget("changes of profile, reach or cell", 4)
	p.Inputs(func(self *polledSite, app *check.Application[Poll]) {
		if self.State() == fsm.Stopped {
			return
		}
		for reach := range Gone + 1 {
			for rate := models.PollingSlow; rate <= models.PollingFast; rate++ {
				app.May(ProfileReq, Poll{rate, reach}, changes)
			}
			if self.State() != off {
				app.May(Round, Poll{Reach: reach}, changes)
				app.May(Answer, Poll{})
			}
			if self.enlisted {
				app.May(Turn, Poll{Reach: reach}, changes)
			}
		}
		app.May(ProfileReq, Poll{Rate: models.PollingOff})
		if self.enlisted {
			app.Must(Turn, Poll{})
		} else if self.State() != off {
			app.Must(Round, Poll{})
		}
	})
	over := func(s *check.State) bool { return p.In(s).State() == off || p.In(s).State() == fsm.Stopped }
	m.End(over)
	m.Always("only a terminal within reach is polled, and only a poll collects data", func(s *check.State) bool {
		return !p.In(s).misdirected
	})
	m.Always("it is polled in every round, every second or every fourth, by its rate", func(s *check.State) bool { return !p.In(s).offRate })
	m.Always("the application is told when polling ends", func(s *check.State) bool {
		return over(s) == (p.In(s).told.Rate == models.PollingOff)
	})
	m.LeadsTo("a terminal is polled again and again, also after a suspension",
		func(s *check.State) bool { return !p.In(s).asked }, func(s *check.State) bool { return p.In(s).asked || over(s) })
	return m
}
