package e1d

import (
	"encoding/binary"
	"errors"
	"fmt"
	"net"
	"os"
	"syscall"
	"time"

	"github.com/openisi/isi/models"
)

// A message is a header and a payload, in the host's byte order.
const (
	magic        = 0x01e1
	headerOctets = 8
	maxMessage   = 4096

	modeChannelized = 0x20 // of a line
	modeRaw         = 0x10 // of a timeslot

	answerTime = 2 * time.Second
)

// messageType has a class in its two high bits, and a command, event or error code below.
type messageType uint8

const (
	configureLine messageType = 3
	openTimeslot  messageType = 4

	classMask  messageType = 0xc0
	classEvent messageType = 0x40
	classReply messageType = 0x80
	classError messageType = 0xc0
)

// eventAlarms has an alarm for each pair of events: on, then off.
var eventAlarms = [...]models.Alarms{models.LOS, models.AIS, models.RAI, models.LOF}

var errRefused = errors.New("the daemon refuses")

type message struct {
	kind    messageType
	ours    bool     // it is about our line
	payload int      // octets
	file    *os.File // the descriptor that came with it, if any
}

// control is a connection to the control socket.
type control struct {
	*net.UnixConn
	config Config
	alarm  func(alarm models.Alarms, raised bool)
}

func (c *control) channelize() error {
	reply, err := c.ask(configureLine, none, modeChannelized)
	reply.discard()
	if err != nil {
		return fmt.Errorf("configuring line %d of interface %d: %w", c.config.Line, c.config.Interface, err)
	}
	return nil
}

// open never forces a timeslot away from another client.
func (c *control) open(slot models.Timeslot) (net.Conn, error) {
	const noFlags = 0
	reply, err := c.ask(openTimeslot, slot, binary.NativeEndian.AppendUint16([]byte{modeRaw, noFlags}, readSize)...)
	defer reply.discard() // FileConn makes a copy
	if err == nil && reply.file == nil {
		err = errRefused
	}
	if err != nil {
		return nil, fmt.Errorf("opening timeslot %v, which another program may hold: %w", slot, err)
	}
	return net.FileConn(reply.file)
}

func (c *control) ask(command messageType, slot models.Timeslot, payload ...byte) (message, error) {
	request := binary.NativeEndian.AppendUint16(nil, magic)
	request = binary.NativeEndian.AppendUint16(request, uint16(headerOctets+len(payload)))
	request = append(request, byte(command), byte(c.config.Interface), byte(c.config.Line), byte(slot))
	if err := c.SetDeadline(time.Now().Add(answerTime)); err != nil {
		return message{}, err
	}
	if _, err := c.Write(append(request, payload...)); err != nil {
		return message{}, err
	}
	reply, err := c.reply()
	switch {
	case err != nil:
	case reply.kind&classMask == classError:
		err = fmt.Errorf("%w, with error %d", errRefused, reply.kind&^classMask)
	case reply.kind != classReply|command:
		err = fmt.Errorf("the daemon answers with a message of type %#x", reply.kind)
	case reply.payload == 0: // a refusal looks like success, with nothing in it
		err = errRefused
	}
	return reply, err
}

// watch follows the events until the connection fails.
func (c *control) watch() error {
	if err := c.SetDeadline(time.Time{}); err != nil {
		return err
	}
	for {
		unasked, err := c.reply()
		unasked.discard()
		if err != nil {
			return err
		}
	}
}

// reply returns the next message that is not an event, and acts on those before it.
func (c *control) reply() (message, error) {
	for {
		m, err := c.read()
		if err != nil || m.kind&classMask != classEvent {
			return m, err
		}
		m.discard()
		if event := int(m.kind &^ classMask); m.ours && event/2 < len(eventAlarms) {
			c.alarm(eventAlarms[event/2], event%2 == 0)
		}
	}
}

func (c *control) read() (m message, err error) {
	in, ancillary := make([]byte, maxMessage), make([]byte, syscall.CmsgSpace(4))
	n, ancillaryN, _, _, err := c.ReadMsgUnix(in, ancillary)
	if err != nil {
		return m, err
	}
	m.file = descriptor(ancillary[:ancillaryN])
	if n < headerOctets || binary.NativeEndian.Uint16(in) != magic || int(binary.NativeEndian.Uint16(in[2:])) != n {
		return m, fmt.Errorf("not a message of osmo-e1d, or of a version that is known: %x", in[:min(n, headerOctets)])
	}
	m.kind, m.payload = messageType(in[4]), n-headerOctets
	m.ours = Interface(in[5]) == c.config.Interface && Line(in[6]) == c.config.Line
	return m, nil
}

// descriptor returns the first descriptor passed, and closes any other.
func descriptor(ancillary []byte) (file *os.File) {
	messages, _ := syscall.ParseSocketControlMessage(ancillary)
	for _, m := range messages {
		descriptors, _ := syscall.ParseUnixRights(&m)
		for _, fd := range descriptors {
			if file == nil {
				file = os.NewFile(uintptr(fd), "timeslot")
			} else {
				_ = syscall.Close(fd)
			}
		}
	}
	return file
}

func (m message) discard() {
	if m.file != nil {
		_ = m.file.Close()
	}
}
