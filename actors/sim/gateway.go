package sim

import (
	"bytes"
	"context"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
)

// A TETRAPOL SwMI is the gateway to each TETRA one of its scenario.

func init() {
	swmiKeys = append(swmiKeys, func(_ *Scenario, m *swmi) []y.Key {
		return []y.Key{y.May("priorities", y.PriorityTable(&m.priorities))}
	})
	configurers = append(configurers, func(n *node, config *actors.Config) error {
		config.TETRAPeers = map[models.MNI]models.PriorityTable{}
		for _, other := range n.run.scenario.swmis {
			if n.technology == models.TETRAPOL && other.technology == models.TETRA {
				config.TETRAPeers[other.mni] = n.priorities
			}
		}
		if n.transcoder {
			config.Application.Transcode = n.transcode
		}
		return nil
	})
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

// recode turns a frame of one vocoder into the same speech in another. Each has
// its own pattern laid over the octets, so a frame that misses a transcoder is one that nobody sent.
func recode(frame []byte, from, to models.Vocoder) []byte {
	const pattern = 0x55
	frame = bytes.Clone(frame)
	for i := range frame {
		frame[i] ^= pattern*byte(from) ^ pattern*byte(to)
	}
	return frame
}

func (n *node) transcode(t models.Transcoding) {
	if len(t.Frame) > 0 {
		_ = n.engine.SendTranscoded(context.Background(), t.Stream, recode(t.Frame, t.From, t.To)) // the call may be over
	}
}
