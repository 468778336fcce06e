//! Triangulation.

use super::sweep::{Event, Stop, sweep};
use super::{Corner, turn};
use crate::math::Point;
use crate::raster::Outline;
use crate::raster::scan::Rings;

/// Cuts a polygon into triangles whose fills add up to its even-odd fill, pixel for pixel.
///
/// Each triangle is three indices into the polygon's points, counted ring after ring; it has an area
/// and runs the same way as the first ring. Rings may come in any order and direction, and may touch
/// and share edges. Where edges cross there is no vertex to cut at, so the triangles stray from the
/// shape between the ends of those edges; [`classify`](super::classify) tells.
///
/// ```
/// use primeval::raster::{Polygon, triangulate};
///
/// let frame = Polygon::new([(0, 0), (9, 0), (9, 9), (0, 9)]).with_ring([(3, 3), (6, 4), (4, 6)]);
/// let triangles = triangulate(&frame);
/// assert_eq!(triangles.len(), 7);
///
/// let mut image = primeval::draw::Image::new(9, 9)?;
/// for triangle in triangles {
///     image.canvas().triangle(triangle.map(|index| frame.points()[index]), 14);
/// }
/// # Ok::<(), primeval::Error>(())
/// ```
pub fn triangulate(polygon: &(impl Outline + ?Sized)) -> Vec<[usize; 3]> {
    triangles(polygon.as_rings(&mut Vec::new()), Corner::rounded)
}

/// [`triangulate`] for shapes that are not measured in pixels, such as a face of a mesh: it takes the
/// vertices as they are, where that rounds them to sixteenths as a fill does.
pub fn triangulate_unrounded(polygon: &(impl Outline + ?Sized)) -> Vec<[usize; 3]> {
    triangles(polygon.as_rings(&mut Vec::new()), Corner::exact)
}

fn triangles(rings: Rings, place: fn(Point) -> Corner) -> Vec<[usize; 3]> {
    let mut fronts = Fronts::default();
    sweep(rings, place, |event| {
        fronts.pass(event);
        true
    });
    let first_ring = rings.iter().next().unwrap_or_default();
    if Corner::doubled_area(first_ring.iter().copied().map(place)) < 0 {
        fronts.triangles.iter_mut().for_each(|triangle| triangle.reverse());
    }
    fronts.triangles
}

/// The lower border of the triangles so far within one gap: a chain of links that hangs from the top
/// of the gap's left edge, down to the latest vertex, and up to the top of its right edge.
#[derive(Clone, Copy, Default)]
struct Front {
    ends: [usize; 2],
    latest: usize,
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

#[derive(Clone, Copy)]
struct Link {
    stop: Stop,
    neighbors: [usize; 2],
}

#[derive(Default)]
struct Fronts {
    links: Vec<Link>,
    /// Clockwise.
    triangles: Vec<[usize; 3]>,
}

impl Fronts {
    /// The gap to the right of every other edge is inside, starting with the first.
    fn pass(&mut self, Event { stop, above, met, below }: Event<Front>) {
        for closing in met.clone().filter(|index| index % 2 == 0 && index + 1 < met.end) {
            self.extend(above[closing].gap, LEFT, stop);
        }
        for opening in (met.start % 2..below.len()).step_by(2) {
            below[opening].gap = self.start(stop);
        }
        let inside_before = |index: usize| (index % 2 == 1).then(|| above[index - 1].gap);
        let [left, right] = match [met.start, met.end].map(inside_before) {
            [Some(around), _] if met.is_empty() => self.split(around).map(Some),
            beside => beside,
        };
        let left = left.map(|front| self.extend(front, RIGHT, stop));
        let right = right.map(|front| self.extend(front, LEFT, stop));
        if let Some(left) = left {
            above[met.start - 1].gap = left;
        }
        match (left, right, below.last_mut()) {
            (_, Some(right), Some(last)) => last.gap = right,
            (Some(left), Some(right), None) => above[met.start - 1].gap = self.merge(left, right),
            _ => {}
        }
    }

    fn start(&mut self, stop: Stop) -> Front {
        let link = self.links.len();
        self.links.push(Link { stop, neighbors: [link; 2] });
        Front { ends: [link; 2], latest: link }
    }

    /// Adds a vertex at one end of a front, and cuts off every corner that it can see past.
    fn extend(&mut self, mut front: Front, end: usize, stop: Stop) -> Front {
        let inward = 1 - end;
        let mut near = front.ends[end];
        while near != front.ends[inward] {
            let far = self.links[near].neighbors[inward];
            let (one, other) = (self.links[near].stop, self.links[far].stop);
            let [left, right] = if end == LEFT { [one, other] } else { [other, one] };
            if turn(left.at, right.at, stop.at) <= 0 {
                break;
            }
            self.triangles.push([left.index, right.index, stop.index]);
            near = far;
        }
        let link = self.start(stop).latest;
        self.links[link].neighbors[inward] = near;
        self.links[near].neighbors[end] = link;
        front.ends[end] = link;
        Front { latest: link, ..front }
    }

    /// Parts a front at its latest vertex, which any vertex below the front can see.
    fn split(&mut self, Front { ends: [first, last], latest }: Front) -> [Front; 2] {
        let (twin, link) = (self.links.len(), self.links[latest]);
        self.links.push(link);
        if latest != last {
            self.links[link.neighbors[RIGHT]].neighbors[LEFT] = twin;
        }
        let last = if latest == last { twin } else { last };
        [Front { ends: [first, latest], latest }, Front { ends: [twin, last], latest: twin }]
    }

    /// Joins two fronts that have just been extended to the same vertex.
    fn merge(&mut self, left: Front, right: Front) -> Front {
        let next = self.links[right.latest].neighbors[RIGHT];
        self.links[left.latest].neighbors[RIGHT] = next;
        self.links[next].neighbors[LEFT] = left.latest;
        Front { ends: [left.ends[LEFT], right.ends[RIGHT]], latest: left.latest }
    }
}
