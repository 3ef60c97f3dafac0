package register

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

// setAll makes every field other than zero, so a field of a type that has no form fails the test below.
func setAll(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.Type() == groupList:
		v.Set(reflect.ValueOf(models.ListOf(models.GTSI{SSI: 1}, models.GTSI{})))
	case v.Type() == correspondentList:
		v.Set(reflect.ValueOf(models.ListOf(models.Correspondent{X400: "S=Holm"}, models.CorrespondentAt(models.ITSI{SSI: 1}))))
	case v.Type() == bitString:
		v.Set(reflect.ValueOf(models.BitsOf([]byte{0xa5, 0xff}, 11)))
	case kind == reflect.Bool:
		v.SetBool(true)
	case v.CanInt():
		v.SetInt(-3)
	case v.CanUint():
		v.SetUint(200)
	case kind == reflect.String:
		v.SetString("12")
	case kind == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		setAll(v.Index(0))
	default:
		for _, field := range v.Fields() {
			setAll(field)
		}
	}
}

type everyRecord struct {
	Home       Home
	Visitor    Visitor
	Pending    Pending
	Membership membership
	Group      Group
	Route      Route
	Held       Held
}

func TestEveryFieldOfEveryRecordHasAForm(t *testing.T) {
	var all everyRecord
	v := reflect.ValueOf(&all).Elem()
	require.Len(t, storedTables, v.NumField())
	setAll(v)
	read, err := readForm[everyRecord](appendForm(nil, v))
	require.NoError(t, err)
	require.Equal(t, all, *read)
}

func TestAnUnknownFieldIsOfANewerRelease(t *testing.T) {
	_, err := readForm[Route](appendForm(nil, reflect.ValueOf(struct{ Cost int }{1})))
	require.ErrorIs(t, err, ErrNewer)
}

func FuzzForm(f *testing.F) {
	var all everyRecord
	setAll(reflect.ValueOf(&all).Elem())
	f.Add(appendForm(nil, reflect.ValueOf(all)))
	f.Fuzz(func(t *testing.T, form []byte) {
		if record, err := readForm[everyRecord](form); err == nil {
			again, err := readForm[everyRecord](appendForm(nil, reflect.ValueOf(*record)))
			require.NoError(t, err)
			require.Equal(t, record, again)
		}
	})
}
