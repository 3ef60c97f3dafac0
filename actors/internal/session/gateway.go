package session

import (
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/pacing"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// The gateway at reference point R11, where a TETRAPOL SwMI meets a TETRA one (PAS 0001-10-1 clauses 5.6 and 7).
// It stands at the edge of each session and connection, so the tables never know of it.

// gatewaySession is the gateway's part in one session. It is the end's [trunk.Session], and the request's [trunk.User].
type gatewaySession struct {
	user    endUser
	request *timeslotRequest
	table   models.PriorityTable
	service atomic.Pointer[models.BasicService] // as the PDUs last named it
	out, in *callbacks.Stream                   // nil without a transcoder

	outgoing, incoming pacing.Queue // keep the PDUs behind the frames that the transcoder has
}

func (ls *Links) newGatewaySession(r *timeslotRequest) *gatewaySession {
	g := &gatewaySession{user: endUser{r.end}, request: r, table: ls.Rules.TETRAPeers[r.end.Peer]}
	g.outgoing = pacing.Queue{Clock: ls.System.Clock, Held: &ls.held}
	g.incoming = pacing.Queue{Clock: ls.System.Clock, Held: &ls.held}
	r.paced.gateway = g
	if ls.Rules.Transcodes {
		g.out = ls.Callbacks.OpenStream(models.VocoderTETRAPOL, models.VocoderTETRA, r.paced.SendTraffic)
		g.in = ls.Callbacks.OpenStream(models.VocoderTETRA, models.VocoderTETRAPOL, g.user.Traffic)
	}
	return g
}

// outward and inward convert a PDU, and return nil for one that may not cross. A nil gateway converts nothing.
func (g *gatewaySession) outward(pdu anf.PDU) anf.PDU {
	return g.convert(pdu, models.PriorityTable.ToTETRA)
}

func (g *gatewaySession) inward(pdu anf.PDU) anf.PDU {
	return g.convert(pdu, models.PriorityTable.FromTETRA)
}

func (g *gatewaySession) convert(pdu anf.PDU, direction func(models.PriorityTable, models.CallPriority) models.CallPriority) anf.PDU {
	if g == nil {
		return pdu
	}
	pdu, service := convert(pdu, func(p models.CallPriority) models.CallPriority { return direction(g.table, p) })
	if service.Present {
		g.service.Store(&service.Value)
	}
	return pdu
}

// lacksTranscoder reports whether a data call has turned to speech, which the peer could not hear. The session is then cleared.
func (g *gatewaySession) lacksTranscoder() bool {
	service := g.service.Load()
	return g.out == nil && service != nil && service.IsSpeech()
}

func (g *gatewaySession) closeStreams() {
	if g != nil {
		g.out.Close()
		g.in.Close()
	}
}

// Send implements [trunk.Session].
func (g *gatewaySession) Send(pdu anf.PDU) {
	pdu = g.outward(pdu)
	if g.lacksTranscoder() {
		g.Close(nil)
		g.user.Lost()
	} else if pdu != nil {
		g.outgoing.Do(waitBefore(pdu, g.out), func() { g.request.paced.Send(pdu) })
		g.hurryFor(pdu)
	}
}

// Close implements [trunk.Session].
func (g *gatewaySession) Close(last anf.PDU) {
	last = g.outward(last)
	g.outgoing.Do(g.out.Wait(), func() {
		g.closeStreams()
		g.request.paced.Close(last)
	})
	g.hurryFor(last)
}

// waitBefore returns the wait for the frames in a stream, if a PDU may end their talk spurt.
func waitBefore(pdu anf.PDU, stream *callbacks.Stream) pacing.Wait {
	if !endsSpeech(pdu) {
		return nil
	}
	return stream.Wait()
}

func (g *gatewaySession) hurryFor(outgoing anf.PDU) {
	if g.request.paced.isUrgent(outgoing) {
		g.outgoing.Hurry()
	}
}

// Received implements [trunk.User]. The request's lock is held.
func (g *gatewaySession) Received(pdu anf.PDU, last bool) {
	switch pdu = g.inward(pdu); {
	case g.lacksTranscoder() && !last:
		g.request.fire(timeslot.Free)
		g.Lost()
	case last:
		g.end(pdu)
	case pdu != nil:
		g.incoming.Do(waitBefore(pdu, g.in), func() { g.user.Received(pdu, false) })
	}
	if preempts(pdu) {
		g.incoming.Hurry()
	}
}

// Lost implements [trunk.User].
func (g *gatewaySession) Lost() { g.end(nil) }

// end tells the user that the session has ended, with a last PDU unless that is nil.
func (g *gatewaySession) end(last anf.PDU) {
	g.incoming.Do(g.in.Wait(), func() {
		g.closeStreams()
		g.user.Received(last, true)
	})
}

// SendTraffic implements [trunk.Session].
func (g *gatewaySession) SendTraffic(frame []byte) {
	g.carry(frame, g.out, g.request.paced.SendTraffic)
}

// Traffic implements [trunk.User]. It does not convert a frame that nobody is to hear.
func (g *gatewaySession) Traffic(frame []byte) {
	if g.user.end.listens() {
		g.carry(frame, g.in, g.user.Traffic)
	}
}

// carry passes speech through the transcoder, and circuit mode data as it is.
func (g *gatewaySession) carry(frame []byte, speech *callbacks.Stream, data func([]byte)) {
	switch service := g.service.Load(); {
	case service == nil:
	case service.IsSpeech():
		speech.Convert(frame, service.Encrypted)
	default:
		data(frame)
	}
}
