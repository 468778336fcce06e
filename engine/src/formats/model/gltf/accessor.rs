//! From buffers to lists of numbers.

use std::borrow::Cow;

use gltf::json::accessor::sparse::Sparse;
use gltf::json::accessor::{ComponentType, GenericComponentType, IndexComponentType};
use gltf::json::buffer::View;
use gltf::json::validation::Checked::Valid;
use gltf::json::{Accessor, Index};

use super::uri::Uri;
use super::{Reader, get, within};
use crate::{Error, Result};

/// How a list of elements is stored.
#[derive(Clone, Copy)]
struct Layout {
    count: usize,
    width: usize,
    component: ComponentType,
    is_normalized: bool,
}

fn size(number: u64) -> usize {
    number.try_into().unwrap_or(usize::MAX)
}

impl Layout {
    fn number(self, bytes: &[u8]) -> f64 {
        let pair = || [bytes[0], bytes[1]];
        let quad = || [bytes[0], bytes[1], bytes[2], bytes[3]];
        let (number, most): (f64, f64) = match self.component {
            ComponentType::I8 => ((bytes[0] as i8).into(), i8::MAX.into()),
            ComponentType::U8 => (bytes[0].into(), u8::MAX.into()),
            ComponentType::I16 => (i16::from_le_bytes(pair()).into(), i16::MAX.into()),
            ComponentType::U16 => (u16::from_le_bytes(pair()).into(), u16::MAX.into()),
            ComponentType::U32 => (u32::from_le_bytes(quad()).into(), u32::MAX.into()),
            ComponentType::F32 => return f32::from_le_bytes(quad()).into(),
        };
        if self.is_normalized { (number / most).max(-1.0) } else { number }
    }
}

impl<'a> Reader<'a> {
    pub(super) fn read_buffers(&mut self, binary: Option<&'a [u8]>) -> Result<()> {
        for (index, buffer) in self.root.buffers.iter().enumerate() {
            let bytes = match &buffer.uri {
                Some(uri) => Uri::parse(uri).and_then(|uri| match uri {
                    Uri::Data(bytes) => Ok(bytes.into()),
                    Uri::File(name) => {
                        self.companions.read(&self.companions.locate(self.path, &name))
                    }
                }),
                // Any other is a stand-in for an extension's data, and a fault only if it is used.
                None => Ok(Cow::Borrowed(binary.filter(|_| index == 0).unwrap_or_default())),
            };
            self.buffers.push(bytes.map_err(within("buffer", index))?);
        }
        Ok(())
    }

    pub(super) fn view(&self, index: Index<View>) -> Result<&[u8]> {
        let view = get(&self.root.buffer_views, index, "buffer view")?;
        get(&self.root.buffers, view.buffer, "buffer")?;
        let buffer = &self.buffers[view.buffer.value()];
        let rest = buffer.get(size(view.byte_offset.map_or(0, |offset| offset.0))..);
        rest.and_then(|rest| rest.get(..size(view.byte_length.0))).ok_or_else(|| {
            let length = buffer.len();
            Error::new(format!("buffer view {index} reaches past the {length} bytes of its buffer"))
        })
    }

    /// The number of components in each of an accessor's elements.
    pub(super) fn width(&self, index: Index<Accessor>) -> Result<usize> {
        match get(&self.root.accessors, index, "accessor")?.type_ {
            Valid(shape) => Ok(shape.multiplicity()),
            _ => Err(Error::new(format!("accessor {index} has an unknown type"))),
        }
    }

    /// An accessor's elements, which must have `N` finite components.
    pub(super) fn elements<const N: usize>(
        &mut self,
        index: Index<Accessor>,
    ) -> Result<Vec<[f64; N]>> {
        let elements = self.any_elements(index)?;
        if !elements.as_flattened().iter().all(|number| number.is_finite()) {
            return Err(Error::new(format!("accessor {index} holds a number that is not finite")));
        }
        Ok(elements)
    }

    /// An attribute of `count` vertices. Exporters write NaN for the normals and coordinates of faces
    /// without area, which becomes 0.
    pub(super) fn attribute<const N: usize>(
        &mut self,
        index: Index<Accessor>,
        count: usize,
    ) -> Result<Vec<[f64; N]>> {
        let mut elements = self.any_elements(index)?;
        if elements.len() < count {
            let length = elements.len();
            return Err(Error::new(format!(
                "accessor {index} has {length} elements for {count} vertices"
            )));
        }
        elements.as_flattened_mut().iter_mut().filter(|n| !n.is_finite()).for_each(|n| *n = 0.0);
        Ok(elements)
    }

    fn any_elements<const N: usize>(&mut self, index: Index<Accessor>) -> Result<Vec<[f64; N]>> {
        let (accessor, width) = (get(&self.root.accessors, index, "accessor")?, self.width(index)?);
        if width != N {
            return Err(Error::new(format!(
                "accessor {index} has {width} components where {N} belong"
            )));
        }
        let Valid(GenericComponentType(component)) = accessor.component_type else {
            return Err(Error::new(format!("accessor {index} has an unknown component type")));
        };
        let count = size(accessor.count.0);
        let layout = Layout { count, width, component, is_normalized: accessor.normalized };
        let mut read = || {
            self.spend(count.saturating_mul(N))?;
            let mut elements = vec![[0.0; N]; count];
            if let Some(view) = accessor.buffer_view {
                let offset = accessor.byte_offset.map_or(0, |offset| offset.0);
                self.unpack(view, offset, layout, elements.as_flattened_mut())?;
            }
            if let Some(sparse) = &accessor.sparse {
                self.substitute(sparse, layout, &mut elements)?;
            }
            Ok(elements)
        };
        read().map_err(within("accessor", index.value()))
    }

    fn unpack(
        &self,
        view: Index<View>,
        offset: u64,
        layout: Layout,
        out: &mut [f64],
    ) -> Result<()> {
        let (bytes, component) = (self.view(view)?, layout.component.size());
        let length = layout.width * component;
        let stride = self.root.buffer_views[view.value()].byte_stride.map_or(0, |stride| stride.0);
        let stride = if stride == 0 { length } else { stride };
        for (index, element) in out.chunks_mut(layout.width).enumerate() {
            let start = index.saturating_mul(stride).saturating_add(size(offset));
            let Some(bytes) = bytes.get(start..start.saturating_add(length)) else {
                let count = layout.count;
                return Err(Error::new(format!(
                    "{count} elements do not fit in buffer view {view}"
                )));
            };
            for (number, bytes) in element.iter_mut().zip(bytes.chunks(component)) {
                *number = layout.number(bytes);
            }
        }
        Ok(())
    }

    fn substitute<const N: usize>(
        &self,
        Sparse { count, indices, values, .. }: &Sparse,
        layout: Layout,
        elements: &mut [[f64; N]],
    ) -> Result<()> {
        let (count, outside) = (size(count.0), || Error::new("a sparse index is past its end"));
        let Valid(IndexComponentType(component)) = indices.component_type else {
            return Err(Error::new("its sparse indices have an unknown component type"));
        };
        if count > elements.len() {
            return Err(outside());
        }
        let (mut places, mut changed) = (vec![0.0; count], vec![[0.0; N]; count]);
        let of_places = Layout { count, width: 1, component, is_normalized: false };
        self.unpack(indices.buffer_view, indices.byte_offset.0, of_places, &mut places)?;
        let (layout, numbers) = (Layout { count, ..layout }, changed.as_flattened_mut());
        self.unpack(values.buffer_view, values.byte_offset.0, layout, numbers)?;
        for (place, element) in places.into_iter().zip(changed) {
            *elements.get_mut(place as usize).ok_or_else(outside)? = element;
        }
        Ok(())
    }
}
