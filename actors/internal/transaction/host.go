// Package transaction hosts everything that an engine does outside a call. It gives each transaction an
// actor, and call-independent connections to other SwMIs or to its own. It also has the services' retry queue.
//
// It imports the shell, the trunk, and the tables of segments, pacing and retries. It does not interpret other PDUs.
package transaction

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

// The transactions that may be under way at once.
const (
	MaxPerPeer = 256    // begun by one other SwMI
	MaxOwn     = 10_000 // begun by this SwMI
)

// reserve is how many emergency statuses of a peer are taken beyond [MaxPerPeer], and in a second beyond its rate.
const reserve = 32

// reserveUse counts the emergency statuses that a peer has sent beyond its rate in one second.
type reserveUse struct {
	since time.Time
	taken int
}

// Config is what a host needs of its engine. The functions must not block.
type Config struct {
	System *shell.System
	// Connect opens a connection to another SwMI, or returns nil if there is no link.
	Connect func(peer models.MNI, first anf.PDU, user trunk.ConnectionUser) trunk.Connection
	// Bars reports whether the operator has barred the feature with another SwMI.
	Bars func(peer models.MNI, feature models.Feature) bool
	// Admits counts a connection against the peer's rate, and reports whether it is within it.
	Admits func(peer models.MNI) bool
	// Refused is told of each connection that is turned away, and why.
	Refused func(peer models.MNI, entity rose.Entity, why string)
}

// Service takes the connections for one entity, or for some of its PDUs.
type Service struct {
	Entity  rose.Entity
	Feature models.Feature // barring this feature bars the service in both directions
	// Claims picks the first PDUs that belong to this service. If it is nil, the service gets the entity's other PDUs.
	Claims func(first anf.PDU) bool
	// Accept checks the first PDU of a connection, and returns the transaction's
	// name and behaviour, which then receives that PDU. An error refuses the
	// connection. It runs in the connection's actor, and must not block.
	Accept func(peer models.MNI, first anf.PDU) (fmt.Stringer, Behaviour, error)
}

// Host keeps an engine's transactions. Any goroutine may use it.
type Host struct {
	config   Config
	services []Service
	underWay busy.Count

	mu       sync.Mutex
	serial   uint64
	living   map[uint64]*Transaction
	begunBy  map[models.MNI]int
	reserves map[models.MNI]reserveUse
	pacers   map[models.MNI]*pacer
	closed   bool
}

// NewHost returns a host with no services.
func NewHost(config Config) *Host {
	return &Host{
		config: config, living: map[uint64]*Transaction{}, begunBy: map[models.MNI]int{},
		reserves: map[models.MNI]reserveUse{}, pacers: map[models.MNI]*pacer{},
	}
}

// Serve adds a service. Call it at the engine's start, before there is a link.
func (h *Host) Serve(s Service) { h.services = append(h.services, s) }

func (h *Host) serviceOf(first anf.PDU) (service Service, served bool) {
	for _, s := range h.services {
		switch {
		case s.Entity != first.Protocol().Entity():
		case s.Claims == nil:
			service, served = s, true
		case s.Claims(first):
			return s, true
		}
	}
	return service, served
}

// Begin starts a transaction of this SwMI's own.
func (h *Host) Begin(name fmt.Stringer, behaviour Behaviour) (*Transaction, error) {
	t := &Transaction{host: h, behaviour: behaviour, by: h.config.System.SwMI}
	if err := h.start(name, t); err != nil {
		return nil, err
	}
	return t, nil
}

// BeginUrgent is [Host.Begin] with a reserve of [MaxPerPeer], which no flood of other transactions can use up.
func (h *Host) BeginUrgent(name fmt.Stringer, behaviour Behaviour) (*Transaction, error) {
	t, err := h.Begin(name, behaviour)
	if errors.Is(err, errs.ErrBusy) {
		t = &Transaction{host: h, behaviour: behaviour} // it counts against MNI 0, which no SwMI has
		err = h.start(name, t)
	}
	return t, err
}

// BeginFor starts a transaction for a peer's PDU that came on another transaction's connection.
// It counts against the peer's limits, and is dropped if it is past them.
func (h *Host) BeginFor(peer models.MNI, pdu anf.PDU, name fmt.Stringer, behaviour Behaviour) {
	if !h.withinRate(peer, pdu) {
		h.config.Refused(peer, pdu.Protocol().Entity(), "too many set-ups")
	} else if err := h.start(name, &Transaction{host: h, behaviour: behaviour, by: peer}); err != nil {
		h.config.Refused(peer, pdu.Protocol().Entity(), err.Error())
	}
}

// Connected takes a connection that a peer has opened, for [trunk.Config.Connected].
func (h *Host) Connected(peer models.MNI, c trunk.Connection, first anf.PDU) trunk.ConnectionUser {
	name, behaviour, cause := h.admit(peer, first, true)
	if behaviour == nil {
		return trunk.Refusal(cause)
	}
	t := &Transaction{host: h, behaviour: behaviour, by: peer, first: first}
	leg := &Leg{Peer: peer, owner: t, wire: c}
	t.legs = []*Leg{leg}
	if err := h.start(name, t); err != nil {
		h.config.Refused(peer, first.Protocol().Entity(), err.Error())
		return trunk.Refusal(pss1.Congestion)
	}
	return (*legUser)(leg)
}

// admit returns the behaviour for a first PDU, or else the cause of its refusal. A
// connection that opens with a segment is checked again when the PDU is whole, but is then not new.
func (h *Host) admit(peer models.MNI, first anf.PDU, isNew bool) (fmt.Stringer, Behaviour, pss1.CauseValue) {
	refuse := func(cause pss1.CauseValue, why string) (fmt.Stringer, Behaviour, pss1.CauseValue) {
		h.config.Refused(peer, first.Protocol().Entity(), why)
		return nil, nil, cause
	}
	service, served := h.serviceOf(first)
	_, partial := first.(isisds.Segment)
	switch foreign := peer != h.config.System.SwMI; {
	case !served:
		return refuse(pss1.FacilityNotImplemented, "this SwMI does not have the entity")
	case foreign && !partial && h.config.Bars(peer, service.Feature):
		return refuse(pss1.ServiceNotAvailable, "barred")
	case foreign && isNew && !h.withinRate(peer, first):
		return refuse(pss1.Congestion, "too many set-ups")
	case partial:
		u := &segmentedOpening{peer: peer}
		return u, u, 0
	}
	name, behaviour, err := service.Accept(peer, first)
	if err != nil {
		return refuse(pss1.CallRejected, err.Error())
	}
	return name, behaviour, 0
}

// withinRate counts a peer's first PDU, and reports whether the peer's rate or the reserve has room for it.
func (h *Host) withinRate(peer models.MNI, first anf.PDU) bool {
	if h.config.Admits(peer) {
		return true
	}
	if !trunk.IsEmergencyStatus(first) {
		return false
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	use := h.reserves[peer]
	if now := h.config.System.Clock.Now(); now.Sub(use.since) >= time.Second {
		use = reserveUse{since: now}
	}
	use.taken++
	h.reserves[peer] = use
	return use.taken <= reserve
}

func (h *Host) start(name fmt.Stringer, t *Transaction) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	limit := MaxPerPeer
	if t.by == h.config.System.SwMI {
		limit = MaxOwn
	}
	if trunk.IsEmergencyStatus(t.first) {
		limit += reserve
	}
	switch {
	case h.closed:
		return errs.ErrClosed
	case h.begunBy[t.by] >= limit:
		return errs.ErrBusy
	}
	h.underWay.Begin()
	h.serial++
	h.begunBy[t.by]++
	t.serial = h.serial
	h.living[h.serial] = t
	t.address = shell.Spawn[func()](h.config.System, name, (*actor)(t))
	return nil
}

func (h *Host) ended(t *Transaction) {
	h.mu.Lock()
	delete(h.living, t.serial)
	h.begunBy[t.by]--
	h.mu.Unlock()
	h.underWay.End()
}

// Len returns the number of transactions under way.
func (h *Host) Len() int { return h.underWay.Len() }

// Close refuses new transactions, ends each one after the messages in its mailbox, and then calls done.
func (h *Host) Close(done func()) {
	h.mu.Lock()
	h.closed = true
	for _, serial := range slices.Sorted(maps.Keys(h.living)) {
		t := h.living[serial]
		t.address.Send(t.Stop)
	}
	h.mu.Unlock()
	h.underWay.WhenIdle(done)
}
