package sim

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// User messages and status.

var distributions = &questionKind{
	name: "distribution", script: "distributions", words: models.Words[reply]{sayYes: "acknowledge", sayNo: "fail", saySilent: "silent", sayPanic: "panic"},
	ofUser: true, keys: func(*answer) []y.Key { return nil },
}

// portsDown has the ports of a node at which every distribution fails.
type portsDown []models.DataPort

func init() {
	defineQuestions(distributions)
	defineApplication(func(n *node, app *actors.Application) { app.Distribute = n.distribute })
	swmiKeys = append(swmiKeys, func(_ *Scenario, m *swmi) []y.Key {
		plan := part[models.MessagingPlan](&m.parts)
		plan.InMemory = true // no SwMI of a scenario has a data folder
		return []y.Key{y.May("messaging", y.Messaging(plan, &m.mni))}
	})
	configurers = append(configurers, func(n *node, c *actors.Config) error {
		c.Messaging = *part[models.MessagingPlan](&n.swmi.parts)
		return nil
	})

	defineRequest("submit", func(f *form) request {
		var m models.UserMessage
		var to []models.Correspondent
		var reference, octets int
		text := "text"
		f.must("user", correspondent(&m.From))
		f.must("to", y.Slice(&to, maxItems, correspondent))
		f.may("service", y.Word(&m.Service))
		f.may("priority", y.Word(&m.Priority))
		f.may("confirm", y.Bool(&m.Confirm))
		f.may("reference", y.Int(&reference, 0, math.MaxUint16))
		f.may("text", y.String(&text))
		f.may("octets", y.Int(&octets, 1, math.MaxUint16))
		f.checks = append(f.checks, func() error {
			if octets > 0 {
				text = strings.Repeat("x", octets)
			}
			m.To, m.Reference, m.Text = models.ListOf(to...), models.MessageReference(reference), models.BitsOf([]byte(text), 8*len(text))
			return nil
		})
		return func(ctx context.Context, n *node) error { return n.engine.Messaging().Submit(ctx, m) }
	})

	defineRequest("ports", func(f *form) request {
		var down []models.DataPort
		f.may("down", y.Slice(&down, maxItems, y.Word[models.DataPort]))
		return func(ctx context.Context, n *node) error {
			*part[portsDown](&n.parts) = down
			return n.engine.Messaging().Retry(ctx)
		}
	})

	defineRequest("status", func(f *form) request {
		var s models.StatusMessage
		f.must("user", y.Text(&s.From))
		f.must("status", status(&s.Status))
		f.may("to", y.Optional(&s.To, y.Text[models.ITSI]))
		return func(ctx context.Context, n *node) error {
			_, err := n.engine.Messaging().SendStatus(ctx, s)
			return err
		}
	})
}

func (n *node) distribute(d *actors.Distribution) {
	notice, words := splitBrackets(d.Envelope.String())
	words = append(present(d.Port.String(), given(d.Terminal), notice), words...)
	if slices.Contains(*part[portsDown](&n.parts), d.Port) {
		d.Fail()
		return
	}
	yes := func(terms) error {
		d.Acknowledge()
		return nil
	}
	n.ask(&question{kind: distributions, group: models.GTSI(d.Terminal.Value), yes: yes, no: func(models.Cause) { d.Fail() }}, words...)
}

// correspondent reads an identity, or an O/R name such as "C=FR;S=Martin".
func correspondent(to *models.Correspondent) y.Reader {
	return y.Parsed(to, func(text string) (models.Correspondent, error) {
		if strings.Contains(text, "=") {
			return models.Correspondent{X400: text}, nil
		}
		id, err := models.ParseITSI(text)
		return models.CorrespondentAt(id), err
	})
}

func status(to *models.Status) y.Reader {
	return func(v y.Value) (err error) {
		var n int
		switch text, _ := v.Text(); y.Fold(text) {
		case y.Fold("emergency"):
			n = int(models.StatusEmergency)
		case y.Fold("call me back"):
			n = int(models.StatusCallMeBack)
		default:
			err = y.Int(&n, 0, math.MaxUint16)(v)
		}
		*to = models.Status(n)
		return err
	}
}
