package api

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/models"
)

// Type names a kind of message: it is the name of its Go type, in snake case.
type Type string

// QuestionID names an open question. It cannot be guessed, so only the
// application that was asked can answer, and never a question of another run.
type QuestionID string

// Message is a line of a stream.
type Message struct {
	At   time.Time
	Type Type
	ID   QuestionID `json:"id,omitempty"` // of a question
	Data json.RawMessage
}

// Opened is the first message of a stream. Nothing that happens after it is missed.
type Opened struct {
	SwMI        models.MNI
	Application bool
}

// KeepAlive comes every five seconds, so that either end notices when the other has gone.
type KeepAlive struct{}

// Closed is the last message of a stream that the node ends.
type Closed struct{ Reason string }

// Stopping is the reason that a node gives when it stops.
const Stopping = "the node is stopping"

// QuestionClosed says that the question with the message's ID needs no answer any more.
type QuestionClosed struct{ Reason string }

func (o Opened) String() string  { return fmt.Sprintf("opened (%s)", o.SwMI) }
func (KeepAlive) String() string { return "keep-alive" }
func (c Closed) String() string  { return fmt.Sprintf("closed (%s)", c.Reason) }

// The messages of a stream, by who gets them.
var (
	notices = []reflect.Type{
		reflect.TypeFor[Opened](), reflect.TypeFor[KeepAlive](), reflect.TypeFor[Closed](),
		reflect.TypeFor[requests.Speech](), reflect.TypeFor[requests.IndividualSpeech](),
		reflect.TypeFor[QuestionClosed](), reflect.TypeFor[models.Transcoding](),
	}
	questions = questionTypes()
	events    = eventTypes()
)

// questionTypes returns what the application's functions are given a pointer to.
func questionTypes() (types []reflect.Type) {
	for field := range reflect.TypeFor[actors.Application]().Fields() {
		if given := field.Type.In(0); given.Kind() == reflect.Pointer {
			types = append(types, given.Elem())
		}
	}
	return types
}

func eventTypes() (types []reflect.Type) {
	for _, e := range models.Events() {
		types = append(types, reflect.TypeOf(e))
	}
	return types
}

var typeNames = func() map[reflect.Type]Type {
	names := map[reflect.Type]Type{}
	for _, t := range slices.Concat(notices, questions, events) {
		names[t] = Type(jsonform.Snake(t.Name()))
	}
	return names
}()

func typeOf(t reflect.Type) Type { return typeNames[t] }

func namesOf(types []reflect.Type) []string {
	return yamlfile.Names(types, func(t reflect.Type) string { return string(typeOf(t)) })
}

// ObservableTypes returns the types of message that an observer can wait for.
func ObservableTypes() []string {
	return append(namesOf(events), "speech", "individual_speech", "opened", "closed")
}

// line returns a message as it is sent. The data may be a pointer, as questions are.
func line(id QuestionID, data any) []byte {
	m := Message{At: time.Now().UTC(), Type: typeOf(reflect.Indirect(reflect.ValueOf(data)).Type()), ID: id, Data: jsonform.Encode(data)}
	return append(jsonform.Encode(m), '\n')
}

// Content returns what an observer's message says: a [models.Event], [requests.Speech] or
// a notice. It returns nil for a type that this release does not know.
func (m Message) Content() (fmt.Stringer, error) {
	for t, name := range typeNames {
		if name == m.Type {
			value := reflect.New(t)
			err := jsonform.Decode(m.Data, value.Interface())
			content, _ := value.Elem().Interface().(fmt.Stringer)
			return content, err
		}
	}
	return nil, nil
}

// GroupOf returns the group that an event or a frame is about, if it is about one.
func GroupOf(content fmt.Stringer) (group models.GTSI, ok bool) {
	if content == nil {
		return group, false
	}
	if field := reflect.ValueOf(content).FieldByName("Group"); field.IsValid() {
		group, ok = field.Interface().(models.GTSI)
	}
	return group, ok
}
