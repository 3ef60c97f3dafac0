package register_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.etcd.io/bbolt"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func open(t *testing.T, folder string) *register.Register {
	t.Helper()
	r, err := register.Open(folder)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, r.Close()) })
	return r
}

var heldMessage = register.Held{Peer: fire.MNI, Expires: 1_800_000_000_002, Envelope: models.Envelope{
	Message: models.UserMessage{
		Service: models.LocalMessaging, From: models.CorrespondentAt(anna),
		To:       models.ListOf(models.CorrespondentAt(bjorn), models.Correspondent{X400: "S=Holm"}),
		Priority: models.DataFlash, Confirm: true, Reference: 5, Text: models.BitsOf([]byte("text"), 32),
	},
	ID: 1 << 50, Recipient: models.Correspondent{X400: "S=Holm"}, Step: models.StepAlternate,
	Notice: models.DeliveryFailure, Failure: models.FailureOverflow,
}}

// fill gives a register every kind of record, with every field of format 1.
func fill(t *testing.T, r *register.Register) *register.Register {
	profile := models.Profile{
		Serial: 12345678, Class: 3, Withheld: models.ServicesOf(models.ServiceDuplex), BarIncoming: models.BarForeign, BarOutgoing: models.BarAll,
		ForwardTo: models.Some(models.MustParseITSI("244-1-7")), Disabled: models.TrafficDisabled, Groups: models.ListOf(police, fire),
	}
	update(t, r, func(tx *register.Tx) error {
		for work := range register.Recover + 1 {
			tx.PutPending(register.Pending{
				Subscriber: anna, Work: work, SwMI: fire.MNI, Group: fire, Stamp: 7, Order: profile.Order(), Attached: true,
			})
		}
		tx.Hold(heldMessage)
		return errors.Join(
			tx.PutHome(register.Home{ID: anna, Profile: profile, Serving: models.Some(fire.MNI), Stamp: 1_800_000_000_000, FullRegistrations: 2}),
			tx.SetLocalGroups(bjorn, models.ListOf(rescue)),
			tx.PutVisitor(register.Visitor{
				ID: bjorn, Profile: profile, Stamp: 1_800_000_000_001, Local: true, Cell: 9, Presence: models.Detached,
				Counters: models.Counters{Full: 1, Network: 2, Switch: 3}, Serial: 1, Attached: models.ListOf(police), Preferred: models.Some(police),
			}),
			tx.PutGroup(register.Group{
				ID: police, Attached: []models.MNI{fire.MNI}, LinkedTo: models.Some(fire), Critical: []models.ITSI{anna},
				Dispatcher: models.Some(models.Dispatcher{User: anna, SwMI: fire.MNI, Divert: true}),
			}),
			tx.PutGroup(register.Group{ID: rescue, ForwardTo: models.Some(fire)}),
		)
	})
	require.NoError(t, r.PutRoute(register.Route{SwMI: fire.MNI, Number: "2421"}))
	return r
}

func contents(r *register.Register) []any {
	route, _ := r.Route(fire.MNI)
	return []any{
		slices.Collect(r.Homes()), slices.Collect(r.Visitors()), slices.Collect(r.AllPending()), slices.Collect(r.Groups()),
		r.LocalGroups(bjorn), r.LinkedTo(fire), r.AttachedTo(police), route, slices.Collect(r.AllHeld()),
	}
}

func fileIn(folder string) string { return filepath.Join(folder, "register.db") }

func folderWith(t *testing.T, file []byte) string {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(fileIn(folder), file, 0o600))
	return folder
}

func read(t *testing.T, path string) []byte {
	file, err := os.ReadFile(path)
	require.NoError(t, err)
	return file
}

func freshFile(t *testing.T) []byte {
	folder := filepath.Join(t.TempDir(), "not", "yet")
	require.NoError(t, fill(t, open(t, folder)).Close())
	return read(t, fileIn(folder))
}

const format1 = "testdata/format-1/register.db.gz"

var writeFolder = flag.Bool("write-folder", false, "write "+format1+"; never once a release has that format")

func TestAFolderOfFormat1IsRead(t *testing.T) {
	if *writeFolder {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := w.Write(freshFile(t))
		require.NoError(t, errors.Join(err, w.Close(), os.MkdirAll(filepath.Dir(format1), 0o755), os.WriteFile(format1, packed.Bytes(), 0o644)))
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(read(t, format1)))
	require.NoError(t, err)
	file, err := io.ReadAll(unpacked)
	require.NoError(t, err)
	assert.Equal(t, contents(fill(t, register.New())), contents(open(t, folderWith(t, file))))
}

func TestWhatWasWrittenAndDeletedIsSoAfterARestart(t *testing.T) {
	folder := folderWith(t, freshFile(t))
	want := fill(t, register.New())
	r := open(t, folder)
	require.Equal(t, contents(want), contents(r))
	remove := func(tx *register.Tx) error {
		tx.DeleteVisitor(bjorn)
		tx.Unhold(heldMessage)
		return errors.Join(tx.RemoveSubscriber(anna, 9), tx.DeleteGroup(police))
	}
	update(t, r, remove)
	update(t, want, remove)
	require.NoError(t, r.Close())
	assert.Equal(t, contents(want), contents(open(t, folder)))
}

func TestAWriteThatTheDiskRefusesIsNotSeen(t *testing.T) {
	r := open(t, t.TempDir())
	require.NoError(t, r.Close())
	require.ErrorIs(t, r.PutGroup(register.Group{ID: police}), register.ErrStorage)
	assert.Empty(t, slices.Collect(r.Groups()))
}

func TestAFolderHasOneUser(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	open(t, folder)
	_, err := register.Open(folder)
	require.ErrorIs(t, err, register.ErrInUse)
}

func TestANewerOrDamagedFolderIsRefusedUntouched(t *testing.T) {
	intact := freshFile(t)
	edited := func(edit func(*bbolt.Tx) error) []byte {
		path := fileIn(folderWith(t, intact))
		db, err := bbolt.Open(path, 0o600, &bbolt.Options{NoSync: true})
		require.NoError(t, err)
		require.NoError(t, errors.Join(db.Update(edit), db.Close()))
		return read(t, path)
	}
	setFormat2 := func(tx *bbolt.Tx) error { return tx.Bucket([]byte("about")).Put([]byte("format"), []byte("2")) }
	for message, file := range map[string][]byte{
		"written by a newer release: it has format 2": edited(setFormat2),
		"damaged: it is no register":                  edited(func(tx *bbolt.Tx) error { return tx.DeleteBucket([]byte("about")) }),
		"damaged: it has no homes":                    edited(func(tx *bbolt.Tx) error { return tx.DeleteBucket([]byte("homes")) }),
		"do not match their checksum":                 bytes.ReplaceAll(intact, []byte("2421"), []byte("2431")),
		"damaged: it is empty":                        {},
		"damaged: invalid database":                   bytes.Repeat([]byte("text"), 5000),
		"restore it from a backup":                    intact[:3*os.Getpagesize()],
	} {
		folder := folderWith(t, file)
		_, err := register.Open(folder)
		require.ErrorContains(t, err, message)
		assert.True(t, bytes.Equal(file, read(t, fileIn(folder))), message)
	}
}

var flips = flag.Int("flips", 200, "the number of damaged files to try")

func TestAFlippedBitIsNeverReadAsOtherRecords(t *testing.T) {
	intact := freshFile(t)
	want := fmt.Sprint(contents(fill(t, register.New())))
	random := rand.New(rand.NewPCG(1, 1))
	folder := t.TempDir()
	refused := 0
	// bbolt takes damage to its two first pages for a write that was cut short, and goes back one write.
	start := 2 * os.Getpagesize()
	for range *flips {
		file := slices.Clone(intact)
		at := start + random.IntN(len(intact)-start)
		for intact[at] == 0 && intact[at-1] == 0 && intact[at-2] == 0 {
			at = start + random.IntN(len(intact)-start)
		}
		file[at] ^= 1 << random.IntN(8)
		require.NoError(t, os.RemoveAll(fileIn(folder)))
		require.NoError(t, os.WriteFile(fileIn(folder), file, 0o600))
		r, err := register.Open(folder)
		if err != nil {
			require.True(t, errors.Is(err, register.ErrDamaged) || errors.Is(err, register.ErrNewer), "octet %d: %v", at, err)
			require.True(t, bytes.Equal(file, read(t, fileIn(folder))), "octet %d", at)
			refused++
			continue
		}
		require.Equal(t, want, fmt.Sprint(contents(r)), "octet %d", at)
		require.NoError(t, r.Close())
	}
	assert.Positive(t, refused)
}
