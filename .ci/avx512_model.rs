//! The AVX-512 intrinsics that the kernel uses, in plain Rust. `.ci/avx512` puts them in the place
//! of the real ones. A masked load touches only the elements that its mask names, as a real one does.
#![allow(non_camel_case_types, clippy::all)]

use core::array::from_fn;
use core::mem::transmute;

pub type __m512i = [u8; 64];
pub type __m128i = [u8; 16];

fn words(a: __m512i) -> [u32; 16] {
    unsafe { transmute(a) }
}
fn of_words(word: impl FnMut(usize) -> u32) -> __m512i {
    unsafe { transmute::<[u32; 16], _>(from_fn(word)) }
}
fn longs(a: __m512i) -> [u64; 8] {
    unsafe { transmute(a) }
}
fn has(mask: impl Into<u64>, index: usize) -> bool {
    mask.into() >> index & 1 == 1
}
fn mask_of(len: usize, test: impl Fn(usize) -> bool) -> u64 {
    (0..len).map(|i| u64::from(test(i)) << i).sum()
}
fn compress(mask: u64, a: __m512i, width: usize) -> __m512i {
    let mut kept = (0..64).filter(|i| has(mask, i / width));
    from_fn(|_| kept.next().map_or(0, |i| a[i]))
}
fn unpack(a: __m512i, b: __m512i, from: usize) -> __m512i {
    from_fn(|i| [&a, &b][i % 2][i / 16 * 16 + from + i % 16 / 2])
}

pub fn _mm512_setzero_si512() -> __m512i {
    [0; 64]
}
pub fn _mm512_set1_epi8(a: i8) -> __m512i {
    [a as u8; 64]
}
pub fn _mm512_set1_epi32(a: i32) -> __m512i {
    of_words(|_| a as u32)
}
pub fn _mm512_set1_epi64(a: i64) -> __m512i {
    from_fn(|i| a.to_le_bytes()[i % 8])
}
#[rustfmt::skip]
pub fn _mm512_setr_epi32(
    a: u32, b: u32, c: u32, d: u32, e: u32, f: u32, g: u32, h: u32,
    i: u32, j: u32, k: u32, l: u32, m: u32, n: u32, o: u32, p: u32,
) -> __m512i {
    of_words(|at| [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p][at])
}

pub unsafe fn _mm512_loadu_si512(from: *const __m512i) -> __m512i {
    unsafe { *from }
}
pub unsafe fn _mm_loadu_si128(from: *const __m128i) -> __m128i {
    unsafe { *from }
}
pub unsafe fn _mm512_maskz_loadu_epi8(mask: u64, from: *const u8) -> __m512i {
    from_fn(|i| has(mask, i).then(|| unsafe { *from.add(i) }).unwrap_or(0))
}
pub unsafe fn _mm512_maskz_loadu_epi32(mask: u16, from: *const u32) -> __m512i {
    let load = |i| unsafe { from.add(i).read_unaligned() };
    of_words(|i| has(mask, i).then(|| load(i)).unwrap_or(0))
}
pub unsafe fn _mm512_storeu_si512(to: *mut __m512i, a: __m512i) {
    unsafe { *to = a }
}
pub unsafe fn _mm_storeu_si128(to: *mut __m128i, a: __m128i) {
    unsafe { *to = a }
}

pub fn _mm512_or_si512(a: __m512i, b: __m512i) -> __m512i {
    from_fn(|i| a[i] | b[i])
}
pub fn _mm512_andnot_si512(a: __m512i, b: __m512i) -> __m512i {
    from_fn(|i| !a[i] & b[i])
}
pub fn _mm512_add_epi8(a: __m512i, b: __m512i) -> __m512i {
    from_fn(|i| a[i].wrapping_add(b[i]))
}
pub fn _mm512_add_epi16(a: __m512i, b: __m512i) -> __m512i {
    let [a, b]: [[u16; 32]; 2] = unsafe { transmute([a, b]) };
    unsafe { transmute::<[u16; 32], _>(from_fn(|i| a[i].wrapping_add(b[i]))) }
}
pub fn _mm512_mullo_epi32(a: __m512i, b: __m512i) -> __m512i {
    of_words(|i| words(a)[i].wrapping_mul(words(b)[i]))
}

pub fn _mm512_cmpeq_epi8_mask(a: __m512i, b: __m512i) -> u64 {
    mask_of(64, |i| a[i] == b[i])
}
pub fn _mm512_cmpneq_epi8_mask(a: __m512i, b: __m512i) -> u64 {
    mask_of(64, |i| a[i] != b[i])
}
pub fn _mm512_cmplt_epu8_mask(a: __m512i, b: __m512i) -> u64 {
    mask_of(64, |i| a[i] < b[i])
}
pub fn _mm512_cmpgt_epu64_mask(a: __m512i, b: __m512i) -> u8 {
    mask_of(8, |i| longs(a)[i] > longs(b)[i]) as u8
}
pub fn _mm512_test_epi8_mask(a: __m512i, b: __m512i) -> u64 {
    mask_of(64, |i| a[i] & b[i] != 0)
}
pub fn _mm512_movepi8_mask(a: __m512i) -> u64 {
    mask_of(64, |i| a[i] >= 0x80)
}

pub fn _mm512_mask_blend_epi8(mask: u64, a: __m512i, b: __m512i) -> __m512i {
    from_fn(|i| if has(mask, i) { b[i] } else { a[i] })
}
pub fn _mm512_maskz_mov_epi8(mask: u64, a: __m512i) -> __m512i {
    _mm512_mask_blend_epi8(mask, [0; 64], a)
}
pub fn _mm512_mask_add_epi8(rest: __m512i, mask: u64, a: __m512i, b: __m512i) -> __m512i {
    _mm512_mask_blend_epi8(mask, rest, _mm512_add_epi8(a, b))
}
pub fn _mm512_maskz_compress_epi8(mask: u64, a: __m512i) -> __m512i {
    compress(mask, a, 1)
}
pub fn _mm512_maskz_compress_epi64(mask: u8, a: __m512i) -> __m512i {
    compress(mask.into(), a, 8)
}

pub fn _mm512_permutex2var_epi8(a: __m512i, indices: __m512i, b: __m512i) -> __m512i {
    indices.map(|i| (if i & 64 == 0 { &a } else { &b })[usize::from(i % 64)])
}
pub fn _mm512_maskz_permutex2var_epi8(mask: u64, a: __m512i, at: __m512i, b: __m512i) -> __m512i {
    _mm512_maskz_mov_epi8(mask, _mm512_permutex2var_epi8(a, at, b))
}
pub fn _mm512_permutexvar_epi8(indices: __m512i, a: __m512i) -> __m512i {
    indices.map(|i| a[usize::from(i % 64)])
}
pub fn _mm512_permutexvar_epi32(indices: __m512i, a: __m512i) -> __m512i {
    of_words(|i| words(a)[words(indices)[i] as usize % 16])
}
pub fn _mm512_unpacklo_epi8(a: __m512i, b: __m512i) -> __m512i {
    unpack(a, b, 0)
}
pub fn _mm512_unpackhi_epi8(a: __m512i, b: __m512i) -> __m512i {
    unpack(a, b, 8)
}

pub fn _mm512_inserti32x4<const QUARTER: usize>(mut a: __m512i, b: __m128i) -> __m512i {
    a[16 * QUARTER..][..16].copy_from_slice(&b);
    a
}
pub fn _mm512_extracti32x4_epi32<const QUARTER: usize>(a: __m512i) -> __m128i {
    from_fn(|i| a[16 * QUARTER + i])
}
pub fn _mm512_zextsi128_si512(a: __m128i) -> __m512i {
    _mm512_inserti32x4::<0>([0; 64], a)
}
pub fn _mm512_castsi512_si128(a: __m512i) -> __m128i {
    _mm512_extracti32x4_epi32::<0>(a)
}
