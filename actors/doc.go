// Package actors is the engine that a SwMI embeds to get the Inter-System
// Interface.
//
// Make an [Engine] with [New], give it a link to each neighbour with
// [Engine.AddLink], and put the groups that are at home here in its register.
// The application then asks for things, such as [Engine.Call] and [Engine.Talk],
// answers the engine's questions, and hears its events: see [Application].
//
// Requests never wait for the network. An error means that the request was not
// taken; what comes of one that was taken arrives as an event.
//
// The package imports the tables, the codecs, transport and the register. No
// type of the libraries behind it shows in its API.
package actors
