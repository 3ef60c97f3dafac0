package session

import (
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/pacing"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/models"
)

// pacedSession is a session on a link whose PDUs do not overtake its speech. It is a [trunk.Session].
type pacedSession struct {
	request *timeslotRequest
	backlog pacing.Backlog
	queue   pacing.Queue

	gateway   *gatewaySession // may be nil
	emergency atomic.Bool     // the peer has made an emergency demand, which has no answer yet
	preempted atomic.Bool     // another call needs the timeslot
}

func (ls *Links) newPacedSession(r *timeslotRequest) *pacedSession {
	return &pacedSession{request: r, queue: pacing.Queue{Clock: ls.System.Clock, Held: &ls.held}}
}

// Send implements [trunk.Session].
func (p *pacedSession) Send(pdu anf.PDU) {
	var wait pacing.Wait
	if endsSpeech(pdu) {
		wait = p.speech()
	}
	p.queue.Do(wait, func() { p.request.Send(pdu) })
	if p.isUrgent(pdu) {
		p.queue.Hurry()
	}
	if answersDemand(pdu) {
		p.emergency.Store(false)
	}
}

// Close implements [trunk.Session].
func (p *pacedSession) Close(last anf.PDU) {
	p.queue.Do(p.speech(), func() { p.request.Close(last) })
	if p.isUrgent(last) {
		p.queue.Hurry()
	}
}

// SendTraffic implements [trunk.Session].
func (p *pacedSession) SendTraffic(frame []byte) {
	p.backlog.Add(p.now(), p, frame)
	p.request.SendTraffic(frame)
}

func (p *pacedSession) now() time.Time { return p.queue.Clock.Now() }

// speech returns the wait for the frames that were sent so far.
func (p *pacedSession) speech() pacing.Wait { return p.backlog.Wait(p.now(), p) }

// Queued implements [pacing.Timeslot].
func (p *pacedSession) Queued() (frames int, reported bool) {
	if s := p.request.session.Load(); s != nil {
		return (*s).(pacing.Timeslot).Queued()
	}
	return 0, false
}

func (p *pacedSession) isUrgent(pdu anf.PDU) bool {
	return preempts(pdu) || p.emergency.Load() || p.preempted.Load()
}

// received notes a PDU from the peer. The answer to an emergency demand must not wait for a burst of speech.
func (p *pacedSession) received(pdu anf.PDU) {
	if demandsInEmergency(pdu) {
		p.emergency.Store(true)
		p.hurry()
	}
}

// preempt notes that another call needs the timeslot.
func (p *pacedSession) preempt() {
	p.preempted.Store(true)
	p.hurry()
}

func (p *pacedSession) hurry() {
	if p.gateway != nil {
		p.gateway.outgoing.Hurry()
	}
	p.queue.Hurry()
}

// endsSpeech reports whether a PDU may end a talk spurt. The last PDU of a session always does.
func endsSpeech(pdu anf.PDU) bool {
	switch p := pdu.(type) {
	case isigc.TxGranted:
		return p.Grant == models.Granted || p.Grant == models.GrantedToAnother
	case isiic.TxGranted:
		return p.Grant == models.Granted || p.Grant == models.GrantedToAnother
	case isigc.TxCeased, isigc.TxInterrupt, isigc.Disconnect, isigc.Release, isigc.SetupInitiate,
		isiic.TxCeasedOriginating, isiic.TxCeasedTerminating, isiic.TxInterrupt, isiic.Disconnect:
		return true
	}
	return false
}

// answersDemand reports whether a PDU is of a kind that answers a demand, or a call with which a user demands the floor.
func answersDemand(pdu anf.PDU) bool {
	switch pdu.(type) {
	case isigc.TxGranted, isigc.TxInterrupt, isigc.Connect, isigc.Reject, isiic.TxGranted, isiic.TxInterrupt:
		return true
	}
	return false
}

func demandsInEmergency(pdu anf.PDU) bool {
	switch p := pdu.(type) {
	case isigc.TxDemand:
		return p.Priority == models.DemandEmergency
	case isiic.TxDemand:
		return p.Priority == models.DemandEmergency
	case isigc.OriginatingSetup:
		return p.Priority == models.Emergency
	}
	return false
}

// preempts reports whether a PDU is part of a pre-emption.
func preempts(pdu anf.PDU) bool {
	switch p := pdu.(type) {
	case isigc.TxInterrupt, isiic.TxInterrupt:
		return true
	case isigc.SetupInitiate:
		return p.Priority == models.Emergency
	case isigc.Release:
		return p.Cause == models.CausePreEmpted
	case isiic.Disconnect:
		return p.Cause == models.CausePreEmpted
	}
	return demandsInEmergency(pdu)
}
