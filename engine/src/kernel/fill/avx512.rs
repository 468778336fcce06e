//! Solid fills through mask registers, which write part of a vector without reading the rest.

use std::arch::x86_64::*;
use std::ops::Range;

use super::Surface;
use super::pen::{Pen, Strip};
use super::portable::Portable;
use super::x86::{between_edges, down_strips};
use crate::raster::scan::EdgePair;

#[derive(Clone, Copy)]
pub struct Avx512<const XOR: bool>(u8);

impl<const XOR: bool> Pen for Avx512<XOR> {
    #[inline(always)]
    fn between<const N: usize>(
        self,
        surface: &mut Surface,
        pairs: [EdgePair; N],
        columns: Range<i32>,
    ) {
        // SAFETY: the pen proves the instruction set.
        unsafe { self.step_and_store(surface, pairs, columns) }
    }

    #[inline(always)]
    fn span(self, pixels: &mut [u8], count: usize) {
        Portable::<XOR>::new(self.0).span(pixels, count);
    }

    #[inline(always)]
    fn wind(self, pixels: Strip, turns: Strip, rows: usize, mask: u8) {
        // SAFETY: the pen proves the instruction set.
        unsafe { self.sum_and_store(pixels, turns, rows, mask) }
    }
}

impl<const XOR: bool> Avx512<XOR> {
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,bmi2")]
    pub fn new(color: u8) -> Self {
        Self(color)
    }

    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,bmi2")]
    fn step_and_store<const N: usize>(
        self,
        surface: &mut Surface,
        pairs: [EdgePair; N],
        columns: Range<i32>,
    ) {
        between_edges!(surface, pairs, columns, color: self.0, width: 64,
            short: [
                "bzhi     {count}, {ones}, {count}",
                "kmovq    {inside}, {count}",
                ".if {xor}",
                "vpxorq   {new}, {colors}, [{at}]",
                "vmovdqu8 [{at}] {{{inside}}}, {new}",
                ".else",
                "vmovdqu8 [{at}] {{{inside}}}, {colors}",
                ".endif",
            ],
            long: [
                ".if {xor}",
                // The last block overlaps the one before it, so it is read before that is written.
                "vpxorq   {last}, {colors}, [{count}]",
                "4:",
                "vpxorq   {new}, {colors}, [{at}]",
                "vmovdqu8 [{at}], {new}",
                "add      {at}, 64",
                "cmp      {at}, {count}",
                "jb       4b",
                "vmovdqu8 [{count}], {last}",
                ".else",
                "4:",
                "vmovdqu8 [{at}], {colors}",
                "add      {at}, 64",
                "cmp      {at}, {count}",
                "jb       4b",
                "vmovdqu8 [{count}], {colors}",
                ".endif",
            ],
            ones = in(reg) u64::MAX,
            colors = in(zmm_reg) _mm512_set1_epi8(self.0 as i8),
            inside = out(kreg) _,
            new = out(zmm_reg) _,
            last = out(zmm_reg) _,
        );
    }

    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,bmi2")]
    fn sum_and_store(self, pixels: Strip, turns: Strip, rows: usize, mask: u8) {
        down_strips!(pixels, turns, rows,
            row: [
                "vpaddb   {windings}, {windings}, [{turns}]",
                "vmovdqu8 [{turns}], {zero}",
                "vptestmb {inside}, {windings}, {mask}",
                ".if {xor}",
                "vpxorq   {new}, {colors}, [{pixels}]",
                "vmovdqu8 [{pixels}] {{{inside}}}, {new}",
                ".else",
                "vmovdqu8 [{pixels}] {{{inside}}}, {colors}",
                ".endif",
            ],
            windings = inout(ymm_reg) _mm256_setzero_si256() => _,
            zero = in(ymm_reg) _mm256_setzero_si256(),
            mask = in(ymm_reg) _mm256_set1_epi8(mask as i8),
            colors = in(ymm_reg) _mm256_set1_epi8(self.0 as i8),
            inside = out(kreg) _,
            new = out(ymm_reg) _,
        );
    }
}
