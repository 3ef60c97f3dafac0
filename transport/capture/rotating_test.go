package capture_test

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/transport/capture"
)

// numbered returns a frame so long that two fill a file of 1,000 octets.
func numbered(n byte) capture.Frame {
	return capture.Frame{At: time.Unix(1, 0), Link: "a-b", Octets: bytes.Repeat([]byte{n}, 500)}
}

// numbersIn returns the frames of each file in a folder.
func numbersIn(t *testing.T, dir string) map[string][]byte {
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	files := map[string][]byte{}
	for _, entry := range entries {
		file, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		require.NoError(t, err)
		r, err := pcapgo.NewNgReader(bytes.NewReader(file), pcapgo.DefaultNgReaderOptions)
		require.NoError(t, err)
		files[entry.Name()] = nil
		for {
			packet, _, err := r.ReadPacketData()
			if err != nil {
				require.ErrorIs(t, err, io.EOF)
				break
			}
			files[entry.Name()] = append(files[entry.Name()], packet[len(packet)-1])
		}
	}
	return files
}

func TestRotationKeepsTheNewestFilesAcrossRuns(t *testing.T) {
	dir := t.TempDir()
	config := capture.RotatingConfig{Path: filepath.Join(dir, "isi.pcapng"), MaxBytes: 1000, Keep: 2}
	r, err := capture.NewRotating(config)
	require.NoError(t, err)
	for n := range byte(9) {
		r.Write(numbered(n))
	}
	require.NoError(t, r.Close())
	assert.Equal(t, map[string][]byte{"isi.2.pcapng": {4, 5}, "isi.1.pcapng": {6, 7}, "isi.pcapng": {8}}, numbersIn(t, dir))
	r.Write(numbered(9))
	assert.Equal(t, uint64(1), r.Lost())

	r, err = capture.NewRotating(config)
	require.NoError(t, err)
	require.NoError(t, r.Close())
	assert.Equal(t, map[string][]byte{"isi.2.pcapng": {6, 7}, "isi.1.pcapng": {8}, "isi.pcapng": nil}, numbersIn(t, dir))
}

func TestRotationGoesOnAfterAFailure(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := t.TempDir()
		r, err := capture.NewRotating(capture.RotatingConfig{Path: filepath.Join(dir, "isi"), MaxBytes: 1000})
		require.NoError(t, err)
		require.NoError(t, os.RemoveAll(dir))
		for n := range byte(4) {
			r.Write(numbered(n))
		}
		time.Sleep(time.Minute)
		assert.Equal(t, uint64(2), r.Lost())

		require.NoError(t, os.Mkdir(dir, 0o700))
		r.Write(numbered(4))
		synctest.Wait()
		assert.Equal(t, map[string][]byte{"isi": {4}}, numbersIn(t, dir), "it is readable while open")
		require.ErrorIs(t, r.Close(), fs.ErrNotExist)
	})
}

func TestRotationRefusesABadPath(t *testing.T) {
	dir := t.TempDir()
	for path, want := range map[string]string{
		"": "needs a path", dir: "not a regular file", filepath.Join(dir, "no", "isi"): "starting the capture",
	} {
		_, err := capture.NewRotating(capture.RotatingConfig{Path: path})
		require.ErrorContains(t, err, want)
	}
}
