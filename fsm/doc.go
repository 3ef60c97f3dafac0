// Package fsm is the table kernel: protocol behaviour written once, as rows, and read three ways. Actors run a table, package sdl
// draws it, and package check explores it.
//
// A table is defined from rules, which read like the SDL that they mirror:
//
//	var on = fsm.On[variables, params]
//
//	fsm.In(WaitConnect,
//		on(Connect).Cancel(T2).Send(ConnectInd).Stop().Per("figure A.2"),
//		on(Release).If(setupDelayed).Send(ReleaseInd).Per("figure A.2"),
//		on(T2).Send(Disconnect).With(expiry).To(CallDisconnect).Per("6.5.2.4"),
//	)
//
// A running table is an [Instance]. It is pure, with no clock, I/O, goroutine or randomness, and it is a plain value: copy it to
// fork it, and compare it with == to recognise a state seen before. Whatever it does goes to a [Sink].
//
// Throughout, V is the type of a table's variables and D the type of the data
// that its signals carry. The package imports only models and stateless.
package fsm
