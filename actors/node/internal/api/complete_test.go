package api

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/models/register"
)

const root = "../../../../"

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func hasRoute(name string) bool {
	_, found := Find(Operation(jsonform.Snake(name)))
	return found
}

func TestEveryRequestOfTheEngineHasARoute(t *testing.T) {
	elsewhere := map[string]string{
		"AddLink":  "links come from the configuration: a client may not make the node open sockets and read keys",
		"AddPABX":  "it is a link",
		"Close":    "a signal stops the node",
		"MNI":      "it is in the status",
		"Register": "its methods have routes",
	}
	for why, names := range map[string][]string{
		"a change is a Go function":       {"Update", "UpdateEach", "Snapshot"},
		"it is in the subscriber's route": {"Home", "Visitor", "Profile", "LocalGroups", "Pending", "PendingFor"},
		"it is for the engine's own use":  {"Homes", "Visitors", "Groups", "AllPending", "AllHeld", "Holds", "Durable", "AttachedTo"},
	} {
		for _, name := range names {
			elsewhere[name] = why
		}
	}
	for _, owner := range []reflect.Type{reflect.TypeFor[*actors.Engine](), reflect.TypeFor[*register.Register]()} {
		for m := range owner.Methods() {
			if !isAccessor(m) {
				assert.NotEqual(t, hasRoute(m.Name), elsewhere[m.Name] != "", "declare %v.%s in package requests", owner, m.Name)
				continue
			}
			for inner := range m.Type.Out(0).Methods() {
				name := m.Name + inner.Name
				assert.NotEqual(t, hasRoute(name), elsewhere[name] != "", "%s().%s needs the route %s", m.Name, inner.Name, jsonform.Snake(name))
			}
		}
	}
}

// isAccessor reports whether a method only leads to a service's requests, in a type of its own name.
func isAccessor(m reflect.Method) bool {
	if m.Type.NumIn() != 1 || m.Type.NumOut() != 1 {
		return false
	}
	service := m.Type.Out(0)
	if service.Kind() == reflect.Pointer {
		service = service.Elem()
	}
	return service.Name() == m.Name && service.PkgPath() == reflect.TypeFor[actors.Engine]().PkgPath()
}

func TestEveryQuestionIsAskedAndCanBeAnswered(t *testing.T) {
	var asked []reflect.Type
	hub := newTestHub(DefaultLimits())
	hub.config.Transcodes = true
	for field, function := range reflect.ValueOf(hub.Application()).Fields() {
		assert.False(t, function.IsNil(), "Hub.Application lacks %s", field.Name)
		if question := field.Type.In(0); question.Kind() == reflect.Pointer {
			asked = append(asked, question.Elem())
			for m := range question.Methods() {
				if answers := m.Type.NumOut() == 0 || m.Type.Out(0) == reflect.TypeFor[error](); answers {
					assert.True(t, hasRoute(question.Elem().Name()+m.Name), "%v.%s needs a row in answers.go", question, m.Name)
				}
			}
		}
	}
	assert.ElementsMatch(t, namesOf(asked), namesOf(questions))
}

// declared returns the first group of each match in a package's source.
func declared(t *testing.T, folder, pattern string) (names []string) {
	files, err := filepath.Glob(root + folder + "/*.go")
	require.NoError(t, err)
	for _, file := range files {
		source, err := os.ReadFile(file)
		require.NoError(t, err)
		for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(source, -1) {
			if !strings.HasSuffix(file, "_test.go") {
				names = append(names, string(match[1]))
			}
		}
	}
	require.NotEmpty(t, names)
	return names
}

func TestEveryEventIsAMessage(t *testing.T) {
	var listed []string
	for _, e := range events {
		listed = append(listed, e.Name())
	}
	assert.ElementsMatch(t, declared(t, "models", `(?m)^func \((?:\w+ )?(\w+)\) event\(\)`), listed, "declare each event in its file")
}

// The test compares names, so it sees an error however that is declared.
func TestEveryErrorOfTheEngineHasACode(t *testing.T) {
	coded := declared(t, "actors/node/internal/api", `newCode\(.*, (\w+\.Err\w+)\)`)
	coded = append(coded, "register.ErrNewer", "register.ErrDamaged", "register.ErrInUse") // these keep the node from starting
	var exported []string
	for _, folder := range []string{"actors", "models/register"} {
		for _, name := range declared(t, folder, `(?m)^(?:var |\t)(Err[A-Z]\w*)\b[^=\n]*=`) {
			exported = append(exported, filepath.Base(folder)+"."+name)
		}
	}
	assert.ElementsMatch(t, exported, coded, "give each error a code in problem.go")
}

func TestABusyEngineAsksTheClientToTryAgain(t *testing.T) {
	problem, status := problemOf(asInvalid(fmt.Errorf("%w: 16 packets wait", actors.ErrBusy)))
	assert.Equal(t, Code("busy"), problem.Code)
	assert.Equal(t, http.StatusTooManyRequests, status)
	assert.False(t, problem.IsBadInput())
}
