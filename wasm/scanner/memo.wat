;; The memo that keeps scanning linear. Each checkpoint heads a chain of notes:
;;
;;   +0 next note   +4 state   +8 the search's limit   +12 end of the last match from here, or 0   +16 its rule
;;   +20 the search's level   +24 the only $era in which it holds, if the run passed a gate, or 0

(global $spacing (mut i32) (i32.const 0))
(global $reach (mut i32) (i32.const 0)) ;; no note lies here or later; 0 until the first
(global $era (mut i32) (i32.const 1)) ;; goes up whenever the delimiter may have changed
(global $chains (mut i32) (i32.const 0))

(func $isCheckpoint (param $pos i32) (param $from i32) (result i32)
  (i32.and
    (i32.eqz (i32.and (local.get $pos) (i32.sub (global.get $spacing) (i32.const 1))))
    (i32.ge_u (i32.sub (local.get $pos) (local.get $from)) (global.get $spacing))))

(func $chainOffset (param $pos i32) (result i32)
  (i32.shl (i32.shr_u (i32.sub (local.get $pos) (global.get $input)) (i32.ctz (global.get $spacing))) (i32.const 2)))

(func $findNote (param $pos i32) (param $state i32) (param $limit i32) (param $level i32) (result i32)
  (local $note i32)
  (local.set $note (i32.add (global.get $chains) (call $chainOffset (local.get $pos))))
  (loop $each
    (if (local.tee $note (i32.load (local.get $note)))
      (then (br_if $each (i32.or
        (i32.or
          (i32.ne (i32.load offset=4 (local.get $note)) (local.get $state))
          (i32.lt_u (i32.sub (i32.load offset=24 (local.get $note)) (i32.const 1)) (i32.sub (global.get $era) (i32.const 1))))
        (i32.or
          (i32.ne (i32.load offset=8 (local.get $note)) (local.get $limit))
          (i32.ne (i32.load offset=20 (local.get $note)) (local.get $level))))))))
  (local.get $note))

;; Walks a run again, noting its result at the checkpoints between $barrier and $stop.
(func $note (param $state i32) (param $from i32) (param $barrier i32) (param $stop i32)
            (param $limit i32) (param $level i32) (param $era i32) (param $best i32) (param $rule i32)
  (local $pos i32) (local $chain i32) (local $note i32)
  (if (i32.eqz (global.get $reach))
    (then
      (global.set $reach (i32.const 1))
      (global.set $chains (call $allocate (local.tee $chain (i32.add (call $chainOffset (global.get $end)) (i32.const 8)))))
      (memory.fill (global.get $chains) (i32.const 0) (local.get $chain))))
  (local.set $pos (local.get $from))
  (loop $each
    (if (i32.and (call $isCheckpoint (local.get $pos) (local.get $from)) (i32.gt_u (local.get $pos) (local.get $barrier)))
      (then
        (local.set $chain (i32.add (global.get $chains) (call $chainOffset (local.get $pos))))
        (i32.store (local.tee $note (call $allocate (i32.const 28))) (i32.load (local.get $chain)))
        (i32.store offset=4 (local.get $note) (local.get $state))
        (i32.store offset=8 (local.get $note) (local.get $limit))
        (i32.store offset=12 (local.get $note) (select (local.get $best) (i32.const 0) (i32.ge_u (local.get $best) (local.get $pos))))
        (i32.store offset=16 (local.get $note) (local.get $rule))
        (i32.store offset=20 (local.get $note) (local.get $level))
        (i32.store offset=24 (local.get $note) (local.get $era))
        (i32.store (local.get $chain) (local.get $note))
        (global.set $reach (call $max (global.get $reach) (i32.add (local.get $pos) (i32.const 1))))))
    (local.set $state (call $advance (local.get $state) (local.get $pos)))
    (br_if $each (i32.lt_u (local.tee $pos (i32.add (local.get $pos) (i32.const 1))) (local.get $stop)))))
