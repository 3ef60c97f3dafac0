package explain

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/anf/catalogue"
	"github.com/openisi/isi/models"
)

// These bound the work of parsing one value, and the memory for one object.
const (
	maxValueText = 1 << 15
	maxObject    = 512 << 10
)

// edited is the part of a record that Encode reads. The other keys describe the old octets.
type edited struct {
	PDU    string `json:"pdu"`
	Fields []struct {
		Name  string          `json:"name"`
		Bits  json.Number     `json:"bits"`
		Value json.RawMessage `json:"value"`
	} `json:"fields"`
}

// Encode turns the JSON of WriteJSON, edited or not, into the octets of each PDU in it. The objects may be spread over lines, or gathered
// in an array. Those for frames without a PDU are skipped. An error names the line of the syntax error, or else where its object starts.
func Encode(text string) ([][]byte, error) {
	source := strings.NewReader(text)
	window := &io.LimitedReader{R: source}
	in := json.NewDecoder(window)
	// advance lets the decoder read as far as the next object may go, and returns where that starts.
	advance := func() int {
		start := len(text) - len(strings.TrimLeft(text[in.InputOffset():], ", \t\r\n"))
		window.N = int64(start + maxObject - (len(text) - source.Len()))
		return start
	}
	inArray := strings.HasPrefix(strings.TrimSpace(text), "[")
	advance()
	if inArray {
		_, _ = in.Token() // the bracket just seen
	}
	var pdus [][]byte
	for start := advance(); in.More(); start = advance() {
		octets, err := encodeNext(in)
		if errors.Is(err, errCutShort) && source.Len() > 0 {
			err = fmt.Errorf("the object is larger than %d KiB", maxObject>>10)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", lineAt(text, start+syntaxOffset(text[start:], err)), err)
		}
		if octets != nil {
			pdus = append(pdus, octets)
		}
	}
	end := int(in.InputOffset())
	if rest := strings.TrimSpace(text[end:]); inArray && rest != "]" || !inArray && rest != "" {
		return nil, fmt.Errorf("line %d: the brackets of the JSON do not match", lineAt(text, end))
	}
	if len(pdus) == 0 {
		return nil, errors.New("there is no ISI PDU in the input; it should be the JSON that decode writes")
	}
	return pdus, nil
}

func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// syntaxOffset returns where in the object a syntax error is, or 0 for any
// other error. The offset that a stream decoder gives is not reliable.
func syntaxOffset(object string, err error) int {
	var syntax *json.SyntaxError
	if errors.As(err, &syntax) && errors.As(json.Unmarshal([]byte(object[:min(len(object), maxObject)]), new(json.RawMessage)), &syntax) {
		return max(0, int(syntax.Offset)-1)
	}
	return 0
}

var errCutShort = errors.New("the JSON ends in the middle of an object")

func encodeNext(in *json.Decoder) ([]byte, error) {
	var e edited
	var mistyped *json.UnmarshalTypeError
	switch err := in.Decode(&e); {
	case errors.As(err, &mistyped) && mistyped.Field != "":
		return nil, fmt.Errorf("%q cannot be a JSON %s", mistyped.Field, mistyped.Value)
	case errors.As(err, &mistyped):
		return nil, fmt.Errorf(`a JSON %s where an object with "fields" belongs`, mistyped.Value)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errCutShort
	case err != nil:
		return nil, fmt.Errorf("bad JSON: %w", err)
	case e.Fields == nil:
		return nil, errors.New(`the object has no "fields"`)
	case e.PDU == "" && len(e.Fields) == 0:
		return nil, nil
	}
	pdu, err := e.assemble()
	if err != nil {
		return nil, err
	}
	return anf.Encode(pdu)
}

func (e edited) assemble() (anf.PDU, error) {
	fields := make([]codec.Field, len(e.Fields))
	for i, f := range e.Fields {
		value, err := parseValue(string(f.Value))
		if err != nil {
			return nil, fmt.Errorf("field %d, %.60q: %w", i+1, f.Name, err)
		}
		bits, err := strconv.Atoi(strings.TrimSuffix(cmp.Or(f.Bits.String(), "0"), ".0"))
		if err != nil {
			return nil, fmt.Errorf("field %d, %.60q: %.40s is not a number of bits", i+1, f.Name, f.Bits)
		}
		// Names that went through an editor or a web page may differ in their spaces.
		fields[i] = codec.Field{Name: strings.Join(strings.Fields(f.Name), " "), Bits: bits, Value: value}
	}
	pdu, err := catalogue.Assemble(fields)
	if err != nil || e.PDU == "" {
		return pdu, err
	}
	names := models.Words[uint8](catalogue.Names())
	named := uint8(0)
	if err := names.Unmarshal("PDU", []byte(e.PDU), &named); err != nil {
		return nil, err
	}
	if names[named] != anf.Name(pdu) {
		return nil, fmt.Errorf(`"pdu" says %v, but the field %q says %v; change both`, names[named], fields[0].Name, anf.Name(pdu))
	}
	return pdu, nil
}

// parseValue reads a whole number, bare or quoted, in decimal or after 0x. It refuses an exponent, because that shows that a tool
// has rounded the number.
func parseValue(raw string) (*big.Int, error) {
	if raw == "" {
		return nil, errors.New(`it has no "value"`)
	}
	if len(raw) > maxValueText {
		return nil, errors.New("the value is too long for any field")
	}
	digits, base := strings.ToLower(strings.Trim(raw, `" `)), 10
	if rest, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = rest, 16
	}
	value, ok := new(big.Int).SetString(strings.TrimSuffix(digits, ".0"), base)
	if !ok {
		return nil, fmt.Errorf(`the value %.40s is not a whole number or a "0x..." string`, raw)
	}
	return value, nil
}
