;; Guesses how an unfinished token will end, so that it can be coloured before it does.

;; Finds, breadth first, the shortest bytes that take a waiting state to one that ends a token.
;; State 0 stands for the start of the present mode. Visible characters are tried before line breaks.
;; Returns the last entry of that path, or 0. Spare memory holds a flag for each state, and then the queue:
;;
;;   entry   +0 state   +4 the entry before it, or 0   +8 the byte between them
(func (export "guess") (param $state i32) (result i32)
  (local $entry i32) (local $last i32) (local $byte i32) (local $seen i32)
  (memory.fill (call $room (local.tee $last (i32.shl (global.get $stateCount) (i32.const 4)))) (i32.const 0) (local.get $last))
  (local.set $last (local.tee $entry (i32.add (global.get $top) (i32.shr_u (local.get $last) (i32.const 2)))))
  (i32.store (local.get $entry) (select (local.get $state) (i32.load (call $mode (global.get $mode))) (local.get $state)))
  (loop $each
    (if (local.tee $byte (i32.load (i32.load (local.get $entry))))
      (then (if (i32.eqz (call $uses (i32.load (local.get $byte)) (i32.const OP_HOLD))) (then (return (local.get $entry))))))
    (local.set $byte (i32.const 33))
    (loop $edge
      (if (local.tee $state (call $follow (i32.load (local.get $entry)) (local.get $byte)))
        (then
          (local.set $seen (i32.add (global.get $top) (i32.div_u (i32.sub (local.get $state) (global.get $states)) (global.get $stateSize))))
          (if (i32.eqz (i32.load8_u (local.get $seen)))
            (then
              (i32.store8 (local.get $seen) (i32.const 1))
              (i32.store (local.tee $last (i32.add (local.get $last) (i32.const 12))) (local.get $state))
              (i32.store offset=4 (local.get $last) (local.get $entry))
              (i32.store offset=8 (local.get $last) (local.get $byte))))))
      (br_if $edge (i32.ne (local.tee $byte (i32.and (i32.add (local.get $byte) (i32.const 1)) (i32.const 255))) (i32.const 33))))
    (br_if $each (i32.le_u (local.tee $entry (i32.add (local.get $entry) (i32.const 12))) (local.get $last))))
  (i32.const 0))
