package sim_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// An application that needs two seconds to find a channel, against a stock
// engine. The line between them is cut for a minute, which takes no real time.
func ExampleWorld() {
	check := func(errs ...error) {
		if err := errors.Join(errs...); err != nil {
			log.Fatal(err)
		}
	}
	world, group := sim.NewWorld(1), models.MustParseGTSI("240-1-9000")
	mine, err1 := world.Add(actors.Config{MNI: models.MustParseMNI("242-1"), Application: actors.Application{
		Offer: func(o *actors.Offer) {
			o.Delay()
			world.Clock().AfterFunc(2*time.Second, o.Accept)
		},
		Event: func(e models.Event) { fmt.Println(world.Elapsed().Truncate(time.Second), e) },
	}})
	theirs, err2 := world.Add(actors.Config{MNI: group.MNI})
	check(err1, err2)
	line, err := world.Join(theirs, mine, transport.E1Options{Delay: 5 * time.Millisecond})
	check(err, theirs.Register().PutGroup(register.Group{ID: group, Attached: []models.MNI{mine.MNI()}}))
	world.Run(time.Second)

	check(theirs.Call(context.Background(), models.CallRequest{Group: group, Caller: models.Party{ID: models.MustParseITSI("240-1-112")}}))
	world.Run(9 * time.Second)
	line.Cut()
	world.Run(time.Minute)
	line.Mend()
	world.Run(10 * time.Second)
	check(theirs.Release(context.Background(), group))
	world.RunUntil(time.Minute, world.Idle)
	// Output:
	// 0s link (240-1, up)
	// 3s connected (granted to another, 240-1-112)
	// 10s link (240-1, down)
	// 16s released (lost)
	// 1m10s link (240-1, up)
	// 1m12s connected (granted to another, 240-1-112)
	// 1m20s released (SwMI requested)
}

func ExampleParse() {
	scenario, err := sim.Parse("busy.yaml", []byte(`
swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, admissions: [{say: reject, cause: congestion}]}
groups:
  - {id: 240-1-9000}
steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
expect:
  - "sweden -> norway: ISI-CONNECT"
`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := scenario.Run(sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Failures[0])
	// Output:
	// busy.yaml:10: expected sweden -> norway: ISI-CONNECT
	//   instead came:
	//         11.7 ms  sweden -> norway: ISI-REJECT (congestion)
}
