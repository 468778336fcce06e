//! cairo, on an 8-bit surface.

use std::ffi::{c_int, c_void};

use primeval::bench::Shape;

use super::Frame;
use crate::{HEIGHT, WIDTH};

const FORMAT_A8: c_int = 2;
const OPERATOR_SOURCE: c_int = 1;
const FILL_RULE_EVEN_ODD: c_int = 1;
const ANTIALIAS_DEFAULT: c_int = 0;
const ANTIALIAS_NONE: c_int = 1;

#[link(name = "cairo")]
unsafe extern "C" {
    fn cairo_image_surface_create(format: c_int, width: c_int, height: c_int) -> *mut c_void;
    fn cairo_create(surface: *mut c_void) -> *mut c_void;
    fn cairo_set_operator(cairo: *mut c_void, operator: c_int);
    fn cairo_set_fill_rule(cairo: *mut c_void, rule: c_int);
    fn cairo_set_antialias(cairo: *mut c_void, antialias: c_int);
    fn cairo_set_source_rgba(cairo: *mut c_void, red: f64, green: f64, blue: f64, alpha: f64);
    fn cairo_line_to(cairo: *mut c_void, x: f64, y: f64);
    fn cairo_fill(cairo: *mut c_void);
}

/// Gets ready to fill these shapes, with or without antialiasing.
pub fn polygons(shapes: &[Shape], antialiased: bool) -> Frame {
    let convert = |shape: &Shape| {
        let ring: Vec<(f64, f64)> =
            shape.ring.iter().map(|at| (at.x.into(), at.y.into())).collect();
        (f64::from(shape.color) / 255.0, ring)
    };
    let shapes: Vec<_> = shapes.iter().map(convert).collect();
    // SAFETY: cairo's constructors always return an object, and this one is never freed.
    unsafe {
        let cairo = cairo_create(cairo_image_surface_create(FORMAT_A8, WIDTH, HEIGHT));
        cairo_set_operator(cairo, OPERATOR_SOURCE);
        cairo_set_fill_rule(cairo, FILL_RULE_EVEN_ODD);
        cairo_set_antialias(cairo, if antialiased { ANTIALIAS_DEFAULT } else { ANTIALIAS_NONE });
        Box::new(move || {
            for (level, ring) in &shapes {
                cairo_set_source_rgba(cairo, 0.0, 0.0, 0.0, *level);
                ring.iter().for_each(|&(x, y)| cairo_line_to(cairo, x, y));
                cairo_fill(cairo);
            }
        })
    }
}
