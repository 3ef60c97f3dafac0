package coder

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

func read(c *Coder, name string, bits int) (v uint32) {
	Uint(c, name, bits, &v)
	return v
}

func TestDescribeFindsAConditionOnTwoFields(t *testing.T) {
	d, err := Describe(func(c *Coder) {
		if a, b := read(c, "a", 2), read(c, "b", 1); a == 2 && b == 1 {
			read(c, "c", 24)
		}
		read(c, "d", 3)
	})
	require.NoError(t, err)
	b := Op{Name: "b", Bits: 1}
	assert.Equal(t, []Step{
		{Op: Op{Name: "a", Bits: 2}, Cases: []Case{
			{[]uint32{0, 1, 3}, []Step{{Op: b}}},
			{[]uint32{2}, []Step{{Op: b, Cases: []Case{
				{[]uint32{0}, []Step{}},
				{[]uint32{1}, []Step{{Op: Op{Name: "c", Bits: 24}}}},
			}}}},
		}},
		{Op: Op{Name: "d", Bits: 3}},
	}, d.Steps)
}

func TestDescribeKeepsOnlyMeaningsThatAlwaysHold(t *testing.T) {
	d, err := Describe(func(c *Coder) {
		c.Flag(&Flag{Name: "a", False: "off", True: "on"}, new(bool))
		c.Flag(&Flag{Name: "a", False: "off", True: "loud"}, new(bool))
	})
	require.NoError(t, err)
	assert.Equal(t, map[string]map[uint32]string{"a": {0: "off"}}, d.Meanings)
}

func TestDescribeRefusesWhatItCannotFollow(t *testing.T) {
	_, err := Describe(func(c *Coder) {
		if read(c, "wide", 11) > 0 {
			read(c, "b", 1)
		}
	})
	require.ErrorContains(t, err, `depends on "wide"`)

	_, err = Describe(func(c *Coder) {
		var list models.List[uint32]
		List(c, "n", 2, &list, func(v *uint32) { *v = read(c, "item", 1) })
		if list.Contains(1) {
			read(c, "b", 1)
		}
	})
	require.ErrorContains(t, err, "depends on a field inside")
}
