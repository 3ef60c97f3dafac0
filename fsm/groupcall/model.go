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

// spec describes a model: its SwMIs, and how often each event may happen. Events without a bound happen in every possible order.
type spec struct {
	name, about string
	depth       check.Depth
	policy      models.Policy
	swmis       []swmiSpec
	critical    []models.ITSI
	dispatcher  models.Dispatcher // set if the group is restricted

	calls       int // calls by all SwMIs together; the first must be made
	delays      int // delays of an offer or of resources
	refusals    int // refusals of an offer, of resources or of a caller
	departures  int // a SwMI leaves, or a caller hangs up
	stops       int // a SwMI shuts down
	demands     int
	orders      int // requests of the controlling SwMI's application; see allowed
	extras      int // DTMF, reserved PDUs, and requests that come at the wrong time
	expiries    int // early expiries; after these, a timer expires only when nothing else can happen
	cuts        int // a link is cut, and loses the PDUs on it
	failures    int // a session fails at one end, and the other end learns of it later
	allowed     orderSet
	slowRelease bool
	secondLink  bool // a SwMI whose session is lost is still in reach
	strangers   bool // the second user of each SwMI is served by another
	lateHangUp  bool // a SwMI may hang up also when no caller of its own waits
	// Without a refusal or a fault, every SwMI must get connected. Only the floor's timer may expire.
	mustConnect bool
	builtInOnly bool // look for hangs and dropped signals alone
}

// swmiSpec describes a SwMI of a model, other than the controlling SwMI.
type swmiSpec struct {
	name      string
	outsider  bool // it has no members attached at first
	temporary bool
	insecure  bool // it may acknowledge with a lower security level
	unpolled  bool // it may acknowledge without the polling that a call asks for
	calls     []callKind
	demands   []models.DemandPriority // the priorities at which its first user may ask to talk
	second    []models.DemandPriority // the same for its second user
}

// callKind makes an ordinary call into another kind.
type callKind func(*isigc.OriginatingSetup)

// orderSet is a set of requests that the controlling SwMI's application may make.
type orderSet uint8

const (
	mayEnd orderSet = 1 << iota
	mayAttach
	mayDetach
	mayInform
	mayReroute
)

type (
	memberProcess     = check.Process[memberSite, Params]
	controllerProcess = check.Process[controllerSite, Params]
)

// builder holds a model while it is built from its spec.
type builder struct {
	spec
	*check.Model
	budgets  map[string]*check.Budget
	channels map[[2]models.MNI]*check.Channel[Params] // by sender and receiver

	controllers []*controllerProcess // C, and then H if there is one
	members     []*memberProcess
}

func mniOf(i int) models.MNI { return models.MNI(i + 1) }

// build makes the model from the tables.
func (sc spec) build(t *Tables) *check.Model {
	s := &builder{
		spec: sc, Model: check.New(sc.name), budgets: map[string]*check.Budget{}, channels: map[[2]models.MNI]*check.Channel[Params]{},
	}
	s.Covers(t.Descriptions()...)

	var attached models.List[Attachment]
	for i, a := range sc.swmis {
		if !a.outsider {
			attached = attached.Append(Attachment{mniOf(i), modelGroup})
		}
	}
	for i := range sc.swmis {
		s.addMember(t, i)
		if i == 0 {
			s.addController(t, "C", modelC, attached)
		}
	}
	if sc.allowed&mayReroute != 0 {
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

// budget returns the named budget, or nil if its limit is zero.
func (s *builder) budget(name string, limit int) *check.Budget {
	if limit > 0 && s.budgets[name] == nil {
		s.budgets[name] = s.Budget(name, limit)
	}
	return s.budgets[name]
}

// may offers an input, unless its budget is nil.
func may(app *check.Application[Params], budget *check.Budget, signal *fsm.Signal, data Params) {
	if budget != nil {
		app.May(signal, data, budget)
	}
}

// join gives two SwMIs a link: one channel each way, which all of their sessions share.
func (s *builder) join(c models.MNI, controller *controllerProcess, i int, member *memberProcess) {
	const capacity = 12
	name, m := s.swmis[i].name, mniOf(i)
	up, down := controller.Channel("from "+name, capacity), member.Channel("to "+name, capacity)
	s.channels[[2]models.MNI{m, c}], s.channels[[2]models.MNI{c, m}] = up, down
	if cuts := s.budget("cuts", s.cuts); cuts != nil && c == modelC {
		s.Fault("the link to "+name+" is cut", cuts).Empties(up, down).
			If(func(st *check.State) bool { return !member.In(st).line.isFree() || down.Len(st) > 0 }).
			Queues(up.Send(linkLost, Params{Session: Session{Peer: m}}), down.Send(linkLost, Params{Session: Session{Peer: c}}))
	}
}

// route sends a PDU to the other end of its session, and renames the session as that end knows it.
func (s *builder) route(from models.MNI, out Message) check.Route {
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
