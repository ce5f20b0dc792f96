;; Where a match begins depends on the character before it. All that matters of that character is one byte,
;; called "previous": 4 x its context + one of these.
;;
;;   =0  AFTER_LF        or at the start of input
;;   =1  AFTER_CR
;;   =2  IN_LINE
;;   =3  NEEDS_DECODING  only for a single byte, when the context depends on the rest of its character
;;
;; A range of the contexts is a word: 256 x its first character + its context.

;; It takes any character to be inside a line.
(func $searchRanges (param $character i32) (result i32)
  (local $low i32) (local $high i32) (local $middle i32) (local $range i32) (local $context i32)
  (local.set $high (i32.load offset=PROGRAM_RANGE_COUNT (global.get $program)))
  (loop $halve
    (if (i32.lt_u (local.get $low) (local.get $high))
      (then
        (local.set $middle (i32.shr_u (i32.add (local.get $low) (local.get $high)) (i32.const 1)))
        (local.set $range (i32.load (call $word (i32.load offset=PROGRAM_RANGES (global.get $program)) (local.get $middle))))
        (if (i32.gt_u (i32.shr_u (local.get $range) (i32.const 8)) (local.get $character))
          (then (local.set $high (local.get $middle)))
          (else
            (local.set $low (i32.add (local.get $middle) (i32.const 1)))
            (local.set $context (i32.and (local.get $range) (i32.const 255)))))
        (br $halve))))
  (i32.add (i32.shl (local.get $context) (i32.const 2)) (i32.const IN_LINE)))

;; Fills PROGRAM_PREVIOUS. Line breaks are told apart only if some rule cares, which keeps the cache small.
(func $tabulatePrevious
  (local $byte i32) (local $table i32) (local $lastRange i32)
  (local.set $table (i32.add (global.get $program) (i32.const PROGRAM_PREVIOUS)))
  (loop $each
    (i32.store8 (i32.add (local.get $table) (local.get $byte)) (call $searchRanges (local.get $byte)))
    (br_if $each (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256))))
  (if (i32.or (global.get $anchored) (i32.and (i32.load offset=PROGRAM_CODES (global.get $program)) (i32.shl (i32.const 1) (i32.const OP_QUEUE))))
    (then
      (i32.store8 offset=10 (local.get $table) (i32.add (call $searchRanges (i32.const 10)) (i32.const AFTER_LF-IN_LINE)))
      (i32.store8 offset=13 (local.get $table) (i32.add (call $searchRanges (i32.const 13)) (i32.const AFTER_CR-IN_LINE)))))
  (if (i32.or (i32.eqz (i32.load offset=PROGRAM_RANGE_COUNT (global.get $program))) (call $hasFlag (i32.const FLAG_BYTES))) (then return))
  (local.set $lastRange (i32.load (call $word (i32.load offset=PROGRAM_RANGES (global.get $program))
    (i32.sub (i32.load offset=PROGRAM_RANGE_COUNT (global.get $program)) (i32.const 1)))))
  (if (i32.gt_u (i32.shr_u (local.get $lastRange) (i32.const 8)) (i32.const 128))
    (then (memory.fill (i32.add (local.get $table) (i32.const 128)) (i32.const NEEDS_DECODING) (i32.const 128)))))

(func $previousForByte (;inline;) (param $byte i32) (result i32)
  (i32.load8_u offset=PROGRAM_PREVIOUS (i32.add (global.get $program) (local.get $byte))))

;; Returns "previous" for a match at $pos, which has a whole character before it.
(func $previousAt (export "previousAt") (param $pos i32) (result i32)
  (local $previous i32)
  (local.set $previous (call $previousForByte (i32.load8_u (i32.sub (local.get $pos) (i32.const 1)))))
  (if (i32.ne (local.get $previous) (i32.const NEEDS_DECODING)) (then (return (local.get $previous))))
  (call $searchRanges (call $characterBefore (local.get $pos))))

;; Decodes the character before $pos, which is not ASCII.
(func $characterBefore (;apart;) (param $pos i32) (result i32)
  (local $byte i32) (local $character i32) (local $followers i32)
  (loop $each
    (local.set $byte (i32.load8_u (local.tee $pos (i32.sub (local.get $pos) (i32.const 1)))))
    (if (i32.eq (local.get $byte) (i32.const 0xFF)) (then (return (i32.const 0xFFFD))))
    (if (i32.and (call $continues (local.get $byte)) (i32.lt_u (local.get $followers) (i32.const 3)))
      (then
        (local.set $character (i32.or (local.get $character)
          (i32.shl (i32.and (local.get $byte) (i32.const 0x3F)) (i32.mul (local.get $followers) (i32.const 6)))))
        (local.set $followers (i32.add (local.get $followers) (i32.const 1)))
        (br $each))))
  (i32.or (local.get $character) (i32.shl
    (i32.and (local.get $byte) (i32.shr_u (i32.const 0x3F) (local.get $followers))) (i32.mul (local.get $followers) (i32.const 6)))))

;; Says whether a line starts between the character of $previous and $byte.
(func $isLineStart (;inline;) (param $previous i32) (param $byte i32) (result i32)
  (local $line i32)
  (local.set $line (i32.and (local.get $previous) (i32.const 3)))
  (if (i32.ne (local.get $line) (i32.const AFTER_CR)) (then (return (i32.eq (local.get $line) (i32.const AFTER_LF)))))
  (i32.and (i32.eqz (call $hasFlag (i32.const FLAG_ONLY_LF))) (i32.ne (local.get $byte) (i32.const 10))))

;; Returns the state in which a mode's match begins, between the character of $previous and $byte.
(func $startState (param $mode i32) (param $previous i32) (param $byte i32) (result i32)
  (local $pair i32)
  (local.set $pair (i32.add
    (i32.mul (local.get $mode) (i32.load offset=PROGRAM_CONTEXT_COUNT (global.get $program)))
    (i32.shr_u (local.get $previous) (i32.const 2))))
  (call $target (call $word (i32.load offset=PROGRAM_STARTS (global.get $program))
    (i32.add (i32.shl (local.get $pair) (i32.const 1)) (call $isLineStart (local.get $previous) (local.get $byte))))))
