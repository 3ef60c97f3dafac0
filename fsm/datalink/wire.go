package datalink

import (
	"errors"

	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/fsm"
)

var kinds = []struct {
	kind              lapd.Kind
	signal            *fsm.Signal
	command, response bool // what it may be (table 5)
}{
	{lapd.I, frameI, true, false},
	{lapd.RR, frameRR, true, true},
	{lapd.RNR, frameRNR, true, true},
	{lapd.REJ, frameREJ, true, true},
	{lapd.SABME, frameSABME, true, false},
	{lapd.DISC, frameDISC, true, false},
	{lapd.UA, frameUA, false, true},
	{lapd.DM, frameDM, false, true},
	{lapd.FRMR, frameFRMR, false, true},
}

// Input returns the input that received octets are to the given side. It
// reports false for what that side discards silently: invalid frames (5.8.4),
// those for another address, UI and XID.
func Input(side lapd.Side, octets string) (fsm.Message[Data], bool) {
	f, err := lapd.Decode(octets)
	switch {
	case errors.Is(err, lapd.ErrInvalid), f.SAPI != lapd.CallControl, f.TEI != 0:
		return fsm.Message[Data]{}, false
	case err != nil:
		return fsm.Message[Data]{Signal: rejectedFrame}, true
	}
	command := f.IsCommand(side.Peer())
	for _, k := range kinds {
		switch {
		case k.kind != f.Kind:
		case command && k.command, !command && k.response:
			return fsm.Message[Data]{Signal: k.signal, Data: Data{Message: f.Info, command: command, pf: f.PF, ns: f.NS, nr: f.NR}}, true
		default:
			return fsm.Message[Data]{Signal: wrongSide}, true
		}
	}
	return fsm.Message[Data]{}, false
}

// Frame returns the frame that an output of the given side is, or false if it is a primitive.
func Frame(side lapd.Side, out fsm.Message[Data]) (lapd.Frame, bool) {
	for _, k := range kinds {
		if k.signal == out.Signal {
			d := out.Data
			return lapd.Frame{CR: side.CR(d.command), Kind: k.kind, PF: d.pf, NS: d.ns, NR: d.nr, Info: d.Message}, true
		}
	}
	return lapd.Frame{}, false
}
