package sim

import (
	"cmp"
	"context"
	"encoding"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"time"

	"github.com/openisi/isi/actors/internal/requests"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The steps that package requests declares.

func init() {
	for _, r := range requests.All {
		for _, s := range r.Steps {
			defineAction(s.Name, s.Summary, func(f *form) action { return f.request(r, s) })
		}
	}
}

// request declares the keys of a request's step, and returns the action that makes the request.
func (f *form) request(r *requests.Request, s *requests.Step) action {
	input := reflect.New(r.Input).Elem()
	if s.Defaults != nil {
		input.Set(reflect.ValueOf(s.Defaults))
	}
	for _, k := range s.Keys {
		f.addField(k, fieldOf(input, k.Field))
	}
	count := 1
	if s.Repeats {
		f.may("count", f.times(&count, maxItems))
	}
	return func(ctx context.Context, n *node) error {
		in := reflect.New(r.Input).Elem() // a copy, as the runs of a scenario share its steps
		in.Set(input)
		if user, ok := f.callOf.Get(); ok {
			fieldOf(in, "call").Set(reflect.ValueOf(n.userCalls.latest[user]))
		}
		for range count {
			out, err := r.Do(n.engine, ctx, in.Interface())
			if err != nil {
				return err
			}
			if s.Caller != "" {
				n.userCalls.add(fieldOf(in, s.Caller).Interface().(models.ITSI), out.(requests.InCall).Call, nil)
			}
		}
		return nil
	}
}

// fieldOf returns the field at a path such as "caller.id". It panics if a declaration names no field, which a test finds.
func fieldOf(v reflect.Value, path string) reflect.Value {
	for key := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '.' }) {
		name := strings.ReplaceAll(key, "_", "")
		field := v.FieldByNameFunc(func(other string) bool { return strings.EqualFold(other, name) })
		if !field.IsValid() {
			panic(fmt.Sprintf("sim: %v has no key %q", v.Type(), key))
		}
		v = field
	}
	return v
}

// addField declares the key, or the keys, of one field of an input.
func (f *form) addField(k requests.Key, field reflect.Value) {
	to := field.Addr().Interface()
	if k.Name == "" {
		f.addKeysOf(to)
		return
	}
	key := y.Key{Name: k.Name, Read: f.reader(k, field), Required: k.Required}
	group, isGroup := to.(*models.GTSI)
	switch {
	case isGroup && k.Name == "group":
		f.groupBy(group, key.Read)
	case field.Type() == reflect.TypeFor[models.Secret]():
		f.keys = append(f.keys, key) // the ladder must not show it
	default:
		f.add(key)
	}
	if k.Groups == requests.NewGroup {
		f.introduces(group)
	}
}

// addKeysOf declares the keys of a type that has several.
func (f *form) addKeysOf(field any) {
	switch to := field.(type) {
	case *models.Party:
		f.party(to)
	case *models.Profile:
		f.add(profileKeys(to)...)
	case *models.CellPlan:
		f.add(y.CellKeys(to)...)
	case *models.ChannelClaim:
		f.add(claimKeys(to)...)
	case *models.ShortMessage:
		f.shortMessage(to)
	case *models.UserMessage:
		f.userMessage(to)
	case *models.PacketFlow:
		f.packetFlow(to)
	case *register.Group:
		f.add(y.GroupKeys("group", to, f.scenario.mni)...)
		f.introduces(&to.ID)
		f.checks = append(f.checks, func() error { return to.Validate() })
	default:
		panic(fmt.Sprintf("sim: a step has no keys for %T", field))
	}
}

// reader returns the reader for a field. The field's type decides how its value is written.
func (f *form) reader(k requests.Key, field reflect.Value) y.Reader {
	switch to := field.Addr().Interface().(type) {
	case *bool:
		return y.Bool(to)
	case *string:
		return y.String(to)
	case *time.Duration:
		return moment(to)
	case *[]byte:
		return y.Convert(to, filler(0, maxItems, "\x00"), func(data string) []byte { return []byte(data) })
	case *models.MNI:
		return f.scenario.mni(to)
	case *models.ITSI:
		return f.scenario.user(to)
	case *models.GTSI:
		if k.Groups == requests.KnownGroup {
			return f.scenario.group(to)
		}
		return y.Text(to)
	case *models.CallID:
		return y.Optional(&f.callOf, f.scenario.user)
	case *models.ClaimID:
		return y.Int(to, 1, math.MaxInt32)
	case *models.ConnectionID:
		return y.Int(to, 1, math.MaxInt32)
	case *models.Timeslot:
		return y.Int(to, models.FirstTimeslot, models.LastTimeslot)
	case *models.RegistrationClass:
		return registrationClass(to)
	case *models.CallPriority:
		return y.Text(to)
	case *models.Status:
		return status(to)
	case *models.BasicService:
		return service(to)
	case *models.Counters:
		return counters(to)
	case *models.DataClaim:
		return dataClaim(to)
	case *models.Bits:
		return hexBits(to)
	case *models.Secret:
		return secret(to)
	}
	return func(v y.Value) error { return f.readByKind(k, field, v) }
}

// readByKind reads a field whose type has no reader of its own.
func (f *form) readByKind(k requests.Key, field reflect.Value, v y.Value) error {
	t := field.Type()
	text, hasSyntax := field.Addr().Interface().(encoding.TextUnmarshaler)
	switch {
	case y.WordsOf(t) != nil:
		return y.WordInto(field)(v)
	case hasSyntax:
		return y.Unmarshal(text)(v)
	case strings.HasPrefix(t.Name(), "Optional["):
		field.FieldByName("Present").SetBool(true)
		return f.reader(k, field.FieldByName("Value"))(v)
	case t.Kind() == reflect.Slice:
		return y.List(cmp.Or(k.Max, maxItems), func(item y.Value) error {
			field.Set(reflect.Append(field, reflect.Zero(t.Elem())))
			return f.reader(requests.Key{Groups: k.Groups}, field.Index(field.Len()-1))(item)
		})(v)
	case field.CanInt(), field.CanUint():
		most := maxItems
		if field.CanUint() {
			most = 1<<min(t.Bits(), 31) - 1
		}
		var n int
		err := y.Int(&n, k.Min, cmp.Or(k.Max, most))(v)
		field.Set(reflect.ValueOf(n).Convert(t))
		return err
	}
	return v.Errorf("%w %v", errNoReader, t)
}

var errNoReader = errors.New("form.reader needs a case for the type")
