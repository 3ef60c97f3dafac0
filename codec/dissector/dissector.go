// Package dissector generates a Wireshark plug-in, in Lua, for the ISI PDUs. No
// PDU is described here: the code for each comes from its codec's layout.
//
// It imports the codecs, and does no I/O.
package dissector

import (
	_ "embed" // for the part of the plug-in that is not generated
	"fmt"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/rose"
)

// anf is a protocol that an invoke carries.
type anf struct {
	*isigc.Protocol
	title  string
	filter string // its name in display filters
	pdu    string // the name of its PDUs, unless their first field gives it
}

var anfs = []anf{
	{isigc.GroupCall, "ANF-ISIGC", "isigc", ""},
	{isigc.SupplementaryServices, "ANF-ISISS", "isiss", isigc.TypeSSInformation.String()},
	{isigc.PrivateServices, "ISI private", "isi_private", isigc.TypeSSInformation.String()},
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
	for _, a := range anfs {
		description, err := a.Describe()
		if err != nil {
			return "", fmt.Errorf("describing %v: %w", a.title, err)
		}
		w.anf(a, description)
	}
	return w.String(), nil
}
