package jsonform_test

import (
	"reflect"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/models"
)

type sample struct {
	models.Demand
	Cause    models.Cause
	Call     models.CallPriority
	Slots    []models.Timeslot
	SwMI     models.Optional[models.MNI]
	For      time.Duration
	Frame    []byte
	PDUs     []models.Bits
	Complete bool
}

const sampleJSON = `{"group":"240-1-9000","user":{"id":"242-1-1001",` +
	`"number":{"digits":"0047","plan":"E.164","type":"unknown","screening":"not screened"},"restricted":false},` +
	`"priority":"pre-emptive","cause":"reserved 47","call":"emergency","slots":[1,17],` +
	`"for":"1m30s","frame":"00ff","pdus":["0c40/10"],"complete":true}`

func TestValuesAreWrittenInTheirOwnWords(t *testing.T) {
	v := sample{
		Demand: models.Demand{Group: models.MustParseGTSI("240-1-9000"), Priority: models.DemandPreEmptive, User: models.Party{
			ID: models.MustParseITSI("242-1-1001"), Number: models.ExternalNumber{Digits: "0047", Plan: models.PlanE164},
		}},
		Cause: 47, Call: models.Emergency, Slots: []models.Timeslot{1, 17}, For: 90 * time.Second,
		Frame: []byte{0, 0xff}, PDUs: []models.Bits{models.BitsOf([]byte{0x0c, 0x40}, 10)}, Complete: true,
	}
	assert.JSONEq(t, sampleJSON, string(jsonform.Encode(v)))
	back, err := decodeRequest([]byte(sampleJSON), nil)
	require.NoError(t, err)
	assert.Equal(t, v, back)
}

func TestRequestsAreReadStrictly(t *testing.T) {
	const user = `{"user":{"id":"242-1-1001"}`
	for body, want := range map[string]string{
		``:                               `the key "user" is needed`,
		`null`:                           "found null",
		`[]`:                             "found an array",
		`{"user":null}`:                  `the key "user" is needed`,
		`{"user":{}}`:                    `user: the key "id" is needed: a string such as "242-1-1001"`,
		`{"user":"242-1-1001"}`:          "user: expected an object with the keys id, number, restricted, found a string",
		`{"user":{"id":"242-1"}}`:        `user.id: bad subscriber identity "242-1"`,
		user:                             "ends too soon",
		user + `,}`:                      "bad JSON near octet",
		user + `} {}`:                    "more after the value",
		user + `,"priorty":"low"}`:       `unknown key "priorty"; did you mean "priority"?`,
		user + `,"priority":"hihg"}`:     `priority: unknown word "hihg"; did you mean "high"?`,
		user + `,"priority":1}`:          `priority: expected a string such as "low", found a number`,
		user + `,"for":"1s","for":"2s"}`: `duplicate key "for"`,
		user + `,"for":"90"}`:            "for: expected a time with its unit",
		user + `,"for":"-1s"}`:           "for: expected a time with its unit",
		user + `,"slots":[1,256]}`:       "slots[1]: expected a whole number from 0 to 255",
		user + `,"slots":[1.5]}`:         "slots[0]: expected a whole number",
		user + `,"slots":[null]}`:        "slots[0]: expected a whole number from 0 to 255, found null",
		user + `,"frame":"abc"}`:         "frame: expected a string of octets in hex",
		user + `,"pdus":["0c/9"]}`:       "pdus[0]: expected octets in hex and",
		user + `,"complete":"yes"}`:      "complete: expected true or false, found a string",
		user + `,"group":"240-1-1"}`:     "group: the body says 240-1-1, and the URL 240-1-9000",
	} {
		_, err := decodeRequest([]byte(body), map[string]string{"group": "240-1-9000"})
		assert.ErrorContains(t, err, want, body)
	}
}

func TestRequestsMaySpellFreely(t *testing.T) {
	v, err := decodeRequest([]byte("\ufeff"+`{"user":{"id":"242-1-1"},"call":"15","cause":"No_Resources","swmi":null,"for":"2 min"}`),
		map[string]string{"group": "240-1-9000", "complete": "true"})
	require.NoError(t, err)
	assert.Equal(t, sample{
		Demand: models.Demand{Group: models.MustParseGTSI("240-1-9000"), User: models.Party{ID: models.MustParseITSI("242-1-1")}},
		Call:   models.Emergency, Cause: models.CauseNoResources, For: 2 * time.Minute, Complete: true,
	}, v)
}

func TestAnswersMayHaveNewKeys(t *testing.T) {
	var ended models.Ended
	require.NoError(t, jsonform.Decode([]byte(`{"new":{"a":[1]},"cause":"congestion"}`), &ended))
	assert.Equal(t, models.Ended{Cause: models.CauseCongestion}, ended)
}

func TestATypeWithoutAFormIsNotPassedOver(t *testing.T) {
	type holder struct{ Users chan models.ITSI }
	assert.Panics(t, func() { jsonform.NewCatalogue().Response(reflect.TypeFor[holder]()) })
}

func FuzzRequest(f *testing.F) {
	f.Add([]byte(sampleJSON))
	f.Fuzz(func(t *testing.T, body []byte) {
		v, err := decodeRequest(body, nil)
		if err != nil {
			return
		}
		var again sample
		require.NoError(t, jsonform.Decode(jsonform.Encode(v), &again))
		assert.Equal(t, string(jsonform.Encode(v)), string(jsonform.Encode(again)))
	})
}

func decodeRequest(body []byte, parameters map[string]string) (v sample, err error) {
	err = jsonform.DecodeRequest(body, parameters, &v)
	return v, err
}
