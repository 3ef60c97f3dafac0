package sim

import (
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

func statusNumber(to *models.Status) y.Reader { return y.Int(to, 0, math.MaxUint16) }

func status(to *models.Status) y.Reader {
	return func(v y.Value) error {
		switch text, _ := v.Text(); y.Fold(text) {
		case y.Fold("emergency"):
			*to = models.StatusEmergency
		case y.Fold("call me back"):
			*to = models.StatusCallMeBack
		default:
			return statusNumber(to)(v)
		}
		return nil
	}
}

// addressee declares the keys for the user, or the group, that a message or a packet goes to.
func (f *form) addressee(user *models.Optional[models.ITSI], group *models.Optional[models.GTSI]) {
	f.may("to", y.Optional(user, f.scenario.user))
	f.may("group", y.Convert(group, f.scenario.user, func(id models.ITSI) models.Optional[models.GTSI] {
		f.scenario.messaged = append(f.scenario.messaged, models.GTSI(id))
		return models.Some(models.GTSI(id))
	}))
}

func (f *form) shortMessage(m *models.ShortMessage) {
	data := func(bits models.Bits) models.Content { return models.Content{Type: models.ContentData, Data: bits} }
	text := func(s string) models.Content { return models.DataContent([]byte(s)) }
	f.must("user", f.scenario.identity(&m.From.ID, &m.Address.Value))
	f.addressee(&m.To, &m.Group)
	f.may("status", y.Convert(&m.Content, statusNumber, models.StatusContent))
	f.may("text", y.Convert(&m.Content, y.String, text))
	f.may("data", y.Convert(&m.Content, hexBits, data))
	f.may("octets", y.Convert(&m.Content, filler(1, maxItems, "x"), text))
	f.checks = append(f.checks, func() error {
		if m.To.Present == m.Group.Present || len(f.given) != 3 { // the user, the addressee and the content
			return errors.New("a message has one of to and group, and one of status, text, data and octets")
		}
		m.Address.Present = m.Address.Value != models.LongAddress{}
		return nil
	})
}

func (f *form) userMessage(m *models.UserMessage) {
	bits := func(text string) models.Bits { return models.BitsOf([]byte(text), 8*len(text)) }
	m.Text = bits("text")
	f.must("user", correspondent(&m.From))
	f.must("to", listOf(&m.To, maxItems, correspondent))
	f.may("service", y.Word(&m.Service))
	f.may("priority", y.Word(&m.Priority))
	f.may("confirm", y.Bool(&m.Confirm))
	f.may("reference", y.Int(&m.Reference, 0, math.MaxUint16))
	f.may("text", y.Convert(&m.Text, y.String, bits))
	f.may("octets", y.Convert(&m.Text, filler(1, math.MaxUint16, "x"), bits))
}

func (f *form) packetFlow(flow *models.PacketFlow) {
	flow.Submission, flow.Delivery = models.SubmissionConnected, models.DeliveryConnected
	f.must("user", f.scenario.user(&flow.From))
	f.addressee(&flow.To, &flow.Group)
	f.may("submission", y.Word(&flow.Submission))
	f.may("delivery", y.Word(&flow.Delivery))
	f.may("priority", y.Word(&flow.Priority))
	f.may("must_encrypt", y.Bool(&flow.MustEncrypt))
}
