package register

import (
	"fmt"

	"github.com/hashicorp/go-memdb"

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
	return r.write(func(txn *memdb.Txn) error { return txn.Insert(routes, &route) })
}

// Route returns the route to a SwMI.
func (r *Register) Route(swmi models.MNI) (Route, bool) {
	route, found := find[Route](r.db.Txn(false), routes, swmiKey(swmi))
	if !found {
		return Route{}, false
	}
	return *route, true
}
