//! Triangles and trapezoids add up to the whole.

use primeval::math::{Fixed, Point, Rng};
use primeval::raster::{self, Class, Polygon};

use crate::support::{Count, drawn, extreme_point, point, star, tangle};

#[track_caller]
fn assert_pieces_equal_whole(polygon: &Polygon, offset: Point) {
    let whole = drawn(64, 64, |canvas| {
        canvas.set_offset(offset);
        canvas.polygon(polygon, 1);
    });
    let triangles = drawn(64, 64, |canvas| {
        canvas.set_offset(offset);
        for triangle in raster::triangulate(polygon) {
            canvas.triangle(triangle.map(|index| polygon.points()[index]), Count);
        }
    });
    let trapezoids = drawn(64, 64, |canvas| {
        canvas.set_offset(offset);
        raster::trapezoids(polygon).iter().for_each(|piece| canvas.trapezoid(piece, Count));
    });
    assert!(triangles == whole, "triangles of {polygon:?}");
    assert!(trapezoids == whole, "trapezoids of {polygon:?}");
}

#[test]
fn stars_with_holes() {
    let mut rng = Rng::new(1);
    for count in 8..208 {
        let mut polygon = Polygon::new(star(&mut rng, (32, 32), count, 20, 40));
        polygon.push_ring(star(&mut rng, (24, 32), 7, 2, 7));
        polygon.push_ring(star(&mut rng, (40, 30), 9, 2, 7));
        assert_pieces_equal_whole(&polygon, point(&mut rng, -5, 5));
    }
}

#[test]
fn rings_on_a_coarse_grid_that_touch_overlap_and_double_back() {
    let (mut rng, mut uncrossed) = (Rng::new(2), 0);
    for _ in 0..60_000 {
        let mut polygon = Polygon::default();
        for _ in 0..rng.range(1..4) {
            polygon.push_ring(
                (0..rng.range(1..8)).map(|_| (rng.range(0..5) * 15, rng.range(0..4) * 20)),
            );
        }
        if raster::classify(&polygon) != Class::SelfCrossing {
            uncrossed += 1;
            assert_pieces_equal_whole(&polygon, Point::ZERO);
        }
    }
    assert!(uncrossed > 10_000, "only {uncrossed} cases");
}

#[test]
fn holes_that_share_corners_and_edges() {
    let mut rng = Rng::new(3);
    for _ in 0..300 {
        let mut polygon = Polygon::new([(0, 0), (64, 0), (64, 64), (0, 64)]);
        for (x, y) in (0..64).map(|cell| (cell % 8 * 8, cell / 8 * 8)) {
            let mut corners = vec![(x, y), (x + 8, y), (x + 8, y + 8), (x, y + 8)];
            corners.rotate_left(rng.range(0..4) as usize);
            corners.truncate(rng.range(0..5) as usize);
            polygon.push_ring(corners);
        }
        assert_pieces_equal_whole(&polygon, Point::ZERO);
    }
}

#[test]
fn far_away_corners() {
    let mut rng = Rng::new(4);
    for _ in 0..2000 {
        let polygon = Polygon::new((0..5).map(|_| extreme_point(&mut rng)));
        if raster::classify(&polygon) != Class::SelfCrossing {
            assert_pieces_equal_whole(&polygon, point(&mut rng, -5, 5));
        }
    }
}

#[test]
fn corners_along_an_edge_are_kept_and_triangles_follow_the_ring() {
    let mut ring = [(0, 0), (4, 0), (8, 0), (8, 4), (8, 8), (4, 8), (0, 8), (0, 4)];
    for _ in 0..2 {
        let triangles = raster::triangulate(&ring);
        assert_eq!(triangles.len(), 6);
        for triangle in triangles {
            assert_eq!(
                raster::direction(&triangle.map(|index| ring[index])),
                raster::direction(&ring)
            );
        }
        ring.reverse();
    }
}

#[test]
fn a_shape_finer_than_the_grid_needs_the_unrounded_call() {
    let ell = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)].map(|at| Point::from(at) / 1000);
    assert_eq!(
        (raster::triangulate(&ell).len(), raster::triangulate_unrounded(&ell).len()),
        (0, 4)
    );
}

#[test]
fn crossing_edges_give_no_more_pieces_than_corners_allow() {
    let mut rng = Rng::new(5);
    let big = Polygon::new((0..3000).map(|_| point(&mut rng, 0, 300)));
    for polygon in (0..3000).map(|case| tangle(&mut rng, 20, 1 + case % 2 * 31)).chain([big]) {
        let (count, triangles) = (polygon.points().len(), raster::triangulate(&polygon));
        assert!(
            triangles.len() <= 3 * count && triangles.concat().iter().all(|&index| index < count)
        );
        assert!(raster::trapezoids(&polygon).len() <= 3 * count);
    }
}

#[test]
fn trapezoids_keep_the_original_edges() {
    let pieces = raster::trapezoids(&[(0, 0), (7, 3), (1, 10)]);
    let heights: Vec<_> = pieces.iter().map(|piece| [piece.top(), piece.bottom()]).collect();
    assert_eq!(heights, [[0, 3], [3, 10]].map(|pair| pair.map(Fixed::int)));
    assert!(pieces.iter().all(|piece| piece.left() == [Point::ZERO, Point::int(1, 10)]));
    assert_eq!(pieces[1].right(), [Point::int(7, 3), Point::int(1, 10)]);
}

#[test]
fn nothing_comes_of_nothing() {
    for ring in [&[][..], &[(1, 1)], &[(1, 1), (5, 5)], &[(1, 1), (5, 5), (3, 3)]] {
        assert!(raster::triangulate(ring).is_empty() && raster::trapezoids(ring).is_empty());
    }
}
