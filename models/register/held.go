package register

import (
	"crypto/sha256"
	"encoding/binary"
	"iter"
	"reflect"

	"github.com/openisi/isi/models"
)

// Held is an inter-personal message for one recipient, or a notification, that
// this SwMI has secured and not yet handed on (PAS 0001-1-2 clause 6.2.2.1.1).
type Held struct {
	Envelope models.Envelope
	Peer     models.MNI // the SwMI that transferred it, or its message; zero for a submission
	Expires  models.Stamp
}

// key names the whole envelope, so that a repeat is known and a reused identifier is not taken for one.
func (h *Held) key() []byte {
	sum := sha256.Sum256(appendForm(nil, reflect.ValueOf(h.Envelope)))
	return append(binary.BigEndian.AppendUint64(nil, uint64(h.Envelope.ID)), sum[:16]...)
}

// AllHeld yields what is held, in the order of the messages' identifiers.
func (r Records) AllHeld() iter.Seq[Held] { return held.all(r, nil) }

// Hold adds an envelope and reports true, unless the same one is held already.
func (tx *Tx) Hold(h Held) bool {
	repeated := tx.Holds(h)
	if !repeated {
		held.put(tx, h)
	}
	return !repeated
}

// Holds reports whether an envelope is held.
func (r Records) Holds(h Held) bool {
	_, found := held.get(r, h.key())
	return found
}

// Unhold removes an envelope, if it is held.
func (tx *Tx) Unhold(h Held) { held.delete(tx, h.key()) }

// Durable reports whether the register has a data folder.
func (r *Register) Durable() bool { return r.disk != nil }
