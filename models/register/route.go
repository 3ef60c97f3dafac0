package register

import (
	"fmt"

	"github.com/openisi/isi/models"
)

// Route is how another SwMI is addressed in PSS1 messages.
type Route struct {
	SwMI   models.MNI
	Number models.PISN
}

// PutRoute adds a route, or replaces it.
func (r *Register) PutRoute(route Route) error {
	if _, err := models.ParsePISN(string(route.Number)); err != nil {
		return fmt.Errorf("route to %s: %w", route.SwMI, err)
	}
	return r.Update(func(tx *Tx) error {
		routes.put(tx, route)
		return nil
	})
}

// Route returns the route to a SwMI.
func (r Records) Route(swmi models.MNI) (Route, bool) { return routes.get(r, swmiKey(swmi)) }
