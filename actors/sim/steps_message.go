package sim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

func init() {
	defineRequest("message", func(f *form) request {
		var m models.ShortMessage
		var contents []models.Content
		var to models.LongAddress
		var status, octets int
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
		f.may("to", y.Optional(&m.To, func(id *models.ITSI) y.Reader { return f.scenario.identity(id, &to) }))
		f.may("group", y.Optional(&m.Group, func(id *models.GTSI) y.Reader { return f.scenario.identity((*models.ITSI)(id), &to) }))
		f.may("status", content(y.Int(&status, 0, math.MaxUint16), func() models.Content { return models.StatusContent(models.Status(status)) }))
		f.may("text", content(y.String(&text), func() models.Content { return models.DataContent([]byte(text)) }))
		f.may("data", content(y.Parsed(&bits, parseBits), func() models.Content { return models.Content{Type: models.ContentData, Data: bits} }))
		f.may("octets", content(y.Int(&octets, 1, maxItems), func() models.Content { return models.DataContent(slices.Repeat([]byte{'x'}, octets)) }))
		f.checks = append(f.checks, func() error {
			if len(contents) != 1 || m.To.Present == m.Group.Present {
				return errors.New("a message has one of to and group, and one of status, text, data and octets")
			}
			m.Content, m.Address.Present = contents[0], m.Address.Value != models.LongAddress{}
			if m.Group.Present {
				f.scenario.messaged = append(f.scenario.messaged, m.Group.Value)
			}
			return nil
		})
		return func(ctx context.Context, n *node) error {
			_, err := n.engine.SendMessage(ctx, m)
			return err
		}
	})
}

// addressPlan reads the plan of a SwMI that is a TETRAPOL system. Its MNI has been read.
func (m *swmi) addressPlan(v y.Value) error {
	m.plan = models.Some(models.AddressPlan{MNI: m.mni})
	return y.AddressPlan(&m.plan.Value)(v)
}

// user is identity, where the address itself is not needed.
func (s *Scenario) user(id *models.ITSI) y.Reader { return s.identity(id, new(models.LongAddress)) }

// identity reads MCC-MNC-SSI, or a TETRAPOL address, which it maps by the first plan that has it.
func (s *Scenario) identity(id *models.ITSI, address *models.LongAddress) y.Reader {
	return y.Parsed(id, func(text string) (models.ITSI, error) {
		if !strings.ContainsFunc(text, unicode.IsLetter) {
			return models.ParseITSI(text)
		}
		if err := address.UnmarshalText([]byte(text)); err != nil {
			return models.ITSI{}, err
		}
		err := fmt.Errorf("no SwMI has the key tetrapol, so %v has no identity", address)
		for _, m := range s.swmis {
			if plan, ok := m.plan.Get(); ok {
				var mapped models.ITSI
				if mapped, err = plan.Identity(*address); err == nil || plan.System == address.System {
					return mapped, err
				}
			}
		}
		return models.ITSI{}, err
	})
}
