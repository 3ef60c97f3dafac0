package sim

import (
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// The readers of values that several steps and keys share.

func (f *form) party(p *models.Party) {
	f.must("user", f.scenario.user(&p.ID))
	f.may("number", number(&p.Number))
	f.may("restricted", y.Bool(&p.Restricted))
}

// number reads an external number: its digits, or all its fields.
func number(n *models.ExternalNumber) y.Reader {
	return y.String(&n.Digits).OrMapping(y.Mapping("a number", y.Must("digits", y.String(&n.Digits)),
		y.May("plan", y.Word(&n.Plan)), y.May("type", y.Word(&n.Type)), y.May("screening", y.Word(&n.Screening))))
}

// service reads a basic service: its communication type, or all its fields.
func service(s *models.BasicService) y.Reader {
	return y.Word(&s.Communication).OrMapping(y.Mapping("a service",
		y.May("communication", y.Word(&s.Communication)), y.May("mode", y.Word(&s.Mode)),
		y.May("encrypted", y.Bool(&s.Encrypted)), y.May("speech", y.Word(&s.Speech)), y.May("slots", y.Word(&s.Slots))))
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

func hexBits(to *models.Bits) y.Reader { return y.Parsed(to, parseBits) }

// parseBits reads the form of [models.Bits.Hex].
func parseBits(text string) (models.Bits, error) {
	digits, length, cut := strings.Cut(text, "/")
	octets, err := hex.DecodeString(strings.Join(strings.Fields(digits), ""))
	if err != nil {
		return models.Bits{}, fmt.Errorf("bad SS PDU %.40q: write whole octets in hex, as in 0c41, or 0c40/10 for 10 bits", text)
	}
	n := 8 * len(octets)
	if cut {
		if n, err = strconv.Atoi(strings.TrimSpace(length)); err != nil || n < 1 || n > 8*len(octets) {
			return models.Bits{}, fmt.Errorf("bad SS PDU %.40q: the number of bits must be from 1 to %d", text, 8*len(octets))
		}
	}
	return models.BitsOf(octets, n), nil
}

func secret(to *models.Secret) y.Reader {
	return y.Parsed(to, func(text string) (models.Secret, error) {
		octets, err := hex.DecodeString(text)
		if err != nil {
			return nil, errors.New("write the body as pairs of hex digits")
		}
		return octets, nil
	})
}

func registrationClass(to *models.RegistrationClass) y.Reader {
	return y.Int(to, 0, models.MaxRegistrationClass)
}

func counters(to *models.Counters) y.Reader {
	var c []uint8
	return y.Slice(&c, 3, func(n *uint8) y.Reader { return y.Int(n, 0, math.MaxUint8) }).Then(func(v y.Value) error {
		if len(c) != 3 {
			return v.Errorf("give three counters: of full registrations, of networks and of switches")
		}
		*to = models.Counters{Full: c[0], Network: c[1], Switch: c[2]}
		return nil
	})
}

// collect reads a list into a type that a function makes of the items, such as a set.
func collect[Item, All any](to *All, limit int, into y.Into[Item], of func(...Item) All) y.Reader {
	list := func(items *[]Item) y.Reader { return y.Slice(items, limit, into) }
	return y.Convert(to, list, func(items []Item) All { return of(items...) })
}

func listOf[T comparable](to *models.List[T], limit int, into y.Into[T]) y.Reader {
	return collect(to, limit, into, models.ListOf[T])
}

// filler reads a length, and repeats an octet to that length.
func filler(low, high int, octet string) y.Into[string] {
	length := func(n *int) y.Reader { return y.Int(n, low, high) }
	return func(to *string) y.Reader {
		return y.Convert(to, length, func(n int) string { return strings.Repeat(octet, n) })
	}
}
