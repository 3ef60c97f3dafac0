package reassembly

import (
	"strings"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
)

// Models returns the model of the reassembly table.
func Models() []check.Entry {
	const description = "the segments of three messages, in any order"
	return []check.Entry{{Name: "reassembly", Description: description, Depth: check.Quick, Build: anyOrder}}
}

// anyOrder has a message for each call reference, with a letter in each segment.
func anyOrder() *check.Model {
	type machine = fsm.Instance[Variables, pss1.Segment]
	messages := []string{"a", "bc", "def"}
	m := check.New("reassembly")
	m.Covers(Table.Description())
	p := check.NewProcess(m, "reassembly", new(Table.New(Variables{})))
	p.Inputs(func(_ *machine, app *check.Application[pss1.Segment]) {
		app.May(Break, pss1.Segment{})
		for ref, letters := range messages {
			for i := range len(letters) {
				app.May(Segment, pss1.Segment{
					CallRef: pss1.CallRef{Value: uint16(ref)}, First: i == 0, Remaining: uint8(len(letters) - 1 - i), Part: letters[i : i+1],
				})
			}
		}
	})
	p.Route(func(_ *machine, out fsm.Message[pss1.Segment]) check.Route {
		if out.Signal == MessageInd && out.Data.Part != messages[out.Data.CallRef.Value] {
			return check.Forbidden("this message was never sent")
		}
		return check.ToApplication()
	})
	m.End(func(s *check.State) bool { return p.In(s).State() == null })
	m.Always("what is held is the beginning of one message, and T314 bounds it", func(s *check.State) bool {
		held := p.In(s).Vars.joined
		return strings.HasPrefix(messages[held.CallRef.Value], held.Part) && p.Runs(s, T314) == (held.Part != "")
	})
	return m
}
