package catalogue_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/anf/catalogue"
	"github.com/openisi/isi/codec/internal/codectest"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

// tabled returns the protocols but those of the group call, which have tests of their own.
func tabled() []*anf.Protocol {
	return slices.DeleteFunc(catalogue.Protocols(), func(p *anf.Protocol) bool {
		return p.Entity() == rose.GroupCall || p.Entity() == rose.SupplementaryServices
	})
}

func TestEachProtocolHasItsOwnInvokeLayerAndNames(t *testing.T) {
	var taken []string
	for _, p := range catalogue.Protocols() {
		found, _ := catalogue.For(p.Entity(), p.Private())
		assert.Same(t, p, found)
		taken = append(taken, p.Layer())
		if p.Entity() != rose.SupplementaryServices {
			taken = append(taken, p.Names()...)
		}
	}
	slices.Sort(taken)
	assert.Equal(t, slices.Compact(slices.Clone(taken)), taken)
	_, known := catalogue.For(rose.GroupCall, true)
	assert.False(t, known)
}

func TestEveryPDU(t *testing.T) {
	for _, p := range tabled() {
		d, err := p.Describe()
		require.NoError(t, err)
		t.Run(p.Layer()+" comes back as it went", func(t *testing.T) {
			codectest.Check(t, func(t *rapid.T) {
				requireInverse(t, p, codectest.Sample(d, func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") }))
			})
		})
		t.Run(p.Layer()+" codes all of its struct, and notices a cut", func(t *testing.T) {
			random := rand.New(rand.NewPCG(3, 92))
			names := map[string]bool{}
			set := map[string]bool{}
			for i := range 120 * len(p.Names()) {
				pdu, octets := requireInverse(t, p, codectest.Sample(d, random.IntN))
				names[anf.Name(pdu)] = true
				noteSet(set, reflect.TypeOf(pdu).Name(), reflect.ValueOf(pdu))
				if i%8 == 0 {
					requireCutsNoticed(t, d, pdu, octets)
				}
			}
			assert.Len(t, names, len(p.Names()))
			for field, wasSet := range set {
				assert.True(t, wasSet, "no layout codes %s", field)
			}
		})
	}
}

func requireInverse(t require.TestingT, p *anf.Protocol, fields []codec.Field) (anf.PDU, []byte) {
	pdu, err := catalogue.Assemble(fields)
	require.NoError(t, err)
	octets, err := anf.Encode(pdu)
	require.NoError(t, err)
	again, explained, err := p.Explain(octets)
	require.NoError(t, err)
	require.Equal(t, pdu, again)
	require.Len(t, explained, len(fields))
	for i, f := range explained {
		require.Equal(t, fields[i].Name, f.Name)
		require.Zero(t, fields[i].Value.Cmp(f.Value), f.Name)
	}
	require.NotContains(t, anf.Summary(pdu), "")
	return pdu, octets
}

// noteSet notes, for each field of a value, whether it has ever been other than zero.
func noteSet(set map[string]bool, path string, v reflect.Value) {
	if v.Type().Size() == 0 { // such as the struct that names a PDU's protocol
		return
	}
	if v.Kind() != reflect.Struct || !slices.ContainsFunc(reflect.VisibleFields(v.Type()), reflect.StructField.IsExported) {
		set[path] = set[path] || !v.IsZero()
		return
	}
	for i := range v.NumField() {
		noteSet(set, path+"."+v.Type().Field(i).Name, v.Field(i))
	}
}

// A cut can pass only where an M-bit may be left out, or in contents that have no length.
func requireCutsNoticed(t *testing.T, d coder.Description, pdu anf.PDU, octets []byte) {
	_, whole, _ := pdu.Protocol().Explain(octets)
	for n := range octets {
		_, fields, err := pdu.Protocol().Explain(octets[:n])
		if err != nil {
			require.ErrorIs(t, err, codec.ErrTruncated, "%x cut to %d", octets, n)
			continue
		}
		if _, sealed := pdu.(isimm.Security); sealed {
			continue
		}
		require.True(t, d.LastMBitOptional, "%x cut to %d", octets, n)
		for _, lost := range whole[len(fields):] {
			require.Regexp(t, "^proprietary|^type 3", lost.Name, "%x cut to %d", octets, n)
		}
	}
}

func TestTheLastMBitIsSentAndMayBeMissing(t *testing.T) {
	content := models.Content{Type: models.ContentData, Data: models.BitsOf([]byte{0xff}, 7)}
	want := isisds.Unitdata{Content: content, Area: models.Some[models.Area](1)}
	octets, err := anf.Encode(want)
	require.NoError(t, err)
	require.Len(t, octets, 19)
	got, err := isisds.Standard.Decode(octets[:18])
	require.NoError(t, err)
	assert.Equal(t, want, got)
}

func TestValuesThatDoNotFitAreRefused(t *testing.T) {
	for want, pdu := range map[string]anf.PDU{
		"it has 8 bits, and needs 32":  isisds.Unitdata{Content: models.Content{Type: models.ContentData32, Data: models.BitsOf([]byte{1}, 8)}},
		"may not be 0":                 isisds.Unitdata{Content: models.DataContent(nil)},
		"2048 does not fit in 11 bits": isisds.Unitdata{Content: models.DataContent(make([]byte, 256))},
		"does not fit in 2 bits":       isisds.Unitdata{Content: models.Content{Type: 5}},
		"hop count":                    isisds.Unitdata{Hops: 4},
		"is not one of":                isimm.Migration{Number: models.Some[models.PISN]("12x")},
		"has no layout":                isimm.Security{Step: 13},
	} {
		_, err := anf.Encode(pdu)
		require.ErrorContains(t, err, want)
	}
}

func TestKeyMaterialIsNeverPrinted(t *testing.T) {
	key := models.BitsOf([]byte("secret"), 48)
	pdu := isimm.Security{Step: isimm.KeyProvide, Body: isimm.Seal(key)}
	assert.Equal(t, key, pdu.Body.Open())
	asJSON, err := json.Marshal(pdu)
	require.NoError(t, err)
	shown := string(asJSON) + strings.Join(anf.Summary(pdu), " ")
	for _, verb := range []string{"%v", "%+v", "%#v", "%s", "%x", "%q"} {
		shown += fmt.Sprintf(verb+verb, pdu, struct{ unexported anf.PDU }{pdu})
	}
	assert.NotRegexp(t, "secret|736563|c2VjcmV0", shown)
	redacted, secret := anf.Redact(pdu)
	assert.True(t, secret)
	assert.Equal(t, make([]byte, 6), redacted.(isimm.Security).Body.Open().Bytes())
}

func FuzzDecode(f *testing.F) {
	for _, pdu := range []anf.PDU{isisds.Unitdata{Content: models.DataContent([]byte("a"))}, isimm.Migration{}, isimm.Security{}} {
		octets, _ := anf.Encode(pdu)
		f.Add(octets)
	}
	f.Add(codectest.Hex(f, "1e0ec0"))
	f.Fuzz(func(t *testing.T, octets []byte) {
		for _, p := range tabled() {
			pdu, fields, err := p.Explain(octets)
			if err != nil {
				continue
			}
			assembled, err := p.Assemble(fields)
			require.NoError(t, err)
			require.Equal(t, pdu, assembled)
			encoded, err := anf.Encode(pdu)
			require.NoError(t, err)
			again, err := p.Decode(encoded)
			require.NoError(t, err)
			require.Equal(t, pdu, again)
		}
	})
}
