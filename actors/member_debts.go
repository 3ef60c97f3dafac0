package actors

import (
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
)

// debts is the events that the application still waits for. They are kept
// apart from the tables, which a panic may leave half way through a transition.
type debts struct {
	call    bool           // one was placed or offered
	demands []models.Party // neither granted nor refused
}

func (d *debts) incur(request isigc.PDU) {
	switch r := request.(type) {
	case isigc.OriginatingSetup:
		d.call = true
	case isigc.TxDemand:
		d.drop(r.Party)
		d.demands = append(d.demands, r.Party)
	case isigc.TxCeased:
		d.drop(r.Party)
	}
}

func (d *debts) settle(event models.Event) {
	switch e := event.(type) {
	case models.Talking:
		d.drop(e.User)
	case models.DemandRefused:
		d.drop(e.User)
	}
}

func (d *debts) drop(user models.Party) {
	d.demands = slices.DeleteFunc(d.demands, func(p models.Party) bool { return p.ID == user.ID && p.Number == user.Number })
}
