// Package pages serves the hosted pages, where users join a group, manage its members and its
// subscription, and see its dashboard.
//
// The pages are a client of the REST API. They call it in the same process with the visitor's own
// token, so they always have the API's rules, permissions and error messages.
//
// A handler responds either with a whole HTML page or, if the page's script made the request, with a
// JSON update that the script applies (see update.go and assets/portal.js).
package pages
