package mobility_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
)

func TestAPeerHasNoSayInAThirdNetworksSubscribersOrGroups(t *testing.T) {
	const self, peer, third models.MNI = 1, 2, 3
	for owner, requests := range map[models.MNI][]*fsm.Signal{
		self: {mobility.Migration, mobility.Deregistration, mobility.Forward, mobility.Assign, mobility.Attachment, mobility.Detachment},
		peer: {mobility.Remove, mobility.Profile, mobility.Restore, mobility.GroupData},
	} {
		for _, request := range requests {
			for _, home := range []models.MNI{self, peer, third} {
				subject := mobility.Subject{Subscriber: models.ITSI{MNI: home}, Group: models.GTSI{MNI: home}}
				_, allowed := mobility.Begin(self, peer, subject, request)
				assert.Equal(t, home == owner, allowed, "%s about one of %s", request, home)
			}
		}
	}
}
