// Package isigc encodes, decodes and explains the PDUs of the group call,
// ANF-ISIGC. Tables and clauses are those of EN 300 392-3-13 V1.2.1.
//
// It imports models and the bit coder, and does no I/O.
package isigc

import "github.com/openisi/isi/models"

// PDU is one of the message structs of this package, held by value. Every PDU
// can be compared with == and used as a map key.
type PDU interface {
	Type() Type
}

// Extras holds the optional elements that end every PDU.
type Extras struct {
	Notification models.Optional[models.Notification]
	Proprietary  models.Optional[models.Proprietary]
}
