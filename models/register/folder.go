package register

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"time"

	"go.etcd.io/bbolt"
	bbolterrors "go.etcd.io/bbolt/errors"
)

// The errors of [Open], for [errors.Is].
var (
	ErrNewer   = errors.New("written by a newer release")
	ErrDamaged = errors.New("damaged")
	ErrInUse   = errors.New("in use by another process")
)

const (
	fileName = "register.db"
	lockWait = 500 * time.Millisecond // for a process that is exiting
)

// Open returns the register that is kept in a data folder, and makes the folder
// if there is none. It reads and checks all of it first, and leaves one that it refuses untouched.
func Open(folder string) (*Register, error) {
	path := filepath.Join(folder, fileName)
	r, err := open(path)
	switch {
	case errors.Is(err, ErrNewer):
		return nil, fmt.Errorf("%s: %w; run that release, or give another data folder", path, err)
	case errors.Is(err, ErrDamaged):
		return nil, fmt.Errorf("%s: %w; restore it from a backup, or move it away to start empty", path, err)
	case err != nil:
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return r, nil
}

func open(path string) (*Register, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		if err = create(path); err == nil {
			info, err = os.Stat(path)
		}
	}
	if err != nil {
		return nil, err
	}
	if info.Size() == 0 { // bbolt would start it afresh
		return nil, fmt.Errorf("%w: it is empty", ErrDamaged)
	}
	r := New()
	r.disk = &disk{}
	if err := r.load(path); err != nil {
		return nil, err
	}
	return r, nil
}

// create makes the file under another name, so that a kill leaves either none or a whole one.
func create(path string) error {
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(folder, fileName+".*.new")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name()) //nolint:errcheck // a draft that stays does no harm
	if err := draft.Close(); err != nil {
		return err
	}
	db, err := bbolt.Open(draft.Name(), 0o600, nil)
	if err != nil {
		return err
	}
	if err := errors.Join(db.Update(createBuckets), db.Close()); err != nil {
		return err
	}
	// Unlike a rename, a link cannot replace the file of a process that came first.
	if err := os.Link(draft.Name(), path); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	return errors.Join(syncFolder(folder), syncFolder(filepath.Dir(folder)))
}

func createBuckets(tx *bbolt.Tx) error {
	for _, t := range storedTables {
		if _, err := tx.CreateBucket([]byte(t.bucket())); err != nil {
			return err
		}
	}
	about, err := tx.CreateBucket(aboutBucket)
	if err != nil {
		return err
	}
	return errors.Join(about.Put(formatKey, []byte(strconv.Itoa(formatVersion))), about.Put(sumKey, make([]byte, 8)))
}

func syncFolder(name string) error {
	folder, err := os.Open(name)
	if runtime.GOOS == "windows" || errors.Is(err, fs.ErrPermission) { // the system does not allow it
		_ = folder.Close()
		return nil
	} else if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}

// load opens the file and reads it, which writes nothing to it. bbolt trusts
// its pages, so damage to them shows as a panic, or as a fault in mapped memory.
func (r *Register) load(path string) (err error) {
	var file *os.File
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("%w: %v", ErrDamaged, p)
		}
		switch {
		case err != nil && r.disk.db != nil:
			_ = r.disk.db.Close()
		case err != nil:
			_ = file.Close()
		}
	}()
	r.disk.db, err = bbolt.Open(path, 0o600, &bbolt.Options{
		Timeout: lockWait, FreelistType: bbolt.FreelistMapType,
		OpenFile: func(name string, flag int, mode fs.FileMode) (_ *os.File, err error) {
			file, err = os.OpenFile(name, flag, mode)
			return file, err
		},
	})
	_, ofSystem := errors.AsType[*fs.PathError](err)
	switch {
	case errors.Is(err, bbolterrors.ErrTimeout):
		return ErrInUse
	case ofSystem:
		return err
	case err != nil:
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	return r.disk.db.View(func(stored *bbolt.Tx) error {
		if err := checkFormat(stored); err != nil {
			return err
		}
		if err := r.disk.checkRecords(stored); err != nil {
			return fmt.Errorf("%w: %w", ErrDamaged, err)
		}
		return r.fill(stored)
	})
}

func checkFormat(stored *bbolt.Tx) error {
	about := stored.Bucket(aboutBucket)
	if about == nil {
		return fmt.Errorf("%w: it is no register", ErrDamaged)
	}
	switch format, err := strconv.Atoi(string(about.Get(formatKey))); {
	case err != nil || format < 1:
		return fmt.Errorf("%w: it names no format", ErrDamaged)
	case format > formatVersion:
		return fmt.Errorf("%w: it has format %d, and this release reads up to %d", ErrNewer, format, formatVersion)
	}
	return nil
}

func (d *disk) checkRecords(stored *bbolt.Tx) (err error) {
	for _, t := range storedTables {
		bucket := stored.Bucket([]byte(t.bucket()))
		if bucket == nil {
			return fmt.Errorf("it has no %s", t.bucket())
		}
		cursor := bucket.Cursor()
		for key, form := cursor.First(); key != nil; key, form = cursor.Next() {
			d.sum += checksum(form)
		}
	}
	if sum := stored.Bucket(aboutBucket).Get(sumKey); len(sum) != 8 || binary.BigEndian.Uint64(sum) != d.sum {
		return errors.New("its records do not match their checksum")
	}
	for fault := range stored.Check() { // such as a page that is both in use and free
		if err == nil {
			err = fault
		}
	}
	return err
}

func (r *Register) fill(stored *bbolt.Tx) error {
	txn := r.db.Txn(true)
	defer txn.Abort()
	tx := &Tx{Records: Records{txn: txn}}
	for _, t := range storedTables {
		err := stored.Bucket([]byte(t.bucket())).ForEach(func(key, form []byte) error { return t.load(tx, key, form) })
		if errors.Is(err, ErrNewer) {
			return err
		} else if err != nil {
			return fmt.Errorf("%w: one of its %s: %w", ErrDamaged, t.bucket(), err)
		}
	}
	for v := range tx.Visitors() {
		tx.undo = nil
		tx.countPreferred(v, +1)
		for group := range v.Attached.All() {
			tx.count(groupKey(group), +1)
		}
	}
	txn.Commit()
	return nil
}

// Close releases the data folder, if there is one. Close the engine first: later changes fail.
func (r *Register) Close() error {
	r.writing.Lock()
	defer r.writing.Unlock()
	if r.disk == nil {
		return nil
	}
	return r.disk.db.Close()
}
