package api

import "github.com/openisi/isi/models"

type releaseAs struct {
	Group models.GTSI
	User  models.ITSI `form:"required"`
}

func init() {
	routes = append(routes,
		request("release_as", "POST /v1/calls/{group}/release-as", "Release an open channel, or undo a merger, for a user who has the right",
			func(e engine, c ctx, in releaseAs) error { return e.ReleaseAs(c, in.Group, in.User) }),
		request("merge", "POST /v1/calls/{group}/merge", "Merge talkgroups into this one, for a dispatcher; merged or rejected follows", engine.Merge),
		request("grant_remotely", "POST /v1/calls/{group}/grant-remotely", "Give a terminal the floor without its user's knowledge, for a dispatcher", engine.GrantRemotely),
	)
}
