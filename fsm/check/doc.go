// Package check is the model checker. It explores the very tables that the actors run, in every order in which their inputs can arrive.
//
// A [Model] is made of processes ([NewProcess]), each of which runs a machine. A process takes its inputs from channels
// ([Process.Channel]), from its application ([Process.Inputs]) and from its timers, and [Process.Route] says where its outputs
// go. [Model.Fault] breaks things, and a [Budget] bounds how often something happens.
//
// [Model.Run] searches breadth first, so a counterexample is a shortest one. It always checks that every input has an answer,
// that every output has a route, that no table panics and that there is no deadlock. [Model.End] adds that a clean end can always
// be reached and leaves no timer behind; [Model.Always], [Model.Sometimes], [Model.Eventually] and [Model.LeadsTo] add the
// model's own properties. [Mutate] shows how much those would notice.
//
// A move is due if it happens in the end without anybody choosing so: a delivery, an expiry, or an input that the application
// must give. Optional inputs, losses and faults may never happen, and a move that changes nothing does not count. A state in
// which no move is due, and which is not a clean end, is a deadlock.
//
// The functions that a model supplies must be pure, as their results are cached, and must not change the values that they are shown.
//
// The package imports only fsm and msc.
package check
