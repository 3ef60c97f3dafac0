package actors

import (
	"log/slog"

	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

// newTransactionHost joins the transactions to the engine's links and peers.
func (e *Engine) newTransactionHost() *transaction.Host {
	return transaction.NewHost(transaction.Config{
		System: e.system,
		Connect: func(peer models.MNI, first anf.PDU, user trunk.ConnectionUser) trunk.Connection {
			if l := e.wayTo(peer); l != nil {
				return e.connect(l, first, user)
			}
			return nil
		},
		Bars:   e.barsFeature,
		Admits: e.admitsConnection,
		Refused: func(peer models.MNI, entity rose.Entity, why string) {
			e.countRefusal("connection refused", peer, why, slog.Any("entity", entity))
		},
	})
}
