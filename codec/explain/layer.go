package explain

import (
	"slices"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/anf/catalogue"
	"github.com/openisi/isi/models"
)

// Layer is a level of the stack at which octets can start.
type Layer uint8

// The layers, from the lowest up. Auto asks for a guess.
const (
	Auto Layer = iota
	LAPD
	PSS1
	Facility // the element, with or without its identifier and length
	ROSE
	Tetrapol // a long address by itself; it is never guessed
	ISIGC
	ISISS   // call related; it and those that follow are never guessed
	Private // the private PDUs of supplementary services
)

// protocols has the layers that are ISI PDUs, from ISIGC on. Those of the other ANFs have no constants, and are found by name.
var protocols = catalogue.Protocols()

func (l Layer) protocol() *anf.Protocol { return protocols[l-ISIGC] }

var layerWords = func() models.Words[Layer] {
	words := models.Words[Layer]{"auto", "lapd", "pss1", "facility", "rose", "tetrapol"}
	for _, p := range protocols {
		words = append(words, p.Layer())
	}
	return words
}()

// Layers returns the names of the layers.
func Layers() []string { return slices.Clone(layerWords[LAPD:]) }

func (l Layer) String() string { return layerWords.Name(l) }

// MarshalText writes the name of String.
func (l Layer) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads the name of String.
func (l *Layer) UnmarshalText(text []byte) error { return layerWords.Unmarshal("layer", text, l) }

// candidates returns the layers at which the octets could start, the likeliest first. The first octets of ISI PDUs overlap those
// of ROSE APDUs and of protocol profiles, so what follows has to decide.
func candidates(octets []byte) []Layer {
	var head [3]byte
	copy(head[:], octets)
	isAPDU := func(tag byte) bool { return tag >= 0xa1 && tag <= 0xa4 }
	switch first := head[0]; {
	case first == 0x08:
		return []Layer{PSS1}
	case first == facilityID:
		return []Layer{Facility}
	case first < 0x80 || first == 0xfc || first == 0xfe: // the last two are SAPI 63
		return []Layer{LAPD}
	case isAPDU(first) && (head[2] == 0x02 || head[2] == 0x05 || head[1] == 0x81 || head[1] == 0x82):
		return []Layer{ROSE, ISIGC}
	case (first == 0x9f || first == 0x91) && (head[1] == 0xaa || head[1] == 0x8b || isAPDU(head[1])):
		return []Layer{Facility, ISIGC}
	}
	return []Layer{ISIGC}
}
