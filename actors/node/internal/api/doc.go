// Package api is a node's HTTP and JSON interface: all that the engine's Go API
// does, for a SwMI written in another language. The handlers, the OpenAPI
// description and the client all come from two tables, of routes and of messages.
// Most routes come from the declarations in package requests.
//
// Of the engine, it imports only the public API.
package api
