package actors

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/gateway"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
)

// The gateway at reference point R11 (PAS 0001-10-1 clause 7). It stands at the
// edge of each session and connection with a TETRA peer, so the tables never know of it.

func checkGateway(config Config) error {
	if len(config.TETRAPeers) > 0 && config.Technology != models.TETRAPOL {
		return errors.New("only a TETRAPOL SwMI is a gateway")
	}
	for _, peer := range slices.Sorted(maps.Keys(config.TETRAPeers)) {
		if peer == config.MNI {
			return fmt.Errorf("%s is this SwMI", peer)
		}
		if err := config.TETRAPeers[peer].Validate(); err != nil {
			return fmt.Errorf("%s: %w", peer, err)
		}
	}
	return nil
}

func (e *Engine) isGatewayTo(swmi models.MNI) bool {
	_, listed := e.config.TETRAPeers[swmi]
	return listed
}

// crossing is the gateway's part in one session. It is the port's
// [trunk.Session], and the [trunk.User] of the tenant.
type crossing struct {
	port   *port
	tenant *tenant
	table  models.PriorityTable

	service atomic.Pointer[models.BasicService] // as the PDUs last named it
	out, in *stream                             // nil without a transcoder
}

// join connects a tenant and its port, through the gateway if the peer is a TETRA SwMI.
func (e *Engine) join(t *tenant) *crossing {
	table, crosses := e.config.TETRAPeers[t.port.peer]
	if t.port.wire, t.user = t, t.port; !crosses {
		return nil
	}
	c := &crossing{port: t.port, tenant: t, table: table}
	if e.transcodes() {
		c.out = e.openStream(models.VocoderTETRAPOL, models.VocoderTETRA, t.SendTraffic)
		c.in = e.openStream(models.VocoderTETRA, models.VocoderTETRAPOL, t.port.Traffic)
	}
	t.port.wire, t.user = c, c
	return c
}

// outward and inward convert a PDU, and return nil for one that may not cross. A nil crossing converts nothing.
func (c *crossing) outward(pdu anf.PDU) anf.PDU { return c.pass(pdu, models.PriorityTable.ToTETRA) }

func (c *crossing) inward(pdu anf.PDU) anf.PDU { return c.pass(pdu, models.PriorityTable.FromTETRA) }

func (c *crossing) pass(pdu anf.PDU, way func(models.PriorityTable, models.CallPriority) models.CallPriority) anf.PDU {
	if c == nil {
		return pdu
	}
	pdu, service := gateway.Convert(pdu, func(p models.CallPriority) models.CallPriority { return way(c.table, p) })
	if service.Present {
		c.service.Store(&service.Value)
	}
	return pdu
}

// mute reports whether the call has turned to speech, and there is no transcoder.
func (c *crossing) mute() bool {
	service := c.service.Load()
	return c.out == nil && service != nil && service.IsSpeech()
}

// end frees the streams.
func (c *crossing) end() {
	if c != nil && c.out != nil {
		c.out.close()
		c.in.close()
	}
}

// Send implements [trunk.Session]. A data call that turns to speech loses a SwMI that would hear nothing.
func (c *crossing) Send(pdu anf.PDU) {
	if pdu = c.outward(pdu); c.mute() {
		c.Close(nil)
		c.port.Lost()
	} else if pdu != nil {
		c.tenant.Send(pdu)
	}
}

// Close implements [trunk.Session].
func (c *crossing) Close(last anf.PDU) {
	c.end()
	c.tenant.Close(c.outward(last))
}

// Received implements [trunk.User]. The tenant's lock is held.
func (c *crossing) Received(pdu anf.PDU, last bool) {
	switch pdu = c.inward(pdu); {
	case c.mute() && !last:
		c.tenant.close(nil)
		c.Lost()
	case pdu != nil:
		if c.port.Received(pdu, last); last {
			c.end()
		}
	case last:
		c.Lost()
	}
}

// Lost implements [trunk.User].
func (c *crossing) Lost() {
	c.end()
	c.port.Lost()
}

// SendTraffic implements [trunk.Session].
func (c *crossing) SendTraffic(frame []byte) { c.carry(frame, c.out, c.tenant.SendTraffic) }

// Traffic implements [trunk.User]. What nobody is to hear is not worth converting.
func (c *crossing) Traffic(frame []byte) {
	if c.port.route.Load() != nil {
		c.carry(frame, c.in, c.port.Traffic)
	}
}

// carry passes circuit mode data as it is, and speech through the transcoder.
func (c *crossing) carry(frame []byte, through *stream, onward func([]byte)) {
	switch service := c.service.Load(); {
	case service == nil:
	case !service.IsSpeech():
		onward(frame)
	case through != nil:
		through.convert(frame, service.Encrypted)
	}
}
