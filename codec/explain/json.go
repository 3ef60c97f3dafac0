package explain

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"

	"github.com/openisi/isi/codec"
)

// exactBits is the widest integer that every JSON tool keeps exact.
const exactBits = 53

// record is a line of JSON: one ISI PDU, and the layers around it.
type record struct {
	PDU     string      `json:"pdu"`
	Summary []string    `json:"summary,omitempty"`
	Hex     string      `json:"hex,omitempty"`
	Fields  []jsonField `json:"fields"`
	Origin
	Layers []section `json:"layers,omitempty"`
	Error  string    `json:"error,omitempty"`
}

type jsonField struct {
	Name    string          `json:"name"`
	Offset  int             `json:"offset"`
	Bits    int             `json:"bits"`
	Value   json.RawMessage `json:"value"`
	Meaning string          `json:"meaning,omitempty"`
}

// WriteJSON writes an object on a line for each ISI PDU in the report. A report without one gives one object, whose "pdu" and
// "fields" are empty. A value of more than 53 bits is written as a string, "0x...".
func (r Report) WriteJSON(w io.Writer) error {
	around := record{Origin: r.Origin, Fields: []jsonField{}}
	var pdus []section
	for _, s := range r.sections {
		if s.Layer >= ISIGC {
			pdus = append(pdus, s)
			continue
		}
		around.Layers = append(around.Layers, s)
		if s.err != nil && around.Error == "" {
			around.Error = s.err.Error()
		}
	}
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	if len(pdus) == 0 {
		return out.Encode(around)
	}
	for _, s := range pdus {
		if err := out.Encode(around.with(s)); err != nil {
			return err
		}
	}
	return nil
}

func (r record) with(pdu section) record {
	r.PDU = pdu.Title
	r.Summary = pdu.summary
	r.Hex = hex.EncodeToString(pdu.octets)
	for _, f := range pdu.fields {
		value := f.Value.String()
		if f.Bits > exactBits {
			value = `"` + hexValue(f) + `"`
		}
		r.Fields = append(r.Fields, jsonField{f.Name, f.Offset, f.Bits, json.RawMessage(value), f.Meaning})
	}
	if pdu.err != nil {
		r.Error = pdu.err.Error()
	}
	return r
}

func hexValue(f codec.Field) string { return fmt.Sprintf("0x%0*x", (f.Bits+3)/4, f.Value) }
