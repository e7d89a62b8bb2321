;; Kernels for `result += left × right` on 32-bit floats, four to a vector. Addresses and sizes are in bytes.
;;
;; Each kernel adds to whole rows of the result, one block of columns at a time. The block's sums stay in registers
;; while it runs down the rows of `right`.
;;
;;   $result, $left   the first row to work on
;;   $right           the right matrix, which ends at $rightEnd
;;   $width           a row of `right` and of `result`: a multiple of 64
;;   $rowStep         from one row of `left` to the next
;;   $columnStep      from one column of `left` to the next. With the two steps, `left` may be stored transposed.
(module
  (import "arena" "memory" (memory 1))

  ;; Blocks of four rows (a to d) by two vectors.
  (func (export "fourRows")
    (param $result i32) (param $left i32) (param $right i32) (param $width i32) (param $rightEnd i32)
    (param $rowStep i32) (param $columnStep i32)
    (local $column i32) (local $leftAt i32) (local $rightAt i32) (local $twoRows i32) (local $threeRows i32)
    (local $a i32) (local $b i32) (local $c i32) (local $d i32)
    (local $factor v128) (local $right0 v128) (local $right1 v128)
    (local $a0 v128) (local $a1 v128) (local $b0 v128) (local $b1 v128)
    (local $c0 v128) (local $c1 v128) (local $d0 v128) (local $d1 v128)

    (local.set $twoRows (i32.mul (local.get $rowStep) (i32.const 2)))
    (local.set $threeRows (i32.mul (local.get $rowStep) (i32.const 3)))
    (loop $blocks
      (local.set $a (i32.add (local.get $result) (local.get $column)))
      (local.set $b (i32.add (local.get $a) (local.get $width)))
      (local.set $c (i32.add (local.get $b) (local.get $width)))
      (local.set $d (i32.add (local.get $c) (local.get $width)))
      (local.set $a0 (v128.load (local.get $a))) (local.set $a1 (v128.load offset=16 (local.get $a)))
      (local.set $b0 (v128.load (local.get $b))) (local.set $b1 (v128.load offset=16 (local.get $b)))
      (local.set $c0 (v128.load (local.get $c))) (local.set $c1 (v128.load offset=16 (local.get $c)))
      (local.set $d0 (v128.load (local.get $d))) (local.set $d1 (v128.load offset=16 (local.get $d)))

      (local.set $leftAt (local.get $left))
      (local.set $rightAt (i32.add (local.get $right) (local.get $column)))
      (loop $products
        (local.set $right0 (v128.load (local.get $rightAt)))
        (local.set $right1 (v128.load offset=16 (local.get $rightAt)))

        (local.set $factor (v128.load32_splat (local.get $leftAt)))
        (local.set $a0 (f32x4.add (local.get $a0) (f32x4.mul (local.get $factor) (local.get $right0))))
        (local.set $a1 (f32x4.add (local.get $a1) (f32x4.mul (local.get $factor) (local.get $right1))))
        (local.set $factor (v128.load32_splat (i32.add (local.get $leftAt) (local.get $rowStep))))
        (local.set $b0 (f32x4.add (local.get $b0) (f32x4.mul (local.get $factor) (local.get $right0))))
        (local.set $b1 (f32x4.add (local.get $b1) (f32x4.mul (local.get $factor) (local.get $right1))))
        (local.set $factor (v128.load32_splat (i32.add (local.get $leftAt) (local.get $twoRows))))
        (local.set $c0 (f32x4.add (local.get $c0) (f32x4.mul (local.get $factor) (local.get $right0))))
        (local.set $c1 (f32x4.add (local.get $c1) (f32x4.mul (local.get $factor) (local.get $right1))))
        (local.set $factor (v128.load32_splat (i32.add (local.get $leftAt) (local.get $threeRows))))
        (local.set $d0 (f32x4.add (local.get $d0) (f32x4.mul (local.get $factor) (local.get $right0))))
        (local.set $d1 (f32x4.add (local.get $d1) (f32x4.mul (local.get $factor) (local.get $right1))))

        (local.set $leftAt (i32.add (local.get $leftAt) (local.get $columnStep)))
        (local.set $rightAt (i32.add (local.get $rightAt) (local.get $width)))
        (br_if $products (i32.lt_u (local.get $rightAt) (local.get $rightEnd))))

      (v128.store (local.get $a) (local.get $a0)) (v128.store offset=16 (local.get $a) (local.get $a1))
      (v128.store (local.get $b) (local.get $b0)) (v128.store offset=16 (local.get $b) (local.get $b1))
      (v128.store (local.get $c) (local.get $c0)) (v128.store offset=16 (local.get $c) (local.get $c1))
      (v128.store (local.get $d) (local.get $d0)) (v128.store offset=16 (local.get $d) (local.get $d1))
      (local.set $column (i32.add (local.get $column) (i32.const 32)))
      (br_if $blocks (i32.lt_u (local.get $column) (local.get $width)))))

  ;; Blocks of one row by four vectors, for the rows that are left over.
  (func (export "oneRow")
    (param $result i32) (param $left i32) (param $right i32) (param $width i32) (param $rightEnd i32)
    (param $rowStep i32) (param $columnStep i32)
    (local $column i32) (local $leftAt i32) (local $rightAt i32) (local $a i32)
    (local $factor v128) (local $a0 v128) (local $a1 v128) (local $a2 v128) (local $a3 v128)

    (loop $blocks
      (local.set $a (i32.add (local.get $result) (local.get $column)))
      (local.set $a0 (v128.load (local.get $a))) (local.set $a1 (v128.load offset=16 (local.get $a)))
      (local.set $a2 (v128.load offset=32 (local.get $a))) (local.set $a3 (v128.load offset=48 (local.get $a)))

      (local.set $leftAt (local.get $left))
      (local.set $rightAt (i32.add (local.get $right) (local.get $column)))
      (loop $products
        (local.set $factor (v128.load32_splat (local.get $leftAt)))
        (local.set $a0 (f32x4.add (local.get $a0) (f32x4.mul (local.get $factor) (v128.load (local.get $rightAt)))))
        (local.set $a1 (f32x4.add (local.get $a1) (f32x4.mul (local.get $factor) (v128.load offset=16 (local.get $rightAt)))))
        (local.set $a2 (f32x4.add (local.get $a2) (f32x4.mul (local.get $factor) (v128.load offset=32 (local.get $rightAt)))))
        (local.set $a3 (f32x4.add (local.get $a3) (f32x4.mul (local.get $factor) (v128.load offset=48 (local.get $rightAt)))))

        (local.set $leftAt (i32.add (local.get $leftAt) (local.get $columnStep)))
        (local.set $rightAt (i32.add (local.get $rightAt) (local.get $width)))
        (br_if $products (i32.lt_u (local.get $rightAt) (local.get $rightEnd))))

      (v128.store (local.get $a) (local.get $a0)) (v128.store offset=16 (local.get $a) (local.get $a1))
      (v128.store offset=32 (local.get $a) (local.get $a2)) (v128.store offset=48 (local.get $a) (local.get $a3))
      (local.set $column (i32.add (local.get $column) (i32.const 64)))
      (br_if $blocks (i32.lt_u (local.get $column) (local.get $width))))))
