// Package dissector generates a Wireshark plug-in, in Lua, for the ISI PDUs. No
// PDU is described here: the code for each comes from its codec's layout.
//
// It imports the codecs, and does no I/O.
package dissector

import (
	_ "embed" // for the part of the plug-in that is not generated
	"fmt"
	"strings"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/anf/catalogue"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/rose"
)

// names returns a protocol's title, and its name in display filters.
func names(p *anf.Protocol) (title, filter string) {
	if p == isigc.PrivateServices { // its layer, "private", says too little among Wireshark's protocols
		return "ISI private", "isi_private"
	}
	return p.String(), strings.ReplaceAll(p.Layer(), "-", "_")
}

//go:embed runtime.lua
var runtime string

// Lua returns the plug-in.
func Lua() (string, error) {
	var w writer
	w.WriteString(runtime)
	w.line("")
	w.block("register_envelope {", "}", func() {
		for e := rose.SupplementaryServices; e <= rose.CallUnrelatedSignalling; e++ {
			w.line("[%d] = %q,", e, e)
		}
	})
	for _, a := range catalogue.Protocols() {
		description, err := a.Describe()
		if err != nil {
			return "", fmt.Errorf("describing %v: %w", a, err)
		}
		w.anf(a, description)
	}
	return w.String(), nil
}
