//! Ready-made meshes. Each has normals and texture coordinates, and one material.

use super::{Corner, Material, Mesh};
use crate::math::{Angle, Fixed, Point, Vec3, Wide};
use crate::raster::{Outline, triangulate_unrounded};
use crate::{Error, Result};

/// The most segments around a sphere or a torus, and cells along a side of a height field.
const MOST_SEGMENTS: i32 = 1024;

/// The corners of a cell as column and row, counterclockwise from its top left.
const CELL: [(i32, i32); 4] = [(0, 0), (0, 1), (1, 1), (1, 0)];

impl Mesh {
    fn with_material(material: Material) -> Self {
        let mut mesh = Self::new();
        mesh.add_material(material);
        mesh
    }

    /// A box of this width, height and depth around the origin, with the whole texture on each side.
    pub fn cuboid(size: impl Into<Vec3>, material: impl Into<Material>) -> Self {
        const SIDES: [[usize; 4]; 6] =
            [[6, 4, 5, 7], [3, 1, 0, 2], [7, 5, 1, 3], [2, 0, 4, 6], [2, 6, 7, 3], [4, 0, 1, 5]];
        let half = Wide(Wide::of_vector(size).0.map(|side| side / 2)).to_vector();
        let mut mesh = Self::with_material(material.into());
        for corner in 0..8 {
            let side = |bit: i32, half: Fixed| half.abs() * (2 * (corner >> bit & 1) - 1);
            mesh.add_vertex((side(0, half.x), side(1, half.y), side(2, half.z)));
        }
        for side in SIDES {
            mesh.push_face(side.into_iter().zip(CELL).map(Corner::from), 0);
        }
        mesh
    }

    /// A sphere around the origin, with 3 to 1024 segments around the Y axis and half as many from
    /// pole to pole. The texture wraps around it like a map of the world.
    pub fn sphere(radius: impl Into<Fixed>, segments: i32, material: impl Into<Material>) -> Self {
        let (radius, columns) = (radius.into().abs(), segments.clamp(3, MOST_SEGMENTS));
        let rows = (columns + 1) / 2;
        Self::lathe(columns, rows, material.into(), |row| {
            let from_top = part_of_turn(row, 2 * rows);
            let normal = Point::new(from_top.sin(), from_top.cos());
            (normal * radius, normal)
        })
    }

    /// A ring around the Y axis: a tube of radius `tube` whose middle is `radius` from the origin. It
    /// has 3 to 1024 segments around the axis and half as many around the tube.
    pub fn torus(
        radius: impl Into<Fixed>,
        tube: impl Into<Fixed>,
        segments: i32,
        material: impl Into<Material>,
    ) -> Self {
        let (middle, tube) = (Point::new(radius.into().abs(), 0), tube.into().abs());
        let columns = segments.clamp(3, MOST_SEGMENTS);
        let rows = (columns / 2).max(3);
        Self::lathe(columns, rows, material.into(), |row| {
            let from_top = part_of_turn(row, rows);
            let normal = Point::new(from_top.sin(), from_top.cos());
            (middle + normal * tube, normal)
        })
    }

    /// Spins a profile about the Y axis. `profile` gives each row's distance from the axis and height,
    /// and its normal in the same terms.
    fn lathe(
        columns: i32,
        rows: i32,
        material: Material,
        profile: impl Fn(i32) -> (Point, Point),
    ) -> Self {
        let spin = |point: Point, column: i32| {
            let angle = part_of_turn(column, columns);
            Vec3::new(-angle.sin() * point.x, point.y, -angle.cos() * point.x)
        };
        let mut mesh = Self::with_material(material);
        for row in 0..=rows {
            for column in 0..columns {
                mesh.add_vertex(spin(profile(row).0, column));
            }
        }
        for (column, row) in cells(columns, rows) {
            let mut corners = Vec::from(CELL.map(|(right, down)| {
                let (column, row) = (column + right, row + down);
                Corner::new((row * columns + column % columns) as usize)
                    .with_uv((Fixed::ratio(column, columns), Fixed::ratio(row, rows)))
                    .with_normal(spin(profile(row).1, column))
            }));
            // At a pole, two corners are one.
            corners.rotate_left(usize::from(row == 0));
            corners.dedup_by_key(|corner| mesh.vertices()[corner.vertex]);
            if corners.len() >= 3 {
                mesh.push_face(corners, 0);
            }
        }
        mesh
    }

    /// Ground of `columns` by `rows` cells of one unit, from the origin along +X and +Z, at the height
    /// that `height(x, z)` gives for each corner. Each cell is two triangles and shows the whole
    /// texture.
    ///
    /// # Errors
    ///
    /// If `columns` or `rows` is not from 1 to 1024.
    pub fn height_field<H: Into<Fixed>>(
        columns: i32,
        rows: i32,
        mut height: impl FnMut(i32, i32) -> H,
        material: impl Into<Material>,
    ) -> Result<Self> {
        if ![columns, rows].iter().all(|side| (1..=MOST_SEGMENTS).contains(side)) {
            return Err(Error::new(format!(
                "a height field has 1 to {MOST_SEGMENTS} cells a side, not {columns}x{rows}"
            )));
        }
        let mut mesh = Self::with_material(material.into());
        for (x, z) in cells(columns + 1, rows + 1) {
            mesh.add_vertex((x, height(x, z), z));
        }
        for (x, z) in cells(columns, rows) {
            let [a, b, c, d] = CELL.map(|(right, down)| {
                Corner::new(((z + down) * (columns + 1) + x + right) as usize)
                    .with_uv((right, down))
            });
            mesh.push_face([a, b, c], 0);
            mesh.push_face([a, c, d], 0);
        }
        mesh.smooth_normals();
        Ok(mesh)
    }

    /// A 2D polygon, holes and all, made `depth` thick along Z and centered on z = 0.
    ///
    /// Seen from +Z it looks as it does on the screen, so its point x,y is at x,-y. The texture
    /// repeats every unit. Edges of the polygon should not cross.
    pub fn extrusion(
        polygon: &(impl Outline + ?Sized),
        depth: impl Into<Fixed>,
        material: impl Into<Material>,
    ) -> Self {
        let (depth, mut spare) = (depth.into().abs(), Vec::new());
        let points = polygon.as_rings(&mut spare).points;
        let mut mesh = Self::with_material(material.into());
        for point in points {
            mesh.add_vertex((point.x, -point.y, depth / 2));
            mesh.add_vertex((point.x, -point.y, -depth / 2));
        }
        // An edge is on the rim if no triangle runs back along it, whichever way the rings run.
        let mut edges = std::collections::BTreeSet::new();
        for mut triangle in triangulate_unrounded(polygon) {
            let [a, b, c] =
                triangle.map(|index| crate::math::Wide::from(mesh.vertices()[2 * index]));
            if (b - a).cross(c - a).0[2] < 0 {
                triangle.reverse();
            }
            let corner =
                |index: usize, back: usize| Corner::new(2 * index + back).with_uv(points[index]);
            mesh.push_face(triangle.map(|index| corner(index, 0)), 0);
            mesh.push_face(triangle.map(|index| corner(index, 1)).into_iter().rev(), 0);
            edges.extend([0, 1, 2].map(|side| (triangle[side], triangle[(side + 1) % 3])));
        }
        for &(from, to) in edges.iter().filter(|&&(from, to)| !edges.contains(&(to, from))) {
            let length = (points[to] - points[from]).length();
            let corners = CELL.map(|(along, back)| {
                Corner::new(2 * [from, to][along as usize] + back as usize)
                    .with_uv((length * along, depth * back))
            });
            mesh.push_face(corners, 0);
        }
        mesh
    }
}

fn cells(columns: i32, rows: i32) -> impl Iterator<Item = (i32, i32)> {
    (0..rows).flat_map(move |row| (0..columns).map(move |column| (column, row)))
}

/// Exact at whole and half turns, so that seams and poles close.
fn part_of_turn(part: i32, parts: i32) -> Angle {
    Angle::from_bits(((i64::from(part) << 32) / i64::from(parts)) as u32)
}
