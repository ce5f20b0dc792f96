;; Each byte of the fast loop waits for the load before it. So six parts of the input, the lanes, are first run
;; side by side from a guessed row, and only their entries are kept, in GUESSES. Wherever the real scan is
;; in the same row as a lane, the lane's entries are right up to the next one that leaves the loop,
;; and become records eight at a time. A grammar that leaves the loop often gains nothing, so guessing backs off.
;;
;;   =6     LANES
;;   =544   LANE    the bytes in one
;;
;;   PROGRAM_GAIN         the bytes adopted since the last guess, less their price
;;   PROGRAM_PAUSE        the bytes to scan without guessing, once a guess has not paid
;;   PROGRAM_PAUSE_LEFT   those of them that lie beyond the present input

(global $guessed (mut i32) (i32.const 0)) ;; the input that GUESSES covers
(global $guessedEnd (mut i32) (i32.const 0))
(global $nextGuess (mut i32) (i32.const 0))

(func $beginLanes (;inline;)
  (global.set $guessedEnd (i32.const 0))
  (call $pauseUntil (i32.add (global.get $input) (i32.load offset=PROGRAM_PAUSE_LEFT (global.get $program)))))

(func $pauseUntil (param $pos i32)
  (global.set $nextGuess (local.get $pos))
  (i32.store offset=PROGRAM_PAUSE_LEFT (global.get $program) (call $max (i32.sub (local.get $pos) (global.get $end)) (i32.const 0)))
  (if (i32.ge_u (i32.add (local.get $pos) (i32.const LANES*LANE)) (global.get $end)) (then (global.set $nextGuess (i32.const -1)))))

;; Runs the lanes from $pos, where the scan is in $row, if that is likely to pay.
(func $guess (;apart;) (param $pos i32) (param $row i32)
  (local $gain i32) (local $pause i32) (local $restart i32) (local $at i32)
  (if (i32.or (call $isCacheFull) (i32.ge_u (i32.add (local.get $pos) (i32.const LANES*LANE)) (global.get $end)))
    (then (call $pauseUntil (local.get $pos)) (return)))
  (local.set $gain (i32.load offset=PROGRAM_GAIN (global.get $program)))
  (if (i32.lt_s (local.get $gain) (i32.const 0))
    (then
      (local.set $pause (call $min (i32.const 0x80000)
        (i32.add (i32.shl (i32.load offset=PROGRAM_PAUSE (global.get $program)) (i32.const 1)) (i32.const LANES*LANE))))
      (i32.store offset=PROGRAM_GAIN (global.get $program) (i32.const 0))
      (i32.store offset=PROGRAM_PAUSE (global.get $program) (local.get $pause))
      (call $pauseUntil (i32.add (local.get $pos) (local.get $pause)))
      (return)))
  (if (local.get $gain) (then (i32.store offset=PROGRAM_PAUSE (global.get $program) (i32.const 0))))
  (if (i32.eqz (i32.load offset=SQUEEZES (i32.const 16))) (then (call $makeSqueezes)))
  (i32.store offset=PROGRAM_GAIN (global.get $program) (i32.const 0-3*LANE))
  (global.set $guessed (local.get $pos))
  (global.set $guessedEnd (i32.add (local.get $pos) (i32.const LANES*LANE)))
  (global.set $nextGuess (global.get $guessedEnd))
  (i32.store (i32.const GUESSES-ENTRY_SIZE) (local.get $row))

  ;; A lane starts as if after a line feed, since real scans have filled that row's entries.
  ;; One that is not filled leads to row 0, from which the lane starts again.
  (local.set $restart (call $startRow (i32.load16_u offset=ROW_MODE (call $row (local.get $row))) (i32.const IN_LINE)))
  (if (i32.eqz (i32.load (call $entryAt (global.get $program) (local.get $restart) (i32.const 10))))
    (then (drop (call $fill (local.get $restart) (i32.const 10) (i32.const 0)))))
  (local.set $restart (i32.load16_u offset=ENTRY_ROW (call $entryAt (global.get $program) (local.get $restart) (i32.const 10))))
  (call $setRowZero (local.get $restart))
  (call $runLanes (global.get $program) (local.get $pos) (local.get $row) (local.get $restart))
  ;; Adopting must stop where a lane ends.
  (loop $each
    (local.set $at (i32.add (local.get $at) (i32.const ENTRY_SIZE*LANE)))
    (i32.store16 offset=GUESSES+ENTRY_ACTION (local.get $at) (i32.const ACTION_STEP))
    (br_if $each (i32.lt_u (local.get $at) (i32.const LANES*ENTRY_SIZE*LANE)))))

(func $setRowZero (;inline;) (param $entry i32)
  (local $column i32)
  (loop $each
    (i32.store offset=ROW_UNMET (call $word (i32.load offset=PROGRAM_ROWS (global.get $program)) (local.get $column)) (local.get $entry))
    (br_if $each (i32.le_u (local.tee $column (i32.add (local.get $column) (i32.const 1))) (i32.load offset=PROGRAM_COLUMNS_USED (global.get $program))))))

(func $laneEntry (;inline;) (param $program i32) (param $row i32) (param $byte i32) (result i32)
  (i32.load (call $entryAt (local.get $program) (local.get $row) (local.get $byte))))

(func $runLanes (;apart;) (param $program i32) (param $pos i32) (param $row0 i32) (param $row1 i32)
  (local $row2 i32) (local $row3 i32) (local $row4 i32) (local $row5 i32) (local $at i32) (local $entry i32)
  (local.set $row2 (local.tee $row3 (local.tee $row4 (local.tee $row5 (local.get $row1)))))
  (loop $each
    (i32.store offset=GUESSES+0*LANE (local.get $at) (local.tee $entry
      (call $laneEntry (local.get $program) (local.get $row0) (i32.load8_u offset=0*LANE (local.get $pos)))))
    (local.set $row0 (i32.and (local.get $entry) (i32.const 0xFFFF)))
    (i32.store offset=GUESSES+4*LANE (local.get $at) (local.tee $entry
      (call $laneEntry (local.get $program) (local.get $row1) (i32.load8_u offset=1*LANE (local.get $pos)))))
    (local.set $row1 (i32.and (local.get $entry) (i32.const 0xFFFF)))
    (i32.store offset=GUESSES+8*LANE (local.get $at) (local.tee $entry
      (call $laneEntry (local.get $program) (local.get $row2) (i32.load8_u offset=2*LANE (local.get $pos)))))
    (local.set $row2 (i32.and (local.get $entry) (i32.const 0xFFFF)))
    (i32.store offset=GUESSES+12*LANE (local.get $at) (local.tee $entry
      (call $laneEntry (local.get $program) (local.get $row3) (i32.load8_u offset=3*LANE (local.get $pos)))))
    (local.set $row3 (i32.and (local.get $entry) (i32.const 0xFFFF)))
    (i32.store offset=GUESSES+16*LANE (local.get $at) (local.tee $entry
      (call $laneEntry (local.get $program) (local.get $row4) (i32.load8_u offset=4*LANE (local.get $pos)))))
    (local.set $row4 (i32.and (local.get $entry) (i32.const 0xFFFF)))
    (i32.store offset=GUESSES+20*LANE (local.get $at) (local.tee $entry
      (call $laneEntry (local.get $program) (local.get $row5) (i32.load8_u offset=5*LANE (local.get $pos)))))
    (local.set $row5 (i32.and (local.get $entry) (i32.const 0xFFFF)))
    (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
    (br_if $each (i32.ne (local.tee $at (i32.add (local.get $at) (i32.const ENTRY_SIZE))) (i32.const ENTRY_SIZE*LANE)))))

;; For each set of eight bits, the swizzle that moves those 16-bit lanes to the front.
(func $makeSqueezes
  (local $set i32) (local $left i32) (local $at i32)
  (loop $each
    (local.set $at (i32.shl (local.tee $left (local.get $set)) (i32.const 4)))
    (loop $bit
      (i32.store16 offset=SQUEEZES (local.get $at) (i32.add (i32.mul (i32.ctz (local.get $left)) (i32.const 0x202)) (i32.const 0x100)))
      (local.set $at (i32.add (local.get $at) (i32.const 2)))
      (br_if $bit (local.tee $left (i32.and (local.get $left) (i32.sub (local.get $left) (i32.const 1))))))
    (br_if $each (i32.lt_u (local.tee $set (i32.add (local.get $set) (i32.const 1))) (i32.const 256)))))

;; Moves the fast loop on over what a lane has done, up to about $stop.
(func $adopt (;apart;) (param $stop i32)
  (local $pos i32) (local $records i32) (local $at i32) (local $ends i32) (local $actions v128) (local $squeeze v128) (local $offsets v128) (local $base v128)
  (local.set $at (i32.mul (i32.sub (local.tee $pos (global.get $glidePos)) (global.get $guessed)) (i32.const ENTRY_SIZE)))
  (block $differs
    (br_if $differs (i32.lt_s (local.get $at) (i32.const 0)))
    (br_if $differs (i32.ne (i32.load16_u offset=GUESSES-ENTRY_SIZE (local.get $at)) (global.get $glideRow)))
    (local.set $records (global.get $glideRecords))
    (local.set $base (i32x4.splat (local.get $pos)))
    (block $done (loop $eight
      (local.set $actions (i16x8.narrow_i32x4_u
        (i32x4.shr_u (v128.load offset=GUESSES (local.get $at)) (i32.const 16))
        (i32x4.shr_u (v128.load offset=GUESSES+16 (local.get $at)) (i32.const 16))))
      ;; Less one, only the end of a token is negative; plus one, all that does not leave the loop.
      ;; V8's i16x8.bitmask would make each turn wait for the last.
      (local.set $ends (i32.sub (i8x16.bitmask (i8x16.narrow_i16x8_s
        (i16x8.sub_sat_u (local.get $actions) (i16x8.splat (i32.const 1)))
        (i16x8.add_sat_u (local.get $actions) (i16x8.splat (i32.const 1))))) (i32.const 0xFF00)))
      (br_if $done (i32.lt_s (local.get $ends) (i32.const 0)))
      (local.set $squeeze (v128.load offset=SQUEEZES (i32.shl (local.get $ends) (i32.const 4))))
      (v128.store offset=KINDS (local.get $records) (i8x16.swizzle (local.get $actions) (local.get $squeeze)))
      (local.set $offsets (i16x8.shr_u (local.get $squeeze) (i32.const 9)))
      (v128.store offset=ENDS (i32.shl (local.get $records) (i32.const 1))
        (i32x4.add (local.get $base) (i32x4.extend_low_i16x8_u (local.get $offsets))))
      (v128.store offset=ENDS+16 (i32.shl (local.get $records) (i32.const 1))
        (i32x4.add (local.get $base) (i32x4.extend_high_i16x8_u (local.get $offsets))))
      (local.set $records (i32.add (local.get $records) (i32.shl (i32.popcnt (local.get $ends)) (i32.const 1))))
      (local.set $base (i32x4.add (local.get $base) (i32x4.splat (i32.const 8))))
      (local.set $at (i32.add (local.get $at) (i32.const 8*ENTRY_SIZE)))
      (br_if $eight (i32.lt_u (local.tee $pos (i32.add (local.get $pos) (i32.const 8))) (local.get $stop)))))
    (global.set $glideRow (i32.load16_u offset=GUESSES-ENTRY_SIZE (local.get $at)))
    (i32.store offset=PROGRAM_GAIN (global.get $program) (i32.add (i32.load offset=PROGRAM_GAIN (global.get $program))
      (i32.sub (i32.sub (local.get $pos) (global.get $glidePos)) (i32.const 16))))
    (global.set $glidePos (local.get $pos))
    (global.set $glideRecords (local.get $records))))
