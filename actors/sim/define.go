package sim

import (
	"reflect"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// What a service adds to the scripted application. It calls these from init, in a file of its own.

var (
	questionKinds []*questionKind
	applications  []func(*node, *actors.Application)
	scenarioKeys  []func(*Scenario) []y.Key        // read after the subscribers, and before the steps
	swmiKeys      []func(*Scenario, *swmi) []y.Key // read after the SwMI's own
	configurers   []func(*node, *actors.Config) error
	starters      []func(*node) error // run once every engine is there, before the links come up
	listeners     []func(*node, models.Event)
)

// parts is what the services keep with a scenario, a SwMI or a node: a value of a type of its own for each.
type parts map[reflect.Type]any

// part returns the value of a type, which starts as zero. A scenario and its SwMIs
// are shared by its runs, so make their parts while the file is read.
func part[T any](of *parts) *T {
	key := reflect.TypeFor[T]()
	if (*of)[key] == nil {
		if *of == nil {
			*of = parts{}
		}
		(*of)[key] = new(T)
	}
	return (*of)[key].(*T)
}

// defineQuestions adds kinds of question, with their scripts and the steps that answer them.
func defineQuestions(kinds ...*questionKind) {
	questionKinds = append(questionKinds, kinds...)
	for _, kind := range kinds {
		defineAnswer(kind)
	}
}

// defineApplication adds functions to each node's application.
func defineApplication(fill func(*node, *actors.Application)) {
	applications = append(applications, fill)
}

func (n *node) application() (app actors.Application) {
	for _, fill := range applications {
		fill(n, &app)
	}
	return app
}
