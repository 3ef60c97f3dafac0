package sim

import (
	"bytes"
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// Short messages, user messages, status and packets.

var distributions = &questionKind{
	name: "distribution", script: "distributions", ofUser: true,
	words: models.Words[reply]{sayYes: "acknowledge", sayNo: "fail", saySilent: "silent", sayPanic: "panic"},
}

func init() {
	defineAction("ports", "Name the data ports that fail from now on, and retry all that waits", func(f *form) action {
		var down []models.DataPort
		f.may("down", y.Slice(&down, maxItems, y.Word[models.DataPort]))
		return func(ctx context.Context, n *node) error {
			n.portsDown = down
			return n.engine.Messaging().Retry(ctx)
		}
	})
}

func (n *node) distribute(d *actors.Distribution) {
	notice, words := splitBrackets(d.Envelope.String())
	words = append(present(d.Port.String(), given(d.Terminal), notice), words...)
	if slices.Contains(n.portsDown, d.Port) {
		d.Fail()
		return
	}
	n.ask(&question{kind: distributions, group: models.GTSI(d.Terminal.Value), yes: plainYes(d.Acknowledge), no: plainNo(d.Fail)}, words...)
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
	return func(v y.Value) error {
		switch text, _ := v.Text(); y.Fold(text) {
		case y.Fold("emergency"):
			*to = models.StatusEmergency
		case y.Fold("call me back"):
			*to = models.StatusCallMeBack
		default:
			return y.Int(to, 0, math.MaxUint16)(v)
		}
		return nil
	}
}

func (f *form) shortMessage(m *models.ShortMessage) {
	var contents []models.Content
	var status models.Status
	var octets int
	var text string
	content := func(read y.Reader, made func() models.Content) y.Reader {
		return func(v y.Value) error {
			err := read(v)
			contents = append(contents, made())
			return err
		}
	}
	var bits models.Bits
	f.must("user", f.scenario.identity(&m.From.ID, &m.Address.Value))
	f.may("to", y.Optional(&m.To, f.scenario.user))
	f.may("group", y.Optional(&m.Group, func(id *models.GTSI) y.Reader { return f.scenario.user((*models.ITSI)(id)) }))
	f.may("status", content(y.Int(&status, 0, math.MaxUint16), func() models.Content { return models.StatusContent(status) }))
	f.may("text", content(y.String(&text), func() models.Content { return models.DataContent([]byte(text)) }))
	f.may("data", content(y.Parsed(&bits, parseBits), func() models.Content { return models.Content{Type: models.ContentData, Data: bits} }))
	f.may("octets", content(y.Int(&octets, 1, maxItems), func() models.Content { return models.DataContent(filler(octets)) }))
	f.checks = append(f.checks, func() error {
		if len(contents) != 1 || m.To.Present == m.Group.Present {
			return errors.New("a message has one of to and group, and one of status, text, data and octets")
		}
		m.Content = contents[0]
		m.Address.Present = m.Address.Value != models.LongAddress{}
		if m.Group.Present {
			f.scenario.messaged = append(f.scenario.messaged, m.Group.Value)
		}
		return nil
	})
}

func (f *form) userMessage(m *models.UserMessage) {
	var octets int
	text := "text"
	f.must("user", correspondent(&m.From))
	f.must("to", listOf(&m.To, maxItems, correspondent))
	f.may("service", y.Word(&m.Service))
	f.may("priority", y.Word(&m.Priority))
	f.may("confirm", y.Bool(&m.Confirm))
	f.may("reference", y.Int(&m.Reference, 0, math.MaxUint16))
	f.may("text", y.String(&text))
	f.may("octets", y.Int(&octets, 1, math.MaxUint16))
	f.checks = append(f.checks, func() error {
		if octets > 0 {
			text = string(filler(octets))
		}
		m.Text = models.BitsOf([]byte(text), 8*len(text))
		return nil
	})
}

func (f *form) packetFlow(flow *models.PacketFlow) {
	flow.Submission, flow.Delivery = models.SubmissionConnected, models.DeliveryConnected
	f.must("user", f.scenario.user(&flow.From))
	f.may("to", y.Optional(&flow.To, f.scenario.user))
	f.may("group", y.Optional(&flow.Group, func(id *models.GTSI) y.Reader { return f.scenario.user((*models.ITSI)(id)) }))
	f.may("submission", y.Word(&flow.Submission))
	f.may("delivery", y.Word(&flow.Delivery))
	f.may("priority", y.Word(&flow.Priority))
	f.may("must_encrypt", y.Bool(&flow.MustEncrypt))
	f.checks = append(f.checks, func() error {
		if flow.Group.Present {
			f.scenario.messaged = append(f.scenario.messaged, flow.Group.Value)
		}
		return nil
	})
}

func filler(octets int) []byte { return bytes.Repeat([]byte{'x'}, octets) }
