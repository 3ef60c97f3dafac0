package actors_test

import (
	"bytes"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// forger is a link on which a SwMI's PDUs are changed as they leave.
type forger struct {
	transport.Link
	forge func(anf.PDU) anf.PDU
	swap  atomic.Pointer[[2][]byte]
}

func (f *forger) trace(r trace.Record) {
	if sent, ok := r.What.(trace.PDU); ok {
		if forged, err := anf.Encode(f.forge(sent.PDU)); err == nil {
			f.swap.Store(&[2][]byte{sent.Octets, forged})
		}
	}
}

func (f *forger) Send(slot models.Timeslot, frame []byte) {
	if swap := f.swap.Load(); swap != nil {
		frame = bytes.Replace(frame, swap[0], swap[1], 1)
	}
	f.Link.Send(slot, frame)
}

func TestAPeerCannotSpeakForAnotherSwMI(t *testing.T) {
	third := models.MustParseGTSI("244-1-9000")
	invitation := func(change func(*isigc.SetupInitiate)) func(anf.PDU) anf.PDU {
		return func(pdu anf.PDU) anf.PDU {
			if p, ok := pdu.(isigc.SetupInitiate); ok {
				change(&p)
				return p
			}
			return pdu
		}
	}
	foreignGroup := invitation(func(p *isigc.SetupInitiate) { p.Group = third })
	foreignName := invitation(func(p *isigc.SetupInitiate) { p.Controlling = third.MNI })
	foreignCaller := func(pdu anf.PDU) anf.PDU {
		if p, ok := pdu.(isigc.OriginatingSetup); ok {
			p.Originating = third.MNI
			return p
		}
		return pdu
	}
	norways := models.GTSI{MNI: unit.ID.MNI, SSI: 9000}

	for name, c := range map[string]struct {
		forge       func(anf.PDU) anf.PDU
		group       models.GTSI
		norwayCalls bool
		offered     bool
	}{
		"nothing forged":                     {func(p anf.PDU) anf.PDU { return p }, police, false, true},
		"another's group":                    {foreignGroup, police, false, false},
		"another's name":                     {foreignName, police, false, false},
		"another's group in our own session": {foreignGroup, police, true, false},
		"a call from another SwMI":           {foreignCaller, norways, false, false},
	} {
		t.Run(name, func(t *testing.T) {
			world, offered := sim.NewWorld(1), false
			link := &forger{forge: c.forge}
			norway, err := world.Add(actors.Config{MNI: norways.MNI, Application: actors.Application{Offer: func(o *actors.Offer) {
				offered = true
				o.Accept()
			}}})
			require.NoError(t, err)
			sweden, err := world.Add(actors.Config{MNI: police.MNI, Trace: link.trace})
			require.NoError(t, err)

			e1 := transport.NewE1(world.Clock(), transport.E1Options{})
			link.Link = e1.End(transport.Network)
			require.NoError(t, sweden.AddLink(t.Context(), actors.Link{Peer: norway.MNI(), Transport: link}))
			require.NoError(t, norway.AddLink(t.Context(), actors.Link{Peer: sweden.MNI(), Side: transport.User, Transport: e1.End(transport.User)}))
			require.NoError(t, sweden.Register().PutGroup(register.Group{ID: police, Attached: []models.MNI{norway.MNI()}}))
			require.NoError(t, norway.Register().PutGroup(register.Group{ID: norways, Attached: []models.MNI{norway.MNI()}}))
			world.Run(time.Second)

			caller := sweden
			if c.norwayCalls {
				caller = norway
			}
			require.NoError(t, caller.Call(t.Context(), models.CallRequest{Group: c.group, Caller: unit}))
			world.Run(time.Second)

			assert.Equal(t, c.offered, offered)
			assert.Equal(t, c.offered, norway.Status().Sessions > 0)
			assert.Equal(t, c.offered, norway.Status().Refused+norway.Status().ProtocolErrors == 0)
		})
	}
}
