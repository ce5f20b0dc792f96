;; scanner.wasm runs any number of tables in one memory. It mirrors core/internal/scan, which explains the algorithm;
;; the comments here cover what differs. Text goes through three stages:
;;
;;   matches   machine.wat and the files that it calls cut one language's text into records
;;   spans     driver.wat, spans.wat and embed.wat run every language of the text, and join the records into spans
;;   output    html.wat writes the spans, or units.wat measures them for the host
;;
;; The words:
;;
;;   host      the program that calls this module: the bridge, or Go under wazero
;;   kind      a token type with its flags and properties. Tables and records name one by its number
;;   record    a kind and an end, as one language's machine gives them
;;   guest     a language in a scan, the outermost too. Each has its own range of kind numbers
;;   hole      a template's expression in an embedded language's text. That language is given a stand-in for it
;;   image     a scan's state, saved as words
;;
;; States, rules and places in the text are addresses, so 0 can mean dead or none.
;; The assembler copies a function into its callers if it is marked (;inline;), or has only one. (;apart;) prevents that,
;; for a hot loop that needs its registers, or for code that most texts never run and so need not compile.
;; A name in capitals is a number. It comes from Go (core/internal/generate/constants), or from a drawing such as
;; the one below: scripts/assemble.js reads "=number NAME" and "+offset NAME" in these comments.
;;
;; The host has one function, since Node compiles a wrapper for each signature. Its first argument is one of these:
;;
;;   =0  ASK_LANGUAGE    (first kind, name) the guest that a language embeds under a name, or 0: see embed.wat
;;   =1  ASK_GUEST       (first kind) a guest that an image names
;;   =2  ASK_TAG         (kind) its tag: see html.wat
;;   =3  ASK_TEXT        the text from before this chunk is needed after all. The host throws, and scans again with all of it
;;   =4  TELL_SPANS      (count, whether each is sure to have text) they are in SPAN_KINDS and SPAN_ENDS
;;
;; An answer to ASK_LANGUAGE may have this added:
;;
;;   =1  STOPGAP         the guest only stands in until the language is imported, as sql does for mysql
;;
;; The rest are notes on the next span, for a host that takes spans. Each has that span's index in SPAN_KINDS,
;; the bytes of the host's text that it holds so far, and a value.
;;
;;   =5  TELL_UNPUT        a string from unput comes next in it
;;   =6  TELL_MISS         the outermost language has met unmatched text, in this mode
;;   =7  TELL_MOVE         a kind has changed the mode before it, and has no span of its own
;;   =8  TELL_EMPTY_MOVE   the same, for an empty record. It counts as after the span if no more text joins that
;;   =9  TELL_CLIPPED      some of it lies around a hole, so any text from unput is dropped. The value is 1 if none of it is shown
;;   =10 TELL_TENTATIVE    it was cut short at a hole, and so is no error

(import "host" "ask" (func $host (param i32 i32 i32 i32) (result i32)))
