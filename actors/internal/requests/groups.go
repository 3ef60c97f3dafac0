package requests

import (
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// GroupID names a group in the register.
type GroupID struct{ ID models.GTSI }

type (
	assignment struct {
		InGroup
		OfSubscriber
		Withdraw bool
	}
	transfer struct {
		InGroup
		To models.GTSI
	}
)

var groups = []*Request{
	change("attach", "POST /v1/groups/{group}/attach", "Record that a SwMI has members, and bring it into the group's call",
		func(e engine, c ctx, in SwMIInGroup) error { return e.Attach(c, in.Group, in.SwMI) }).validates().
		step("attach").must("member=swmi").group(),
	change("detach", "POST /v1/groups/{group}/detach", "Record that a SwMI has no members, and release it from the group's call",
		func(e engine, c ctx, in SwMIInGroup) error { return e.Detach(c, in.Group, in.SwMI) }).validates().
		step("detach").must("member=swmi").group(),
	change("put_group", "PUT /v1/groups/{id}", "Add a group to the register, or replace it",
		func(e engine, _ ctx, in register.Group) error { return e.Register().PutGroup(in) }).validates(),
	change("define_group", "POST /v1/groups/{id}/define",
		"Add or replace a group, and bring its call into line with its coverage", engine.DefineGroup).validates().
		step("register").keysOfInput(),
	change("delete_group", "DELETE /v1/groups/{id}", "Remove a group from the register; its call goes on",
		func(e engine, _ ctx, in GroupID) error { return e.Register().DeleteGroup(in.ID) }).
		step("unregister").must("group=id").naming(KnownGroup),
	request("assign", "POST /v1/groups/{group}/assign",
		"Make a subscriber of any network a member of the group, or end that; completed follows",
		func(e engine, c ctx, in assignment) error { return e.Assign(c, in.Group, in.Subscriber, !in.Withdraw) }).
		step("assign").must("user=subscriber").group().may("withdraw"),
	request("transfer_group", "POST /v1/groups/{group}/transfer", "Hand the group's control to the home of another group; completed follows",
		func(e engine, c ctx, in transfer) error { return e.TransferGroup(c, in.Group, in.To) }).
		step("transfer").group().must("to"),
}
