//! Draws Descent. The ship stays at the origin, and the tunnel bends ahead of it.

use primeval::draw::Canvas;
use primeval::math::{Angle, Fixed, Matrix, Point, Transform, Vec3};
use primeval::solid::{Camera, Pass};

use super::colors::{BLACK, LAVA, PLASMA, Ramp, WHITE, around};
use super::models::{BOSS_FACE, Models, SECTION, boss_outline, lift};
use super::{Art, Effects, FIELD_HEIGHT, Theme, WIDTH};
use crate::rules::descent::{Body, Boss, Descent, Gate, Kind, Panel, roll_at};
use crate::shapes::regular;

const PAGE: (i32, i32) = (WIDTH + Effects::MARGIN, FIELD_HEIGHT + Effects::MARGIN);

/// How far the camera trails the ship.
const BEHIND: i32 = 6;

/// A game of Descent as the camera sees it.
pub struct View<'a> {
    descent: &'a Descent,
    camera: Camera,
}

impl<'a> View<'a> {
    pub fn new(descent: &'a Descent) -> Self {
        let ship = descent.ship;
        let eye = lift(ship.place * 0.7, -BEHIND) + (0, 1.15, 0);
        let camera = Camera::new(eye).with_fov(Angle::degrees(46)).with_pixel_aspect(1);
        Self { descent, camera: camera.rolled(Angle::degrees(ship.velocity.x * -40)) }
    }

    /// A place of the straight tunnel, in the bent one.
    fn world(&self, place: Point, depth: Fixed) -> Vec3 {
        // The tunnel's axis is two sine waves. Less its tangent at the ship, it leads straight ahead.
        let bend = |period: i32, height: f64| {
            let (here, there) =
                (Angle::turns(self.descent.flown / period), Angle::turns(depth / period));
            ((here + there).sin()
                - here.sin()
                - here.cos() * depth * std::f64::consts::TAU / period)
                * height
        };
        lift(place + (bend(120, 2.2), bend(180, 2.8)), depth)
    }

    /// Where a place is on the screen.
    pub fn locate(&self, place: Point, depth: impl Into<Fixed>) -> Point {
        self.camera.project(self.world(place, depth.into()), PAGE).unwrap_or_default()
    }

    /// How many pixels a length takes at this depth.
    pub fn pixels(length: impl Into<Fixed>, depth: Fixed) -> i32 {
        (length.into() * 259 / (depth.max(Fixed::ZERO) + BEHIND)).ceil()
    }

    pub fn draw(&self, canvas: &mut Canvas, art: &Art, theme: &Theme, clock: i32) {
        canvas.clear(theme.ramps[0].shade(0));
        let (descent, models) = (self.descent, &art.models);
        let mut pass = art.renderer.begin(canvas, &self.camera);
        self.ship(&mut pass, models);
        self.boss(&mut pass, models);
        descent.bodies.iter().for_each(|body| self.body(&mut pass, body, models));
        descent.shots.iter().for_each(|shot| self.shot(&mut pass, shot));
        descent
            .passed
            .iter()
            .chain(&descent.gates)
            .for_each(|gate| self.gate(&mut pass, gate, models));
        pass.set_fog(Some(&art.wall_fog));
        self.tunnel(&mut pass, theme);
        drop(pass);

        if descent.dead == 0 {
            self.sights(canvas);
        }
        self.bolts(canvas, clock);
        if descent.dead == 0 {
            self.exhaust(canvas, clock);
        }
    }

    /// Sixteen hexagons, each sheared so that it ends where the next begins.
    fn tunnel(&self, pass: &mut Pass, theme: &Theme) {
        let flown = self.descent.flown;
        let first = (flown / SECTION).floor();
        for section in first - 2..first + 14 {
            let depth = section * SECTION - flown;
            let (near, far) =
                (self.world(Point::ZERO, depth), self.world(Point::ZERO, depth + SECTION));
            let shear = Matrix::from_columns([Vec3::X, Vec3::Y, (near - far) / SECTION]);
            let twist = Matrix::rotation_z(-roll_at((section * SECTION).into()));
            let mesh = &theme.sections[usize::from(section.rem_euclid(4) == 0)];
            pass.mesh(mesh, Transform::at(near) * shear * twist);
        }
    }

    fn gate(&self, pass: &mut Pass, gate: &Gate, models: &Models) {
        // Once behind the ship it draws back into the walls, so as not to blind the camera.
        let opened = (-gate.depth).max(Fixed::ZERO);
        for (index, panel) in gate.panels.into_iter().enumerate() {
            let [side, hub] = match panel {
                Panel::Open => continue,
                Panel::Wall => &models.wall,
                Panel::Ice => &models.ice,
            };
            let center = self.world(gate.middle(index) * opened, gate.depth);
            let turned =
                Transform::at(center).rotated_z(-gate.angle - Angle::degrees(60 * index as i32));
            match index {
                Gate::HUB if opened >= 1 => {}
                Gate::HUB => pass.mesh(hub, turned.scaled(1 - opened)),
                _ => pass.mesh(side, turned),
            }
        }
    }

    fn body(&self, pass: &mut Pass, body: &Body, models: &Models) {
        let Some(model) = models.body(body.kind) else { return };
        let turn = Angle::degrees(3) * body.age + Angle::turns(body.drift.x * 100);
        let at = Transform::at(self.world(body.place, body.depth));
        let pose = match body.kind {
            Kind::Gem | Kind::Repair => at.rotated_y(turn).scaled(0.42),
            Kind::Sentry => at.rotated_z(turn).scaled(body.kind.radius()),
            _ => at
                .rotated_x(turn)
                .rotated_y(Angle::degrees(2) * body.age)
                .scaled(body.kind.radius()),
        };
        // What has gone by shrinks away before it can fill the screen.
        pass.mesh(
            model.mesh(body.glow > 0),
            pose.scaled((body.depth / 2 + 1).clamp(Fixed::ZERO, Fixed::ONE)),
        );
    }

    fn shot(&self, pass: &mut Pass, shot: &Body) {
        for side in [-0.3, 0.3] {
            for (back, size, shade) in [(0, 0.2, 15), (1, 0.17, 13), (2, 0.13, 12), (3, 0.09, 11)] {
                let at = self.world(shot.place + (side, 0), shot.depth - Fixed::ratio(back, 2));
                pass.billboard(at, (size, size), Ramp::Lime.shade(shade));
            }
        }
    }

    fn boss(&self, pass: &mut Pass, models: &Models) {
        let Some(boss) = self.descent.boss else { return };
        let sway = |rate: f64, degrees: i32| {
            Angle::degrees((Angle::degrees(rate) * boss.age).sin() * degrees)
        };
        let size = 1 - Fixed::ratio(boss.dying, Boss::DYING);
        let pose = Transform::at(self.world(boss.place, boss.depth)).rotated_y(sway(1.3, 48));
        let pose =
            pose.rotated_x(sway(0.9, 30)).rotated_z(sway(0.5, 24) + Angle::degrees(9) * boss.dying);
        let pose = pose.scaled(size);
        pass.mesh(&models.eye, pose);
        pass.mesh(&models.boss[boss.anger() as usize], pose);
        let edge = boss_outline().map(|corner| pose * lift(corner, -BOSS_FACE));
        for (step, (&from, &to)) in (0..).zip(edge.iter().zip(edge.iter().cycle().skip(1))) {
            pass.line(from, to, if boss.glow > 0 { WHITE } else { around(PLASMA, step) });
        }
    }

    fn pose(&self) -> Transform {
        let ship = self.descent.ship;
        let lean = |speed: Fixed, degrees: i32| Angle::degrees(speed * degrees);
        let pose = Transform::at(lift(ship.place, 0)).rotated_y(lean(ship.velocity.x, -160));
        pose.rotated_x(lean(ship.velocity.y, -180) + Angle::degrees(9))
            .rotated_z(lean(ship.velocity.x, -420))
            .scaled(0.54)
    }

    fn ship(&self, pass: &mut Pass, models: &Models) {
        if self.descent.dead == 0 {
            pass.mesh(&models.ship, self.pose());
        }
    }

    fn exhaust(&self, canvas: &mut Canvas, clock: i32) {
        let Some(at) = self.camera.project(self.pose() * Vec3::new(0, 0, 0.7), PAGE) else {
            return;
        };
        for (radius, color) in [(5, Ramp::Red.shade(10)), (4, Ramp::Orange.shade(12)), (2, WHITE)] {
            canvas.polygon(
                &regular::<6>(
                    at,
                    Fixed::ratio(clock % 3, 2) + radius - 0.5,
                    Angle::degrees(23) * clock,
                ),
                color,
            );
        }
        if self.descent.immune > 0 {
            let bubble = regular::<6>(
                self.locate(self.descent.ship.place, 0),
                30,
                Angle::degrees(3) * clock,
            );
            canvas.polygon_outline(&bubble, Ramp::Teal.shade(6 + self.descent.immune / 6));
        }
    }

    /// Bolts are drawn over everything and out of the fog's reach, so that none comes unseen.
    fn bolts(&self, canvas: &mut Canvas, clock: i32) {
        for bolt in
            self.descent.bodies.iter().filter(|body| body.kind == Kind::Bolt && body.depth > -1)
        {
            let (at, radius) = (self.locate(bolt.place, bolt.depth), Self::pixels(0.3, bolt.depth));
            let spin = Angle::degrees(9) * clock;
            canvas.polygon_with_outline(&regular::<3>(at, radius + 1, spin), Ramp::Red.shade(10));
            canvas.polygon(&regular::<3>(at, radius + 1, -spin), around(LAVA, bolt.age / 2));
            canvas.circle(at, radius / 3, WHITE);
        }
    }

    /// Marks where the ship is heading. On a gate, the mark is a green plus if the ship will get
    /// through, and a red cross if not.
    fn sights(&self, canvas: &mut Canvas) {
        let Descent { ship, gates, round, boss, .. } = self.descent;
        let gate = gates.first().filter(|gate| gate.depth < 26);
        let is_open = |gate: &Gate| {
            gate.panels[gate.on_arrival(round.speed).panel_at(ship.place)] == Panel::Open
        };
        let (depth, color, tilt) = match gate {
            Some(gate) if is_open(gate) => (gate.depth, Ramp::Lime.shade(12), 0),
            Some(gate) => (gate.depth, Ramp::Red.shade(9), 45),
            None => (boss.map_or(Fixed::int(14), |_| Boss::STATION), WHITE, 0),
        };
        let center = Point::from(self.locate(ship.place, depth).round());
        let gap = Self::pixels(0.3, depth);
        for (grow, color) in [(1, BLACK), (0, color)] {
            let (near, far, side) = (gap - grow, gap + 5 + grow, 1 + grow);
            let arm = [(near, -side), (far, -side), (far, side), (near, side)].map(Point::from);
            for turn in (0..4).map(|quarter| Angle::degrees(tilt + 90 * quarter)) {
                canvas.convex(&arm.map(|corner| center + corner.rotated(turn)), color);
            }
        }
    }
}
