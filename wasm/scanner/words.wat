;; Lets the host walk the automaton, to list a table's keywords or guess how a token ends. $state and $follow are exported too.

;; Returns the state in which a mode's matches begin, or -1 if there is no such mode.
(func (export "startOf") (param $mode i32) (param $atLineStart i32) (result i32)
  (if (i32.ge_u (local.get $mode) (i32.load offset=PROGRAM_MODE_COUNT (global.get $program))) (then (return (i32.const -1))))
  (call $startState (local.get $mode) (select (i32.const AFTER_LF) (i32.const IN_LINE) (local.get $atLineStart)) (i32.const 0)))

;; Returns the first kind that the strongest rule of a state gives, or 0.
(func (export "kindOf") (param $state i32) (result i32)
  (local $rule i32) (local $op i32) (local $code i32)
  (if (i32.eqz (local.tee $rule (i32.load (i32.load offset=STATE_LIST (local.get $state))))) (then (return (i32.const 0))))
  (local.set $op (i32.add (local.get $rule) (i32.const RULE_OPS)))
  (loop $each
    (local.set $code (i32.load offset=INSTRUCTION_CODE (local.get $op)))
    (if (i32.eq (i32.load8_u offset=ARG_TYPE_OF (local.get $code)) (i32.const ARG_KIND))
      (then (return (i32.load offset=INSTRUCTION_ARG (local.get $op)))))
    (local.set $op (i32.add (local.get $op) (i32.const INSTRUCTION_SIZE)))
    (br_if $each (i32.ne (local.get $code) (i32.const OP_COUNT))))
  (i32.const 0))
