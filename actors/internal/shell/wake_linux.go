package shell

import (
	"os"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

// On Linux an idle Go program sleeps in whole milliseconds, so its timers expire up to 1 ms
// late. That harms no protocol timer, but a frame of an emulated E.1 may be shorter than that.

// shortTimer is the longest timer that is worth a system call to have on time.
const shortTimer = 50 * time.Millisecond

// wakers end the runtime's sleep when a short timer is due. Four are enough,
// because a program with more short timers seldom sleeps.
var wakers struct {
	mu  sync.Mutex
	all [4]waker
}

// waker is a kernel timer. Nobody reads it: it is enough that the runtime polls its file.
type waker struct {
	fd   int
	file *os.File // nil until it is first needed
	due  time.Time
}

// wakeAfter ends the runtime's sleep after d. If it fails, the timer is only as late as any other Go timer.
func wakeAfter(d time.Duration) {
	if d <= 0 || d > shortTimer {
		return
	}
	now := time.Now()
	wakers.mu.Lock()
	defer wakers.mu.Unlock()
	for i := range wakers.all {
		if w := &wakers.all[i]; w.due.Before(now) {
			w.due = now.Add(d)
			w.set(d)
			return
		}
	}
}

func (w *waker) set(d time.Duration) {
	if w.file == nil {
		fd, err := unix.TimerfdCreate(unix.CLOCK_MONOTONIC, unix.TFD_NONBLOCK|unix.TFD_CLOEXEC)
		if err != nil {
			return
		}
		w.fd = fd
		w.file = os.NewFile(uintptr(fd), "timerfd")
	}
	_ = unix.TimerfdSettime(w.fd, 0, &unix.ItimerSpec{Value: unix.NsecToTimespec(int64(d))}, nil)
}
