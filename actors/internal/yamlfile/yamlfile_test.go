package yamlfile

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

type settings struct {
	policy models.Policy
	groups []register.Group
}

func read(source string) (s settings, err error) {
	root, err := Parse("f.yaml", []byte(source))
	if err != nil {
		return s, err
	}
	add := func(g register.Group, _ Value) error {
		s.groups = append(s.groups, g)
		return nil
	}
	err = root.Fields("a file", May("policy", Policy(&s.policy)), May("groups", Groups(Text[models.MNI], add)))
	return s, err
}

func TestErrorsNameFileLineAndKey(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{"", "f.yaml:1: the file is empty"},
		{"# nothing\n", "f.yaml:1: the file is empty"},
		{"- a", "f.yaml:1: expected keys with values, found a list"},
		{"policy:\n---\npolicy: {}", "f.yaml:3: a second document"},
		{"policy: {t2: 5s", "f.yaml:1: bad YAML"},
		{"policy:\n\tt2: 5s", "f.yaml:2: bad YAML: indent with spaces"},
		{"policy: !!map {}", "f.yaml:1: a YAML tag has no meaning here"},
		{"policy: *other", `f.yaml:1: no anchor "other"`},
		{"policy: &self [*self]", `f.yaml:1: no anchor "self"`},
		{"policy:\n  hang_time: 1s\n  HangTime: 2s", `f.yaml:3: duplicate key "HangTime": it is on line 2 too`},
		{"groups:\n  - {id: 1-1-1, atached: []}", `f.yaml:2: unknown key "atached" in a group; did you mean "attached"?`},
		{"groups:\n  - {id: 1-1-1}\n  - {id: 1-1-1}", "f.yaml:3: groups: group 1-1-1 is defined on line 2 too"},
		{"groups:\n  - {id: 1-1-1, linked_to: 1-1-1}", "f.yaml:2: groups: group 1-1-1 is linked or forwarded to itself"},
		{"policy:\n  connect_when: orginator", `f.yaml:2: connect_when: unknown word "orginator"; did you mean "originator"?`},
		{"policy:\n  resources: many", `f.yaml:2: resources: unknown word "many"; use one of permanent, temporary`},
		{"policy:\n  hang_time: 1s\n  t3: 1s", "f.yaml:3: t3: T3 is 1s, and must be from 5s to 15s"},
		{"policy:\n  hang_time: 0s", "f.yaml:2: hang_time: 0s is outside 1ms"},
		{"policy:\n  hang_time:", "f.yaml:2: hang_time: expected a single value, found nothing"},
		{"policy:\n  queue_limit: -1", `f.yaml:2: queue_limit: "-1" is not a whole number from 0 to 255`},
		{"policy:\n  inform_delaying: maybe", `f.yaml:2: inform_delaying: "maybe" is neither true nor false`},
		{`"\e[2J": 1`, `f.yaml:1: unknown key "\x1b[2J"`},
	} {
		_, err := read(c.source)
		require.ErrorContains(t, err, c.want)
	}
}

func TestEveryFieldOfAPolicyHasAKey(t *testing.T) {
	for field := range reflect.TypeFor[models.Policy]().Fields() {
		text := "2"
		value := reflect.New(field.Type).Elem()
		switch {
		case field.Type == reflect.TypeFor[time.Duration]():
			text = "7s"
		case field.Type.Kind() == reflect.Bool:
			text = "true"
		case field.Type.Kind() == reflect.Uint8:
			value.SetUint(1)
			text = fmt.Sprint(value)
		}
		s, err := read(fmt.Sprintf("policy: {%s: %s}", field.Name, text))
		require.NoError(t, err)
		set := reflect.ValueOf(&s.policy).Elem().FieldByName(field.Name)
		require.Equal(t, text, fmt.Sprint(set), field.Name)
		set.SetZero()
		require.Zero(t, s.policy, "%s sets another field", field.Name)
	}
}

func TestAQueueLimitOfZeroIsNoQueue(t *testing.T) {
	s, err := read("policy: {queue_limit: 0}")
	require.NoError(t, err)
	require.Equal(t, models.NoQueue, s.policy.QueueLimit)
}

func TestReadTakesAFileAsWindowsSavesIt(t *testing.T) {
	var raw []byte
	for _, unit := range utf16.Encode([]rune("\ufeff---\r\nnumber: 0047\r\n")) {
		raw = append(raw, byte(unit), byte(unit>>8))
	}
	path := filepath.Join(t.TempDir(), "f.yaml")
	require.NoError(t, os.WriteFile(path, raw, 0o600))
	root, err := Read(path)
	require.NoError(t, err)
	var number string
	require.NoError(t, root.Fields("a file", Must("number", String(&number))))
	require.Equal(t, "0047", number)
}

func TestGroupsReadBackAsWritten(t *testing.T) {
	mni := rapid.Map(rapid.Uint32Range(0, 1<<24-1), func(n uint32) models.MNI { return models.MNI(n) })
	identity := rapid.Custom(func(t *rapid.T) models.ITSI {
		return models.ITSI{MNI: mni.Draw(t, "mni"), SSI: models.SSI(rapid.IntRange(0, models.MaxSSI).Draw(t, "ssi"))}
	})
	rapid.Check(t, func(t *rapid.T) {
		ids := rapid.SliceOfNDistinct(identity, 2, 2, rapid.ID).Draw(t, "ids")
		g := register.Group{
			ID: models.GTSI(ids[0]), LinkedTo: models.Some(models.GTSI(ids[1])),
			Attached: rapid.SliceOfN(mni, 1, 32).Draw(t, "attached"), Critical: rapid.SliceOfN(identity, 1, 15).Draw(t, "critical"),
		}
		commas := strings.NewReplacer(" ", ", ").Replace
		s, err := read(fmt.Sprintf("groups:\n- id: %s\n  linked_to: %s\n  attached: %s\n  critical: %s",
			g.ID, g.LinkedTo.Value, commas(fmt.Sprint(g.Attached)), commas(fmt.Sprint(g.Critical))))
		require.NoError(t, err)
		require.Equal(t, []register.Group{g}, s.groups)
	})
}

func FuzzRead(f *testing.F) {
	f.Add("policy: &p {connect_when: all, t2: 5s}")
	f.Add("groups:\n  - {id: 240-1-9000, attached: [242-1]}")
	f.Add("groups:\n- id: |\n    1-1-1\n")
	f.Add("---\na: &a ['b', \"c\"] # d\n? e\n: *a\n<<: *a")
	f.Fuzz(func(t *testing.T, source string) {
		s, err := read(source)
		if err != nil {
			require.Regexp(t, `^f\.yaml:`, err.Error())
			return
		}
		require.NoError(t, s.policy.Validate())
	})
}
