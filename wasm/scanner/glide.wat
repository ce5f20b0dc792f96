;; The fast loop. Every byte stores a record, and its entry says whether the record is kept,
;; so the end of a token costs no branch.

;; Scans from $pos until there are $limit records, or up to the start of a token that needs the general step.
(func $glide (param $limit i32)
  (local $pos i32) (local $stop i32) (local $row i32) (local $next i32) (local $entry i32) (local $kind i32)
  (local $records i32) (local $shortcut i32) (local $mode i32) (local $context i32) (local $stalled i32)
  (drop (call $emptyIfFull))
  (local.set $pos (global.get $pos))
  (local.set $records (global.get $records))
  (local.set $row (call $rowFor (i32.const 0) (global.get $mode) (global.get $previous)))
  (block $leave (loop $stretch
    (br_if $leave (i32.or (i32.eq (local.get $pos) (global.get $end)) (i32.ge_u (local.get $records) (local.get $limit))))
    (local.set $stop (call $min (global.get $end)
      (i32.add (local.get $pos) (i32.or (i32.shr_u (i32.sub (local.get $limit) (local.get $records)) (i32.const 1)) (i32.const 63)))))
    (loop $byte
      (local.set $entry (i32.add (i32.load offset=COLUMNS (i32.shl (i32.load8_u (local.get $pos)) (i32.const 2))) (local.get $row)))
      (local.set $next (i32.load16_u (local.get $entry)))
      (local.set $kind (i32.load16_u offset=2 (local.get $entry)))
      (if (local.get $next)
        (then
          (local.set $row (local.get $next))
          (i32.store16 offset=KINDS (local.get $records) (local.get $kind))
          (i32.store offset=ENDS (i32.shl (local.get $records) (i32.const 1)) (local.get $pos))
          (local.set $records (i32.add (local.get $records)
            (i32.and (i32.shr_u (i32.add (local.get $kind) (i32.const 0xFFFF)) (i32.const 15)) (i32.const 2))))
          (br_if $byte (i32.ne (local.tee $pos (i32.add (local.get $pos) (i32.const 1))) (local.get $stop)))
          (br $stretch)))

      (if (i32.le_u (local.get $kind) (i32.const 1))
        (then
          (br_if $leave (local.get $kind))
          (local.set $mode (i32.load16_u offset=4 (call $row (local.get $row))))
          (if (call $emptyIfFull) (then (local.set $row (call $rowFor (i32.const 0) (local.get $mode) (i32.const 2))) (br $leave)))
          (i32.store (local.get $entry) (call $entry (local.get $row) (i32.load8_u (local.get $pos))))
          (br $byte)))

      (local.set $shortcut (i32.add (global.get $shortcuts) (i32.shl (local.get $kind) (i32.const 3))))
      (local.set $kind (i32.load16_u (local.get $shortcut)))
      (local.set $mode (i32.load16_s offset=4 (local.get $shortcut)))
      (if (i32.eq (i32.load16_u offset=2 (local.get $shortcut)) (i32.const OP_PUSH))
        (then
          ;; A second push in one place may be a loop, which the general step can break.
          (br_if $leave (i32.or (i32.ge_u (global.get $used) (global.get $stackSize))
            (i32.and (i32.eq (local.get $pos) (local.get $stalled)) (i32.eqz (local.get $kind)))))
          (local.set $stalled (select (local.get $stalled) (local.get $pos) (local.get $kind)))
          (i32.store (i32.add (global.get $stack) (global.get $used)) (i32.load16_u offset=6 (local.get $shortcut)))
          (global.set $used (i32.add (global.get $used) (i32.const 4)))))
      (if (i32.eq (i32.load16_u offset=2 (local.get $shortcut)) (i32.const OP_POP))
        (then
          (br_if $leave (i32.eq (global.get $used) (global.get $delimiter)))
          (global.set $used (i32.sub (global.get $used) (i32.const 4)))
          (local.set $mode (select (i32.load (i32.add (global.get $stack) (global.get $used))) (local.get $mode)
            (i32.lt_s (local.get $mode) (i32.const 0))))))
      (i32.store16 offset=KINDS (local.get $records) (local.get $kind))
      (i32.store offset=ENDS (i32.shl (local.get $records) (i32.const 1)) (local.get $pos))
      (local.set $records (i32.add (local.get $records) (i32.shl (i32.ne (local.get $kind) (i32.const 0)) (i32.const 1))))
      (local.set $context (i32.load16_u offset=6 (i32.add (global.get $rows) (i32.shl (local.get $row) (i32.const 2)))))
      (br_if $byte (local.tee $row (i32.load16_u offset=8 (i32.add
        (i32.add (global.get $modes) (i32.shl (local.get $mode) (i32.const 4))) (i32.shl (local.get $context) (i32.const 1))))))
      (drop (call $emptyIfFull))
      (local.set $row (call $rowFor (i32.const 0) (local.get $mode) (local.get $context)))
      (br $byte))))

  (global.set $mode (i32.load16_u offset=4 (call $row (local.get $row))))
  (if (i32.ne (local.get $records) (global.get $records))
    (then
      (global.set $records (local.get $records))
      (global.set $pos (i32.load offset=ENDS (i32.sub (i32.shl (local.get $records) (i32.const 1)) (i32.const 4))))
      (call $consumed)))
  (global.set $stalls (i32.eq (local.get $stalled) (global.get $pos))))
