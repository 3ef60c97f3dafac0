package trunk

import (
	"fmt"

	"github.com/openisi/isi/models"
)

// name is an actor's name, such as "trunk to 240-1" or "timeslot 5 to 240-1".
type name struct {
	kind   string
	peer   models.MNI
	number uint64 // 0 if the trunk has only one of the kind
}

func (n name) String() string {
	if n.number == 0 {
		return fmt.Sprintf("%s to %s", n.kind, n.peer)
	}
	return fmt.Sprintf("%s %d to %s", n.kind, n.number, n.peer)
}
