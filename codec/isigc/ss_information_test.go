package isigc

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/codectest"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

var twoSSPDUs = Supplementary{ToUsers: true, PDUs: models.ListOf(models.BitsOf([]byte{0xa0}, 3), models.BitsOf([]byte{0x0c}, 8))}

func TestSupplementaryFollowsTable26(t *testing.T) {
	octets, err := Encode(twoSSPDUs)
	require.NoError(t, err)
	assert.Equal(t, binary(t, "1 0010 00000000011 101 00000001000 00001100"), octets)
}

func TestSSInformationSaysHowItTravels(t *testing.T) {
	for _, c := range []struct {
		pdu     PDU
		entity  rose.Entity
		private bool
		summary string
	}{
		{Connect{Diverted: true}, rose.GroupCall, false, "not owner; granted; diverted"},
		{twoSSPDUs, rose.SupplementaryServices, false, "to users; a0/3; 0c"},
		{Authorisation{Step: AuthorisationAccept}, rose.SupplementaryServices, true, "accept"},
	} {
		assert.Equal(t, c.entity, c.pdu.Protocol().Entity())
		assert.Equal(t, c.private, c.pdu.Protocol().Private())
		assert.Equal(t, c.summary, strings.Join(Summary(c.pdu), "; "))
	}
	assert.Contains(t, Types(), TypeSSInformation)
}

func TestSSInformationComesBackAsItWent(t *testing.T) {
	codectest.Check(t, func(t *rapid.T) {
		d := draw{t}
		ssPDU := func() models.Bits { return d.bits(1, 2047) }
		for _, want := range []PDU{
			Supplementary{d.flag(), list(d, 14, ssPDU).Append(ssPDU())},
			Authorisation{number[AuthorisationStep](d, 8) % (AuthorisationReject + 1), d.group(), d.party(), d.user()},
		} {
			octets, err := Encode(want)
			require.NoError(t, err)
			got, fields, err := want.Protocol().Explain(octets)
			require.NoError(t, err)
			require.Equal(t, want, got)
			assembled, err := want.Protocol().Assemble(fields)
			require.NoError(t, err)
			require.Equal(t, want, assembled)
		}
	})
}

func TestBadSSInformationIsRefused(t *testing.T) {
	ssPDUs := func(count, bits int) (s Supplementary) {
		for range count {
			s.PDUs = s.PDUs.Append(models.BitsOf(make([]byte, 256), bits))
		}
		return s
	}
	for want, pdu := range map[string]PDU{
		"at least one":                 ssPDUs(0, 8),
		"16 does not fit in 4 bits":    ssPDUs(16, 8),
		"may not be 0":                 ssPDUs(1, 0),
		"2048 does not fit in 11 bits": ssPDUs(1, 2048),
		"5 is reserved":                Authorisation{Step: 5},
	} {
		_, err := Encode(pdu)
		require.ErrorContains(t, err, want)
	}
	_, err := SupplementaryServices.Decode(binary(t, "0 0001 00000001001 11111111"))
	require.ErrorContains(t, err, "ISI-SS-INFORMATION: SS PDU contents at bit 16: truncated")
	_, err = PrivateServices.Decode(binary(t, "000010"))
	require.ErrorIs(t, err, anf.ErrUnsupported)

	octets, _ := Encode(twoSSPDUs)
	_, fields, _ := SupplementaryServices.Explain(octets)
	fields[2].Value = big.NewInt(4)
	_, err = SupplementaryServices.Assemble(fields)
	require.ErrorContains(t, err, `it has 3 bits, but "SS PDU length" says 4`)
}

func FuzzSSInformation(f *testing.F) {
	for _, pdu := range []PDU{twoSSPDUs, Authorisation{Caller: caller}} {
		octets, _ := Encode(pdu)
		f.Add(octets)
	}
	f.Fuzz(func(t *testing.T, octets []byte) {
		for _, p := range []*anf.Protocol{SupplementaryServices, PrivateServices} {
			pdu, err := p.Decode(octets)
			if err != nil {
				continue
			}
			again, err := anf.Encode(pdu)
			require.NoError(t, err)
			require.Equal(t, octets[:len(again)], again)
		}
	})
}
