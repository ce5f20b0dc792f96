;; Sends each of a scan's records on its way: its text to an embedded language, or the record to be made a span.
;; Each function here takes the address at which the first record starts, and returns that at which the next one will.

(func $kindOfRecord (;inline;) (param $record i32) (result i32) (call $max (i32.sub (local.get $record) (i32.const MATCHED)) (i32.const 0)))

;; A grammar for bytes may stop inside a character, but the character belongs to the record that it starts in.
(func $wholeCharacter (param $pos i32) (result i32)
  (loop $each
    (if (i32.and (i32.lt_u (local.get $pos) (global.get $end)) (i32.eq (i32.shr_u (i32.load8_u (local.get $pos)) (i32.const 6)) (i32.const 2)))
      (then (local.set $pos (i32.add (local.get $pos) (i32.const 1))) (br $each))))
  (local.get $pos))

(func $forgetKept (;inline;) (param $scan i32)
  (i32.store offset=SCAN_KINDS+BYTES_USED (local.get $scan) (i32.const 0))
  (i32.store offset=SCAN_ENDS+BYTES_USED (local.get $scan) (i32.const 0)))

;; Takes the machine's records. An embedded language needs the machine, and would wipe its memo. So a language that
;; embeds keeps its records until it has done with the machine.
(func $takeBatch (;inline;) (param $scan i32) (param $from i32) (param $shift i32) (result i32)
  (local $traits i32) (local $at i32)
  (if (i32.eqz (global.get $records)) (then (return (local.get $from))))
  (global.set $mayBeEmpty (i32.or (global.get $mayBeEmpty) (global.get $marks)))
  (if (call $hasFlag (i32.const FLAG_BYTES))
    (then
      (global.set $mayBeEmpty (i32.const 1))
      (loop $each
        (i32.store offset=ENDS (local.get $at) (call $wholeCharacter (i32.load offset=ENDS (local.get $at))))
        (br_if $each (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (i32.shl (global.get $records) (i32.const 1)))))))
  (local.set $traits (i32.load offset=PROGRAM_TRAITS (global.get $program)))
  (if (i32.and (local.get $traits) (i32.const TRAIT_EMBEDS+TRAIT_OPENS_HOLE))
    (then
      (call $addBytes (i32.add (local.get $scan) (i32.const SCAN_KINDS)) (i32.const KINDS) (global.get $records))
      (call $addBytes (i32.add (local.get $scan) (i32.const SCAN_ENDS)) (i32.const ENDS) (i32.shl (global.get $records) (i32.const 1)))
      (return (local.get $from))))
  ;; Most languages have nothing to join, and their records are spans already.
  (if (call $butNot (call $isIdle (local.get $scan) (i32.add (local.get $from) (local.get $shift)))
        (i32.or (i32.or (global.get $marks) (call $isInHole)) (i32.and (local.get $traits) (i32.const TRAITS_THAT_NEED_CARE))))
    (then
      (if (i32.gt_u (i32.add (global.get $spans) (i32.shr_u (global.get $records) (i32.const 1))) (i32.const BATCH)) (then (call $handOver)))
      (call $copyRecords (i32.load offset=SCAN_FIRST_KIND (local.get $scan)) (local.get $shift))
      (call $passTo (i32.add (local.tee $from (i32.load offset=ENDS-4 (i32.shl (global.get $records) (i32.const 1)))) (local.get $shift)))
      (return (local.get $from))))
  (call $route (local.get $scan) (i32.const KINDS) (i32.const ENDS) (global.get $records) (local.get $from) (local.get $shift)))

(func $routeKept (;inline;) (param $scan i32) (param $from i32) (param $shift i32) (result i32)
  (if (i32.eqz (i32.load offset=SCAN_KINDS+BYTES_USED (local.get $scan))) (then (return (local.get $from))))
  (call $route (local.get $scan) (i32.load offset=SCAN_KINDS+BYTES_AT (local.get $scan)) (i32.load offset=SCAN_ENDS+BYTES_AT (local.get $scan))
    (i32.load offset=SCAN_KINDS+BYTES_USED (local.get $scan)) (local.get $from) (local.get $shift)))

;; Says whether nothing is in hand that could bear on a record which starts at a place in the host's text.
(func $isIdle (;inline;) (param $scan i32) (param $start i32) (result i32)
  (call $butNot (i32.eq (local.get $start) (global.get $joined)) (i32.or
    (i32.or (global.get $openTraits) (global.get $isTentative))
    (i32.or (i32.load offset=SCAN_FEEDS (local.get $scan))
      (i32.or (i32.load offset=SCAN_INJECTED (local.get $scan)) (i32.load offset=SCAN_UNPUTS (local.get $scan)))))))

;; Returns the name of the language that a record embeds, or 0.
(func $embedOf (;inline;) (param $described i32) (param $record i32) (result i32)
  (call $firstOf (i32.load offset=KIND_EMBED
    (i32.add (local.get $described) (i32.mul (call $kindOfRecord (local.get $record)) (i32.const KIND_SIZE))))))

;; $size counts the bytes of the kinds.
(func $route (param $scan i32) (param $kinds i32) (param $ends i32) (param $size i32) (param $from i32) (param $shift i32) (result i32)
  (local $stop i32) (local $described i32) (local $kind i32) (local $end i32) (local $spans i32) (local $record i32) (local $embedded i32)
  (local.set $stop (i32.add (local.get $kinds) (local.get $size)))
  (local.set $described (i32.load offset=PROGRAM_KINDS (call $programOf (local.get $scan))))
  (loop $each
    (if (call $isIdle (local.get $scan) (i32.add (local.get $from) (local.get $shift)))
      (then
        (local.set $spans (global.get $spans))
        (block $needsCare (loop $plain
          (br_if $needsCare (i32.ge_u (local.get $kinds) (local.get $stop)))
          (local.set $kind (call $kindOfRecord (i32.load16_u (local.get $kinds))))
          (br_if $needsCare (i32.and (i32.const TRAITS_THAT_NEED_CARE)
            (i32.load offset=KIND_TRAITS (i32.add (local.get $described) (i32.mul (local.get $kind) (i32.const KIND_SIZE))))))
          (br_if $needsCare (i32.ge_s (local.tee $end (i32.add (i32.load (local.get $ends)) (local.get $shift))) (global.get $holeStart)))
          (br_if $needsCare (i32.ge_u (local.get $spans) (i32.const BATCH)))
          (call $storeSpan (local.get $spans) (i32.add (local.get $kind) (i32.load offset=SCAN_FIRST_KIND (local.get $scan))) (local.get $end))
          (local.set $spans (i32.add (local.get $spans) (i32.const 1)))
          (local.set $from (i32.load (local.get $ends)))
          (local.set $kinds (i32.add (local.get $kinds) (i32.const 2)))
          (local.set $ends (i32.add (local.get $ends) (i32.const 4)))
          (br $plain)))
        (global.set $spans (local.get $spans))
        (call $passTo (i32.add (local.get $from) (local.get $shift)))))
    (if (i32.lt_u (local.get $kinds) (local.get $stop))
      (then
        (call $routeOne (local.get $scan) (local.tee $record (i32.load16_u (local.get $kinds)))
          (local.get $from) (local.tee $from (i32.load (local.get $ends))) (local.get $shift))
        ;; Embedded text is many records of the same few kinds, which need only be added to what has been set aside.
        (local.set $embedded (call $embedOf (local.get $described) (local.get $record)))
        (loop $same
          (local.set $kinds (i32.add (local.get $kinds) (i32.const 2)))
          (local.set $ends (i32.add (local.get $ends) (i32.const 4)))
          (br_if $each (i32.or (i32.eqz (i32.load offset=SCAN_UNSENT (local.get $scan))) (i32.ge_u (local.get $kinds) (local.get $stop))))
          (br_if $each (i32.or (i32.eqz (local.get $embedded))
            (i32.ne (call $embedOf (local.get $described) (i32.load16_u (local.get $kinds))) (local.get $embedded))))
          (i32.store offset=SCAN_UNSENT (local.get $scan)
            (i32.add (i32.sub (i32.load offset=SCAN_UNSENT (local.get $scan)) (local.get $from)) (local.tee $from (i32.load (local.get $ends)))))
          (br $same)))))
  (local.get $from))

;; Does all that one record may need, as the spanner of core/internal/scan does.
(func $routeOne (param $scan i32) (param $record i32) (param $from i32) (param $to i32) (param $shift i32)
  (local $number i32) (local $kind i32) (local $traits i32) (local $injected i32) (local $own i32) (local $ownEnd i32) (local $guest i32)
  (local.set $kind (call $kind (call $programOf (local.get $scan)) (local.tee $number (call $kindOfRecord (local.get $record)))))
  (local.set $number (i32.add (local.get $number) (i32.load offset=SCAN_FIRST_KIND (local.get $scan))))
  (local.set $traits (i32.load offset=KIND_TRAITS (local.get $kind)))
  ;; The record's own text is what did not come from unput.
  (local.set $own (i32.add (local.get $from) (local.tee $injected (i32.load offset=SCAN_INJECTED (local.get $scan)))))
  (local.set $ownEnd (call $max (local.get $own) (local.get $to)))
  (if (i32.lt_u (local.get $own) (local.get $to)) (then (i32.store offset=SCAN_UNPUTS (local.get $scan) (i32.const 0))))
  (i32.store offset=SCAN_INJECTED (local.get $scan) (i32.sub (local.get $ownEnd) (local.get $to)))

  (if (call $hasOpenSpan (local.get $scan))
    (then
      (if (i32.and (i32.eq (local.get $from) (local.get $to)) (i32.eq (local.get $traits) (i32.const TRAIT_MOVES)))
        (then (call $noteMove (i32.const TELL_EMPTY_MOVE) (local.get $number)) (return)))
      (if (i32.and (i32.and (global.get $openTraits) (i32.xor (local.get $traits) (i32.const -1))) (i32.const TRAIT_UNMATCHED))
        (then (call $finishSpan)))))
  (if (i32.and (local.get $traits) (i32.const TRAIT_REJECTS)) (then return))

  (if (i32.and (local.get $traits) (i32.const TRAIT_EMBEDS))
    (then
      (if (local.tee $guest (call $guestNamed (local.get $scan) (call $firstOf (i32.load offset=KIND_EMBED (local.get $kind)))))
        (then
          (call $embed (local.get $scan) (local.get $guest) (local.get $own) (local.get $ownEnd) (local.get $shift))
          (return)))))
  (if (i32.and (local.get $traits) (i32.const TRAIT_OPENS_HOLE))
    (then (call $openHole (local.get $scan) (i32.load offset=KIND_HOLE (local.get $kind)) (local.get $own) (local.get $shift))))
  (call $cutInner (local.get $scan) (local.get $own) (local.get $shift))

  (if (call $butNot (i32.eqz (local.get $number)) (i32.and (global.get $openTraits) (i32.const TRAIT_UNMATCHED)))
    (then (call $note (i32.const TELL_MISS) (local.get $record))))
  (if (local.get $injected)
    (then
      (local.set $traits (i32.or (local.get $traits) (i32.const TRAIT_UNPUTS)))
      (i32.store offset=BYTES_AT (i32.const UNPUT_TEXT) (local.get $from))
      (i32.store offset=BYTES_USED (i32.const UNPUT_TEXT) (i32.sub (call $min (local.get $own) (local.get $to)) (local.get $from)))
      (call $note (i32.const TELL_UNPUT) (i32.const UNPUT_TEXT))))
  (if (call $butNot (i32.and (local.get $traits) (i32.const TRAIT_NAMES+TRAIT_RESTARTS)) (i32.and (local.get $traits) (i32.const TRAITS_THAT_JOIN)))
    (then (call $nameOrRestart (local.get $scan) (local.get $traits) (local.get $from) (local.get $to))))
  (call $join (local.get $number) (local.get $traits) (i32.add (local.get $own) (local.get $shift)) (i32.add (local.get $ownEnd) (local.get $shift))))
