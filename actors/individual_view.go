package actors

import (
	"cmp"
	"context"
	"fmt"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/models"
)

// endView is how an end stood after its last transition.
type endView struct {
	end         shell.Address[envelope]
	seat        *seat
	part        Part
	call        models.IndividualCall
	established bool
	users       []models.ITSI // the caller, and the called users that the end knows of
	peers       []models.MNI
	master      models.CallID // the call master's end, if it is in this SwMI
}

func (v *endView) mayShare(e *Engine, feature models.Feature) (err error) {
	for _, peer := range v.peers {
		err = cmp.Or(err, e.mayShare(peer, feature))
	}
	return err
}

func (e *Engine) viewOf(ctx context.Context, call models.CallID) (*endView, error) {
	if _, err := e.end(ctx, call); err != nil {
		return nil, err
	} else if v := e.lines.find(call); v != nil {
		return v, nil
	}
	return nil, fmt.Errorf("%w with the identifier %d", ErrNoCall, call)
}

// established returns an end that has been answered, and has the given part.
func (e *Engine) established(ctx context.Context, call models.CallID, part Part) (*endView, error) {
	v, err := e.viewOf(ctx, call)
	if err == nil && (v.part != part || !v.established) {
		return nil, fmt.Errorf("%w: %s is not the %s end of an established call", ErrInvalid, call, part)
	}
	return v, err
}

// supervised returns the call master's end of a call on which a third party may use a service.
func (e *Engine) supervised(ctx context.Context, call models.CallID, feature models.Feature) (*endView, error) {
	v, err := e.viewOf(ctx, call)
	if err == nil && v.master != 0 {
		v, err = e.viewOf(ctx, v.master)
	}
	if err != nil {
		return nil, err
	}
	return v, v.mayShare(e, feature)
}
