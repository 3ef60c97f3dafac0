package datalink

import (
	"time"

	"github.com/openisi/isi/fsm"
)

// The signals of [Probe]. It also takes [AnswerInd], and asks the data link to poll.
var (
	ProbeOn  = fsm.Primitive("start probing") // the link is in service, and its peer has another
	ProbeOff = fsm.Primitive("stop probing")

	// OtherLinkReq asks whether another link to the peer is in service and not in doubt. OtherLinkConf says that one is.
	OtherLinkReq  = fsm.Primitive("other link request")
	OtherLinkConf = fsm.Primitive("other link works")

	// Silent makes the [Supervisor] give the data link up.
	Silent = fsm.Primitive("link silent")

	probeInterval = fsm.Timer("probe interval", T200.Duration()/4)
)

// InDoubt is the state of [Probe] in which new sessions avoid the link.
const InDoubt fsm.State = "IN DOUBT"

const (
	notProbing fsm.State = "NOT PROBING"
	answering  fsm.State = "ANSWERING"
)

// The intervals without an answer that put a link in doubt, and after which it is given up. By then six
// polls in a row have failed. On a line that loses one frame in 20, the chance of that is one in a million.
const intervalsToDoubt, intervalsToGiveUp = 3, 7

// Probing is the variables of [Probe].
type Probing struct {
	T200      time.Duration // of the link; zero for the default
	intervals uint8
}

// Probe finds a link that has failed with no alarm. It polls four times in each T200, and does not wait for the answers, so
// a long delay does it no harm. It gives a link up only while another works: if all are silent, the peer may only have paused.
var Probe = defineProbe()

func defineProbe() *fsm.Table[Probing, Data] {
	const (
		slow  = "T203 and N200 take 14 s to find a dead line"
		spare = "the calls can move to the other link"
	)
	on, otherwise, task := fsm.On[Probing, Data], fsm.Otherwise[Probing, Data], fsm.NewTask[Probing, Data]
	var (
		count      = task("count the interval", func(v *Probing, _ Data) { v.intervals++ })
		clearCount = task("clear the count", func(v *Probing, _ Data) { v.intervals = 0 })
		doubtful   = fsm.When("third without an answer", func(v *Probing, _ Data) bool { return v.intervals+1 == intervalsToDoubt })
		dead       = fsm.When("seventh without an answer", func(v *Probing, _ Data) bool { return v.intervals+1 == intervalsToGiveUp })
	)
	polls := func(input *fsm.Signal) fsm.Rule[Probing, Data] {
		return on(input).Send(pollReq).Start(probeInterval).Added(slow)
	}
	return fsm.MustDefine(fsm.Spec[Probing, Data]{
		Name:  "link-probe",
		Title: "Probing a link whose peer has another",
		Sheets: []fsm.Sheet[Probing, Data]{
			fsm.In(notProbing, polls(ProbeOn).To(InDoubt).Added("a link that only receives can be established too")),
			fsm.In(answering,
				polls(probeInterval).If(doubtful).Do(count).To(InDoubt),
				polls(probeInterval).Do(count),
			),
			fsm.In(InDoubt,
				polls(probeInterval).Send(OtherLinkReq),
				on(OtherLinkConf).If(dead).Do(clearCount).Cancel(probeInterval).Send(Silent).To(notProbing).Added(spare),
				on(OtherLinkConf).Do(count).Added(spare),
			),
			fsm.InEach([]fsm.State{answering, InDoubt},
				on(AnswerInd).Do(clearCount).To(answering).Added(slow),
				on(ProbeOff).Do(clearCount).Cancel(probeInterval).To(notProbing).Added("the supervisor brings the link back"),
			),
			fsm.InEach([]fsm.State{notProbing, answering, InDoubt},
				otherwise(ProbeOn, ProbeOff, AnswerInd).Ignore("it changes nothing"),
				otherwise(OtherLinkConf).Unexpected("the links answer at once"),
			),
		},
		Durations: map[*fsm.Signal]func(*Probing) time.Duration{probeInterval: func(v *Probing) time.Duration { return v.T200 / 4 }},
	})
}
