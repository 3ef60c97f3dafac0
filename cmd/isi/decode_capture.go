package main

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/openisi/isi/codec/explain"
)

const (
	linkTypeLAPD      layers.LinkType = 203
	linkTypeLinuxLAPD layers.LinkType = 177

	// Link type 177 puts a header before each frame, which starts with the
	// packet type.
	linuxLAPDHeader = 16
	linuxLAPDSent   = 4

	// maxCaptured bounds what a damaged length can make the reader allocate.
	maxCaptured = 1 << 18
	// maxBetweenFrames does so for pcapng, whose reader also keeps each interface and name that it meets.
	maxBetweenFrames = 1 << 20
	maxDescriptions  = 10_000
)

// capturedFrame is one record of a capture file.
type capturedFrame struct {
	gopacket.CaptureInfo
	octets   []byte
	linkType layers.LinkType
	link     string
}

// captureOpener reads a file's header, and returns the reader of its records.
type captureOpener func(io.Reader) (next func() (capturedFrame, error), err error)

// captureFormat returns the opener for the input's magic number, or nil.
func captureFormat(in *bufio.Reader) captureOpener {
	magic, _ := in.Peek(4) // a failed read comes back when the input is read as text
	switch string(magic) {
	case "\xa1\xb2\xc3\xd4", "\xd4\xc3\xb2\xa1", "\xa1\xb2\x3c\x4d", "\x4d\x3c\xb2\xa1":
		return openPcap
	case "\x0a\x0d\x0d\x0a":
		return openPcapng
	}
	return nil
}

func openPcap(in io.Reader) (func() (capturedFrame, error), error) {
	file, err := pcapgo.NewReader(in)
	if err != nil {
		return nil, err
	}
	file.SetSnaplen(maxCaptured)
	return func() (capturedFrame, error) {
		octets, info, err := file.ReadPacketData()
		if errors.Is(err, io.EOF) && info.CaptureLength > 0 {
			err = io.ErrUnexpectedEOF // the record has a header and no frame
		}
		return capturedFrame{CaptureInfo: info, octets: octets, linkType: file.LinkType()}, err
	}, nil
}

func openPcapng(in io.Reader) (func() (capturedFrame, error), error) {
	window := &io.LimitedReader{R: in, N: maxBetweenFrames}
	file, err := pcapgo.NewNgReader(window, pcapgo.NgReaderOptions{WantMixedLinkType: true})
	if err != nil {
		return nil, err
	}
	return func() (capturedFrame, error) {
		window.N = maxBetweenFrames
		octets, info, err := file.ReadPacketData()
		switch {
		case err != nil && window.N == 0:
			return capturedFrame{}, fmt.Errorf("no frame ends within %d MiB", maxBetweenFrames>>20)
		case err != nil:
			return capturedFrame{}, err
		case file.NInterfaces()+file.NNames() > maxDescriptions:
			return capturedFrame{}, fmt.Errorf("it describes more than %d interfaces and names", maxDescriptions)
		}
		link, err := file.Interface(info.InterfaceIndex)
		return capturedFrame{CaptureInfo: info, octets: octets, linkType: link.LinkType, link: link.Name}, err
	}, nil
}

// decodeCapture explains the LAPD frames of a capture. Frames of other link
// types are skipped, but counted, so that numbers match Wireshark's.
func decodeCapture(open captureOpener, in io.Reader, each func(explain.Report) error) error {
	next, err := open(in)
	if err != nil {
		return fmt.Errorf("the capture's header is damaged: %w", err)
	}
	var start time.Time
	var stream explain.Stream
	noFrames := errors.New("the capture has no frames")
	for number := 1; ; number++ {
		frame, err := next()
		if errors.Is(err, io.EOF) {
			return noFrames
		} else if err != nil {
			return fmt.Errorf("the capture is damaged at frame %d: %w", number, err)
		}
		if number == 1 {
			start = frame.Timestamp
		}
		if frame.linkType != linkTypeLAPD && frame.linkType != linkTypeLinuxLAPD {
			if noFrames != nil {
				noFrames = fmt.Errorf("the capture has link type %d, not LAPD (203 or 177)", frame.linkType)
			}
			continue
		}
		noFrames = nil
		if err := each(frame.explain(&stream, number, start)); err != nil {
			return err
		}
	}
}

func (f capturedFrame) explain(stream *explain.Stream, number int, start time.Time) explain.Report {
	millis := float64(f.Timestamp.Sub(start)) / float64(time.Millisecond)
	origin := explain.Origin{Frame: number, Millis: &millis, Link: f.link, Snapped: max(0, f.Length-f.CaptureLength)}
	octets := f.octets
	if f.linkType == linkTypeLinuxLAPD {
		origin.Direction = "received"
		if len(octets) >= linuxLAPDHeader && binary.BigEndian.Uint16(octets) == linuxLAPDSent {
			origin.Direction = "sent"
		}
		octets = octets[min(linuxLAPDHeader, len(octets)):]
	}
	return stream.Frame(octets, origin)
}
