package httpapi

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"

	"github.com/munchlex/munchlex/core"
)

// A refusal says why a request gets no answer. docs/http.md lists the codes.
type refusal struct {
	status      int
	Message     string       `json:"error"`
	Code        string       `json:"code"`
	Diagnostics []diagnostic `json:"diagnostics,omitempty"`
}

type diagnostic struct {
	Severity  string `json:"severity"`
	Code      string `json:"code"`
	File      string `json:"file"`
	Line      int    `json:"line"`
	Col       int    `json:"col"`
	Message   string `json:"message"`
	Hint      string `json:"hint"`
	Formatted string `json:"formatted"`
}

func (r *refusal) Error() string { return r.Message }

func refuse(status int, code, message string) *refusal {
	return &refusal{status: status, Message: message, Code: code}
}

func badRequest(message string) *refusal {
	return refuse(http.StatusBadRequest, "bad_request", message)
}

func badGrammar(message string, list []core.Diagnostic) *refusal {
	r := refuse(http.StatusBadRequest, "bad_grammar", message)
	for _, d := range list {
		severity := "error"
		if d.Warning {
			severity = "warning"
		}
		r.Diagnostics = append(r.Diagnostics, diagnostic{severity, d.Code, d.File, d.Line, d.Col, d.Message, d.Hint, d.String()})
	}
	return r
}

// asRefusal takes any error that is not yet a refusal to have come from reading the body.
func (h *handler) asRefusal(err error) *refusal {
	if r, ok := errors.AsType[*refusal](err); ok {
		return r
	}
	switch _, isTooLarge := errors.AsType[*http.MaxBytesError](err); {
	case isTooLarge:
		return refuse(http.StatusRequestEntityTooLarge, "body_too_large",
			fmt.Sprintf("the body is too large (the limit is %d bytes)", h.maxBodyBytes))
	case errors.Is(err, os.ErrDeadlineExceeded):
		return refuse(http.StatusRequestTimeout, "timeout", "the body took too long to arrive")
	}
	return badRequest("the body did not arrive whole")
}

func writeJSON(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(value) // a client that has gone cannot be told
}
