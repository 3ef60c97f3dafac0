package messaging

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// job names one of the machines that carry a message between two MTAs, and its DFN back.
type job uint8

const (
	submitting job = iota
	sending
	receivingDFN
	deliveringDFN
	receiving // this and those below run at the recipient's MTA
	delivering
	sendingDFN
	jobs
)

// jobSpecs says how each job starts, which envelope it writes, and which job takes its PDU.
var jobSpecs = [jobs]struct {
	name         string
	table        *fsm.Table[Variables, Data]
	vars         Variables
	writes, peer job
}{
	submitting:    {"submission", Submission, Variables{Profile: InterPersonal}, sending, jobs},
	sending:       {"transfer", Distribution, Variables{Profile: InterPersonal, Transfer: true}, deliveringDFN, receiving},
	receiving:     {"reception", Submission, Variables{Profile: InterPersonal, Transfer: true}, delivering, jobs},
	delivering:    {"distribution", Distribution, Variables{Profile: InterPersonal}, sendingDFN, jobs},
	sendingDFN:    {"DFN's transfer", Distribution, Variables{Profile: Notification, Transfer: true}, jobs, receivingDFN},
	receivingDFN:  {"DFN's reception", Submission, Variables{Profile: InterPersonal, Transfer: true}, deliveringDFN, jobs},
	deliveringDFN: {"DFN's distribution", Distribution, Variables{Profile: Notification}, jobs, jobs},
}

func (j job) atOrigin() bool { return j < receiving }

// The events of a model's environment. A crash can follow any of them.
var (
	crash   = fsm.Primitive("crash and restart")
	write   = fsm.Primitive("the disk has the write")
	arrive  = fsm.Primitive("it arrives")
	timeOut = fsm.Primitive("time passes")
)

type move struct {
	job job
	Data
}

// runningJob is a job's machine, with its pending output and the pending reply to that output.
type runningJob struct {
	fsm.Instance[Variables, Data]
	asked  message
	reply  message
	fresh  bool // its write added an envelope
	caller bool // the job whose PDU started it still waits
}

// network is two MTAs. A crash loses everything in one MTA except its disk.
type network struct {
	running [jobs]runningJob
	disk    [jobs]bool

	begun, confirmed, delivered, reported bool
}

func (n *network) Status() (all []fsm.Status) {
	for j := range n.running {
		all = append(all, n.running[j].Status()...)
	}
	return all
}

func (n *network) Fire(in fsm.Message[move], out fsm.Sink[move]) {
	j := in.Data.job
	e := &n.running[j]
	switch in.Signal {
	case Begin:
		n.begun = true
		n.start(j, out)
	case crash:
		n.crash(j.atOrigin(), out)
	case write:
		if e.asked.Signal == SettleReq {
			n.disk[j] = false
		}
		if e.asked.Signal == SecureReq || e.asked.Data.Notice == models.DeliveryFailure {
			to := jobSpecs[j].writes
			e.fresh, n.disk[to] = !n.disk[to], true
		}
		e.asked, e.reply = message{}, message{Signal: Stored}
	case arrive:
		if e.asked.Signal == UserMessage {
			n.start(jobSpecs[j].peer, out)
			n.running[jobSpecs[j].peer].caller = true
		} else {
			n.delivered, n.reported = n.delivered || j == delivering, n.reported || j == deliveringDFN
			e.reply = message{Signal: Answer}
		}
		e.asked = message{}
	case timeOut:
		n.fire(j, message{Signal: runningTimer(&e.Instance)}, out)
	default:
		n.fire(j, message{Signal: in.Signal, Data: in.Data.Data}, out)
	}
}

func runningTimer(m *fsm.Instance[Variables, Data]) *fsm.Signal {
	timers := []*fsm.Signal{tPort, tPeer, tAttempt, tRetry}
	if i := slices.IndexFunc(timers, m.Running); i >= 0 {
		return timers[i]
	}
	return nil
}

func (n *network) start(j job, out fsm.Sink[move]) {
	n.running[j] = runningJob{Instance: jobSpecs[j].table.New(jobSpecs[j].vars)}
	n.fire(j, message{Signal: Begin}, out)
}

func (n *network) crash(origin bool, out fsm.Sink[move]) {
	for j := range jobs {
		if j.atOrigin() == origin {
			n.hangUp(j)
			n.answer(j, models.FailureNoAnswer)
			n.running[j] = runningJob{}
		}
	}
	for j := range jobs {
		if j.atOrigin() == origin && n.disk[j] {
			n.start(j, out)
		}
	}
}

// hangUp ends the connection that a job has opened.
func (n *network) hangUp(j job) {
	if peer := jobSpecs[j].peer; peer != jobs {
		n.running[peer].caller = false
	}
}

// answer ends the connection that started a job.
func (n *network) answer(j job, f models.MessageFailure) {
	for caller := range jobs {
		if jobSpecs[caller].peer == j && n.running[j].caller {
			n.running[caller].reply = message{Signal: Answer, Data: Data{Failure: f}}
		}
	}
}

// fire gives a job an input, and then those that follow from it at once.
func (n *network) fire(j job, in message, out fsm.Sink[move]) {
	const maxSteps = 20
	for steps := 0; in.Signal != nil; steps++ {
		if steps == maxSteps {
			panic("the fall-back goes round in a circle")
		}
		in = n.step(j, in, out)
	}
}

func (n *network) step(j job, in message, out fsm.Sink[move]) (next message) {
	e, made := &n.running[j], observe.Collector[Data]{Report: out.Fired}
	e.asked, e.reply = message{}, message{}
	n.hangUp(j)
	e.Fire(in, &made)
	for _, o := range made.Sent {
		switch o.Signal {
		case Unreached:
			next = o
		case OutcomeInd:
			n.confirmed = n.confirmed || j == submitting && o.Data.Failure == models.NoFailure
			n.answer(j, o.Data.Failure)
		case LaunchInd:
			if e.fresh {
				n.start(jobSpecs[j].writes, out)
			}
		case LocateReq:
			e.asked = o
			if o.Data.Step != models.StepPrimary { // the model has no alternate and no back-up
				next = message{Signal: Located, Data: Data{Place: Nowhere}}
			}
		case CheckReq, SecureReq, SettleReq, UserMessage, DistributeInd:
			e.asked = o
		}
	}
	if e.State() == fsm.Stopped {
		*e = runningJob{}
	}
	return next
}

// offer lists what can happen to a job next.
func (n *network) offer(j job, app *check.Application[move], faultBudget *check.Budget) {
	e, peer := &n.running[j], jobSpecs[j].peer
	fails := func(signal *fsm.Signal, f models.MessageFailure) {
		app.May(signal, move{j, Data{Failure: f}}, faultBudget)
	}
	switch e.asked.Signal {
	case CheckReq:
		app.Must(Checked, move{job: j})
		fails(Checked, models.FailureAddress)
	case SecureReq, SettleReq:
		// A job has only one machine. So the machine of an erased envelope must stop before the envelope is written again.
		if to := jobSpecs[j].writes; to == jobs || n.disk[to] || n.running[to].State() == fsm.Stopped {
			app.Must(write, move{job: j})
		}
		fails(Stored, models.FailureStorage)
	case UserMessage, DistributeInd:
		if peer == jobs || n.running[peer].State() == fsm.Stopped {
			app.Must(arrive, move{job: j})
		}
	case LocateReq:
		absent := move{j, Data{Place: Nowhere}}
		if peer != jobs {
			app.Must(Located, move{j, Data{Place: Elsewhere}})
		} else {
			app.Must(Located, move{j, Data{Place: Here}})
		}
		if j == delivering {
			app.May(Located, absent)
		} else {
			app.May(Located, absent, faultBudget)
		}
	}
	if e.reply.Signal != nil {
		app.Must(e.reply.Signal, move{j, e.reply.Data})
	}
	switch runningTimer(&e.Instance) {
	case tAttempt, tRetry:
		app.Must(timeOut, move{job: j})
	case tPort, tPeer:
		app.May(timeOut, move{job: j}, faultBudget)
	}
}

func twoMTAs(name string, limit, faults int) *check.Model {
	m := check.New(name)
	m.Covers(Submission.Description(), Distribution.Description())
	crashes, faultBudget := m.Budget("crashes", limit), m.Budget("refusals, failed writes and lost answers", faults)
	p := check.NewProcess(m, "two MTAs", &network{})
	p.Detail(func(in fsm.Message[move]) string { return fmt.Sprint(jobSpecs[in.Data.job].name, " ", in.Data.Place) })
	p.Inputs(func(n *network, app *check.Application[move]) {
		if !n.begun {
			app.Must(Begin, move{job: submitting})
			return
		}
		app.May(crash, move{job: submitting}, crashes)
		app.May(crash, move{job: receiving}, crashes)
		for j := range jobs {
			n.offer(j, app, faultBudget)
		}
	})
	told := func(s *check.State) bool { return p.In(s).delivered || p.In(s).reported }
	m.End(func(s *check.State) bool {
		return p.In(s).running == [jobs]runningJob{} && p.In(s).disk == [jobs]bool{}
	})
	m.Always("a confirmed message is delivered or reported, or it or its DFN is on a disk", func(s *check.State) bool {
		return !p.In(s).confirmed || told(s) || p.In(s).disk != [jobs]bool{}
	})
	m.LeadsTo("a confirmed message is delivered, or its sender has the DFN", func(s *check.State) bool { return p.In(s).confirmed }, told)
	m.Sometimes("a DFN comes back after every crash", func(s *check.State) bool { return p.In(s).reported && crashes.Left(s) == 0 })
	return m
}
