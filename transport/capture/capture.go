// Package capture writes the D channels of any number of links to one pcapng file, for Wireshark. It stands apart from transport
// so that an engine that captures nothing does not link gopacket.
package capture

import (
	"encoding/binary"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/openisi/isi/transport"
)

// Frame is a LAPD frame as one end of a link saw it. When both ends are at
// hand, write each frame once: those that either end sent, for instance.
type Frame struct {
	At     time.Time
	Link   string         // the link's name, the same at both ends
	Side   transport.Side // the end that saw the frame
	Sent   bool           // that end sent it
	Octets []byte         // without flags or FCS
}

// Writer writes a capture in which each link is an interface, of link type 177 (LAPD with its direction). It is safe for concurrent use.
type Writer struct {
	mu    sync.Mutex
	out   io.Writer
	file  *pcapgo.NgWriter // nil until the first link is known
	links map[string]int
	err   error
}

// NewWriter returns a writer to out. Call [Writer.Flush] at the end.
func NewWriter(out io.Writer) *Writer { return &Writer{out: out, links: map[string]int{}} }

// Write adds a frame. After an error it does nothing, and Flush reports the error.
func (w *Writer) Write(f Frame) {
	w.mu.Lock()
	defer w.mu.Unlock()
	link := w.link(f.Link)
	if w.err != nil {
		return
	}
	packet := append(header(f), f.Octets...)
	w.err = w.file.WritePacket(gopacket.CaptureInfo{
		Timestamp: f.At, CaptureLength: len(packet), Length: len(packet), InterfaceIndex: link,
	}, packet)
}

// Flush writes out what is buffered, and returns the first error so far.
func (w *Writer) Flush() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.file == nil {
		w.link("") // a capture without frames is still a valid file
	}
	if w.err == nil {
		w.err = w.file.Flush()
	}
	if w.err != nil {
		return fmt.Errorf("writing the capture: %w", w.err)
	}
	return nil
}

// link returns the index of a link's interface, and adds it if it is new.
func (w *Writer) link(name string) int {
	index, known := w.links[name]
	if known || w.err != nil {
		return index
	}
	description := pcapgo.NgInterface{Name: name, LinkType: layers.LinkTypeLinuxLAPD, TimestampResolution: 9}
	if w.file == nil {
		options := pcapgo.NgWriterOptions{SectionInfo: pcapgo.NgSectionInfo{Application: "isi"}}
		w.file, w.err = pcapgo.NewNgWriterInterface(w.out, description, options)
	} else {
		index, w.err = w.file.AddInterface(description)
	}
	w.links[name] = index
	return index
}

// header returns the 16 octets that link type 177 puts before a frame. Every frame is shown as the network side sees it, so that
// each direction of a link stays one flow whichever end reported it.
func header(f Frame) []byte {
	const (
		received, sent = 0, 4
		hardwareLAPD   = 8445
		weAreNetwork   = 1
		protocolLAPD   = 0x0030
	)
	direction := uint16(received)
	if f.Sent == (f.Side == transport.Network) {
		direction = sent
	}
	h := make([]byte, 16, 16+len(f.Octets))
	binary.BigEndian.PutUint16(h[0:], direction)
	binary.BigEndian.PutUint16(h[2:], hardwareLAPD)
	binary.BigEndian.PutUint16(h[4:], 1) // the length of the address that follows
	h[6] = weAreNetwork
	binary.BigEndian.PutUint16(h[14:], protocolLAPD)
	return h
}
