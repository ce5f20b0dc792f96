;; Embedded languages, and the holes that a template makes in them: see core/internal/scan/embed.go.
;; A guest is a language as one outermost language, the root, knows it. The host makes the records, the root's own among them.
;;
;;   +0   GUEST_PROGRAM
;;   +4   GUEST_FIRST_KIND   the number of its kind 0 among all the root's kinds. It also names the guest to the host
;;   +8   GUEST_ALL_KINDS    only for the root: how many those are
;;   +12  GUEST_NAMES        the first of a chain: what the host has found for this language to embed
;;   +16  GUEST_NEXT         in a chain of all the root's guests, which starts with the root
;;
;;   +0   FOUND_NAME         a buffer
;;   +12  FOUND_GUEST
;;   +16  FOUND_NEXT
;;   +20  FOUND_SIZE
;;
;;   =32          MOST_FOUND   in a chain. A text can spell a name in many ways, and the rest are asked for each time
;;   =0x7FFFFFFF  NOWHERE

(global $root (mut i32) (i32.const 0))
(global $missing (mut i32) (i32.const 0)) ;; a name that the host has just not found, and that has not changed since

;; While a hole is being opened: where it starts in the host's text, and the last place at which an empty span is given.
(global $holeStart (mut i32) (i32.const NOWHERE))
(global $lastEmpty (mut i32) (i32.const NOWHERE))
(global $isTentative (mut i32) (i32.const 0))

(func $isInHole (;inline;) (result i32) (i32.ne (global.get $holeStart) (i32.const NOWHERE)))

(func $leaveHoles (;inline;)
  (global.set $holeStart (i32.const NOWHERE))
  (global.set $lastEmpty (i32.const NOWHERE))
  (global.set $isTentative (i32.const 0)))

(func $guestAt (;inline;) (param $firstKind i32) (result i32)
  (local $guest i32)
  (local.set $guest (global.get $root))
  (loop $each
    (if (i32.eq (i32.load offset=GUEST_FIRST_KIND (local.get $guest)) (local.get $firstKind)) (then (return (local.get $guest))))
    (br_if $each (local.tee $guest (i32.load offset=GUEST_NEXT (local.get $guest)))))
  (call $host (i32.const ASK_GUEST) (local.get $firstKind) (i32.const 0) (i32.const 0)))

;; Returns the guest that a scan embeds under a name, or 0 if that is not loaded. The empty name is the one last named.
(func $guestNamed (param $scan i32) (param $name i32) (result i32)
  (local $outer i32) (local $found i32) (local $count i32) (local $length i32) (local $guest i32)
  (if (i32.eqz (i32.load offset=BYTES_USED (local.get $name))) (then (local.set $name (i32.add (local.get $scan) (i32.const SCAN_NAME)))))
  (if (i32.or (i32.eqz (local.tee $length (i32.load offset=BYTES_USED (local.get $name))))
        (i32.eq (local.get $scan) (i32.const SCANS+MAX_EMBEDDING*SCAN_SIZE)))
    (then (return (i32.const 0))))
  (if (i32.eq (local.get $name) (global.get $missing)) (then (return (i32.const 0))))
  (local.set $found (i32.load offset=GUEST_NAMES (local.tee $outer (i32.load offset=SCAN_GUEST (local.get $scan)))))
  (loop $each
    (if (local.get $found)
      (then
        (if (i32.eq (i32.load offset=FOUND_NAME+BYTES_USED (local.get $found)) (local.get $length))
          (then
            (if (call $sameBytes (i32.load offset=FOUND_NAME+BYTES_AT (local.get $found)) (i32.load offset=BYTES_AT (local.get $name)) (local.get $length))
              (then (return (i32.load offset=FOUND_GUEST (local.get $found)))))))
        (local.set $found (i32.load offset=FOUND_NEXT (local.get $found)))
        (local.set $count (i32.add (local.get $count) (i32.const 1)))
        (br $each))))
  ;; A language that is missing may be imported later. So that answer is not kept, nor a stopgap for it.
  (local.set $guest (call $host (i32.const ASK_LANGUAGE) (i32.load offset=SCAN_FIRST_KIND (local.get $scan)) (local.get $name) (i32.const 0)))
  (global.set $missing (select (i32.const 0) (local.get $name) (local.get $guest)))
  (if (call $butNot (local.get $guest) (i32.or (i32.and (local.get $guest) (i32.const STOPGAP)) (i32.eq (local.get $count) (i32.const MOST_FOUND))))
    (then
      (call $setBytes (local.tee $found (call $allocate (i32.const FOUND_SIZE))) (i32.load offset=BYTES_AT (local.get $name)) (local.get $length))
      (i32.store offset=FOUND_GUEST (local.get $found) (local.get $guest))
      (i32.store offset=FOUND_NEXT (local.get $found) (i32.load offset=GUEST_NAMES (local.get $outer)))
      (i32.store offset=GUEST_NAMES (local.get $outer) (local.get $found))))
  (i32.and (local.get $guest) (i32.const -2)))

;; Acts on a record that names a language, or after which the embedded one starts afresh.
(func $nameOrRestart (;inline;) (param $scan i32) (param $traits i32) (param $from i32) (param $to i32)
  (local $name i32)
  (if (i32.and (local.get $traits) (i32.const TRAIT_RESTARTS)) (then (i32.store offset=SCAN_GUEST (call $inner (local.get $scan)) (i32.const 0))))
  (if (i32.eqz (i32.and (local.get $traits) (i32.const TRAIT_NAMES))) (then return))
  (global.set $missing (i32.const 0))
  ;; Held text is part of the name. No language's name is as long as what is kept of each part.
  (call $need (global.get $spanStart))
  (call $setBytes (local.tee $name (i32.add (local.get $scan) (i32.const SCAN_NAME)))
    (global.get $spanStart) (call $min (i32.sub (global.get $joined) (global.get $spanStart)) (i32.const MAX_DELIMITER)))
  (call $addBytes (local.get $name) (local.get $from) (call $min (i32.sub (local.get $to) (local.get $from)) (i32.const MAX_DELIMITER))))

;; Makes a guest the language that a scan embeds, from the address $at on.
(func $switchTo (param $scan i32) (param $guest i32) (param $at i32) (param $shift i32)
  (if (i32.eq (i32.load offset=SCAN_GUEST (call $inner (local.get $scan))) (local.get $guest)) (then return))
  (call $cutInner (local.get $scan) (local.get $at) (local.get $shift))
  (call $startScan (call $inner (local.get $scan)) (local.get $guest)))

;; Sets text aside for a guest. It is sent once it is known what follows, so that a stretch of it costs one run.
(func $embed (;inline;) (param $scan i32) (param $guest i32) (param $from i32) (param $to i32) (param $shift i32)
  (if (call $hasOpenSpan (local.get $scan)) (then (call $finishSpan)))
  (call $switchTo (local.get $scan) (local.get $guest) (local.get $from) (local.get $shift))
  (i32.store offset=SCAN_FEEDS (local.get $scan) (i32.const 1))
  (i32.store offset=SCAN_UNSENT (local.get $scan)
    (i32.add (i32.load offset=SCAN_UNSENT (local.get $scan)) (i32.sub (local.get $to) (local.get $from)))))

;; Gives the embedded language the text that has been set aside, which ends at $to.
(func $send (param $scan i32) (param $to i32) (param $shift i32) (param $standIn i32) (param $ending i32)
  (local $from i32)
  (local.set $from (i32.sub (local.get $to) (i32.load offset=SCAN_UNSENT (local.get $scan))))
  (i32.store offset=SCAN_UNSENT (local.get $scan) (i32.const 0))
  (call $write (call $inner (local.get $scan)) (local.get $from) (local.get $to) (local.get $shift) (local.get $standIn) (local.get $ending)))

;; Has the embedded language give spans for all its text, which ends at $to.
(func $cutInner (param $scan i32) (param $to i32) (param $shift i32)
  (if (i32.eqz (i32.load offset=SCAN_FEEDS (local.get $scan))) (then return))
  (i32.store offset=SCAN_FEEDS (local.get $scan) (i32.const 0))
  (call $send (local.get $scan) (local.get $to) (local.get $shift) (i32.const DEAD) (i32.const ENDING_CUT)))
