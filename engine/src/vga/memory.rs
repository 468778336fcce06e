//! Video memory, and the second form that it takes for a canvas in 16 colors or fewer.
//!
//! A canvas needs a byte for each pixel. In 256 colors, video memory is that already. In the other
//! modes it is unpacked when the first canvas is lent, and stays so: the ports and scan-out then find
//! the eight pixels of an address in the unpacked form, so mixing the two levels costs no copying.

use std::sync::OnceLock;

use super::card::{Addressing, Geometry};
use crate::cache::Cache;
use crate::kernel::scanout::Shift;

/// Four planes of 64 KB.
pub(super) const STANDARD_BYTES: usize = 256 << 10;
/// What a Super VGA mode has.
pub(super) const EXTENDED_BYTES: usize = 4 << 20;
/// Spare bytes at the end, so that the fills keep their wide stores on the last row.
pub(super) const PADDING: usize = 64;
const ADDRESSES: usize = STANDARD_BYTES / 4;

#[derive(Clone, Default)]
pub(super) struct Memory {
    /// Plane `p` of address `a` is at index `4 * a + p`, which makes a planar 256-color page linear.
    bytes: Vec<u8>,
    /// Where this has an address, `bytes` is out of date.
    unpacked: Option<Box<Unpacked>>,
}

#[derive(Clone)]
struct Unpacked {
    order: Order,
    pixels: Vec<u8>,
    /// For each address, which eight of the pixels it holds. Beyond them all if it holds none.
    places: Box<[u32; ADDRESSES]>,
    /// All of memory, for one who looks at it and may not change it.
    packed: Cache<OnceLock<Vec<u8>>>,
}

/// All that decides which pixel is where.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Order {
    shift: Shift,
    addressing: Addressing,
    /// From the address of one step to that of the next.
    gap: usize,
    bank_bits: u32,
    step_height: i32,
    stride: i32,
}

impl Unpacked {
    fn planes(&self, address: usize) -> Option<[u8; 4]> {
        let pixels = self.pixels.as_chunks().0.get(*self.places.get(address)? as usize)?;
        Some(self.order.shift.planes(*pixels))
    }

    fn pack_into(&self, bytes: &mut [u8]) {
        for (address, planes) in bytes.as_chunks_mut().0[..ADDRESSES].iter_mut().enumerate() {
            *planes = self.planes(address).unwrap_or(*planes);
        }
    }
}

impl Memory {
    /// Sets it to so many zeros.
    pub fn reset(&mut self, size: usize) {
        self.unpacked = None;
        self.bytes.clear();
        self.grow(size);
    }

    pub fn grow(&mut self, size: usize) {
        if self.bytes.len() < size + PADDING {
            self.bytes_mut();
            self.bytes.resize(size + PADDING, 0);
        }
    }

    /// All of it, with the padding.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        let Some(unpacked) = &self.unpacked else { return &self.bytes };
        unpacked.packed.get_or_init(|| {
            let mut bytes = self.bytes.clone();
            unpacked.pack_into(&mut bytes);
            bytes
        })
    }

    /// All of it, with the padding. It is packed from here on.
    #[inline]
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        if let Some(unpacked) = self.unpacked.take() {
            unpacked.pack_into(&mut self.bytes);
        }
        &mut self.bytes
    }

    /// Every row that the geometry has, with a byte for each pixel, and the padding.
    pub fn pixels_mut(&mut self, geometry: &Geometry, shift: Shift) -> &mut [u8] {
        let &Geometry { addressing, bank_bits, step_height, stride, .. } = geometry;
        let gap = geometry.addresses_per_step() as usize;
        let order = Order { shift, addressing, gap, bank_bits, step_height, stride };
        if self.unpacked.as_ref().is_some_and(|unpacked| unpacked.order != order) {
            self.bytes_mut();
        }
        let unpacked = self.unpacked.get_or_insert_with(|| unpack(&self.bytes, geometry, order));
        unpacked.packed.take();
        &mut unpacked.pixels
    }

    /// The byte of each plane at an address.
    #[inline(always)]
    pub fn planes(&self, address: usize) -> [u8; 4] {
        let packed = self.unpacked.as_ref().and_then(|unpacked| unpacked.planes(address));
        packed.unwrap_or_else(|| self.bytes.as_chunks().0[address])
    }

    #[inline(always)]
    pub fn change(&mut self, address: usize, change: impl Fn(&mut [u8; 4])) {
        match self.unpacked {
            None => change(&mut self.bytes.as_chunks_mut().0[address]),
            Some(_) => self.change_unpacked(address, change),
        }
    }

    #[inline]
    pub fn change_run(&mut self, first: usize, count: usize, change: impl Fn(&mut [u8; 4])) {
        match self.unpacked {
            None => self.bytes.as_chunks_mut().0[first..][..count].iter_mut().for_each(change),
            Some(_) => (first..first + count).for_each(|address| self.change(address, &change)),
        }
    }

    #[inline(never)]
    fn change_unpacked(&mut self, address: usize, change: impl Fn(&mut [u8; 4])) {
        let mut planes = self.planes(address);
        change(&mut planes);
        self.bytes.as_chunks_mut().0[address] = planes;
        let Some(Unpacked { order, pixels, places, packed }) = self.unpacked.as_deref_mut() else {
            return;
        };
        packed.take();
        let eights = pixels.as_chunks_mut().0;
        if let Some(eight) = places.get(address).and_then(|&place| eights.get_mut(place as usize)) {
            *eight = order.shift.pixels(planes);
        }
    }

    /// The pixels at every `gap`th address from `first` on, of which only the low 4 bits count.
    pub fn read_pixels(&self, shift: Shift, first: usize, gap: usize, row: &mut [[u8; 8]]) {
        let last = first + gap * (row.len() - 1);
        let Some(unpacked) =
            self.unpacked.as_ref().filter(|unpacked| unpacked.order.shift == shift)
        else {
            let steps =
                row.iter_mut().zip(self.bytes().as_chunks().0[first..=last].iter().step_by(gap));
            // A loop for each order.
            return match shift {
                Shift::Single => {
                    steps.for_each(|(pixels, &planes)| *pixels = Shift::Single.pixels(planes))
                }
                Shift::Interleaved => {
                    steps.for_each(|(pixels, &planes)| *pixels = Shift::Interleaved.pixels(planes))
                }
            };
        };
        // Places rise with their addresses, so the two ends tell whether there is a gap between them.
        let places = unpacked.places[first] as usize..=unpacked.places[last] as usize;
        match unpacked.pixels.as_chunks().0.get(places) {
            Some(run) if run.len() == row.len() && gap == unpacked.order.gap => {
                row.copy_from_slice(run)
            }
            _ => row
                .iter_mut()
                .zip((first..).step_by(gap))
                .for_each(|(pixels, address)| *pixels = shift.pixels(self.planes(address))),
        }
    }
}

/// Walks the rows as scan-out does, so that no second rule of addressing is needed.
fn unpack(bytes: &[u8], geometry: &Geometry, order: Order) -> Box<Unpacked> {
    let (mut pixels, mut places) = (Vec::new(), vec![u32::MAX; ADDRESSES]);
    for row in 0..geometry.rows() {
        let first = (row / order.step_height * order.stride) as u32;
        for address in
            (first..first + order.stride as u32).map(geometry.addresses(row % order.step_height))
        {
            places[address] = pixels.len() as u32 / 8;
            pixels.extend(order.shift.pixels(bytes.as_chunks().0[address]));
        }
    }
    pixels.extend([0; PADDING]);
    let places = places.try_into().expect("there is one for each address");
    Box::new(Unpacked { order, pixels, places, packed: Cache::default() })
}
