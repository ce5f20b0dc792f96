;; Guesses how an unfinished token will end, so that it can be coloured before it does.
;; The search keeps a queue in spare memory, after a flag for each state that it has seen:
;;
;;   +0   PATH_STATE
;;   +4   PATH_BEFORE   the step before it, or 0
;;   +8   PATH_BYTE     the byte between them
;;   +12  PATH_SIZE

;; Finds, breadth first, the shortest bytes that take a waiting state to one that ends a token.
;; State 0 stands for the start of the present mode. Visible characters are tried before line breaks.
;; Returns the last step of that path, or 0.
(func (export "guess") (param $number i32) (result i32)
  (local $states i32) (local $flags i32) (local $seen i32) (local $step i32) (local $last i32)
  (local $list i32) (local $byte i32) (local $state i32)
  (local.set $states (i32.load offset=PROGRAM_STATE_COUNT (global.get $program)))
  (local.set $flags (call $spare (i32.mul (local.get $states) (i32.const 4+PATH_SIZE))))
  (memory.fill (local.get $flags) (i32.const 0) (call $word (i32.const PATH_SIZE) (local.get $states)))
  (local.set $last (local.tee $step (call $word (local.get $flags) (local.get $states))))
  (i32.store offset=PATH_STATE (local.get $step) (if (result i32) (local.get $number)
    (then (call $state (local.get $number)))
    (else (call $startState (global.get $mode) (i32.const IN_LINE) (i32.const 0)))))
  (loop $each
    (if (local.tee $list (i32.load offset=STATE_LIST (i32.load offset=PATH_STATE (local.get $step))))
      (then (if (i32.eqz (call $uses (i32.load (local.get $list)) (i32.const OP_HOLD))) (then (return (local.get $step))))))
    (local.set $byte (i32.const 33))
    (loop $edge
      (if (local.tee $state (call $follow (i32.load offset=PATH_STATE (local.get $step)) (local.get $byte)))
        (then
          (local.set $seen (i32.add (local.get $flags) (i32.load offset=STATE_NUMBER (local.get $state))))
          (if (i32.eqz (i32.load8_u (local.get $seen)))
            (then
              (i32.store8 (local.get $seen) (i32.const 1))
              (i32.store offset=PATH_STATE (local.tee $last (i32.add (local.get $last) (i32.const PATH_SIZE))) (local.get $state))
              (i32.store offset=PATH_BEFORE (local.get $last) (local.get $step))
              (i32.store offset=PATH_BYTE (local.get $last) (local.get $byte))))))
      (br_if $edge (i32.ne (local.tee $byte (i32.and (i32.add (local.get $byte) (i32.const 1)) (i32.const 255))) (i32.const 33))))
    (br_if $each (i32.le_u (local.tee $step (i32.add (local.get $step) (i32.const PATH_SIZE))) (local.get $last))))
  (i32.const 0))
