;; Scans a text that may come in chunks, as core/internal/scan's Scanner does. The host calls "start" or "restore", and then
;; for each chunk "room" and "scan". The result is HTML in OUTPUT, or spans through TELL_SPANS. Two reports go with it:
;; REPORT_LAG, the bytes that are in no finished span yet, and REPORT_ASCII, whether the result is sure to be ASCII.
;;
;; Spans are places in the host's text. A language that has to see other text too, from unput or around a hole, runs on a
;; copy in its SCAN_PREFIX. A shift is what must be added to an address in that copy to give the place in the host's text.
;;
;;   =32  WORTH_WAITING   less undecided text than this is simply scanned again

(global $textEnd (mut i32) (i32.const 0)) ;; of the last chunk; 0 if that is not in memory

;; Starts an input in an outermost language. With a layout, the result is HTML.
(func (export "start") (param $root i32) (param $layout i32)
  (global.set $root (local.get $root))
  (global.set $textEnd (i32.const 0))
  (global.set $spanStart (i32.const 0))
  (global.set $joined (i32.const 0))
  (call $forgetOpenSpan)
  (call $startScan (i32.const SCANS) (local.get $root))
  (call $enter (i32.const SCANS))
  (i32.store offset=BYTES_USED (i32.const OUTPUT) (i32.const 0))
  (global.set $layout (local.get $layout))
  (if (local.get $layout) (then (call $openHtml))))

;; Returns where the host may put up to $size bytes. The text that lags from the last chunk is kept just before that place.
(func (export "room") (param $size i32) (result i32)
  (call $setBytes (i32.const INPUT) (global.get $spanStart)
    (select (i32.sub (global.get $textEnd) (global.get $spanStart)) (i32.const 0) (global.get $textEnd)))
  (i32.add
    (call $reserve (i32.const INPUT) (i32.add (i32.load offset=BYTES_USED (i32.const INPUT)) (local.get $size)))
    (i32.load offset=BYTES_USED (i32.const INPUT))))

;; After "restore", the host may leave out the start of the text that lags, in the hope that it is not needed.
;; This asks for it if it is.
(func $need (;inline;) (param $text i32)
  (if (i32.lt_s (local.get $text) (i32.load offset=BYTES_AT (i32.const INPUT)))
    (then (drop (call $host (i32.const ASK_TEXT) (i32.const 0) (i32.const 0) (i32.const 0))))))

;; Scans a chunk of whole UTF-8 characters. If $kind is not 0, the host has matched the chunk itself, as one record of that
;; kind: the pull lexer does so, and leaves only the embedded languages to this.
(func (export "scan") (param $from i32) (param $to i32) (param $ending i32) (param $kind i32)
  (local $moved i32)
  (local.set $moved (i32.sub (local.get $from) (global.get $textEnd)))
  (global.set $textEnd (local.get $to))
  (global.set $joined (i32.add (global.get $joined) (local.get $moved)))
  (global.set $spanStart (i32.add (global.get $spanStart) (local.get $moved)))
  (global.set $batchStart (global.get $spanStart))
  (global.set $spans (i32.const 0))
  (global.set $mayBeEmpty (i32.const 0))
  (global.set $missing (i32.const 0))
  (call $leaveHoles)
  (v128.store (local.get $to) (v128.const i64x2 0 0))
  (i32.store (i32.const REPORT_ASCII) (call $isAscii (i32.load offset=BYTES_AT (i32.const INPUT)) (local.get $to)))
  (if (local.get $kind)
    (then
      (call $routeOne (i32.const SCANS) (i32.add (local.get $kind) (i32.const MATCHED-1)) (local.get $from) (local.get $to) (i32.const 0))
      (call $settle (i32.const SCANS) (local.get $to) (i32.const 0) (local.get $ending)))
    (else (call $write (i32.const SCANS) (local.get $from) (local.get $to) (i32.const 0) (i32.const DEAD) (call $endingThatShows (local.get $ending)))))
  (call $handOver)
  (i32.store (i32.const REPORT_LAG) (i32.sub (local.get $to) (global.get $spanStart)))
  (call $enter (i32.const SCANS))
  (if (call $butNot (global.get $layout) (i32.ne (local.get $ending) (i32.const ENDING_END))) (then (call $closeHtml))))

;; The rules for the end of input take much of a short text's time. They match no text, so in HTML they seldom show.
(func $endingThatShows (;inline;) (param $ending i32) (result i32)
  (select (call $min (local.get $ending) (i32.const ENDING_CUT)) (local.get $ending)
    (call $butNot (global.get $layout)
      (i32.and (i32.load offset=PROGRAM_TRAITS (i32.load offset=GUEST_PROGRAM (global.get $root))) (i32.const TRAIT_HELD+TRAIT_UNPUTS+TRAIT_OPENS_HOLE)))))

;; Gives a scan more text, and after that the string $standIn.
(func $write (param $scan i32) (param $from i32) (param $to i32) (param $shift i32) (param $standIn i32) (param $ending i32)
  (local $start i32) (local $end i32) (local $pending i32) (local $prefix i32) (local $isCopied i32) (local $waiting i32)
  (call $enter (local.get $scan))
  (local.set $start (i32.add (local.get $from) (local.get $shift)))
  (local.set $end (i32.add (local.get $to) (local.get $shift)))
  (local.set $pending (i32.load offset=SCAN_PENDING (local.get $scan)))
  (local.set $prefix (i32.add (local.get $scan) (i32.const SCAN_PREFIX)))
  (local.set $isCopied (i32.or (call $isInHole) (i32.lt_s (local.get $start) (global.get $joined))))
  (if (call $butNot (i32.gt_u (local.get $pending) (i32.const WORTH_WAITING))
        (i32.or (local.get $isCopied) (i32.ne (local.get $ending) (i32.const ENDING_MORE))))
    (then
      (call $begin (local.get $start) (local.get $end) (local.get $ending))
      (if (local.tee $waiting (call $wait (i32.load offset=SCAN_WAITING (local.get $scan))))
        (then
          (i32.store offset=SCAN_WAITING (local.get $scan) (local.get $waiting))
          (i32.store offset=SCAN_PENDING (local.get $scan) (i32.add (local.get $pending) (i32.sub (local.get $end) (local.get $start))))
          (return)))))
  (local.set $start (i32.sub (local.get $start) (local.get $pending)))
  (if (local.get $pending) (then (call $need (local.get $start))))
  (if (i32.eqz (i32.or (local.get $isCopied) (i32.load offset=BYTES_USED (local.get $prefix))))
    (then (call $run (local.get $scan) (local.get $start) (local.get $end) (local.get $end) (local.get $ending)) (return)))

  (call $addBytes (local.get $prefix) (local.get $start) (local.get $pending))
  (call $addBytes (local.get $prefix) (local.get $from) (i32.sub (local.get $to) (local.get $from)))
  (call $addBytes (local.get $prefix) (i32.load offset=BYTES_AT (local.get $standIn)) (i32.load offset=BYTES_USED (local.get $standIn)))
  (local.set $from (call $reserve (local.get $prefix) (i32.const 0)))
  (i32.store8 (local.tee $to (i32.add (local.get $from) (i32.load offset=BYTES_USED (local.get $prefix)))) (i32.const 0))
  (call $run (local.get $scan) (local.get $from) (local.get $to)
    (i32.add (local.get $end) (i32.load offset=BYTES_USED (local.get $standIn))) (local.get $ending)))

;; Runs the machine over all that a scan has not consumed, whose end is the place $end in the host's text.
(func $run (param $scan i32) (param $from i32) (param $to i32) (param $end i32) (param $ending i32)
  (local $status i32) (local $rest i32) (local $unput i32) (local $size i32) (local $feedsItself i32)
  (block $stopped (loop $again
    (call $enter (local.get $scan))
    (call $begin (local.get $from) (local.get $to) (local.get $ending))
    (if (call $hasFlag (i32.const FLAG_BYTES)) (then (local.set $from (call $wholeCharacter (local.get $from)))))
    (call $forgetKept (local.get $scan))
    (loop $batch
      (local.set $status (call $matchMany))
      (local.set $unput (call $unputOfLastRecord (local.get $status)))
      (local.set $from (call $takeBatch (local.get $scan) (local.get $from) (i32.sub (local.get $end) (local.get $to))))
      (br_if $batch (i32.or (i32.eq (local.get $status) (i32.const STATUS_GOING))
        (call $butNot (i32.eq (local.get $status) (i32.const STATUS_YIELDED)) (local.get $unput)))))
    (local.set $rest (global.get $pos))
    (i32.store offset=SCAN_WAITING (local.get $scan) (i32.load offset=STATE_NUMBER (global.get $waiting)))
    (local.set $from (call $routeKept (local.get $scan) (local.get $from) (i32.sub (local.get $end) (local.get $to))))
    (br_if $stopped (i32.eqz (local.get $unput)))
    (local.set $feedsItself (i32.ge_u (i32.load offset=SCAN_UNPUTS (local.get $scan)) (i32.const MAX_UNPUTS)))
    (br_if $stopped (local.get $feedsItself))

    (call $settle (local.get $scan) (local.get $from) (i32.sub (local.get $end) (local.get $to)) (i32.const ENDING_MORE))
    (i32.store offset=SCAN_UNPUTS (local.get $scan) (i32.add (i32.load offset=SCAN_UNPUTS (local.get $scan)) (i32.const 1)))
    (local.set $size (i32.load offset=BYTES_USED (local.tee $unput (call $firstOf (local.get $unput)))))
    (i32.store offset=SCAN_INJECTED (local.get $scan) (i32.add (i32.load offset=SCAN_INJECTED (local.get $scan))
      (i32.add (local.get $size) (i32.sub (local.get $from) (local.get $rest)))))
    (local.set $from (call $makeRoomBefore (local.get $scan) (local.get $rest) (local.get $to) (local.get $size)))
    (local.set $to (i32.add (local.get $from) (i32.sub (local.get $to) (local.get $rest))))
    (memory.copy (local.tee $from (i32.sub (local.get $from) (local.get $size))) (i32.load offset=BYTES_AT (local.get $unput)) (local.get $size))
    (br $again)))

  (if (i32.or (local.get $feedsItself) (i32.eq (local.get $status) (i32.const STATUS_DONE)))
    (then
      (call $stop (local.get $scan) (local.get $from) (local.get $to) (local.get $end) (local.get $feedsItself))
      (local.set $rest (local.tee $from (local.get $to))))
    (else (call $settle (local.get $scan) (local.get $from) (i32.sub (local.get $end) (local.get $to)) (local.get $ending))))
  ;; What is undecided is found again in the host's text, as far as it is there and will be given as spans.
  (local.set $size (select (i32.const 0)
    (call $min (i32.sub (i32.sub (local.get $to) (local.get $from)) (i32.load offset=SCAN_INJECTED (local.get $scan)))
      (call $max (i32.sub (local.get $end) (global.get $joined)) (i32.const 0)))
    (call $isInHole)))
  (i32.store offset=SCAN_PENDING (local.get $scan) (local.get $size))
  (call $setBytes (i32.add (local.get $scan) (i32.const SCAN_PREFIX)) (local.get $rest)
    (i32.sub (i32.sub (local.get $to) (local.get $rest)) (local.get $size))))

;; Returns the list of the unput that has stopped the machine, or 0.
(func $unputOfLastRecord (;inline;) (param $status i32) (result i32)
  (if (i32.or (i32.ne (local.get $status) (i32.const STATUS_YIELDED)) (i32.eqz (global.get $records))) (then (return (i32.const 0))))
  (i32.load offset=KIND_UNPUT (call $kind (global.get $program) (call $kindOfRecord (i32.load16_u offset=KINDS-2 (global.get $records))))))

;; Returns where the text from $from to $to lies, once it is in a scan's copy with $size bytes to spare before it.
(func $makeRoomBefore (;inline;) (param $scan i32) (param $from i32) (param $to i32) (param $size i32) (result i32)
  (local $length i32) (local $copy i32)
  (if (i32.lt_u (i32.sub (i32.sub (local.get $from) (local.get $size)) (i32.load offset=SCAN_PREFIX+BYTES_AT (local.get $scan)))
        (call $max (i32.sub (i32.load offset=SCAN_PREFIX+BYTES_ROOM (local.get $scan)) (local.get $size)) (i32.const 0)))
    (then (return (local.get $from))))
  ;; Leaving as much room again keeps the copying linear.
  (local.set $size (i32.add (local.get $size) (local.tee $length (i32.sub (local.get $to) (local.get $from)))))
  (local.set $copy (i32.add (local.get $size)
    (call $reserve (i32.add (local.get $scan) (i32.const SCAN_PREFIX)) (i32.add (local.get $size) (local.get $length)))))
  (memory.copy (local.get $copy) (local.get $from) (i32.add (local.get $length) (i32.const 1)))
  (local.get $copy))

;; Passes on what a scan has set aside for an embedded language, up to $at. Unless more text is to come, it finishes all spans.
(func $settle (param $scan i32) (param $at i32) (param $shift i32) (param $ending i32)
  (local.set $at (i32.add (local.get $at) (i32.load offset=SCAN_INJECTED (local.get $scan))))
  (if (i32.ne (local.get $ending) (i32.const ENDING_MORE))
    (then (call $cutInner (local.get $scan) (local.get $at) (local.get $shift)) (call $finishSpan) (return)))
  (if (i32.load offset=SCAN_UNSENT (local.get $scan))
    (then (call $send (local.get $scan) (local.get $at) (local.get $shift) (i32.const DEAD) (i32.const ENDING_MORE)))))

;; Ends a scan at $from. The rest of its text has no type.
(func $stop (;inline;) (param $scan i32) (param $from i32) (param $to i32) (param $end i32) (param $feedsItself i32)
  (local $unscanned i32) (local $start i32)
  (call $settle (local.get $scan) (local.get $from) (i32.sub (local.get $end) (local.get $to)) (i32.const ENDING_CUT))
  (local.set $unscanned (i32.add
    (i32.load offset=SCAN_FIRST_KIND (local.get $scan)) (i32.load offset=PROGRAM_KIND_COUNT (call $programOf (local.get $scan)))))
  (local.set $start (i32.add (i32.sub (local.get $end) (i32.sub (local.get $to) (local.get $from))) (i32.load offset=SCAN_INJECTED (local.get $scan))))
  (if (local.get $feedsItself)
    (then
      (call $enter (local.get $scan))
      (global.set $done (i32.const 1))
      (call $join (i32.add (local.get $unscanned) (i32.const 1)) (i32.const TRAIT_OTHER) (local.get $start) (local.get $start))))
  (if (i32.lt_s (local.get $start) (local.get $end))
    (then (call $join (local.get $unscanned) (i32.const 0) (local.get $start) (local.get $end))))
  (i32.store offset=SCAN_INJECTED (local.get $scan) (i32.const 0)))
