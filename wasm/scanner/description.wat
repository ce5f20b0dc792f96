;; Reads and validates the first half of a table (docs/table.md): the grammar's properties, its modes' names and its kinds.
;; The host reads what it wants of them from here.
;;
;; A string is laid out as in memory.wat. A list of strings is their number, and then the address of each. Properties are
;; their number, and then for each the address of its name and a list. After a program's own kinds come two with no type:
;; that of the text after a stop, and that of the empty span which says that unput went on feeding itself.
;;
;;   +0   KIND_TYPE
;;   +4   KIND_SCOPE
;;   +8   KIND_LINE
;;   +12  KIND_FLAGS
;;   +16  KIND_DEPTH
;;   +20  KIND_PROPERTIES
;;   +24  KIND_TRAITS
;;   +28  KIND_EMBED        the lists of the first three of PROPERTY_NAMES, or 0
;;   +32  KIND_HOLE
;;   +36  KIND_UNPUT
;;   +40  KIND_SIZE
;;
;; A kind's traits say at a glance what it needs. The first six are the properties in PROPERTY_NAMES.
;;
;;   =1     TRAIT_EMBEDS
;;   =2     TRAIT_OPENS_HOLE
;;   =4     TRAIT_UNPUTS
;;   =8     TRAIT_NAMES
;;   =16    TRAIT_RESTARTS
;;   =32    TRAIT_PRINTS
;;   =64    TRAIT_OTHER        any other property
;;   =128   TRAIT_HELD
;;   =256   TRAIT_UNMATCHED
;;   =512   TRAIT_REJECTS
;;   =1024  TRAIT_MOVES        it enters or leaves a mode, in a grammar that keeps track of that
;;   =2048  TRAIT_VIRTUAL
;;
;;   =95    TRAITS_THAT_END_A_RUN   every property but print
;;   =384   TRAITS_THAT_JOIN        held and unmatched
;;   =923   TRAITS_THAT_NEED_CARE   those two, a rejection, and the four for embedded languages
;;
;;   =12    NAME_ROOM               in PROPERTY_NAMES, for each name and a zero after it

(data (i32.const PROPERTY_NAMES) "embed\00\00\00\00\00\00\00" "hole\00\00\00\00\00\00\00\00" "unput\00\00\00\00\00\00\00"
  "language\00\00\00\00" "embed-start\00" "print")

(global $strings (mut i32) (i32.const 0)) ;; of the table that is being read, the empty one first
(global $stringCount (mut i32) (i32.const 0))

(func $kind (;inline;) (param $program i32) (param $number i32) (result i32)
  (i32.add (i32.load offset=PROGRAM_KINDS (local.get $program)) (i32.mul (local.get $number) (i32.const KIND_SIZE))))

;; Returns the first string of a list, or the empty one.
(func $firstOf (;inline;) (param $list i32) (result i32)
  (select (i32.load offset=4 (local.get $list)) (i32.const DEAD) (i32.load (local.get $list))))

;; Begins a program with a table that lies in allocated memory. Returns it, or 0 if the description is damaged.
;; The host may call this in the midst of a scan.
(func (export "describe") (param $table i32) (param $size i32) (result i32)
  (local $running i32) (local $program i32) (local $length i32)
  (local.set $running (global.get $program))
  (global.set $program (local.tee $program (call $allocate (i32.const PROGRAM_SIZE))))
  (i32.store offset=PROGRAM_VERSION (local.get $program) (i32.load8_u offset=4 (local.get $table)))
  (i32.store offset=PROGRAM_TABLE_END (local.get $program) (i32.add (local.get $table) (local.get $size)))
  (call $readFrom (i32.add (local.get $table) (i32.const HEADER_SIZE)))
  (local.set $length (call $count))
  (i32.store offset=PROGRAM_MACHINE (local.get $program) (i32.add (global.get $reading) (local.get $length)))
  ;; A new string takes two bytes of the table or more.
  (global.set $strings (call $allocate (call $word (i32.const 8) (local.get $length))))
  (global.set $stringCount (i32.const 1))
  (i32.store offset=PROGRAM_PROPERTIES (local.get $program) (call $readProperties (call $allocate (i32.const KIND_SIZE))))
  (i32.store offset=PROGRAM_MODE_NAMES (local.get $program) (call $readStrings))
  (i32.store offset=PROGRAM_TRAITS (local.get $program) (i32.const 0))
  (call $readKinds)
  (call $require (i32.eq (global.get $reading) (i32.load offset=PROGRAM_MACHINE (local.get $program))))
  (global.set $program (local.get $running))
  (select (i32.const 0) (local.get $program) (call $isDamaged)))

(func $string (;inline;) (param $index i32) (result i32) (i32.add (global.get $strings) (i32.shl (local.get $index) (i32.const 3))))

(func $readString (result i32)
  (local $number i32) (local $length i32) (local $string i32)
  (if (local.tee $number (call $below (i32.add (global.get $stringCount) (i32.const 1))))
    (then (return (call $string (i32.sub (local.get $number) (i32.const 1))))))
  (local.set $length (call $anyNumber))
  (call $require (i32.le_s (local.get $length) (i32.sub (i32.load offset=PROGRAM_MACHINE (global.get $program)) (global.get $reading))))
  (if (call $isDamaged) (then (return (i32.const DEAD))))
  (i32.store offset=BYTES_AT (local.tee $string (call $string (global.get $stringCount))) (global.get $reading))
  (i32.store offset=BYTES_USED (local.get $string) (local.get $length))
  (global.set $reading (i32.add (global.get $reading) (local.get $length)))
  (global.set $stringCount (i32.add (global.get $stringCount) (i32.const 1)))
  (local.get $string))

(func $readStrings (result i32)
  (local $list i32) (local $left i32)
  (local.set $list (global.get $heapTop))
  (call $append (local.tee $left (call $count)))
  (loop $each
    (if (local.get $left)
      (then
        (call $append (call $readString))
        (local.set $left (i32.sub (local.get $left) (i32.const 1)))
        (br $each))))
  (local.get $list))

;; Returns the properties, and gives their traits to a kind.
(func $readProperties (param $kind i32) (result i32)
  (local $properties i32) (local $left i32) (local $name i32) (local $values i32) (local $index i32)
  (local.set $properties (global.get $heapTop))
  (call $append (local.tee $left (call $count)))
  (loop $each
    (if (local.get $left)
      (then
        (call $append (local.tee $name (call $readString)))
        (local.set $values (call $readStrings))
        (call $addTraits (local.get $kind) (i32.shl (i32.const 1) (local.tee $index (call $indexOfProperty (local.get $name)))))
        (if (i32.lt_u (local.get $index) (i32.const 3))
          (then (i32.store offset=KIND_EMBED (call $word (local.get $kind) (local.get $index)) (local.get $values))))
        (local.set $left (i32.sub (local.get $left) (i32.const 1)))
        (br $each))))
  (local.get $properties))

;; Looks a name up in PROPERTY_NAMES. Any other comes after them.
(func $indexOfProperty (;inline;) (param $name i32) (result i32)
  (local $index i32) (local $known i32) (local $length i32)
  (local.set $length (call $min (i32.load offset=BYTES_USED (local.get $name)) (i32.const NAME_ROOM)))
  (block $found (loop $each
    (local.set $known (i32.add (i32.const PROPERTY_NAMES) (i32.mul (local.get $index) (i32.const NAME_ROOM))))
    (br_if $found (call $butNot
      (call $sameBytes (i32.load offset=BYTES_AT (local.get $name)) (local.get $known) (local.get $length))
      (i32.load8_u (i32.add (local.get $known) (local.get $length)))))
    (br_if $each (i32.lt_u (local.tee $index (i32.add (local.get $index) (i32.const 1))) (i32.const 6)))))
  (local.get $index))

(func $addTraits (param $kind i32) (param $traits i32)
  (i32.store offset=KIND_TRAITS (local.get $kind) (i32.or (i32.load offset=KIND_TRAITS (local.get $kind)) (local.get $traits)))
  (i32.store offset=PROGRAM_TRAITS (global.get $program)
    (i32.or (i32.load offset=PROGRAM_TRAITS (global.get $program)) (local.get $traits))))

(func $readKinds (;inline;)
  (local $left i32) (local $kind i32) (local $line i32) (local $flags i32) (local $depth i32)
  (i32.store offset=PROGRAM_KIND_COUNT (global.get $program) (local.tee $left (call $count)))
  (call $require (i32.ge_u (local.get $left) (i32.const KIND_FIRST)))
  (i32.store offset=PROGRAM_KINDS (global.get $program)
    (local.tee $kind (call $allocate (i32.mul (i32.add (local.get $left) (i32.const 2)) (i32.const KIND_SIZE)))))
  (i32.store offset=KIND_TRAITS (local.get $kind) (i32.const TRAIT_UNMATCHED))
  (loop $each
    (if (call $isDamaged) (then return))
    (i32.store offset=KIND_TYPE (local.get $kind) (call $readString))
    (if (i32.eqz (call $isFormat1)) (then (i32.store offset=KIND_SCOPE (local.get $kind) (call $readString))))
    (i32.store offset=KIND_LINE (local.get $kind) (local.tee $line (i32.add (local.get $line) (call $signed (call $anyNumber)))))
    (i32.store offset=KIND_FLAGS (local.get $kind) (local.tee $flags (call $anyNumber)))
    (i32.store offset=KIND_DEPTH (local.get $kind) (local.tee $depth (call $signed (call $below (i32.const 2*MAX_OPS+1)))))
    (i32.store offset=KIND_PROPERTIES (local.get $kind) (call $readProperties (local.get $kind)))
    (call $addTraits (local.get $kind) (i32.or
      (select (i32.const TRAIT_MOVES) (i32.const 0) (i32.or (local.get $depth) (i32.and (local.get $flags) (i32.const KIND_ENTERS))))
      (i32.or
        (select (i32.const TRAIT_HELD) (i32.const 0) (i32.and (local.get $flags) (i32.const KIND_MORE)))
        (select (i32.const TRAIT_VIRTUAL) (i32.const 0) (i32.and (local.get $flags) (i32.const KIND_VIRTUAL))))))
    (local.set $kind (i32.add (local.get $kind) (i32.const KIND_SIZE)))
    (br_if $each (local.tee $left (i32.sub (local.get $left) (i32.const 1))))))
