package transaction

import (
	"errors"
	"fmt"
)

// BeginUrgent is [Host.Begin] with a reserve of [MaxPerPeer], which no flood of other transactions can use up.
func (h *Host) BeginUrgent(name fmt.Stringer, behaviour Behaviour) (*Transaction, error) {
	t, err := h.Begin(name, behaviour)
	if errors.Is(err, ErrBusy) {
		t = &Transaction{host: h, behaviour: behaviour} // on the account of MNI 0, which no SwMI has
		err = h.start(name, t)
	}
	return t, err
}
