package yamlfile

import (
	"math"
	"time"

	"github.com/openisi/isi/models"
)

// Messaging reads the messaging plan of a SwMI, whose MNI has been read.
func Messaging(p *models.MessagingPlan, swmi *models.MNI) Reader {
	const most = 100_000
	addresses := func(to *[]models.ITSI) Reader { return Slice(to, most, Text[models.ITSI]) }
	lifetime := func(to *time.Duration) Reader { return Duration(to, time.Second, 365*24*time.Hour) }
	route := func(r *models.StatusRoute) Reader {
		return Mapping("a status route", May("fleet", Int(&r.Fleet, 0, math.MaxUint8)),
			May("cells", Slice(&r.Cells, math.MaxUint16, Cell)), Must("to", addresses(&r.To)))
	}
	return Mapping("a messaging plan",
		May("lists", Map(&p.Lists, most, Text[models.ITSI], addresses)),
		May("alternates", Map(&p.Alternates, most, Text[models.ITSI], Text[models.ITSI])),
		May("external", addresses(&p.External)),
		May("x400", Bool(&p.X400)), May("back_up", Bool(&p.BackUp)), May("log", Bool(&p.Log)), May("garbage", Bool(&p.Garbage)),
		May("status", Slice(&p.Status, math.MaxInt16, route)),
		May("lifetimes", Mapping("the lifetimes", May("routine", lifetime(&p.Routine)), May("urgent", lifetime(&p.Urgent)),
			May("flash", lifetime(&p.Flash)), May("notices", lifetime(&p.Notices)))),
		May("capacity", Int(&p.Capacity, 1, models.MaxMessagingCapacity)),
		May("queue", Int(&p.Queue, 1, models.MaxMessagingCapacity)),
		May("in_memory", Bool(&p.InMemory)),
	).Then(func(v Value) error { return v.Wrap(p.Validate(*swmi)) })
}
