;; The innermost loops of the fast painter and of densities. build.mjs assembles this file.
;; Addresses and strides are in bytes. pixels.ts describes a pixel.
;; With $adds at 1 instead of 0, a colour covers nothing of what lies beneath, and so is added to it.
(module
  (import "env" "memory" (memory 1))

  ;; Blends a stamp: entries of an offset in pixels and four colours. $centre is an address in words.
  (func (export "press") (param $entry i32) (param $end i32) (param $centre i32) (param $adds i32)
    (local $p i32)
    (local $colors v128) (local $backdrop v128) (local $rest v128) (local $half v128) (local $even v128)
    (local $covers v128)
    (local.set $covers (i32x4.splat (i32.sub (local.get $adds) (i32.const 1))))
    (local.set $half (i16x8.splat (i32.const 128)))
    (local.set $even (i16x8.splat (i32.const 255)))
    (loop $entries
      (if (i32.lt_u (local.get $entry) (local.get $end))
        (then
          (local.set $p (i32.shl (i32.add (local.get $centre) (i32.load (local.get $entry))) (i32.const 2)))
          (local.set $colors (v128.load offset=4 (local.get $entry)))
          (local.set $backdrop (v128.load (local.get $p)))
          ;; Source-over. The even and the odd bytes are multiplied apart, each in sixteen bits.
          (local.set $rest (i32x4.shr_u (v128.not (v128.and (local.get $colors) (local.get $covers))) (i32.const 24)))
          (local.set $rest (i32x4.add (local.get $rest) (i32x4.shr_u (local.get $rest) (i32.const 7))))
          (local.set $rest (v128.or (local.get $rest) (i32x4.shl (local.get $rest) (i32.const 16))))
          (local.set $colors (i8x16.add_sat_u (local.get $colors) (v128.or
            (i16x8.shr_u
              (i16x8.add (local.get $half) (i16x8.mul (local.get $rest) (v128.and (local.get $backdrop) (local.get $even))))
              (i32.const 8))
            (v128.andnot
              (i16x8.add (local.get $half) (i16x8.mul (local.get $rest) (i16x8.shr_u (local.get $backdrop) (i32.const 8))))
              (local.get $even)))))
          (v128.store (local.get $p) (local.get $colors))
          (local.set $entry (i32.add (local.get $entry) (i32.const 20)))
          (br $entries)))))

  ;; Blends the columns of one segment: see walk.ts. $v and $rise are 16.16 fixed point, as are $step, the
  ;; distance from one tap to the next, and $gain, its change from column to column. $taps is a multiple of 4.
  (func (export "walk")
    (param $column i32) (param $end i32) (param $uStride i32) (param $vStride i32) (param $vLimit i32)
    (param $taps i32) (param $v i32) (param $rise i32) (param $step i32) (param $gain i32) (param $profile i32)
    (param $adds i32)
    (local $low i32) (local $p i32) (local $p1 i32) (local $p2 i32) (local $p3 i32) (local $left i32)
    (local $distances v128) (local $at v128)
    (local $colors v128) (local $backdrop v128) (local $rest v128) (local $half v128) (local $even v128)
    (local $covers v128)
    (local.set $covers (i32x4.splat (i32.sub (local.get $adds) (i32.const 1))))
    (local.set $half (i16x8.splat (i32.const 128)))
    (local.set $even (i16x8.splat (i32.const 255)))
    (loop $columns
      (local.set $low (i32.add (i32.const 1)
        (i32.shr_s (i32.sub (local.get $v) (i32.shl (local.get $taps) (i32.const 15))) (i32.const 16))))
      (block $skip
        ;; Near an edge the taps shift inside the bitmap; those then too far from the line read a blank.
        (if (i32.gt_u (local.get $low) (i32.sub (local.get $vLimit) (local.get $taps)))
          (then
            (br_if $skip (i32.gt_u (i32.add (local.get $low) (local.get $taps)) (i32.add (local.get $vLimit) (local.get $taps))))
            (local.set $low (select (i32.const 0) (i32.sub (local.get $vLimit) (local.get $taps))
              (i32.lt_s (local.get $low) (i32.const 0))))))
        (local.set $p (i32.add (local.get $column) (i32.mul (local.get $low) (local.get $vStride))))
        (local.set $distances (i32x4.add
          (i32x4.mul (i32x4.splat (local.get $step)) (v128.const i32x4 0 1 2 3))
          (i32x4.splat (i32.shr_s
            (i32.mul (local.get $step) (i32.shr_s (i32.sub (i32.shl (local.get $low) (i32.const 16)) (local.get $v)) (i32.const 10)))
            (i32.const 6)))))
        (local.set $left (local.get $taps))
        (loop $fours
          ;; A profile has 16 entries a pixel.
          (local.set $at (i32x4.add (i32x4.splat (local.get $profile))
            (i32x4.shl (i32x4.shr_u (i32x4.abs (local.get $distances)) (i32.const 12)) (i32.const 2))))
          (local.set $p1 (i32.add (local.get $p) (local.get $vStride)))
          (local.set $p2 (i32.add (local.get $p1) (local.get $vStride)))
          (local.set $p3 (i32.add (local.get $p2) (local.get $vStride)))
          (local.set $colors
            (v128.load32_lane 3 (i32x4.extract_lane 3 (local.get $at))
              (v128.load32_lane 2 (i32x4.extract_lane 2 (local.get $at))
                (v128.load32_lane 1 (i32x4.extract_lane 1 (local.get $at))
                  (v128.load32_zero (i32x4.extract_lane 0 (local.get $at)))))))
          (local.set $backdrop
            (v128.load32_lane 3 (local.get $p3)
              (v128.load32_lane 2 (local.get $p2)
                (v128.load32_lane 1 (local.get $p1) (v128.load32_zero (local.get $p))))))
          ;; Source-over again, since V8 does not inline a call here.
          (local.set $rest (i32x4.shr_u (v128.not (v128.and (local.get $colors) (local.get $covers))) (i32.const 24)))
          (local.set $rest (i32x4.add (local.get $rest) (i32x4.shr_u (local.get $rest) (i32.const 7))))
          (local.set $rest (v128.or (local.get $rest) (i32x4.shl (local.get $rest) (i32.const 16))))
          (local.set $colors (i8x16.add_sat_u (local.get $colors) (v128.or
            (i16x8.shr_u
              (i16x8.add (local.get $half) (i16x8.mul (local.get $rest) (v128.and (local.get $backdrop) (local.get $even))))
              (i32.const 8))
            (v128.andnot
              (i16x8.add (local.get $half) (i16x8.mul (local.get $rest) (i16x8.shr_u (local.get $backdrop) (i32.const 8))))
              (local.get $even)))))
          (v128.store32_lane 0 (local.get $p) (local.get $colors))
          (v128.store32_lane 1 (local.get $p1) (local.get $colors))
          (v128.store32_lane 2 (local.get $p2) (local.get $colors))
          (v128.store32_lane 3 (local.get $p3) (local.get $colors))
          (local.set $p (i32.add (local.get $p3) (local.get $vStride)))
          (local.set $distances (i32x4.add (local.get $distances) (i32x4.splat (i32.shl (local.get $step) (i32.const 2)))))
          (br_if $fours (local.tee $left (i32.sub (local.get $left) (i32.const 4))))))
      (local.set $v (i32.add (local.get $v) (local.get $rise)))
      (local.set $step (i32.add (local.get $step) (local.get $gain)))
      (br_if $columns (i32.lt_s (local.tee $column (i32.add (local.get $column) (local.get $uStride))) (local.get $end)))))

  ;; Adds $weight for each pixel of a segment's length to floats: see HairlineWalker.ts. $count is at least 1.
  (func (export "sum")
    (param $column i32) (param $count i32) (param $uStride i32) (param $vStride i32) (param $v i32) (param $rise i32)
    (param $weight f32)
    (local $p i32) (local $slope f32) (local $step f32) (local $beyond f32)
    (local.set $slope (f32.mul (f32.convert_i32_s (local.get $rise)) (f32.const 0x1p-16)))
    (local.set $weight (f32.mul (local.get $weight)
      (f32.sqrt (f32.add (f32.const 1) (f32.mul (local.get $slope) (local.get $slope))))))
    (local.set $step (f32.mul (local.get $weight) (f32.const 0x1p-16)))
    (loop $columns
      (local.set $p (i32.add (local.get $column) (i32.mul (i32.shr_u (local.get $v) (i32.const 16)) (local.get $vStride))))
      (local.set $beyond (f32.mul (local.get $step) (f32.convert_i32_s (i32.and (local.get $v) (i32.const 0xffff)))))
      (f32.store (local.get $p) (f32.add (f32.load (local.get $p)) (f32.sub (local.get $weight) (local.get $beyond))))
      (local.set $p (i32.add (local.get $p) (local.get $vStride)))
      (f32.store (local.get $p) (f32.add (f32.load (local.get $p)) (local.get $beyond)))
      (local.set $v (i32.add (local.get $v) (local.get $rise)))
      (local.set $column (i32.add (local.get $column) (local.get $uStride)))
      (br_if $columns (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; The same, but all of a column's weight goes to the nearer pixel, which takes half the time.
  (func (export "sumNearest")
    (param $column i32) (param $count i32) (param $uStride i32) (param $vStride i32) (param $v i32) (param $rise i32)
    (param $weight f32)
    (local $p i32) (local $slope f32)
    (local.set $slope (f32.mul (f32.convert_i32_s (local.get $rise)) (f32.const 0x1p-16)))
    (local.set $weight (f32.mul (local.get $weight)
      (f32.sqrt (f32.add (f32.const 1) (f32.mul (local.get $slope) (local.get $slope))))))
    (local.set $v (i32.add (local.get $v) (i32.const 0x8000)))
    (loop $columns
      (local.set $p (i32.add (local.get $column) (i32.mul (i32.shr_u (local.get $v) (i32.const 16)) (local.get $vStride))))
      (f32.store (local.get $p) (f32.add (f32.load (local.get $p)) (local.get $weight)))
      (local.set $v (i32.add (local.get $v) (local.get $rise)))
      (local.set $column (i32.add (local.get $column) (local.get $uStride)))
      (br_if $columns (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; Blends the same pixels. Source-over moves each towards the opaque $color by its part of $opacity, of 15 bits.
  (func (export "hairline")
    (param $column i32) (param $count i32) (param $uStride i32) (param $vStride i32) (param $v i32) (param $rise i32)
    (param $color i32) (param $opacity i32)
    (local $p i32) (local $q i32)
    (local $target v128) (local $opacities v128) (local $parts v128) (local $rises v128) (local $pixels v128)
    (local.set $target (i16x8.extend_low_i8x16_u (i32x4.splat (local.get $color))))
    (local.set $opacities (i16x8.splat (local.get $opacity)))
    ;; Four lanes for each pixel hold its part of the column, in 16 bits that wrap as the line changes rows.
    (local.set $parts (v128.xor (i16x8.splat (local.get $v)) (v128.const i64x2 -1 0)))
    (local.set $rises (i16x8.mul (i16x8.splat (local.get $rise)) (v128.const i16x8 -1 -1 -1 -1 1 1 1 1)))
    (loop $columns
      (local.set $p (i32.add (local.get $column) (i32.mul (i32.shr_u (local.get $v) (i32.const 16)) (local.get $vStride))))
      (local.set $q (i32.add (local.get $p) (local.get $vStride)))
      (local.set $pixels (i16x8.extend_low_i8x16_u (v128.load32_lane 1 (local.get $q) (v128.load32_zero (local.get $p)))))
      (local.set $pixels (i16x8.add (local.get $pixels) (i16x8.q15mulr_sat_s
        (i16x8.sub (local.get $target) (local.get $pixels))
        (i16x8.q15mulr_sat_s (local.get $opacities) (i16x8.shr_u (local.get $parts) (i32.const 1))))))
      (local.set $pixels (i8x16.narrow_i16x8_u (local.get $pixels) (local.get $pixels)))
      (v128.store32_lane 0 (local.get $p) (local.get $pixels))
      (v128.store32_lane 1 (local.get $q) (local.get $pixels))
      (local.set $parts (i16x8.add (local.get $parts) (local.get $rises)))
      (local.set $v (i32.add (local.get $v) (local.get $rise)))
      (local.set $column (i32.add (local.get $column) (local.get $uStride)))
      (br_if $columns (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; Divides the colours by alpha, which is what ImageData holds, and writes them from $to on.
  (func (export "unpremultiply") (param $p i32) (param $end i32) (param $to i32)
    (local $pixels v128) (local $factor v128)
    (loop $fours
      (if (v128.any_true (local.tee $pixels (v128.load (local.get $p))))
        (then
          (local.set $factor (i32x4.trunc_sat_f32x4_s (f32x4.div (f32x4.splat (f32.const 65535))
            (f32x4.convert_i32x4_s (i32x4.shr_u (local.get $pixels) (i32.const 24))))))
          ;; No colour exceeds its alpha, so red and blue can share one multiplication.
          (local.set $pixels (v128.bitselect (local.get $pixels) (v128.or
            (i16x8.shr_u
              (i32x4.mul (local.get $factor) (v128.and (local.get $pixels) (i16x8.splat (i32.const 255))))
              (i32.const 8))
            (v128.andnot
              (i16x8.mul (local.get $factor) (i16x8.shr_u (local.get $pixels) (i32.const 8)))
              (i16x8.splat (i32.const 255))))
            (i32x4.splat (i32.const 0xff000000))))))
      (v128.store (local.get $to) (local.get $pixels))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $fours (i32.lt_u (local.tee $p (i32.add (local.get $p) (i32.const 16))) (local.get $end))))))
