;; The fast loop. Every byte stores a record, and its entry says whether the record is kept,
;; so the end of a token costs no branch. The top bit of these records' kinds is cleared by $report.

;; Scans from $pos until there are $limit records, or up to the start of a token that needs the general step.
;; If it has found that token's match, it returns the end, with the rule in $rule.
(func $glide (param $limit i32) (result i32)
  (local $known i32)
  (local $pos i32) (local $stop i32) (local $row i32) (local $entry i32) (local $action i32) (local $records i32)
  (local $shortcut i32) (local $used i32) (local $mode i32) (local $stalled i32) (local $credit i64)
  (local $bitmap v128) (local $bytes v128)
  (drop (call $emptyIfFull))
  (local.set $pos (global.get $pos))
  (local.set $records (global.get $records))
  (local.set $row (call $rowFor (i32.const 0) (global.get $mode) (global.get $previous)))
  (block $leave (loop $stretch
    (br_if $leave (i32.or (i32.ge_u (local.get $pos) (global.get $end)) (i32.ge_u (local.get $records) (local.get $limit))))
    (local.set $stop (i32.or (i32.shr_u (i32.sub (local.get $limit) (local.get $records)) (i32.const 1)) (i32.const 63)))
    (if (i32.ge_u (local.get $pos) (global.get $nextGuess)) (then (call $guess (local.get $pos) (local.get $row))))
    (if (i32.lt_u (local.get $pos) (global.get $guessedEnd))
      (then
        (call $adopt (local.get $pos) (local.get $row) (local.get $records) (i32.add (local.get $pos) (local.get $stop)))
        (local.set $records) (local.set $row) (local.set $pos)
        (local.set $stop (i32.const 16))))
    (local.set $stop (call $min (global.get $end) (i32.add (local.get $pos) (local.get $stop))))

    (loop $byte
      (br_if $stretch (i32.ge_u (local.get $pos) (local.get $stop)))
      (local.set $entry (i32.add (i32.load offset=COLUMNS (i32.shl (i32.load8_u (local.get $pos)) (i32.const 2))) (local.get $row)))
      (local.set $action (i32.load16_u offset=2 (local.get $entry)))
      (if (i32.ge_u (local.get $action) (i32.const 0x8000))
        (then
          (local.set $row (i32.load16_u (local.get $entry)))
          (i32.store16 offset=KINDS (local.get $records) (local.get $action))
          (i32.store offset=ENDS (i32.shl (local.get $records) (i32.const 1)) (local.get $pos))
          (local.set $records (i32.add (local.get $records)
            (i32.and (i32.shr_u (i32.add (local.get $action) (i32.const 0x7FFF)) (i32.const 15)) (i32.const 2))))
          (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
          (br $byte)))

      (if (i32.eq (local.get $action) (i32.const 0x7FFF))
        (then
          (local.set $bitmap (v128.load (local.tee $shortcut (i32.add (global.get $shortcuts)
            (i32.shl (i32.load16_u offset=10 (i32.add (global.get $rows) (i32.shl (local.get $row) (i32.const 2)))) (i32.const 5))))))
          (local.set $pos (local.tee $used (i32.add (local.get $pos) (i32.const 1))))
          (loop $skip
            (local.set $bytes (v128.load (local.get $pos)))
            (local.set $action (i8x16.bitmask (i8x16.eq (v128.const i64x2 0 0) (v128.and
              (i8x16.swizzle (local.get $bitmap) (v128.and (local.get $bytes) (i8x16.splat (i32.const 15))))
              (i8x16.swizzle (v128.const i64x2 0x8040201008040201 0) (i8x16.shr_u (local.get $bytes) (i32.const 4)))))))
            (local.set $pos (i32.add (local.get $pos) (i32.const 16)))
            (br_if $skip (i32.and (i32.eqz (local.get $action)) (i32.lt_u (local.get $pos) (global.get $end)))))
          (local.set $pos (i32.add (local.get $pos) (i32.sub (i32.ctz (i32.or (local.get $action) (i32.const 0x10000))) (i32.const 16))))
          ;; A skip costs about as much as seven bytes. A row that keeps losing by it goes back to the plain way.
          (i64.store offset=16 (local.get $shortcut) (local.tee $credit
            (i64.add (i64.load offset=16 (local.get $shortcut)) (i64.extend_i32_s (i32.sub (i32.sub (local.get $pos) (local.get $used)) (i32.const 7))))))
          (br_if $byte (i64.ge_s (local.get $credit) (i64.const -400)))
          (i32.store16 offset=2 (local.get $entry) (i32.const 0x8000))
          (br $byte)))

      (if (i32.le_u (local.get $action) (i32.const 1))
        (then
          (br_if $leave (local.get $action))
          (local.set $mode (i32.load16_u offset=4 (call $row (local.get $row))))
          (if (call $emptyIfFull) (then (local.set $row (call $rowFor (i32.const 0) (local.get $mode) (i32.const 2))) (br $leave)))
          (i32.store (local.get $entry) (call $entry (local.get $row) (i32.load8_u (local.get $pos))))
          (br $byte)))

      (local.set $shortcut (i32.add (global.get $shortcuts) (i32.shl (local.get $action) (i32.const 5))))
      (if (i32.load offset=24 (local.get $shortcut))
        (then
          (global.set $rule (i32.load offset=24 (local.get $shortcut)))
          (local.set $known (local.get $pos))
          (br $leave)))
      ;; A delimiter in the way, an empty stack and a nearly full one are for the general step.
      (local.set $used (i32.sub (global.get $used) (i32.load8_u offset=18 (local.get $shortcut))))
      (br_if $leave (i32.lt_s (local.get $used) (global.get $delimiter)))
      (br_if $leave (i32.gt_u (i32.add (global.get $used) (i32.const 16)) (global.get $stackSize)))
      (local.set $action (i32.load16_u offset=16 (local.get $shortcut)))
      ;; So is a second move in one place that neither consumes nor shrinks the stack, which may be a loop.
      (if (i32.load8_u offset=23 (local.get $shortcut))
        (then
          (br_if $leave (i32.eq (local.get $pos) (local.get $stalled)))
          (local.set $stalled (local.get $pos))))
      (i32.store16 offset=KINDS (local.get $records) (local.get $action))
      (i32.store offset=ENDS (i32.shl (local.get $records) (i32.const 1)) (local.get $pos))
      (local.set $records (i32.add (local.get $records) (i32.shl (i32.ne (local.get $action) (i32.const 0)) (i32.const 1))))
      (local.set $mode (i32.load (local.tee $action (i32.add (global.get $stack) (local.get $used)))))
      (v128.store (local.get $action) (v128.load (local.get $shortcut)))
      (global.set $used (i32.add (local.get $used) (i32.load8_u offset=19 (local.get $shortcut))))
      (if (i32.load8_u offset=22 (local.get $shortcut))
        (then
          (local.set $row (i32.load16_u (local.get $entry)))
          (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
          (br $byte)))
      (local.set $action (i32.load16_s offset=20 (local.get $shortcut)))
      (if (i32.ge_s (local.get $action) (i32.const 0)) (then (local.set $mode (local.get $action))))
      (local.set $action (i32.load16_u offset=6 (i32.add (global.get $rows) (i32.shl (local.get $row) (i32.const 2)))))
      ;; The entry's row is the one that came last time. Going on from that lets the processor run ahead of the stack.
      (br_if $byte (i32.eq (local.tee $row (i32.load16_u (local.get $entry)))
        (local.tee $used (i32.load16_u offset=8 (i32.add
          (i32.add (global.get $modes) (i32.shl (local.get $mode) (i32.const 4))) (i32.shl (local.get $action) (i32.const 1)))))))
      (if (local.tee $row (local.get $used)) (then (i32.store16 (local.get $entry) (local.get $row)) (br $byte)))
      (drop (call $emptyIfFull))
      (local.set $row (call $rowFor (i32.const 0) (local.get $mode) (local.get $action)))
      (br $byte))))

  (global.set $mode (i32.load16_u offset=4 (call $row (local.get $row))))
  (if (i32.ne (local.get $records) (global.get $records))
    (then
      (global.set $records (local.get $records))
      (global.set $pos (i32.load offset=ENDS (i32.sub (i32.shl (local.get $records) (i32.const 1)) (i32.const 4))))
      (call $consumed)))
  (global.set $stalls (i32.eq (local.get $stalled) (global.get $pos)))
  (local.get $known))
