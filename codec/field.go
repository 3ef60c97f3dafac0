package codec

import (
	"math/big"

	"github.com/openisi/isi/models"
)

// Field is one field of a TETRA PDU, with its value as on the wire. The bits that only mark optional elements are not fields.
type Field struct {
	Name    string
	Offset  int // in bits from the start of the PDU
	Bits    int
	Value   *big.Int // opaque data may be of any width
	Meaning string   // the value in words, where it is more than a number
}

// Type3ID is the identifier of a type 3 element, from 0 to 15.
type Type3ID uint8

// Type3 is a type 3 element that a PDU's layout does not define. It is kept, so that a later edition's additions pass through.
type Type3 struct {
	ID   Type3ID
	Data models.Bits // 1 to 2047 bits
}
