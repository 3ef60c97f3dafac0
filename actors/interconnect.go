package actors

import (
	"cmp"
	"context"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/isiic"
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
	LAPD      models.LAPD
}

// Validate reports what is wrong with the settings, apart from the transport, in a SwMI.
func (p PABX) Validate(swmi models.MNI) error {
	subscriber, given := p.DefaultSubscriber.Get()
	switch {
	case p.Gateway.MNI != swmi || errs.CheckPDU(isiic.Setup{Called: p.Gateway}) != nil:
		return errs.Invalid("the gateway %s must be an identity of %s", p.Gateway, swmi)
	case !interconnect.Dialable(p.DefaultNumber):
		return errs.Invalid("the default number %q must be up to 31 of 0 to 9, *, # and +", p.DefaultNumber)
	case given && (subscriber.MNI == 0 || subscriber == p.Gateway || errs.CheckPDU(isiic.Setup{Called: subscriber}) != nil):
		return errs.Invalid("the default subscriber %s must be a user other than the gateway", subscriber)
	case p.Numbering > models.LogicalNumbers:
		return errs.Invalid("channel numbering: %s", p.Numbering)
	}
	if plan, ok := p.Plan.Get(); ok {
		return errs.AsInvalid(plan.Validate())
	}
	return nil
}

// AddPABX starts a gateway and its link, which the engine keeps in service until
// it is closed. [models.PABXChanged] says when it is up. Without
// [Application.Transcode], every call through the gateway is refused.
func (e *Engine) AddPABX(ctx context.Context, p PABX) error {
	if err := cmp.Or(ctx.Err(), p.Validate(e.MNI())); err != nil {
		return err
	}
	gateway := interconnect.Gateway{
		ID: p.Gateway, DefaultNumber: p.DefaultNumber, DefaultSubscriber: p.DefaultSubscriber, Plan: p.Plan,
		Security: partsOf(e).config.Policy.MinSecurity,
	}
	return partsOf(e).interconnect.Add(gateway, trunk.Config{Side: p.Side, Link: p.Transport, Numbering: p.Numbering, LAPD: p.LAPD})
}

// VoiceActivity says whether somebody speaks in a stream that comes from a PABX:
// one whose [models.Transcoding] is from G.711. The gateway holds the floor for
// them while they do (4.2.3.1.6). A stream starts silent, and a repeat costs little.
func (e *Engine) VoiceActivity(ctx context.Context, stream models.StreamID, active bool) error {
	return unless(ctx.Err(), func() error { return partsOf(e).interconnect.VoiceActivity(stream, active) })
}
