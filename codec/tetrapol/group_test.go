package tetrapol

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

func TestTermsTakeTheDocumentedForm(t *testing.T) {
	terms := models.GroupTerms{Kind: models.OpenChannel, Retention: models.RetentionImportant, TrunkingPriority: 4, Elected: true}
	element, err := WrapTerms(terms)
	require.NoError(t, err)
	require.Equal(t, "5447924000", element.Value.Data.Hex())
	require.Equal(t, terms, TermsIn(element))

	terms.Merged = models.ListOf(make([]models.GTSI, models.MaxGroupsInCall+1)...)
	_, err = WrapTerms(terms)
	require.Error(t, err)
}

func FuzzUnwrapTerms(f *testing.F) {
	f.Add([]byte("TG\x92\x40\x00"))
	f.Add([]byte("TG\xff\xff\xff"))
	f.Add([]byte("TG\x40\x00\x80\x00\x00\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, octets []byte) {
		terms, _, err := UnwrapTerms(models.Proprietary{Owner: Owner, Data: models.BitsOf(octets, 8*len(octets))})
		if err != nil {
			require.Zero(t, terms)
			return
		}
		element, err := WrapTerms(terms)
		require.NoError(t, err)
		require.Equal(t, terms, TermsIn(element))
	})
}
