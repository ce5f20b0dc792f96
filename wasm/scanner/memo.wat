;; The memo that keeps scanning linear. Each checkpoint heads a chain of notes:
;;
;;   +0   NOTE_NEXT
;;   +4   NOTE_STATE
;;   +8   NOTE_LIMIT   the search's
;;   +12  NOTE_LEVEL   the search's
;;   +16  NOTE_END     of the last match from here, or 0
;;   +20  NOTE_RULE
;;   +24  NOTE_ERA     if the run passed a gate, the only $era in which the note holds; or 0
;;   +28  NOTE_SIZE

(global $spacing (mut i32) (i32.const 0))
(global $reach (mut i32) (i32.const 0)) ;; no note lies here or later; 0 until the first
(global $era (mut i32) (i32.const 1)) ;; goes up whenever the delimiter may have changed
(global $chains (mut i32) (i32.const 0))

(func $isCheckpoint (;inline;) (param $pos i32) (param $from i32) (result i32)
  (i32.and
    (i32.eqz (i32.and (local.get $pos) (i32.sub (global.get $spacing) (i32.const 1))))
    (i32.ge_u (i32.sub (local.get $pos) (local.get $from)) (global.get $spacing))))

(func $chainOffset (param $pos i32) (result i32)
  (i32.shl (i32.shr_u (i32.sub (local.get $pos) (global.get $input)) (i32.ctz (global.get $spacing))) (i32.const 2)))

(func $findNote (;apart;) (param $pos i32) (param $state i32) (param $limit i32) (param $level i32) (result i32)
  (local $note i32)
  (local.set $note (i32.add (global.get $chains) (call $chainOffset (local.get $pos))))
  (loop $each
    (if (local.tee $note (i32.load offset=NOTE_NEXT (local.get $note)))
      (then (br_if $each (i32.or
        (i32.or
          (i32.ne (i32.load offset=NOTE_STATE (local.get $note)) (local.get $state))
          (i32.lt_u (i32.sub (i32.load offset=NOTE_ERA (local.get $note)) (i32.const 1)) (i32.sub (global.get $era) (i32.const 1))))
        (i32.or
          (i32.ne (i32.load offset=NOTE_LIMIT (local.get $note)) (local.get $limit))
          (i32.ne (i32.load offset=NOTE_LEVEL (local.get $note)) (local.get $level))))))))
  (local.get $note))

;; Walks a run again, noting its result at the checkpoints between $barrier and $stop.
(func $memorise (;apart;) (param $state i32) (param $from i32) (param $barrier i32) (param $stop i32)
            (param $limit i32) (param $level i32) (param $era i32) (param $best i32) (param $rule i32)
  (local $pos i32) (local $chainsSize i32) (local $chain i32) (local $note i32)
  (if (i32.eqz (global.get $reach))
    (then
      (global.set $reach (i32.const 1))
      (global.set $chains (call $borrow (local.tee $chainsSize (i32.add (call $chainOffset (global.get $end)) (i32.const 8)))))
      (memory.fill (global.get $chains) (i32.const 0) (local.get $chainsSize))))
  (local.set $pos (local.get $from))
  (loop $each
    (if (i32.and (call $isCheckpoint (local.get $pos) (local.get $from)) (i32.gt_u (local.get $pos) (local.get $barrier)))
      (then
        (local.set $chain (i32.add (global.get $chains) (call $chainOffset (local.get $pos))))
        (i32.store offset=NOTE_NEXT (local.tee $note (call $borrow (i32.const NOTE_SIZE))) (i32.load (local.get $chain)))
        (i32.store offset=NOTE_STATE (local.get $note) (local.get $state))
        (i32.store offset=NOTE_LIMIT (local.get $note) (local.get $limit))
        (i32.store offset=NOTE_END (local.get $note) (select (local.get $best) (i32.const 0) (i32.ge_u (local.get $best) (local.get $pos))))
        (i32.store offset=NOTE_RULE (local.get $note) (local.get $rule))
        (i32.store offset=NOTE_LEVEL (local.get $note) (local.get $level))
        (i32.store offset=NOTE_ERA (local.get $note) (local.get $era))
        (i32.store (local.get $chain) (local.get $note))
        (global.set $reach (call $max (global.get $reach) (i32.add (local.get $pos) (i32.const 1))))))
    (local.set $state (call $advance (local.get $state) (local.get $pos)))
    (br_if $each (i32.lt_u (local.tee $pos (i32.add (local.get $pos) (i32.const 1))) (local.get $stop)))))
