;; Lets the host walk the automaton, so that an editor can list the keywords of any table. $follow is exported too.

;; Returns the state in which a mode's matches begin, or -1 if there is no such mode.
(func (export "startOf") (param $number i32) (param $atLineStart i32) (result i32)
  (if (i32.ge_u (local.get $number) (global.get $modeCount)) (then (return (i32.const -1))))
  (select
    (i32.load offset=4 (call $mode (local.get $number)))
    (i32.load (call $mode (local.get $number)))
    (local.get $atLineStart)))

;; Returns the first kind that the strongest rule of a state gives, or 0.
(func (export "kindOf") (param $state i32) (result i32)
  (local $op i32)
  (if (local.tee $op (i32.load (i32.load (local.get $state))))
    (then
      (local.set $op (i32.add (local.get $op) (i32.const 4)))
      (loop $each
        (local.set $op (i32.add (local.get $op) (i32.const 8)))
        (if (i32.le_u (i32.load (local.get $op)) (i32.const OP_INDENT)) (then (return (i32.load offset=4 (local.get $op)))))
        (br_if $each (i32.ne (i32.load (local.get $op)) (i32.const OP_COUNT))))))
  (i32.const 0))
