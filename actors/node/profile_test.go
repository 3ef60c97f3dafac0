package node_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/models"
)

func TestNoFieldOfAProfileIsLostOnAnyWay(t *testing.T) {
	const full = `{"serial":"00000007","class":3,"withheld":"duplex","bar_incoming":"foreign","bar_outgoing":"all","forward_to":"244-1-7",
		"disabled":"traffic","groups":["240-1-9000"],"organisation":4,"fleet":5,"priority":2,"dispatcher":true,"rights":"transfer, intrusion"}`
	var want models.Profile
	require.NoError(t, jsonform.Decode([]byte(full), &want))
	for field, value := range reflect.ValueOf(want).Fields() {
		require.False(t, value.IsZero(), "give %s a value in this test", field.Name)
	}
	sweden, norway := pair(t, "", "")
	anna, path := models.MustParseITSI("240-1-1001"), " /v1/subscribers/240-1-1001"
	record := func(in *running) (s api.Subscriber) {
		require.NoError(t, jsonform.Decode([]byte(in.must("GET"+path, "")), &s))
		return s
	}
	sweden.must("PUT"+path, full)
	assert.Equal(t, want, record(sweden).Home.Value.Profile, "over HTTP")

	file := sweden.mustCtl("export")
	sweden.must("DELETE"+path, "")
	_, err := sweden.ctl(file, "import", "-")
	require.NoError(t, err)
	assert.Equal(t, want, record(sweden).Home.Value.Profile, "through CSV")

	shown := sweden.mustCtl("subscriber", anna.String())
	header, _, _ := strings.Cut(file, "\r\n")
	for column := range strings.SplitSeq(header, ",") {
		assert.Regexp(t, `(?m)^`+column+` +[^-\s]`, shown, "in isi ctl")
	}

	norwegian := follow(norway, api.Observation{})
	norway.post("/v1/terminals/240-1-1001/register", "{}")
	norwegian.await("registered")
	assert.Equal(t, want, record(norway).Visitor.Value.Profile, "over the ISI")
}
