package sim

import (
	"bytes"
	"context"
	"slices"
	"strings"

	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
)

// A TETRAPOL SwMI is the gateway to each TETRA one of its scenario.

// tetraPeers returns the SwMIs to which the node is a gateway.
func (n *node) tetraPeers() map[models.MNI]models.PriorityTable {
	peers := map[models.MNI]models.PriorityTable{}
	for _, other := range n.run.scenario.swmis {
		if n.technology == models.TETRAPOL && other.technology == models.TETRA {
			peers[other.mni] = n.priorities
		}
	}
	return peers
}

// checkETSI fails the run if a gateway shows a TETRA SwMI anything of TETRAPOL's own.
func (n *node) checkETSI(sent trace.PDU) {
	to := n.run.scenario.home(sent.To)
	if n.technology != models.TETRAPOL || to == nil || to.technology != models.TETRA {
		return
	}
	_, fields, _ := sent.PDU.Protocol().Explain(sent.Octets)
	proprietary := func(f codec.Field) bool { return strings.HasPrefix(f.Name, "proprietary") }
	if sent.PDU.Protocol().Private() || slices.ContainsFunc(fields, proprietary) {
		n.run.fail(n.name, "%s sent %s an %s that is not ETSI's alone", n.name, to.name, anf.Name(sent.PDU))
	}
}

// recode turns a frame of one vocoder into the same speech in another. Each vocoder
// XORs the octets with its own pattern, so a frame that misses a transcoder matches none that was sent.
func recode(frame []byte, from, to models.Vocoder) []byte {
	const pattern = 0x55
	frame = bytes.Clone(frame)
	for i := range frame {
		frame[i] ^= pattern*byte(from) ^ pattern*byte(to)
	}
	return frame
}

func (n *node) transcode(t models.Transcoding) {
	if t.From == models.VocoderG711 && !n.detectVoice(t) {
		return
	}
	if len(t.Frame) > 0 {
		_ = n.engine.SendTranscoded(context.Background(), t.Stream, recode(t.Frame, t.From, t.To)) // the call may be over
	}
}
