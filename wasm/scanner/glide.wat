;; The fast loop. Every byte stores a record, and its entry says whether the record is kept,
;; so the end of a token costs no branch. $coast is the loop itself, and $glide does what that seldom needs.
;;
;;   =16  FEW_STALLS   after more matches in a row that consume nothing, the general step looks for a loop
;;   =24  MOST_TRIES   of the shortcuts in a ring, before the general step is quicker
;;   =-1  UNDECIDED

;; How far the loop has got: its next byte, its row, and its records. $pos and $records follow when it is left.
(global $glidePos (mut i32) (i32.const 0))
(global $glideRow (mut i32) (i32.const 0))
(global $glideRecords (mut i32) (i32.const 0))

(global $floor (mut i32) (i32.const 0)) ;; these two bound the part of the stack that a shortcut may use
(global $ceiling (mut i32) (i32.const 0))
(global $stalledAt (mut i32) (i32.const 0)) ;; the last place at which shortcuts have consumed nothing; $stalls says how often
(global $matched (mut i32) (i32.const 0)) ;; the shortcut with a rule, if the loop has been left for one
(global $lastState (mut i32) (i32.const 0))

;; Scans from $pos until there are BATCH records, or up to the start of a token that needs the general step.
;; If it has found that token's match, it returns the end, with the rule in $rule.
;; It returns UNDECIDED if the token runs into the end of a chunk, in $lastState. $rule would then win if the text ended there.
(func $glide (;apart;) (result i32)
  (local $stop i32) (local $action i32) (local $known i32) (local $backsUp i32) (local $row i32) (local $state i32)
  (if (call $isCacheFull) (then (call $renewCache)))
  (global.set $glidePos (global.get $pos))
  (global.set $stalledAt (global.get $pos))
  (global.set $glideRecords (global.get $records))
  (global.set $glideRow (call $startRow (global.get $mode) (global.get $previous)))
  (global.set $matched (i32.const 0))
  (global.set $floor (call $max (global.get $delimiter) (i32.load offset=SCAN_UNTOUCHED (global.get $scan))))
  (global.set $ceiling (i32.sub
    (call $min (i32.load offset=PROGRAM_STACK_SIZE (global.get $program)) (i32.load offset=SCAN_STACK+BYTES_ROOM (global.get $scan)))
    (i32.const 16)))

  (block $leave (loop $stretch
    ;; A stretch is as many bytes as are sure to have room for their records. The lanes may have run them already.
    (br_if $leave (i32.or (i32.ge_u (global.get $glidePos) (global.get $end)) (i32.ge_u (global.get $glideRecords) (i32.const 2*BATCH))))
    (local.set $stop (i32.add (global.get $glidePos)
      (i32.or (i32.shr_u (i32.sub (i32.const 2*BATCH) (global.get $glideRecords)) (i32.const 1)) (i32.const 63))))
    (if (i32.ge_u (global.get $glidePos) (global.get $nextGuess)) (then (call $guess (global.get $glidePos) (global.get $glideRow))))
    (if (i32.lt_u (global.get $glidePos) (global.get $guessedEnd))
      (then (call $adopt (local.get $stop)) (local.set $stop (i32.add (global.get $glidePos) (i32.const 16)))))
    (local.set $action (call $coast (call $min (global.get $end) (local.get $stop))))
    (br_if $stretch (i32.eq (local.get $action) (i32.const ACTION_GO)))
    (br_if $leave (i32.eq (local.get $action) (i32.const ACTION_STEP)))
    (br_if $leave (call $isCacheFull))
    (br_if $stretch (call $fill (global.get $glideRow) (i32.load8_u (global.get $glidePos)) (local.get $action)))))

  (local.set $row (call $row (global.get $glideRow)))
  (if (global.get $matched)
    (then
      (global.set $rule (i32.load offset=SHORTCUT_RULE (global.get $matched)))
      (local.set $known (global.get $glidePos))
      (local.set $backsUp (i32.load16_s offset=SHORTCUT_BACKS_UP (global.get $matched)))))
  (if (i32.eq (global.get $glidePos) (global.get $end))
    (then
      (global.set $lastState (local.tee $state (i32.load offset=ROW_STATE (local.get $row))))
      (global.set $rule (call $winnerAtEnd (local.get $state)))
      (local.set $known (select (global.get $end) (i32.const 0) (global.get $rule)))
      (if (call $butNot (i32.load8_u offset=STATE_HAS_EDGE (local.get $state)) (i32.ne (global.get $ending) (i32.const ENDING_MORE)))
        (then (local.set $known (i32.const UNDECIDED))))))
  (call $backToToken (local.get $row))
  ;; A long run that gives text back is made again, so that the memo can note it.
  (if (i32.gt_s (i32.sub (local.get $known) (global.get $pos)) (i32.shl (global.get $spacing) (i32.const 1)))
    (then (if (i32.or (i32.lt_s (local.get $backsUp) (i32.const 0)) (call $uses (global.get $rule) (i32.const OP_TRIM))) (then (return (i32.const 0))))))
  (select (global.get $pos) (i32.sub (local.get $known) (local.get $backsUp)) (i32.lt_s (local.get $backsUp) (i32.const 0))))

;; Puts the machine at the start of the token that is unfinished in a row.
(func $backToToken (;inline;) (param $row i32)
  (if (i32.ne (global.get $glideRecords) (global.get $records))
    (then
      (global.set $records (global.get $glideRecords))
      (global.set $pos (i32.load offset=ENDS-4 (i32.shl (global.get $records) (i32.const 1))))
      (global.set $previous (call $previousAt (global.get $pos)))))
  (global.set $mode (i32.load16_u offset=ROW_MODE (local.get $row)))
  (global.set $stalls (i32.add (i32.load8_u offset=ROW_STALLS (local.get $row))
    (select (global.get $stalls) (i32.const 0) (i32.eq (global.get $stalledAt) (global.get $pos))))))

;; Returns ACTION_GO once it has reached $stop, and ACTION_STEP where the general step is needed. Where the cache lacks
;; an entry, it returns ACTION_UNFILLED, or a shortcut of the ring that has none for the stack as it is.
;; It calls nothing, so that its locals stay in registers.
(func $coast (;apart;) (param $stop i32) (result i32)
  (local $program i32) (local $pos i32) (local $row i32) (local $records i32)
  (local $entry i32) (local $action i32) (local $shortcut i32) (local $kind i32)
  (local.set $program (global.get $program))
  (local.set $pos (global.get $glidePos))
  (local.set $row (global.get $glideRow))
  (local.set $records (global.get $glideRecords))
  (block $leave (block $needsStep (loop $afterDetour
    ;; Nearly every byte only goes on.
    (block $detour (loop $byte
      (local.set $action (i32.const ACTION_GO))
      (br_if $leave (i32.ge_u (local.get $pos) (local.get $stop)))
      (local.set $entry (call $entryAt (local.get $program) (local.get $row) (i32.load8_u (local.get $pos))))
      (br_if $detour (i32.lt_u (local.tee $action (i32.load16_u offset=ENTRY_ACTION (local.get $entry))) (i32.const ACTION_GO)))
      (local.set $row (i32.load16_u offset=ENTRY_ROW (local.get $entry)))
      (call $storeRecord (local.get $records) (local.get $action) (local.get $pos))
      ;; This adds 2 if the action has a kind in it, and else 0.
      (local.set $records (i32.add (local.get $records)
        (i32.and (i32.shr_u (i32.add (local.get $action) (i32.const ACTION_GO-1)) (i32.const 15)) (i32.const 2))))
      (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
      (br $byte)))

    (if (i32.eq (local.get $action) (i32.const ACTION_SKIP))
      (then (local.set $pos (call $skip (local.get $row) (local.get $entry) (local.get $pos))) (br $afterDetour)))
    (br_if $leave (i32.le_u (local.get $action) (i32.const ACTION_STEP)))

    (if (i32.load offset=SHORTCUT_RULE (local.tee $shortcut (call $shortcut (local.get $action))))
      (then (global.set $matched (local.get $shortcut)) (br $needsStep)))
    (br_if $needsStep (i32.gt_s (global.get $used) (global.get $ceiling)))
    (if (i32.eqz (call $suitsStack (local.get $shortcut)))
      (then
        (br_if $leave (i32.eqz (local.tee $shortcut (call $turnRing (local.get $entry) (local.get $action)))))
        (br_if $needsStep (i32.lt_s (local.get $shortcut) (i32.const 0)))))
    (br_if $needsStep (i32.eqz (call $move (local.get $shortcut) (local.get $pos))))
    (call $storeRecord (local.get $records)
      (i32.add (local.tee $kind (i32.load16_u offset=SHORTCUT_KIND (local.get $shortcut))) (i32.const MATCHED)) (local.get $pos))
    (local.set $records (i32.add (local.get $records) (i32.shl (i32.ne (local.get $kind) (i32.const 0)) (i32.const 1))))
    (local.set $row (i32.load16_u offset=SHORTCUT_ROW (local.get $shortcut)))
    (local.set $pos (i32.add (local.get $pos) (i32.load8_u offset=SHORTCUT_CONSUMES (local.get $shortcut))))
    (br $afterDetour)))
    (local.set $action (i32.const ACTION_STEP)))
  (global.set $glidePos (local.get $pos))
  (global.set $glideRow (local.get $row))
  (global.set $glideRecords (local.get $records))
  (local.get $action))

;; Says whether the modes that a shortcut pops are those on top of the stack.
(func $suitsStack (;inline;) (param $shortcut i32) (result i32)
  (i32.lt_u
    (i32.shl
      (i8x16.bitmask (i8x16.ne (v128.load16x4_u offset=SHORTCUT_POPS (local.get $shortcut)) (v128.load (i32.sub (call $stackTop) (i32.const 16)))))
      (i32.load8_u offset=SHORTCUT_POPPED (local.get $shortcut)))
    (i32.const 0x10000)))

;; Has an entry name the shortcut of its ring that suits the stack, and returns that: or 0 if none does, or -1 after MOST_TRIES.
(func $turnRing (;inline;) (param $entry i32) (param $first i32) (result i32)
  (local $number i32) (local $tries i32)
  (local.set $number (local.get $first))
  (loop $each
    (local.set $number (i32.load16_u offset=SHORTCUT_OTHER (call $shortcut (local.get $number))))
    (if (i32.eq (local.get $number) (local.get $first)) (then (return (i32.const 0))))
    (i32.store16 offset=ENTRY_ACTION (local.get $entry) (local.get $number))
    (if (call $suitsStack (call $shortcut (local.get $number))) (then (return (call $shortcut (local.get $number)))))
    (br_if $each (i32.lt_u (local.tee $tries (i32.add (local.get $tries) (i32.const 1))) (i32.const MOST_TRIES))))
  (i32.const -1))

;; Makes a shortcut's moves. It returns 0 instead at the floor of the stack, or where there may be a loop.
(func $move (;inline;) (param $shortcut i32) (param $pos i32) (result i32)
  (local $used i32)
  (local.set $used (i32.sub (global.get $used) (i32.load8_u offset=SHORTCUT_POPPED (local.get $shortcut))))
  (if (i32.lt_s (local.get $used) (global.get $floor)) (then (return (i32.const 0))))
  (if (i32.load8_u offset=SHORTCUT_STALLS (local.get $shortcut))
    (then
      (if (i32.ne (local.get $pos) (global.get $stalledAt)) (then (global.set $stalls (i32.const 0))))
      (if (i32.gt_u (global.get $stalls) (i32.const FEW_STALLS)) (then (return (i32.const 0))))
      (global.set $stalls (i32.add (global.get $stalls) (i32.load8_u offset=SHORTCUT_STALLS (local.get $shortcut))))
      (global.set $stalledAt (local.get $pos))))
  (v128.store (i32.add (global.get $stack) (local.get $used)) (v128.load16x4_u offset=SHORTCUT_PUSHES (local.get $shortcut)))
  (global.set $used (i32.add (local.get $used) (i32.load8_u offset=SHORTCUT_PUSHED (local.get $shortcut))))
  (i32.const 1))
