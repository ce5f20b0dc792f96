;; Reads the rows of a table, each stored as its differences from a model. See core/internal/table/rows.go.

(func $loadRows (param $lists i32) (param $listCount i32)
  (local $number i32) (local $state i32) (local $end i32) (local $model i32) (local $n i32) (local $runs i32)
  (local $list i32) (local $highestList i32) (local $cell i32) (local $length i32) (local $to i32) (local $highest i32)
  (loop $each
    (if (i32.ge_u (local.tee $number (i32.add (local.get $number) (i32.const 1))) (global.get $stateCount)) (then return))
    (local.set $end (i32.add (local.tee $state (call $state (local.get $number))) (global.get $stateSize)))
    (if (local.tee $n (call $below (i32.add (local.get $number) (i32.const 1))))
      (then (local.set $model (call $state (i32.sub (local.get $n) (i32.const 1))))))
    (memory.copy (local.get $state) (local.get $model) (global.get $stateSize))

    (local.set $runs (call $below (i32.mul (i32.add (global.get $columnCount) (i32.const 1)) (i32.const 3))))
    (if (local.tee $n (i32.rem_u (local.get $runs) (i32.const 3)))
      (then
        (local.set $list (i32.add (local.get $highestList) (i32.const 1)))
        (if (i32.eq (local.get $n) (i32.const 2)) (then (local.set $list (call $below (local.get $listCount)))))
        (call $require (i32.lt_u (local.get $list) (local.get $listCount)))
        (if (global.get $damaged) (then return))
        (local.set $highestList (call $max (local.get $highestList) (local.get $list)))
        (i32.store (local.get $state)
          (local.tee $list (i32.load (i32.add (local.get $lists) (i32.shl (local.get $list) (i32.const 2))))))
        (i32.store8 offset=5 (local.get $state)
          (i32.load (select (i32.sub (local.get $list) (i32.const 4)) (i32.const 0) (local.get $list))))))

    (local.set $cell (i32.add (local.get $state) (i32.const 8)))
    (loop $run
      (if (i32.ge_s (local.tee $runs (i32.sub (local.get $runs) (i32.const 3))) (i32.const 0))
        (then
          (local.set $n (call $below (i32.shr_u (i32.sub (local.get $end) (local.get $cell)) (i32.const 1))))
          (local.set $cell (i32.add (local.get $cell) (i32.shl (i32.shr_u (local.get $n) (i32.const 1)) (i32.const 2))))
          (local.set $length (i32.const 0))
          (local.set $to (i32.add (local.get $highest) (i32.const 1)))
          (if (i32.and (local.get $n) (i32.const 1))
            (then
              (local.set $length (call $below (i32.shr_u (i32.sub (local.get $end) (local.get $cell)) (i32.const 2))))
              (if (local.tee $n (call $below (i32.const 0x10000000)))
                (then (local.set $to
                  (select (local.get $number) (i32.sub (local.get $n) (i32.const 2)) (i32.eq (local.get $n) (i32.const 1))))))))
          (call $require (i32.lt_u (local.get $to) (global.get $stateCount)))
          (if (global.get $damaged) (then return))
          (local.set $highest (call $max (local.get $highest) (local.get $to)))
          (local.set $to (call $state (local.get $to)))
          (loop $fill
            (i32.store (local.get $cell) (local.get $to))
            (local.set $cell (i32.add (local.get $cell) (i32.const 4)))
            (br_if $fill (i32.ge_s (local.tee $length (i32.sub (local.get $length) (i32.const 1))) (i32.const 0))))
          (br $run))))

    (local.set $cell (i32.add (local.get $state) (i32.const 8)))
    (loop $edge
      (local.set $to (i32.load (local.get $cell)))
      (br_if $edge (i32.gt_u (i32.ne (local.tee $cell (i32.add (local.get $cell) (i32.const 4))) (local.get $end)) (local.get $to))))
    (i32.store8 offset=4 (local.get $state) (i32.ne (local.get $to) (i32.const 0)))
    (br $each)))
