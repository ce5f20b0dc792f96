;; A table stores each state's row as its differences from a model: see core/internal/table/rows.go.
;; A short text meets few states, so loading only checks the rows and notes a source for each,
;; and a state is decoded when a scan first reaches it.
;;
;;   +0   SOURCE_STATE     the decoded state, or 0
;;   +4   SOURCE_MODEL     a state's number
;;   +8   SOURCE_LIST
;;   +12  SOURCE_RUNS      where in the table its runs start
;;   +16  SOURCE_HIGHEST   its own number; in format 1, the highest state that the rows before it have named
;;   +20  SOURCE_RUN_COUNT
;;   +24  SOURCE_SIZE
;;
;;   +0   STATE_LIST       the rules that have matched, or 0
;;   +4   STATE_HAS_EDGE   u8
;;   +5   STATE_HAS_GATE   u8
;;   +6   STATE_FIRST_ROW  u16: see cache.wat
;;   +8   STATE_NUMBER
;;   +12  STATE_LINKS      a link for each column
;;
;; A link is a word that leads to a state. It holds the state's address once it has been followed,
;; and before that 2 x the state's number + 1.

(func $linkTo (;inline;) (param $number i32) (result i32)
  (i32.or (i32.shl (local.get $number) (i32.const 1)) (i32.ne (local.get $number) (i32.const 0))))

;; Follows the link at an address.
(func $target (param $link i32) (result i32)
  (if (i32.and (i32.load (local.get $link)) (i32.const 1))
    (then (i32.store (local.get $link) (call $state (i32.shr_u (i32.load (local.get $link)) (i32.const 1))))))
  (i32.load (local.get $link)))

(func $linkFor (;inline;) (param $state i32) (param $byte i32) (result i32)
  (call $word (i32.add (local.get $state) (i32.const STATE_LINKS))
    (i32.load8_u offset=PROGRAM_CLASSES (i32.add (global.get $program) (local.get $byte)))))

;; The last column is for the end of input.
(func $endLink (;inline;) (param $state i32) (result i32) (i32.sub (i32.add (local.get $state) (call $stateSize)) (i32.const 4)))

(func $follow (export "follow") (param $state i32) (param $byte i32) (result i32)
  (call $target (call $linkFor (local.get $state) (local.get $byte))))

(func $source (;inline;) (param $number i32) (result i32)
  (i32.add (i32.load offset=PROGRAM_SOURCES (global.get $program)) (i32.mul (local.get $number) (i32.const SOURCE_SIZE))))

(func $stateSize (;inline;) (result i32) (call $word (i32.const STATE_LINKS) (i32.load offset=PROGRAM_COLUMN_COUNT (global.get $program))))

;; Returns a state, decoding it if need be.
(func $state (export "state") (param $wanted i32) (result i32)
  (local $number i32) (local $first i32) (local $state i32)
  ;; A chain of models may be too long to recurse on. So the states that are missing are laid out in a row...
  (local.set $first (global.get $heapTop))
  (local.set $number (local.get $wanted))
  (loop $each
    (if (call $butNot (local.get $number) (i32.load offset=SOURCE_STATE (call $source (local.get $number))))
      (then
        (i32.store offset=SOURCE_STATE (call $source (local.get $number)) (local.tee $state (call $allocate (call $stateSize))))
        (i32.store offset=STATE_NUMBER (local.get $state) (local.get $number))
        (local.set $number (i32.load offset=SOURCE_MODEL (call $source (local.get $number))))
        (br $each))))
  ;; ...and filled in from the last.
  (loop $each
    (if (i32.ge_s (local.get $state) (local.get $first))
      (then
        (call $decode (local.get $state))
        (local.set $state (i32.sub (local.get $state) (call $stateSize)))
        (br $each))))
  (i32.load offset=SOURCE_STATE (call $source (local.get $wanted))))

(func $decode (param $state i32)
  (local $source i32) (local $list i32) (local $links i32) (local $column i32)
  (local.set $source (call $source (i32.load offset=STATE_NUMBER (local.get $state))))
  (i32.store offset=STATE_LIST (local.get $state) (local.tee $list (i32.load offset=SOURCE_LIST (local.get $source))))
  (if (local.get $list) (then (i32.store8 offset=STATE_HAS_GATE (local.get $state) (i32.load (i32.sub (local.get $list) (i32.const 4))))))
  (local.set $column (i32.load offset=PROGRAM_COLUMN_COUNT (global.get $program)))
  (memory.copy
    (local.tee $links (i32.add (local.get $state) (i32.const STATE_LINKS)))
    (i32.add (i32.load offset=SOURCE_STATE (call $source (i32.load offset=SOURCE_MODEL (local.get $source)))) (i32.const STATE_LINKS))
    (i32.shl (local.get $column) (i32.const 2)))
  (call $readFrom (i32.load offset=SOURCE_RUNS (local.get $source)))
  (drop (call $readRuns (local.get $source) (i32.load offset=STATE_NUMBER (local.get $state)) (local.get $links)))
  (loop $each
    (if (i32.eqz (local.get $column)) (then return))
    (br_if $each (i32.eqz (i32.load (call $word (local.get $links) (local.tee $column (i32.sub (local.get $column) (i32.const 1))))))))
  (i32.store8 offset=STATE_HAS_EDGE (local.get $state) (i32.const 1)))

(func $indexRows (;apart;) (param $lists i32) (param $listCount i32)
  (local $count i32) (local $number i32) (local $source i32) (local $statedModel i32) (local $model i32)
  (local $runsAndForm i32) (local $form i32) (local $list i32) (local $highestList i32) (local $highest i32)
  (local.set $count (i32.load offset=PROGRAM_STATE_COUNT (global.get $program)))
  (i32.store offset=PROGRAM_SOURCES (global.get $program)
    (local.tee $source (call $allocate (i32.mul (local.get $count) (i32.const SOURCE_SIZE)))))
  (loop $each
    (if (i32.ge_u (local.tee $number (i32.add (local.get $number) (i32.const 1))) (local.get $count)) (then return))
    (local.set $source (i32.add (local.get $source) (i32.const SOURCE_SIZE)))
    (if (i32.eqz (call $isFormat1)) (then (local.set $highest (local.get $number))))
    (if (local.tee $statedModel (call $anyNumber))
      (then (local.set $model (call $resolve (i32.sub (local.get $statedModel) (i32.const 1)) (local.get $number)))))
    (call $require (i32.lt_u (local.get $model) (local.get $number)))
    (if (call $isDamaged) (then return))
    (i32.store offset=SOURCE_MODEL (local.get $source) (local.get $model))
    (i32.store offset=SOURCE_LIST (local.get $source) (i32.load offset=SOURCE_LIST (call $source (local.get $model))))

    (local.set $runsAndForm (call $below
      (i32.mul (i32.add (i32.load offset=PROGRAM_COLUMN_COUNT (global.get $program)) (i32.const 1)) (i32.const 3))))
    (if (local.tee $form (i32.rem_u (local.get $runsAndForm) (i32.const 3)))
      (then
        (local.set $list (i32.add (local.get $highestList) (i32.const 1)))
        (if (i32.eq (local.get $form) (i32.const 2)) (then (local.set $list (call $anyNumber))))
        (call $require (i32.lt_u (local.get $list) (local.get $listCount)))
        (if (call $isDamaged) (then return))
        (local.set $highestList (call $max (local.get $highestList) (local.get $list)))
        (i32.store offset=SOURCE_LIST (local.get $source) (i32.load (call $word (local.get $lists) (local.get $list))))))

    (i32.store offset=SOURCE_RUN_COUNT (local.get $source) (i32.div_u (local.get $runsAndForm) (i32.const 3)))
    (i32.store offset=SOURCE_RUNS (local.get $source) (global.get $reading))
    (i32.store offset=SOURCE_HIGHEST (local.get $source) (local.get $highest))
    (local.set $highest (call $readRuns (local.get $source) (local.get $number) (i32.const 0)))
    (br $each)))

;; Returns the state that a reference in the row of $number gives: by its own number, or by its distance.
(func $resolve (param $reference i32) (param $number i32) (result i32)
  (if (call $isFormat1) (then (return (local.get $reference))))
  (select
    (i32.add (local.get $number) (call $signed (i32.shr_u (local.get $reference) (i32.const 1))))
    (i32.shr_u (local.get $reference) (i32.const 1))
    (i32.and (local.get $reference) (i32.const 1))))

;; Reads the runs of the state $number into $links, or only checks them if that is 0.
;; Returns the highest state that has then been named.
(func $readRuns (;apart;) (param $source i32) (param $number i32) (param $links i32) (result i32)
  (local $runsLeft i32) (local $highest i32) (local $columns i32) (local $column i32) (local $runEnd i32)
  (local $forms i32) (local $gapAndForm i32) (local $form i32) (local $statedTarget i32) (local $to i32)
  (local.set $forms (select (i32.const 2) (i32.const 3) (call $isFormat1)))
  (local.set $runsLeft (i32.load offset=SOURCE_RUN_COUNT (local.get $source)))
  (local.set $highest (i32.load offset=SOURCE_HIGHEST (local.get $source)))
  (local.set $columns (i32.load offset=PROGRAM_COLUMN_COUNT (global.get $program)))
  (block $done (loop $each
    (br_if $done (i32.eqz (local.get $runsLeft)))
    (local.set $runsLeft (i32.sub (local.get $runsLeft) (i32.const 1)))
    (local.set $gapAndForm (call $below (i32.mul (i32.sub (local.get $columns) (local.get $runEnd)) (local.get $forms))))
    (local.set $column (i32.add (local.get $runEnd) (i32.div_u (local.get $gapAndForm) (local.get $forms))))
    (local.set $runEnd (i32.add (local.get $column) (i32.const 1)))
    (local.set $to (i32.add (local.get $highest) (i32.const 1)))
    (if (local.tee $form (i32.rem_u (local.get $gapAndForm) (local.get $forms)))
      (then
        (if (i32.eq (i32.add (local.get $form) (i32.const 1)) (local.get $forms))
          (then (local.set $runEnd (i32.add (local.get $runEnd) (call $below (i32.sub (local.get $columns) (local.get $column)))))))
        (if (local.tee $statedTarget (call $anyNumber))
          (then (local.set $to (select (local.get $number)
            (call $resolve (i32.sub (local.get $statedTarget) (i32.const 2)) (local.get $number))
            (i32.eq (local.get $statedTarget) (i32.const 1))))))))
    (call $require (i32.lt_u (local.get $to) (i32.load offset=PROGRAM_STATE_COUNT (global.get $program))))
    (local.set $highest (call $max (local.get $highest) (local.get $to)))
    (br_if $each (i32.eqz (local.get $links)))
    (loop $fill
      (i32.store (call $word (local.get $links) (local.get $column)) (call $linkTo (local.get $to)))
      (br_if $fill (i32.lt_u (local.tee $column (i32.add (local.get $column) (i32.const 1))) (local.get $runEnd))))
    (br $each)))
  (local.get $highest))
