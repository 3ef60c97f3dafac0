package capture

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// RotatingConfig describes a capture that takes a bounded space on disk.
type RotatingConfig struct {
	// Path is the newest file. For "isi.pcapng", the older ones are "isi.1.pcapng" and so on.
	Path     string
	MaxBytes int64        // a file ends with the frame that takes it this far; 16 MiB by default
	Keep     int          // older files; 4 by default
	Log      *slog.Logger // none by default
}

const (
	maxWaiting = 4096 // frames
	retryAfter = 5 * time.Second
)

// Rotating writes a capture as a series of files, each complete in itself and readable while it grows. It is safe for concurrent use.
type Rotating struct {
	config RotatingConfig
	lost   atomic.Uint64

	mu      sync.RWMutex
	closed  bool
	waiting chan Frame
	done    chan struct{}

	// These belong to run until done is closed.
	file     *sizedFile // nil after a failure
	writer   *Writer
	err      error // the first
	failedAt time.Time
}

// NewRotating starts a file. One left by an earlier run becomes the first of the older files.
func NewRotating(config RotatingConfig) (*Rotating, error) {
	if config.Path == "" || config.MaxBytes < 0 || config.Keep < 0 {
		return nil, errors.New("a capture needs a path, and limits that are not negative")
	}
	config.MaxBytes = cmp.Or(config.MaxBytes, 16<<20)
	config.Keep = cmp.Or(config.Keep, 4)
	config.Log = cmp.Or(config.Log, slog.New(slog.DiscardHandler))
	r := &Rotating{config: config, waiting: make(chan Frame, maxWaiting), done: make(chan struct{})}
	if err := r.rotate(); err != nil {
		return nil, fmt.Errorf("starting the capture: %w", err)
	}
	go r.run()
	return r, nil
}

// Write adds a frame, whose octets are only borrowed. It never waits for the disk: if that is too far behind, the frame is lost.
func (r *Rotating) Write(f Frame) {
	f.Octets = bytes.Clone(f.Octets)
	r.mu.RLock()
	defer r.mu.RUnlock()
	if !r.closed {
		select {
		case r.waiting <- f:
			return
		default:
		}
	}
	r.lost.Add(1)
}

// Lost returns the number of frames that could not be written.
func (r *Rotating) Lost() uint64 { return r.lost.Load() }

// Close writes the frames that wait, and returns the first error since the start.
func (r *Rotating) Close() error {
	r.mu.Lock()
	if !r.closed {
		r.closed = true
		close(r.waiting)
	}
	r.mu.Unlock()
	<-r.done
	return r.err
}

func (r *Rotating) run() {
	defer close(r.done)
	for f := range r.waiting {
		if r.file == nil && time.Since(r.failedAt) < retryAfter {
			r.lost.Add(1)
		} else if err := r.write(f); err != nil {
			r.config.Log.Error("capture interrupted", "error", err)
			r.lost.Add(1)
			r.err = cmp.Or(r.err, err)
			r.failedAt = time.Now()
			_ = r.finish() // it can only repeat the error
		}
	}
	r.err = cmp.Or(r.err, r.finish())
}

func (r *Rotating) write(f Frame) error {
	if r.file == nil || r.file.size >= r.config.MaxBytes {
		if err := r.rotate(); err != nil {
			return err
		}
	}
	r.writer.Write(f)
	return r.writer.Flush()
}

func (r *Rotating) finish() error {
	if r.file == nil {
		return nil
	}
	err := errors.Join(r.writer.Flush(), r.file.Close())
	r.file = nil
	return err
}

func (r *Rotating) rotate() error {
	if err := r.finish(); err != nil {
		return err
	}
	switch info, err := os.Lstat(r.config.Path); {
	case err != nil: // nothing to keep, or a fault that opening will name
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s is not a regular file", r.config.Path)
	case info.Size() > 0: // a full disk leaves empty files, which must not push out good ones
		for age := r.config.Keep; age > 0; age-- {
			if err := os.Rename(r.name(age-1), r.name(age)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	// A capture tells who spoke to whom, so only its owner may read it.
	file, err := os.OpenFile(r.config.Path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	r.file = &sizedFile{WriteCloser: file}
	r.writer = NewWriter(r.file)
	return nil
}

func (r *Rotating) name(age int) string {
	if age == 0 {
		return r.config.Path
	}
	extension := filepath.Ext(r.config.Path)
	return strings.TrimSuffix(r.config.Path, extension) + "." + strconv.Itoa(age) + extension
}

type sizedFile struct {
	io.WriteCloser
	size int64
}

func (f *sizedFile) Write(b []byte) (int, error) {
	n, err := f.WriteCloser.Write(b)
	f.size += int64(n)
	return n, err
}
