;; The fast loop. Every byte stores a record, and its entry says whether the record is kept,
;; so the end of a token costs no branch.
;;
;;   =16  FEW_STALLS   after more matches in a row that consume nothing, the general step looks for a loop
;;   =-1  UNDECIDED

(global $lastState (mut i32) (i32.const 0))

;; Scans from $pos until $records reaches $full, or up to the start of a token that needs the general step.
;; If it has found that token's match, it returns the end, with the rule in $rule.
;; It returns UNDECIDED if the token runs into the end of a chunk, in $lastState. $rule would then win if the text ended there.
(func $glide (;apart;) (param $full i32) (result i32)
  (local $pos i32) (local $row i32) (local $records i32) (local $known i32) (local $backsUp i32)
  (local $stop i32) ;; of the stretch
  (local $entry i32) (local $action i32) (local $shortcut i32) (local $kind i32)
  (local $used i32) (local $top i32) (local $mode i32) (local $previous i32) (local $actual i32)
  (local $floor i32) (local $ceiling i32) ;; the part of the stack that a shortcut may use
  (local $stalledAt i32) ;; the last place at which shortcuts have consumed nothing; $stalls says how often
  (local $program i32) (local $state i32)
  (if (call $isCacheFull) (then (call $renewCache)))
  (local.set $program (global.get $program))
  (local.set $stalledAt (local.tee $pos (global.get $pos)))
  (local.set $records (global.get $records))
  (if (i32.eqz (local.tee $row (i32.load16_u (call $startRowAt (global.get $mode) (global.get $previous)))))
    (then (local.set $row (call $startRow (global.get $mode) (global.get $previous)))))
  (local.set $floor (call $max (global.get $delimiter) (i32.load offset=SCAN_UNTOUCHED (global.get $scan))))
  (local.set $ceiling (i32.sub
    (call $min (i32.load offset=PROGRAM_STACK_SIZE (local.get $program)) (i32.load offset=SCAN_STACK+BYTES_ROOM (global.get $scan)))
    (i32.const 16)))

  (block $leave (loop $stretch
    ;; ---- A stretch is as many bytes as are sure to have room for their records. The lanes may have run them already.
    (br_if $leave (i32.or (i32.ge_u (local.get $pos) (global.get $end)) (i32.ge_u (local.get $records) (local.get $full))))
    (local.set $stop (i32.add (local.get $pos)
      (i32.or (i32.shr_u (i32.sub (local.get $full) (local.get $records)) (i32.const 1)) (i32.const 63))))
    (if (i32.ge_u (local.get $pos) (global.get $nextGuess)) (then (call $guess (local.get $pos) (local.get $row))))
    (if (i32.lt_u (local.get $pos) (global.get $guessedEnd))
      (then
        (local.set $pos (call $adopt (local.get $pos) (local.get $row) (local.get $records) (local.get $stop)))
        (local.set $row (global.get $adoptedRow))
        (local.set $records (global.get $adoptedRecords))
        (local.set $stop (i32.add (local.get $pos) (i32.const 16)))))
    (local.set $stop (call $min (global.get $end) (local.get $stop)))

    (block $unfilled (block $needsRow (loop $byte
      ;; ---- Nearly every byte only goes on.
      (br_if $stretch (i32.ge_u (local.get $pos) (local.get $stop)))
      (local.set $entry (call $entryAt (local.get $program) (local.get $row) (i32.load8_u (local.get $pos))))
      (local.set $action (i32.load16_u offset=ENTRY_ACTION (local.get $entry)))
      (if (i32.ge_u (local.get $action) (i32.const ACTION_GO))
        (then
          (local.set $row (i32.load16_u offset=ENTRY_ROW (local.get $entry)))
          (i32.store16 offset=KINDS (local.get $records) (local.get $action))
          (i32.store offset=ENDS (i32.shl (local.get $records) (i32.const 1)) (local.get $pos))
          ;; This adds 2 if the action has a kind in it, and else 0.
          (local.set $records (i32.add (local.get $records)
            (i32.and (i32.shr_u (i32.add (local.get $action) (i32.const ACTION_GO-1)) (i32.const 15)) (i32.const 2))))
          (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
          (br $byte)))

      (if (i32.eq (local.get $action) (i32.const ACTION_SKIP))
        (then (local.set $pos (call $skip (local.get $row) (local.get $entry) (local.get $pos))) (br $byte)))
      (br_if $unfilled (i32.eq (local.get $action) (i32.const ACTION_UNFILLED)))
      (br_if $leave (i32.eq (local.get $action) (i32.const ACTION_STEP)))

      ;; ---- A shortcut. First, what it leaves to the general step: a rule's program, the ends of the stack, a loop.
      (local.set $shortcut (call $shortcut (local.get $action)))
      (if (i32.load offset=SHORTCUT_RULE (local.get $shortcut))
        (then
          (global.set $rule (i32.load offset=SHORTCUT_RULE (local.get $shortcut)))
          (local.set $known (local.get $pos))
          (local.set $backsUp (i32.load offset=SHORTCUT_BACKS_UP (local.get $shortcut)))
          (br $leave)))
      (local.set $used (i32.sub (global.get $used) (i32.load8_u offset=SHORTCUT_POPPED (local.get $shortcut))))
      (br_if $leave (i32.lt_s (local.get $used) (local.get $floor)))
      (br_if $leave (i32.gt_s (global.get $used) (local.get $ceiling)))
      (if (i32.load8_u offset=SHORTCUT_STALLS (local.get $shortcut))
        (then
          (if (i32.ne (local.get $pos) (local.get $stalledAt)) (then (global.set $stalls (i32.const 0))))
          (br_if $leave (i32.gt_u (global.get $stalls) (i32.const FEW_STALLS)))
          (global.set $stalls (i32.add (global.get $stalls) (i32.load8_u offset=SHORTCUT_STALLS (local.get $shortcut))))
          (local.set $stalledAt (local.get $pos))))

      ;; ---- Then its token, and its moves.
      (i32.store16 offset=KINDS (local.get $records)
        (i32.add (local.tee $kind (i32.load16_u offset=SHORTCUT_KIND (local.get $shortcut))) (i32.const MATCHED)))
      (i32.store offset=ENDS (i32.shl (local.get $records) (i32.const 1)) (local.get $pos))
      (local.set $records (i32.add (local.get $records) (i32.shl (i32.ne (local.get $kind) (i32.const 0)) (i32.const 1))))
      (local.set $mode (i32.load (local.tee $top (i32.add (global.get $stack) (local.get $used)))))
      (v128.store (local.get $top) (v128.load offset=SHORTCUT_PUSHES (local.get $shortcut)))
      (global.set $used (i32.add (local.get $used) (i32.load8_u offset=SHORTCUT_PUSHED (local.get $shortcut))))
      (if (i32.load8_u offset=SHORTCUT_CONSUMES (local.get $shortcut))
        (then
          (local.set $row (i32.load16_u offset=ENTRY_ROW (local.get $entry)))
          (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
          (br $byte)))

      ;; ---- The byte is read again, in the new mode. The entry holds the row that came last time:
      ;; going on from that lets the processor run ahead of the stack.
      (if (i32.ge_s (i32.load16_s offset=SHORTCUT_MODE (local.get $shortcut)) (i32.const 0))
        (then (local.set $mode (i32.load16_s offset=SHORTCUT_MODE (local.get $shortcut)))))
      (local.set $previous (i32.load8_u offset=ROW_PREVIOUS (call $row (local.get $row))))
      (local.set $actual (i32.load16_u (call $startRowAt (local.get $mode) (local.get $previous))))
      (br_if $byte (i32.eq (local.tee $row (i32.load16_u offset=ENTRY_ROW (local.get $entry))) (local.get $actual)))
      (br_if $needsRow (i32.eqz (local.get $actual)))
      (i32.store16 offset=ENTRY_ROW (local.get $entry) (local.tee $row (local.get $actual)))
      (br $byte)))

    ;; ---- What the cache does not hold yet.
      (if (call $isCacheFull) (then (call $renewCache)))
      (local.set $row (call $startRow (local.get $mode) (local.get $previous)))
      (br $stretch))
    (br_if $leave (call $isCacheFull))
    (call $fill (local.get $row) (i32.load8_u (local.get $pos)))
    (br $stretch)))

  ;; ---- Back to the start of the unfinished token.
  (if (i32.eq (local.get $pos) (global.get $end))
    (then
      (global.set $lastState (local.tee $state (i32.load offset=ROW_STATE (call $row (local.get $row)))))
      (global.set $rule (call $winnerAtEnd (local.get $state)))
      (local.set $known (select (local.get $pos) (i32.const 0) (global.get $rule)))
      (if (call $butNot (i32.load8_u offset=STATE_HAS_EDGE (local.get $state)) (i32.ne (global.get $ending) (i32.const ENDING_MORE)))
        (then (local.set $known (i32.const UNDECIDED))))))
  (if (i32.ne (local.get $records) (global.get $records))
    (then
      (global.set $records (local.get $records))
      (global.set $pos (i32.load offset=ENDS-4 (i32.shl (local.get $records) (i32.const 1))))
      (global.set $previous (call $previousAt (global.get $pos)))))
  (global.set $mode (i32.load16_u offset=ROW_MODE (call $row (local.get $row))))
  (global.set $stalls (i32.add (i32.load8_u offset=ROW_STALLS (call $row (local.get $row)))
    (select (global.get $stalls) (i32.const 0) (i32.eq (local.get $stalledAt) (global.get $pos)))))
  ;; A long run is made again, so that the memo can note it.
  (if (i32.gt_s (i32.sub (local.get $known) (global.get $pos)) (i32.shl (global.get $spacing) (i32.const 1))) (then (return (i32.const 0))))
  (select (global.get $pos) (i32.sub (local.get $known) (local.get $backsUp)) (i32.lt_s (local.get $backsUp) (i32.const 0))))
