package node

import (
	"context"
	"fmt"
	"slices"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

const maxPABXs = 16

// pabx reads a PABX, after the address plans and the API.
func (r *reader) pabx(v y.Value) error {
	var p actors.PABX
	l := link{toPABX: true}
	err := v.Fields("a PABX",
		y.Must("gateway", y.Text(&p.Gateway).Then(func(v y.Value) error {
			return r.reserve(v, resource{what: "the gateway " + p.Gateway.String()})
		})),
		y.May("default_number", y.String(&p.DefaultNumber)),
		y.May("default_subscriber", y.Optional(&p.DefaultSubscriber, y.Text[models.ITSI])),
		y.Must("link", r.link(r.engine.MNI, &l)),
	)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(r.plans, func(plan models.AddressPlan) bool { return plan.MNI == r.engine.MNI }); i >= 0 {
		p.Plan = models.Some(r.plans[i])
	}
	if err := p.Validate(r.engine.MNI); err != nil {
		return v.Errorf("%w", err)
	}
	if !r.api.Value.transcoder {
		r.warn(v, `the API has no "transcoder", so every call through the gateway is refused`)
	}
	l.name = fmt.Sprint("pabx/", p.Gateway)
	l.add = func(e *actors.Engine, t transport.Link) error {
		p := p // several nodes may start from one configuration
		p.Side, p.Numbering, p.LAPD, p.Transport = l.side, l.numbering, l.lapd, t
		if err := e.AddPABX(context.Background(), p); err != nil {
			return fmt.Errorf("%s: %w", l.name, err)
		}
		return nil
	}
	r.links = append(r.links, l)
	return nil
}
