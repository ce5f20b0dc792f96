// Package generate has no code of its own. Each folder in it is a command that writes something for
// the build or for the JavaScript tests, and that needs core's internal packages to do so.
package generate
