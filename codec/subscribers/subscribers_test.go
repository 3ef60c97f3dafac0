package subscribers_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/codec/subscribers"
	"github.com/openisi/isi/models"
)

type profiles = map[models.ITSI]models.Profile

func read(t require.TestingT, file string, before models.Profile) profiles {
	rows, err := subscribers.Read([]byte(file))
	require.NoError(t, err)
	found := profiles{}
	for _, row := range rows {
		found[row.ID] = row.Apply(before)
	}
	return found
}

var anna = models.MustParseITSI("240-1-1001")

func TestFilesAsSpreadsheetsSaveThem(t *testing.T) {
	want := profiles{anna: {
		Serial: 1234, BarIncoming: models.BarForeign, Groups: models.ListOf(models.MustParseGTSI("240-1-9000"), models.MustParseGTSI("240-1-12")),
	}}
	for name, file := range map[string]string{
		"plain": "subscriber,serial,groups,bar incoming\n240-1-1001,00001234,240-1-9000 240-1-12,foreign",
		"Excel in Sweden": "\ufeffsep=;\r\nSubscriber;Serial;Groups;Bar_Incoming\r\n" +
			"240-1-1001;1234;240-1-9000, TSI 240-1-12;FOREIGN\r\n;;;\r\n",
		"a data frame": "subscriber,serial,class,groups,bar incoming,Remarks\n240-1-1001,1234.0,0.0,240-1-9000 240-1-12,foreign,new\n",
		"tabs":         "groups\tsubscriber\tnote\tserial\tBAR-INCOMING\n\"240-1-9000\n240-1-12\"\t240-1-1001\t\t1234\tforeign\n",
		"title and margins": "Radios, north\n\n,subscriber,serial,groups,bar incoming,name,\n\n" +
			",240-1-1001,1234,\"240-1-9000;240-1-12\",foreign,\"Åsa \"\"A\"\"\",\n",
		"guards and spaces": "subscriber, serial, groups, bar incoming, class\n" +
			"'240-1-1001 , \"=\"\"00001234\"\"\",\u00a0240\u20131\u20139000 0240-01-12, Foreign\n",
	} {
		assert.Equal(t, want, read(t, file, models.Profile{}), name)
	}
}

func TestWhatAFileDoesNotSayStays(t *testing.T) {
	before := models.Profile{Class: 3, Serial: 7, Disabled: models.ServiceDisabled}
	assert.Equal(t, models.Profile{Class: 3, Disabled: models.ServiceDisabled},
		read(t, "subscriber,serial,disabled\n240-1-1001,,\n", before)[anna])
	assert.Equal(t, models.Profile{Class: 3, Serial: 7}, read(t, "subscriber,disabled\n240-1-1001,no\n", before)[anna])
}

func TestErrorsNameTheLine(t *testing.T) {
	for file, message := range map[string]string{
		"":                                      "line 1: there is no header",
		"240-1-1001\nsubscriber\n":              "line 1: there is no header",
		"\nsubscriber,disabld\n":                `line 2: unknown column "disabld"`,
		"subscriber,class,Class\n":              `line 1: there are two columns "Class"`,
		"subscriber\n240-1-1001\n\n240-01-1001": "line 4: 240-1-1001 is on line 2 too",
		"subscriber,note,class\n240-1-1001,\"a\nb\",1\n240-1-1002,,16\n": `line 4: class: bad class "16"`,
		"subscriber,groups\n240-1-1001,240-1-9000,240-1-9001\n":          `line 2: "240-1-9001" is in column 3, which has no name`,
		"subscriber,groups\n240-1-1001,240-1-9000 240-1-9000\n":          "line 2: groups: 240-1-9000 is there twice",
		"subscriber,serial\n240-1-1001,1.23E+07\n":                       "line 2: serial: bad serial number",
		"subscriber,note\n240-1-1001,\"open\n240-1-1002,\n":              "line 2: extraneous or missing \"",
		"subscriber,class,groups\n240-1-1001,1":                          "line 2: the file ends in the middle",
		"subscriber\n01-02-03\n":                                         `line 2: "01-02-03" may be what a spreadsheet has made of a date`,
		"subscriber\n1/12/0240\n":                                        `leaves it alone after "TSI "`,
		"subscriber,forward to\n240-1-1001,=1+1\n":                       "line 2: forward to: bad subscriber identity",
		"subscriber,name\n240-1-1001,\xc5sa\n":                           "line 2 has the octet 0xc5",
		"subscriber,priority\n240-1-1001,3\n":                            `line 2: priority: bad priority "3"; write 0 to 2`,
		"subscriber,dispatcher\n240-1-1001,x\n":                          "write yes or no",
		"subscriber,rights\n240-1-1001,all\n":                            `unknown right "all"`,
		"subscriber,class\nx,\n240-1-1001,y\n":                           "\nline 3: class",
	} {
		rows, err := subscribers.Read([]byte(file))
		require.ErrorContains(t, err, message, file)
		assert.Empty(t, rows)
	}
}

func TestAFileHasALimitOfRows(t *testing.T) {
	file := []byte("subscriber\n")
	for n := range subscribers.MaxRows + 1 {
		file = fmt.Appendf(file, "240-1-%d\n", n)
	}
	_, err := subscribers.Read(file)
	require.ErrorContains(t, err, "line 100002: a file may have 100000 subscribers")
}

var formulaOrDate = regexp.MustCompile(`^[=+\-@\s]|^\d+-\d-\d$|^\d-\d-\d+$`)

func TestAnExportReadsBackAndHasNoFormulaOrDate(t *testing.T) {
	identity := rapid.Custom(func(t *rapid.T) models.ITSI {
		mni, _ := models.NewMNI(rapid.IntRange(0, models.MaxMCC).Draw(t, "mcc"), rapid.IntRange(0, models.MaxMNC).Draw(t, "mnc"))
		return models.ITSI{MNI: mni, SSI: models.SSI(rapid.IntRange(0, models.MaxSSI).Draw(t, "ssi"))}
	})
	profile := rapid.Custom(func(t *rapid.T) (p models.Profile) {
		upTo := func(n int) int { return rapid.IntRange(0, n).Draw(t, "n") }
		p.Serial, p.Class, p.Withheld = models.Serial(upTo(int(models.MaxSerial))), models.RegistrationClass(upTo(15)), models.Services(upTo(63))
		p.BarIncoming, p.BarOutgoing, p.Disabled = models.Barring(upTo(2)), models.Barring(upTo(2)), models.Disabling(upTo(3))
		p.Organisation, p.Fleet, p.Priority = models.Organisation(upTo(255)), models.Fleet(upTo(255)), models.UserPriority(upTo(2))
		p.Dispatcher, p.Rights = upTo(1) == 1, models.Rights(upTo(255))
		if upTo(1) == 1 {
			p.ForwardTo = models.Some(identity.Draw(t, "to"))
		}
		for _, g := range rapid.SliceOfNDistinct(identity, 0, models.MaxGroupsOfSubscriber, rapid.ID).Draw(t, "groups") {
			p.Groups = p.Groups.Append(models.GTSI(g))
		}
		return p
	})
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.MapOfN(identity, profile, 0, 5).Draw(t, "profiles")
		var file strings.Builder
		require.NoError(t, subscribers.Write(&file, maps.All(want)))
		require.Equal(t, want, read(t, file.String(), models.Profile{Class: 1, Disabled: models.AccessDisabled}))
		rows, err := csv.NewReader(strings.NewReader(file.String())).ReadAll()
		require.NoError(t, err)
		for _, cell := range slices.Concat(rows...) {
			require.NotRegexp(t, formulaOrDate, cell)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("sep=;\nsubscriber;groups;withheld\n240-1-1001;\"TSI 1-1-1\";duplex\n"))
	f.Add([]byte("subscriber,serial,class,forward to\n240-1-99,7,3.0,242-1-99\n"))
	f.Add([]byte("subscriber\tdisabled\tdispatcher\trights\tnote\n=\"240-1-99\"\t\tyes\n"))
	f.Fuzz(func(t *testing.T, file []byte) {
		if _, err := subscribers.Read(file); err != nil {
			return
		}
		want := read(t, string(file), models.Profile{})
		var export bytes.Buffer
		require.NoError(t, subscribers.Write(&export, maps.All(want)))
		require.Equal(t, want, read(t, export.String(), models.Profile{}))
	})
}
