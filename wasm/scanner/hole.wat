;; At a template's hole, the embedded language scans on as if the hole were a stand-in, so that a string carries on around it.
;; The spans before the hole cannot wait for that string to end. So the scan is saved, cut short to give them, and restored.
;; What it has not decided then stays in its SCAN_PREFIX, and gives no span when it is decided.

;; $hole is a list: the stand-in, and the language. The hole starts at the address $at.
(func $openHole (;apart;) (param $scan i32) (param $hole i32) (param $at i32) (param $shift i32)
  (local $guest i32) (local $inner i32) (local $standIn i32) (local $start i32) (local $end i32)
  (local $outerHole i32) (local $outerEmpty i32) (local $heldKind i32) (local $heldTraits i32) (local $heldStart i32) (local $heldIsClipped i32)
  (if (i32.ne (i32.load (local.get $hole)) (i32.const 2)) (then return))
  (if (i32.eqz (local.tee $guest (call $guestNamed (local.get $scan) (i32.load offset=8 (local.get $hole))))) (then return))
  (call $switchTo (local.get $scan) (local.get $guest) (local.get $at) (local.get $shift))
  (local.set $inner (call $inner (local.get $scan)))
  (local.set $standIn (i32.load offset=4 (local.get $hole)))
  (local.set $start (i32.add (local.get $at) (local.get $shift)))
  (local.set $end (i32.add (local.get $start) (i32.load offset=BYTES_USED (local.get $standIn))))

  ;; Text that this language holds for the hole's token is none of the embedded one's business.
  (if (call $hasOpenSpan (local.get $scan))
    (then
      (local.set $heldKind (global.get $openKind))
      (local.set $heldTraits (global.get $openTraits))
      (local.set $heldStart (global.get $spanStart))
      (local.set $heldIsClipped (global.get $isClipped))
      (call $forgetOpenSpan)
      (call $passTo (global.get $joined))))
  (global.set $holeStart (call $min (local.tee $outerHole (global.get $holeStart)) (local.get $start)))
  (global.set $lastEmpty (call $min (local.tee $outerEmpty (global.get $lastEmpty))
    (i32.sub (local.get $start) (i32.eqz (i32.load offset=SCAN_FEEDS (local.get $scan))))))
  (call $copyPending (local.get $inner) (i32.sub (local.get $start) (i32.load offset=SCAN_UNSENT (local.get $scan))))
  (call $send (local.get $scan) (local.get $at) (local.get $shift) (local.get $standIn) (i32.const ENDING_MORE))
  (if (call $isTooMuchToCopy (local.get $inner))
    (then (call $cutAt (local.get $inner) (local.get $end)))
    (else (if (i32.lt_s (global.get $spanStart) (global.get $holeStart)) (then (call $cutTentatively (local.get $inner) (local.get $start) (local.get $end))))))
  ;; A span that is still open lies in the stand-in.
  (global.set $isClipped (i32.ne (global.get $openTraits) (i32.const 0)))
  (call $finishSpan)
  (i32.store offset=SCAN_FEEDS (local.get $scan) (i32.const 0))
  (global.set $holeStart (local.get $outerHole))
  (global.set $lastEmpty (local.get $outerEmpty))
  (if (local.get $heldTraits)
    (then
      (global.set $openKind (local.get $heldKind))
      (global.set $openTraits (local.get $heldTraits))
      (global.set $spanStart (local.get $heldStart))
      (global.set $isClipped (local.get $heldIsClipped)))))

;; Has a scan and those after it copy their undecided text, which ends at $end, since the hole will part it from the rest.
(func $copyPending (;inline;) (param $scan i32) (param $end i32)
  (local $pending i32)
  (loop $each
    (if (local.tee $pending (i32.load offset=SCAN_PENDING (local.get $scan)))
      (then
        (call $need (local.tee $end (i32.sub (local.get $end) (local.get $pending))))
        (call $addBytes (i32.add (local.get $scan) (i32.const SCAN_PREFIX)) (local.get $end) (local.get $pending))
        (i32.store offset=SCAN_PENDING (local.get $scan) (i32.const 0))))
    (br_if $each (i32.load offset=SCAN_GUEST (local.tee $scan (call $inner (local.get $scan)))))))

;; Every hole copies the undecided text and the stacks, so without a bound many holes would take quadratic time.
(func $isTooMuchToCopy (;inline;) (param $scan i32) (result i32)
  (local $undecided i32) (local $stacked i32)
  (loop $each
    (local.set $undecided (i32.add (local.get $undecided) (i32.load offset=SCAN_PREFIX+BYTES_USED (local.get $scan))))
    (local.set $stacked (i32.add (local.get $stacked)
      (select (global.get $used) (i32.load offset=SCAN_STACK+BYTES_USED (local.get $scan)) (i32.eq (local.get $scan) (global.get $scan)))))
    (br_if $each (i32.load offset=SCAN_GUEST (local.tee $scan (call $inner (local.get $scan))))))
  (i32.or (i32.gt_u (local.get $undecided) (i32.const MAX_UNDECIDED)) (i32.gt_u (local.get $stacked) (i32.const 4*MAX_COPIED_STACK))))

(func $cutAt (param $scan i32) (param $end i32)
  (call $write (local.get $scan) (local.get $end) (local.get $end) (i32.const 0) (i32.const DEAD) (i32.const ENDING_CUT)))

;; Most often what is undecided is one token, and the machine has seen what that would be. This gives it, if so.
(func $givesLikelySpan (;inline;) (param $scan i32) (result i32)
  (local $number i32)
  (if (i32.or (i32.or (i32.ne (global.get $scan) (local.get $scan)) (global.get $openTraits))
        (i32.or (i32.load offset=SCAN_FEEDS (local.get $scan))
          (i32.ne (i32.load offset=RULE_OPS+INSTRUCTION_CODE (global.get $likelyRule)) (i32.const OP_EMIT))))
    (then (return (i32.const 0))))
  (local.set $number (i32.load offset=RULE_OPS+INSTRUCTION_ARG (global.get $likelyRule)))
  (if (i32.or (i32.or (i32.eqz (global.get $likelyRule)) (i32.load offset=SCAN_INJECTED (local.get $scan)))
        (i32.load offset=KIND_TRAITS (call $kind (global.get $program) (local.get $number))))
    (then (return (i32.const 0))))
  (call $join (i32.add (local.get $number) (i32.load offset=SCAN_FIRST_KIND (local.get $scan))) (i32.const 0) (global.get $joined) (global.get $holeStart))
  (i32.const 1))

(func $cutTentatively (;inline;) (param $scan i32) (param $start i32) (param $end i32)
  (local $backup i32) (local $was i32)
  (if (call $givesLikelySpan (local.get $scan)) (then return))
  (i32.store offset=BYTES_USED (local.tee $backup (i32.add (local.get $scan) (i32.const SCAN_BACKUP))) (i32.const 0))
  (call $saveScans (local.get $backup) (local.get $scan) (i32.const 0))
  (global.set $lastEmpty (call $min (global.get $lastEmpty) (i32.sub (local.get $start) (i32.const 1))))
  (local.set $was (global.get $isTentative))
  (global.set $isTentative (i32.const 1))
  (call $cutAt (local.get $scan) (local.get $end))
  (global.set $isTentative (local.get $was))
  (call $restoreScans (i32.load offset=BYTES_AT (local.get $backup))
    (i32.add (i32.load offset=BYTES_AT (local.get $backup)) (i32.load offset=BYTES_USED (local.get $backup))) (local.get $scan) (i32.const 0)))
