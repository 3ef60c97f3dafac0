package register

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"reflect"
	"slices"

	"github.com/hashicorp/go-memdb"
	"go.etcd.io/bbolt"
)

// formatVersion is the version of the data folders that this release reads and writes.
const formatVersion = 1

// The file has a bucket for each kept table, and one about itself.
var (
	aboutBucket = []byte("about")
	formatKey   = []byte("format")
	// bbolt checks only its own two first pages, so the sum of all records' checksums is kept with each write.
	sumKey = []byte("sum")
)

// storedTable is a table whose records go to disk.
type storedTable interface {
	bucket() string
	keyOf(record any) []byte
	load(tx *Tx, key, form []byte) error
}

var storedTables = []storedTable{homes, visitors, pending, locals, groups, routes, held}

func (t table[T]) bucket() string          { return t.name }
func (t table[T]) keyOf(record any) []byte { return t.key(record.(*T)) }

func (t table[T]) load(tx *Tx, key, form []byte) error {
	record, err := readForm[T](form)
	if err != nil {
		return err
	}
	if !bytes.Equal(key, t.key(record)) {
		return errors.New("it is under another's key")
	}
	t.swap(tx.txn, nil, record)
	return nil
}

// disk is the file of a data folder.
type disk struct {
	db  *bbolt.DB
	sum uint64
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// checksum is zero for no record.
func checksum(form []byte) uint64 {
	if form == nil {
		return 0
	}
	return 1<<32 | uint64(crc32.Checksum(form, castagnoli))
}

// commit returns once the changes are on the disk. If they change nothing, it does not wait for it.
func (d *disk) commit(changes memdb.Changes) error {
	if len(changes) == 0 {
		return nil
	}
	tx, err := d.db.Begin(true)
	if err != nil {
		return err
	}
	defer tx.Rollback() //nolint:errcheck // it fails only after a commit
	sum := d.sum
	changed := false
	for _, w := range writesOf(changes) {
		bucket := tx.Bucket([]byte(w.bucket))
		old := bucket.Get(w.key)
		if bytes.Equal(old, w.form) {
			continue
		}
		sum = sum - checksum(old) + checksum(w.form)
		changed = true
		if w.form == nil {
			err = bucket.Delete(w.key)
		} else {
			err = bucket.Put(w.key, w.form)
		}
		if err != nil {
			return err
		}
	}
	if !changed {
		return nil
	}
	if err := tx.Bucket(aboutBucket).Put(sumKey, binary.BigEndian.AppendUint64(nil, sum)); err != nil {
		return err
	}
	if err := tx.Commit(); err != nil {
		// The file may or may not have the write now, so no later one can build on it.
		return errors.Join(err, d.db.Close())
	}
	d.sum = sum
	return nil
}

// write puts a form under a key. A nil form deletes it.
type write struct {
	bucket    string
	key, form []byte
}

// writesOf returns writes in the order of their keys: in any other, a large change takes bbolt quadratic time.
func writesOf(changes memdb.Changes) (writes []write) {
	for _, c := range changes {
		i := slices.IndexFunc(storedTables, func(t storedTable) bool { return t.bucket() == c.Table })
		switch {
		case i < 0:
		case c.After != nil:
			writes = append(writes, write{c.Table, storedTables[i].keyOf(c.After), appendForm(nil, reflect.ValueOf(c.After).Elem())})
		case c.Before != nil:
			writes = append(writes, write{c.Table, storedTables[i].keyOf(c.Before), nil})
		}
	}
	slices.SortFunc(writes, func(a, b write) int { return bytes.Compare(a.key, b.key) })
	return writes
}
