// Package httpapi serves tokens and highlighted HTML over HTTP, as munchlex/worker does in JavaScript.
// docs/http.md gives the routes.
//
// Making a handler compiles nothing, and a bundled language is loaded by the first request that needs it,
// so a host may start the program afresh for each request.
package httpapi

import (
	"bytes"
	"cmp"
	"maps"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/internal/moved"
)

// Options adjust a handler. The zero value serves every bundled language, and takes no grammars.
type Options struct {
	// Langs names the bundled languages to serve. Nil means all of them, and an empty list none.
	Langs []string

	// Grammars are languages of your own, by name. They take the place of bundled ones of the same name.
	// A nil one is left out, so a request for it is told that no language has that name.
	Grammars map[string]*core.Grammar

	// MaxBodyBytes bounds a request's body. 0 means 1 MiB.
	MaxBodyBytes int64

	// AcceptGrammars lets a request bring its own grammar.
	AcceptGrammars bool

	// Limits are for those grammars. Any that is left at 0 is far below its usual default.
	Limits core.Limits

	// CacheSize is how many of those grammars are kept compiled. 0 means 16.
	CacheSize int
}

type handler struct {
	bundled      []string
	own          map[string]*core.Grammar
	language     func(name string) *core.Grammar // finds those that are bundled
	maxBodyBytes int64
	posted       *postedGrammars // nil if requests may not bring any
}

// NewHandler returns the API's handler. It keeps nothing from one request for the next, except compiled grammars.
// It panics if Langs has a name that is not among [langs.Names].
func NewHandler(options Options) http.Handler {
	h := newHandler(options, core.Options{Import: importBundled, Language: langs.Get})
	if h.bundled = slices.Clone(options.Langs); h.bundled == nil {
		h.bundled = langs.Names()
	}
	for _, name := range h.bundled {
		if !slices.Contains(langs.Names(), name) {
			panic("httpapi: no bundled language is called " + name)
		}
	}
	return h
}

// NewLeanHandler is [NewHandler] for a program that must be small. It links no bundled language, and serves only
// Grammars, which package langs/tables can supply. A request's own grammar can embed those, and can extend none.
// It panics if Langs has a name.
func NewLeanHandler(options Options) http.Handler {
	if len(options.Langs) > 0 {
		panic("httpapi: a lean handler takes Grammars, and no Langs")
	}
	var h *handler
	h = newHandler(options, core.Options{Language: func(name string) *core.Grammar { return h.find(name) }})
	h.language = func(string) *core.Grammar { return nil } // none is bundled
	return h
}

// newHandler takes the Import and the Language by which its grammars reach others.
func newHandler(options Options, others core.Options) *handler {
	h := &handler{
		own: maps.Clone(options.Grammars), language: others.Language,
		maxBodyBytes: cmp.Or(max(options.MaxBodyBytes, 0), 1<<20),
	}
	maps.DeleteFunc(h.own, func(_ string, g *core.Grammar) bool { return g == nil })
	if options.AcceptGrammars {
		h.posted = newPostedGrammars(options.Limits, cmp.Or(max(options.CacheSize, 0), 16))
		h.posted.others = others
	}
	return h
}

// A route's answer returns an error only if it has written nothing.
type route struct {
	methods []string
	answer  func(*handler, http.ResponseWriter, *http.Request) error
}

var routes = map[string]route{
	"tokens":    {[]string{http.MethodPost}, (*handler).tokens},
	"highlight": {[]string{http.MethodPost}, (*handler).highlight},
	"langs":     {[]string{http.MethodGet, http.MethodHead}, (*handler).list},
}

func (h *handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("X-Content-Type-Options", "nosniff")
	var err error
	name := routeOf(r)
	switch route, ok := routes[name]; {
	case !ok:
		err = refuse(http.StatusNotFound, "not_found", "the routes are POST /tokens, POST /highlight and GET /langs")
	case !slices.Contains(route.methods, r.Method):
		allow := strings.Join(route.methods, ", ")
		w.Header().Set("Allow", allow)
		err = refuse(http.StatusMethodNotAllowed, "wrong_method", "/"+name+" takes "+allow)
	default:
		err = route.answer(h, w, r)
	}
	if err != nil {
		refusal := h.asRefusal(err)
		discardBody(w, r)
		writeJSON(w, refusal.status, refusal)
	}
}

// lower keeps the dot of İ, as JavaScript does, so that both servers find the same languages.
func lower(name string) string { return strings.ToLower(strings.ReplaceAll(name, "İ", "i\u0307")) }

func (h *handler) find(name string) *core.Grammar {
	name = lower(name)
	g := h.findServed(name)
	if former, ok := moved.From[name]; ok && g == nil {
		return h.findServed(former)
	}
	return g
}

func (h *handler) findServed(name string) *core.Grammar {
	if g := h.findOwn(name); g != nil {
		return g
	}
	if g := h.language(name); g != nil && slices.Contains(h.bundled, g.Info().Name) {
		return cmp.Or(h.own[g.Info().Name], g)
	}
	return nil
}

func (h *handler) findOwn(name string) *core.Grammar {
	matches := func(known string) bool { return lower(known) == lower(name) }
	ownNames := slices.Sorted(maps.Keys(h.own))
	if i := slices.IndexFunc(ownNames, matches); i >= 0 {
		return h.own[ownNames[i]]
	}
	for _, known := range ownNames {
		if slices.ContainsFunc(h.own[known].Info().Aliases, matches) && !slices.ContainsFunc(h.bundled, matches) {
			return h.own[known]
		}
	}
	return nil
}

// namedGrammar returns nil, and no error, if the grammar is to come in the body.
func (h *handler) namedGrammar(query url.Values) (*core.Grammar, error) {
	name := query.Get("lang")
	switch {
	case name == "" && h.posted == nil:
		return nil, badRequest("name a language with ?lang=: this server takes no grammars")
	case name == "":
		return nil, nil
	}
	if g := h.find(name); g != nil {
		return g, nil
	}
	return nil, refuse(http.StatusNotFound, "unknown_language", "no language is called "+name+": GET /langs lists them")
}

func (h *handler) highlight(w http.ResponseWriter, r *http.Request) error {
	query := queryOf(r)
	options, err := highlightOptions(query)
	if err != nil {
		return err
	}
	g, err := h.namedGrammar(query)
	if err != nil {
		return err
	}
	g, text, err := h.readWhole(w, r, g)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	options.MaxTokenLength = math.MaxInt                          // the body's limit bounds it
	_ = highlight.WriteHTML(w, g, bytes.NewReader(text), options) // a client that has gone cannot be told
	return nil
}

func (h *handler) list(w http.ResponseWriter, _ *http.Request) error {
	type language struct {
		Name    string   `json:"name"`
		Aliases []string `json:"aliases"`
		Files   []string `json:"files"`
	}
	list := []language{}
	names := slices.AppendSeq(slices.Clone(h.bundled), maps.Keys(h.own))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		info := h.find(name).Info()
		list = append(list, language{name, append([]string{}, info.Aliases...), append([]string{}, info.Files...)})
	}
	writeJSON(w, http.StatusOK, map[string]any{"langs": list})
	return nil
}
