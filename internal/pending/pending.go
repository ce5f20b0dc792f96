// Package pending lets the engine tell a reader that it cannot answer yet.
package pending

import "errors"

// ErrImport is the error for a file that the engine must ask its host for. The host then calls again, so
// a reader that could do without the file need not go on.
var ErrImport = errors.New("there is no such grammar")
