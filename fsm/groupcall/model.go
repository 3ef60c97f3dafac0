package groupcall

import (
	"strings"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/models"
)

// The controlling SwMI of every model, and the home of a group that is forwarded to it.
const (
	modelC models.MNI = 100
	modelH models.MNI = 101
)

var (
	modelGroup     = models.GTSI{MNI: modelC, SSI: 9000}
	forwardedGroup = models.GTSI{MNI: modelH, SSI: 9000}
)

// scene describes a model: who is there, and how often each thing may happen.
// Whatever it does not bound happens in every possible order.
type scene struct {
	name, about string
	depth       check.Depth
	policy      models.Policy
	cast        []actor
	critical    []models.ITSI
	dispatcher  models.Dispatcher // of the group, if it is restricted

	calls       int // by those who have a call to make; the first is owed
	delays      int // of an offer or of resources
	refusals    int // of an offer, of resources or of a caller
	departures  int // a SwMI leaves, or a caller hangs up
	demands     int
	orders      int // of the controlling SwMI's application, from among its powers
	sundries    int // DTMF, reserved PDUs, and requests that come at the wrong time
	expiries    int // of timers at any moment; beyond these, only when nothing else can happen
	cuts        int // of a link, with all that is on it
	failures    int // of a session at one end, which the other hears of later
	powers      power
	slowRelease bool
	lateHangUp  bool // a SwMI may hang up also when no caller of its own waits
	// Without a refusal or a fault every SwMI must get connected, and no timer but the floor's may help.
	mustConnect bool
	builtInOnly bool // look for hangs and dropped signals alone
}

// actor is a SwMI of a scene, other than the controlling one.
type actor struct {
	name      string
	outsider  bool // it has no members attached at first
	temporary bool
	insecure  bool // it may acknowledge with a lower security level
	unpolled  bool // it may acknowledge without the polling that a call asks for
	calls     []callKind
	demands   []models.DemandPriority // of its first user
	second    []models.DemandPriority // of its second
}

// callKind makes an ordinary call into another kind.
type callKind func(*isigc.OriginatingSetup)

// power is a set of things that the controlling SwMI's application may do.
type power uint8

const (
	mayEnd power = 1 << iota
	mayAttach
	mayDetach
	mayInform
	mayReroute
)

type (
	memberProcess     = check.Process[memberSite, Params]
	controllerProcess = check.Process[controllerSite, Params]
)

// stage is a scene being built into a model.
type stage struct {
	scene
	*check.Model
	budgets  map[string]*check.Budget
	channels map[[2]models.MNI]*check.Channel[Params] // by sender and receiver

	controllers []*controllerProcess // C, and then H if there is one
	members     []*memberProcess
}

func mniOf(actor int) models.MNI { return models.MNI(actor + 1) }

// build makes the scene's model from the tables.
func (sc scene) build(t *Tables) *check.Model {
	s := &stage{scene: sc, Model: check.New(sc.name), budgets: map[string]*check.Budget{}, channels: map[[2]models.MNI]*check.Channel[Params]{}}
	s.Covers(t.Descriptions()...)

	var attached models.List[Attachment]
	for i, a := range sc.cast {
		if !a.outsider {
			attached = attached.Append(Attachment{mniOf(i), modelGroup})
		}
	}
	for i := range sc.cast {
		s.addMember(t, i)
		if i == 0 {
			s.addController(t, "C", modelC, attached)
		}
	}
	if sc.powers&mayReroute != 0 {
		s.addController(t, "H", modelH, attached)
	}
	for c, controller := range s.controllers {
		for m, member := range s.members {
			s.join(modelC+models.MNI(c), controller, m, member)
		}
	}

	s.Timers().Spend(s.Budget("early expiries", sc.expiries))
	if sc.mustConnect {
		s.Timers(t1, t2, t3, tForward, tWait, tAnswer, tRelease, tResponse, tResource, tSetup).Never()
	}
	s.addEnd()
	if !sc.builtInOnly {
		s.addProperties()
	}
	return s.Model
}

// budget returns the named budget, or nil if the scene allows nothing of the kind.
func (s *stage) budget(name string, limit int) *check.Budget {
	if limit > 0 && s.budgets[name] == nil {
		s.budgets[name] = s.Budget(name, limit)
	}
	return s.budgets[name]
}

// may offers an input within a budget that the scene has.
func may(app *check.Application[Params], budget *check.Budget, signal *fsm.Signal, data Params) {
	if budget != nil {
		app.May(signal, data, budget)
	}
}

// join gives two SwMIs a link: one channel each way, which all of their sessions share.
func (s *stage) join(c models.MNI, controller *controllerProcess, i int, member *memberProcess) {
	const capacity = 12
	name, m := s.cast[i].name, mniOf(i)
	up, down := controller.Channel("from "+name, capacity), member.Channel("to "+name, capacity)
	s.channels[[2]models.MNI{m, c}], s.channels[[2]models.MNI{c, m}] = up, down
	if cuts := s.budget("cuts", s.cuts); cuts != nil && c == modelC {
		s.Fault("the link to "+name+" is cut", cuts).Empties(up, down).
			If(func(st *check.State) bool { return !member.In(st).line.isFree() || down.Len(st) > 0 }).
			Queues(up.Send(linkLost, Params{Session: Session{Peer: m}}), down.Send(linkLost, Params{Session: Session{Peer: c}}))
	}
}

// route sends a PDU to the other end of its session, which knows the session from its own side.
func (s *stage) route(from models.MNI, out Message) check.Route {
	if !isForLinks(out) {
		return check.ToApplication()
	}
	session := out.Data.Session
	channel := s.channels[[2]models.MNI{from, session.Peer}]
	if channel == nil {
		return check.Forbidden("there is no link to " + session.Peer.String())
	}
	if out.Signal == SessionClear {
		out.Signal = SessionLost
	}
	return channel.Send(out.Signal, Params{
		PDU: out.Data.PDU, Opens: out.Data.Opens, Closes: out.Data.Closes, Session: Session{from, session.Serial, !session.Ours},
	})
}

func summary(m Message) string {
	if m.Data.PDU == nil {
		return ""
	}
	return strings.Join(isigc.Summary(m.Data.PDU), ", ")
}
