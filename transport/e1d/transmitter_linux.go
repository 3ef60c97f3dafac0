package e1d

import (
	"net"
	"slices"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// transmitter writes to one timeslot, and knows how much of the lead is left.
//
// The octets received do not show that, because the daemon may send while it receives nothing. Nor does
// our clock, which drifts from the line's. So the transmitter asks the kernel what the daemon has not read.
type transmitter struct {
	conn net.Conn
	// charge is what the kernel counts for one unread write of readSize octets. It counts memory, not
	// octets, so all writes have that size. With a kernel that counts nothing it is 0, and the lead is estimated.
	charge  int
	drained bool // by the estimate, the daemon has used up the lead
}

// measureCharge returns a [transmitter]'s charge.
func measureCharge() int {
	pair, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return 0
	}
	defer func() {
		_ = unix.Close(pair[0])
		_ = unix.Close(pair[1])
	}()
	if _, err := unix.Write(pair[0], make([]byte, readSize)); err != nil {
		return 0
	}
	charge, _ := unix.IoctlGetInt(pair[0], unix.SIOCOUTQ)
	return charge
}

// received notes a read of n octets, and the time since the last octets before it.
func (t *transmitter) received(n int, gap time.Duration) {
	t.drained = t.drained || n > lead || gap >= leadTime
}

// due returns how many octets to write after a read of n. It is never more than the lead: making
// up for all that was missed in a stall would delay every later frame by the length of the stall.
func (t *transmitter) due(n int) int {
	if unread, ok := t.unread(); ok {
		return max(lead-unread, 0)
	}
	if t.drained && n > 0 {
		t.drained = false
		return lead
	}
	return n
}

// unread returns the octets that the daemon has not read, rounded up to whole writes.
func (t *transmitter) unread() (octets int, ok bool) {
	socket, ok := t.conn.(syscall.Conn)
	if !ok || t.charge == 0 {
		return 0, false
	}
	raw, err := socket.SyscallConn()
	if err != nil {
		return 0, false
	}
	var charged int
	var failure error
	err = raw.Control(func(fd uintptr) { charged, failure = unix.IoctlGetInt(int(fd), unix.SIOCOUTQ) })
	return charged / t.charge * readSize, err == nil && failure == nil
}

func (t *transmitter) write(octets []byte) error {
	if err := t.conn.SetWriteDeadline(time.Now().Add(answerTime)); err != nil {
		return err
	}
	size := readSize
	if t.charge == 0 {
		size = backlog
	}
	for piece := range slices.Chunk(octets, size) {
		if _, err := t.conn.Write(piece); err != nil {
			return err
		}
	}
	return nil
}
