package sim

import (
	"context"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

func init() {
	defineRequest("supplementary", func(f *form) request {
		var s models.Supplementary
		var to models.MNI
		f.group(&s.Group)
		f.may("to", f.scenario.mni(&to))
		f.may("to_users", y.Bool(&s.ToUsers))
		f.must("pdus", y.Slice(&s.PDUs, maxItems, func(pdu *models.Bits) y.Reader { return y.Parsed(pdu, parseBits) }))
		return func(ctx context.Context, n *node) error { return n.engine.SendSupplementary(ctx, to, s) }
	})
}

// parseBits reads the form of [models.Bits.Hex].
func parseBits(text string) (models.Bits, error) {
	digits, length, cut := strings.Cut(text, "/")
	octets, err := hex.DecodeString(strings.Join(strings.Fields(digits), ""))
	if err != nil {
		return models.Bits{}, fmt.Errorf("bad SS PDU %.40q: write whole octets in hex, as in 0c41, or 0c40/10 for 10 bits", text)
	}
	n := 8 * len(octets)
	if cut {
		if n, err = strconv.Atoi(strings.TrimSpace(length)); err != nil || n < 1 || n > 8*len(octets) {
			return models.Bits{}, fmt.Errorf("bad SS PDU %.40q: the number of bits must be from 1 to %d", text, 8*len(octets))
		}
	}
	return models.BitsOf(octets, n), nil
}
