package register

import (
	"fmt"

	"go.etcd.io/bbolt"

	"github.com/openisi/isi/models"
)

// ownerKey is in the bucket about the file. A folder of the first release lacks it, and that release ignores it.
var ownerKey = []byte("swmi")

// Bind returns an error if the register is another SwMI's: it has that SwMI's home records, or is in a data folder
// which that SwMI has written. Otherwise it notes the SwMI in the data folder, if there is one. An engine calls it when it starts.
func Bind(r *Register, swmi models.MNI) error {
	r.writing.Lock()
	defer r.writing.Unlock()
	// The keys start with the MNI, so the first and the last record speak for all.
	txn := r.read()
	for _, record := range []any{must(txn.First(homes.name, byID)), must(txn.Last(homes.name, byID))} {
		if h, found := record.(*Home); found && h.ID.MNI != swmi {
			return fmt.Errorf("the register has the subscribers of %s, and this node is %s", h.ID.MNI, swmi)
		}
	}
	if r.disk == nil {
		return nil
	}
	return r.disk.bind(swmi)
}

// bind lets a folder without records change hands, as after a start with a mistyped MNI.
func (d *disk) bind(swmi models.MNI) error {
	var owner string
	err := d.db.View(func(tx *bbolt.Tx) error {
		owner = string(tx.Bucket(aboutBucket).Get(ownerKey))
		return nil
	})
	switch {
	case err != nil:
	case owner == swmi.String():
		return nil
	case owner != "" && d.sum != 0:
		return fmt.Errorf("the register has the records of %s, and this node is %s", owner, swmi)
	default:
		err = d.db.Update(func(tx *bbolt.Tx) error { return tx.Bucket(aboutBucket).Put(ownerKey, []byte(swmi.String())) })
	}
	if err != nil {
		return fmt.Errorf("%w: %w", ErrStorage, err)
	}
	return nil
}
