package actors

import (
	"context"
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/interconnect"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// The interconnect call (PAS 0001-1-2 clause 4.2.3).

// PABX is a telephone exchange on a link of its own, which speaks plain QSIG.
type PABX struct {
	// Gateway is the identity that users of this SwMI dial, with the PABX's number
	// in [models.IndividualCall.Number], and that they see its calls come from.
	Gateway models.ITSI
	// DefaultNumber and DefaultSubscriber take the calls that name nobody, which are otherwise refused.
	DefaultNumber     string
	DefaultSubscriber models.Optional[models.ITSI]
	// Plan lets the PABX dial the nine digits of an RFSI, as well as an SSI of this SwMI.
	Plan models.Optional[models.AddressPlan]

	// These are as in [Link]. A transport with real timeslots must leave its B channels unframed.
	Side      transport.Side
	Transport transport.Link
	Numbering models.ChannelNumbering
}

// Validate reports what is wrong with the settings, apart from the transport, in a SwMI.
func (p PABX) Validate(swmi models.MNI) error {
	subscriber, given := p.DefaultSubscriber.Get()
	switch {
	case p.Gateway.MNI != swmi || validate(isiic.Setup{Called: p.Gateway}) != nil:
		return fmt.Errorf("%w: the gateway %s must be an identity of %s", ErrInvalid, p.Gateway, swmi)
	case !interconnect.Dialable(p.DefaultNumber):
		return fmt.Errorf("%w: the default number %q must be up to 31 of 0 to 9, *, # and +", ErrInvalid, p.DefaultNumber)
	case given && (subscriber.MNI == 0 || subscriber == p.Gateway || validate(isiic.Setup{Called: subscriber}) != nil):
		return fmt.Errorf("%w: the default subscriber %s must be a user other than the gateway", ErrInvalid, subscriber)
	case p.Numbering > models.LogicalNumbers:
		return fmt.Errorf("%w: channel numbering: %s", ErrInvalid, p.Numbering)
	}
	if plan, ok := p.Plan.Get(); ok {
		if err := plan.Validate(); err != nil {
			return fmt.Errorf("%w: %w", ErrInvalid, err)
		}
	}
	return nil
}

// AddPABX starts a gateway and its link, which the engine keeps in service until
// it is closed. [models.PABXChanged] says when it is up. Without
// [Application.Transcode], every call through the gateway is refused.
func (e *Engine) AddPABX(ctx context.Context, p PABX) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := p.Validate(e.config.MNI); err != nil {
		return err
	}
	if _, taken := e.config.Register.Home(p.Gateway); taken || p.Transport == nil {
		return fmt.Errorf("%w: a PABX needs a transport, and a gateway that is no subscriber", ErrInvalid)
	}
	p.Plan.Value.Ranges = slices.Clone(p.Plan.Value.Ranges)
	g := &pabxGateway{Gateway: interconnect.Gateway{
		ID: p.Gateway, DefaultNumber: p.DefaultNumber, DefaultSubscriber: p.DefaultSubscriber, Plan: p.Plan,
		Security: e.config.Policy.MinSecurity, Transcodes: e.transcodes(),
	}}
	if !g.Transcodes {
		e.config.Log.Warn("calls through the PABX gateway will be refused", "gateway", g.ID, "reason", ErrNoTranscoder)
	}
	return e.pabxs.add(g, func() error {
		return e.links.add(e.config.MNI, func(l *peerLink) *trunk.Trunk {
			l.gateway = models.Some(g.ID)
			g.trunk = trunk.Start(e.system, trunk.Config{
				Peer: e.config.MNI, Side: p.Side, Link: p.Transport, Numbering: p.Numbering,
				Changed: func(up bool) { e.tell(models.GTSI{}, models.PABXChanged{Gateway: g.ID, Up: up}) },
				Called: func(c trunk.Call, called, calling pss1.Number) trunk.CallUser {
					j := e.startJunction(g, e.seats.newCall(Calling), c)
					j.post(interconnect.Setup, interconnect.Params{Called: called, Calling: calling})
					return j
				},
			})
			return g.trunk
		})
	})
}

// VoiceActivity says whether somebody speaks in a stream that comes from a PABX:
// one whose [models.Transcoding] is from G.711. The gateway holds the floor for
// them while they do (4.2.3.1.6). A stream starts silent, and a repeat costs little.
func (e *Engine) VoiceActivity(ctx context.Context, stream models.StreamID, active bool) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	e.pabxs.mu.Lock()
	defer e.pabxs.mu.Unlock()
	switch j := e.pabxs.byStream[stream]; {
	case j == nil:
		return fmt.Errorf("%w that has %s from a PABX", ErrNoCall, stream)
	case j.voice == active:
	case active:
		j.voice = true
		j.post(interconnect.Voice, interconnect.Params{})
	default:
		j.voice = false
		j.post(interconnect.Silence, interconnect.Params{})
	}
	return nil
}
