package node

import (
	"context"
	"fmt"
	"slices"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

const maxPABXs = 16

// pabx is a PABX whose link is described and not yet opened.
type pabx struct {
	actors.PABX
	link link
}

// pabxList reads one PABX or a list of them, after the address plans and the API.
func (r *reader) pabxList(v y.Value) error {
	if v.IsMapping() {
		return r.pabx(v)
	}
	return y.List(maxPABXs, r.pabx)(v)
}

func (r *reader) pabx(v y.Value) error {
	p := pabx{link: link{toPABX: true}}
	err := v.Fields("a PABX",
		y.Must("gateway", func(v y.Value) error {
			if err := y.Text(&p.Gateway)(v); err != nil {
				return err
			}
			return r.reserve(v, resource{what: "the gateway " + p.Gateway.String()})
		}),
		y.May("default_number", y.String(&p.DefaultNumber)),
		y.May("default_subscriber", y.Optional(&p.DefaultSubscriber, y.Text[models.ITSI])),
		y.Must("link", r.link(r.engine.MNI, &p.link)),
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
	r.pabxs = append(r.pabxs, p)
	return nil
}

// openPABXs opens their links, after those to the peers.
func (n *Node) openPABXs(config *Config) (all []actors.PABX, err error) {
	for _, p := range config.pabxs {
		name := fmt.Sprint("pabx/", p.Gateway)
		opened, err := p.link.open(n.log.With("link", name))
		if err != nil {
			return nil, fmt.Errorf("%s: link %s: %w", p.link.place, name, err)
		}
		n.links = append(n.links, openLink{name, p.link.kind, opened})
		p.Side, p.Numbering, p.Transport = p.link.side, p.link.numbering, opened
		all = append(all, p.PABX)
	}
	return all, nil
}

func (n *Node) addPABXs(all []actors.PABX) error {
	for _, p := range all {
		name := n.links[n.added()].name
		if n.capture != nil {
			p.Transport = tap{Link: p.Transport, name: name, side: p.Side, file: n.capture}
		}
		if err := n.engine.AddPABX(context.Background(), p); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}
