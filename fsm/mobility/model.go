package mobility

import (
	"fmt"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/models"
)

// Models returns the models of mobility.
func Models() []check.Entry {
	entry := func(name, about string, depth check.Depth, j spec) check.Entry {
		return check.Entry{Name: name, Description: about, Depth: depth, Build: func() *check.Model { return j.build(name) }}
	}
	return []check.Entry{
		{Name: "mobility-rows", Description: "every request and answer, on files of every kind", Depth: check.Quick, Build: everyRow},
		entry("mobility-three", "a subscriber moves between three networks while connections fail", check.Quick,
			spec{stops: []int{1, 2, 3}, apart: 10_000, failures: 1}),
		entry("mobility-return", "a subscriber leaves and returns within the error of an age, and a late report passes for fresh", check.Quick,
			spec{stops: []int{1, 2, 1}, apart: 500, misdated: 1}),
		entry("mobility-disable", "a terminal is disabled at any moment while it moves and connections fail", check.Quick,
			spec{stops: []int{1, 2}, apart: 10_000, failures: 1, disables: true}),
		entry("mobility-deep", "a subscriber leaves, returns and is disabled, while connections fail", check.Deep,
			spec{stops: []int{1, 2, 1}, apart: 10_000, failures: 1, disables: true}),
	}
}

// A site's number is its MNI minus one. Site 0 is the home.
const maxSites = 4

var (
	modelSubject = Subject{Subscriber: models.ITSI{MNI: 1, SSI: 1}}
	// A site has one update transaction for each peer, and so one timer for each.
	answerTimers = [maxSites]*fsm.Signal{
		fsm.Timer("answer time (home)", 0), fsm.Timer("answer time (1)", 0), fsm.Timer("answer time (2)", 0), fsm.Timer("answer time (3)", 0),
	}
)

// sentParams is a signal's data, with the connection that it travels on.
type sentParams struct {
	Params
	peer       int
	connection uint8
}

// site is one SwMI, with its file on the subscriber. Like the engine, it sends one update at a time to each peer.
type site struct {
	number      int
	file        File
	updates     [maxSites]Transaction
	connections [maxSites]uint8 // counts the connections given up; their answers are dropped
	arrivals    int
	ordered     bool
	wentBack    bool
}

func (s *site) Status() (all []fsm.Status) {
	for i := range s.updates {
		all = append(all, s.updates[i].Status()...)
	}
	return all
}

func (s *site) Fire(in fsm.Message[sentParams], out fsm.Sink[sentParams]) {
	to := relay{out, in.Data}
	input := Message{Signal: in.Signal, Data: in.Data.Params}
	for peer, timer := range answerTimers {
		if in.Signal == timer {
			to.on.peer, input.Signal = peer, tAnswer
			s.connections[peer]++
		}
	}
	peer := to.on.peer
	t, _ := Begin(models.MNI(s.number+1), models.MNI(peer+1), modelSubject, input.Signal)
	switch answers := in.Signal == Response || in.Signal == Reject || in.Signal == Profile && in.Data.On; {
	case answers && in.Data.connection != s.connections[peer]:
		return
	case answers || input.Signal == tAnswer:
		t = s.updates[peer]
	case in.Signal == DeliverReq:
		to.on.connection = s.connections[peer]
	case in.Signal == ArriveReq:
		s.arrivals++
	case in.Signal == DisableReq:
		s.ordered = true
	}
	t.Vars.File = s.file
	t.Fire(input, to)
	s.wentBack = s.wentBack || t.Vars.home().Stamp < s.file.Home.Value.Stamp
	s.file, t.Vars.File = t.Vars.File, File{}
	if t.Asks() && t.State() == fsm.Stopped {
		s.updates[peer] = Transaction{}
	} else if t.Asks() {
		s.updates[peer] = t
	}
}

// relay puts a transaction's outputs on its connection.
type relay struct {
	fsm.Sink[sentParams]
	on sentParams
}

func (r relay) Send(out Message) {
	data := sentParams{out.Data, r.on.peer, r.on.connection}
	switch out.Signal {
	case Migration:
		data.Fresh = r.on.Fresh
	case Profile: // On marks the one that comes before a migration's answer
		data.At, data.On = 0, r.on.At != 0
	}
	r.Sink.Send(fsm.Message[sentParams]{Signal: out.Signal, Data: data})
}

func (r relay) StartTimer(_ *fsm.Signal, d time.Duration) {
	r.Sink.StartTimer(answerTimers[r.on.peer], d)
}
func (r relay) CancelTimer(*fsm.Signal) { r.Sink.CancelTimer(answerTimers[r.on.peer]) }

// spec describes a model. While a link is down, an update does not start. When a link fails, a request is lost or its sender stops
// waiting for the answer. Requests and answers overtake each other, and an abandoned request still arrives.
type spec struct {
	stops              []int
	apart              models.Stamp
	failures, misdated int
	disables           bool
}

func (j spec) build(name string) *check.Model {
	m := check.New(name)
	m.Covers(Descriptions()...)
	failures, misdated := m.Budget("failed connections", j.failures), m.Budget("late reports that pass for fresh", j.misdated)
	m.Timers().Spend(failures)

	var sites []*check.Process[site, sentParams]
	arrivals := make([][]models.Stamp, maxSites)
	last := 0
	for i, stop := range j.stops {
		arrivals[stop], last = append(arrivals[stop], models.Stamp(i+1)*j.apart), max(last, stop)
	}
	for n := range last + 1 {
		s, label := site{number: n}, fmt.Sprint("network ", n)
		if n == 0 {
			s.file.Home.Present, label = true, "home"
		}
		sites = append(sites, check.NewProcess(m, label, &s))
	}
	var requests, answers [maxSites][maxSites]*check.Channel[sentParams]
	for n := 1; n <= last; n++ {
		for _, way := range [][2]int{{0, n}, {n, 0}} {
			from, to := way[0], way[1]
			requests[from][to] = sites[to].Channel(fmt.Sprintf("requests %d to %d", from, to), 3).Lossy(failures)
			answers[from][to] = sites[to].Channel(fmt.Sprintf("answers %d to %d", from, to), 6)
		}
	}
	for n, p := range sites {
		p.Route(func(_ *site, out fsm.Message[sentParams]) check.Route {
			to := out.Data.peer
			out.Data.peer = n
			switch {
			case out.Signal.Kind() != fsm.KindPDU:
				return check.ToApplication()
			case out.Signal == Response || out.Signal == Reject || out.Data.On:
				return answers[n][to].Carry(out)
			}
			return requests[n][to].Carry(out)
		})
		p.Inputs(func(s *site, app *check.Application[sentParams]) {
			if s.arrivals < len(arrivals[n]) {
				app.Must(ArriveReq, sentParams{Params: Params{At: arrivals[n][s.arrivals]}})
			}
			if n == 0 && j.disables && !s.ordered {
				app.Must(DisableReq, sentParams{Params: Params{Profile: models.Profile{Disabled: models.TrafficDisabled}}})
			}
			for d := range s.file.Owed.All() {
				if peer := int(d.To) - 1; s.updates[peer].State() == fsm.Stopped {
					app.Must(DeliverReq, sentParams{peer: peer})
					if d.Work == ReportMigration {
						app.May(DeliverReq, sentParams{Params: Params{Fresh: true}}, misdated)
					}
				}
			}
		})
	}
	j.addProperties(m, sites, arrivals)
	return m
}

func (j spec) addProperties(m *check.Model, sites []*check.Process[site, sentParams], arrivals [][]models.Stamp) {
	atRest := func(s *check.State) bool {
		for n, p := range sites {
			if at := p.In(s); at.file.Owed.Len() > 0 || at.updates != [maxSites]Transaction{} || at.arrivals < len(arrivals[n]) {
				return false
			}
		}
		return s.Quiet() && sites[0].In(s).ordered == j.disables
	}
	serving := func(s *check.State) int { return int(sites[0].In(s).file.Home.Value.Serving) - 1 }
	m.End(atRest)
	m.Always("at rest there is exactly one visitor record, and the home names its network", func(s *check.State) bool {
		for n, p := range sites {
			if visit := p.In(s).file.Visit; atRest(s) && (visit.Present != (n == serving(s)) || visit.Value.Local || serving(s) < 0) {
				return false
			}
		}
		return true
	})
	m.Always("the home's stamp never goes back", func(s *check.State) bool { return !sites[0].In(s).wentBack })
	if j.misdated == 0 {
		m.Always("at rest the subscriber is where they registered last", func(s *check.State) bool {
			return !atRest(s) || serving(s) == j.stops[len(j.stops)-1]
		})
	}
	if j.disables {
		m.LeadsTo("a disable order reaches the network that serves the terminal", func(s *check.State) bool { return sites[0].In(s).ordered },
			func(s *check.State) bool {
				return atRest(s) && sites[serving(s)].In(s).file.Visit.Value.Profile.Disabled == models.TrafficDisabled
			})
	}
	m.Sometimes("two networks have a visitor record", func(s *check.State) bool {
		return sites[1].In(s).file.Visit.Present && sites[2].In(s).file.Visit.Present
	})
}
