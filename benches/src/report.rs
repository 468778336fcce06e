//! Races the engine against its peers in one run, and prints the tables of `docs/performance.md`.
//! With a file name, it also writes the chart.

use std::rc::Rc;
use std::time::Duration;

use primeval::Result;
use primeval::bench::{Race, Results, Timing, Workload};
use primeval::draw::{CoverageTable, Palette};
use primeval::kernel::Kernel;
use primeval::raster::FillRule;
use primeval::solid::Renderer;
use primeval_benches::crowd::Crowd;
use primeval_benches::peers::{self, Frame};
use primeval_benches::world::World;
use primeval_benches::{HEIGHT, WIDTH, ladder, off_the_grid, polygons};

const SIZE: (i32, i32) = (WIDTH, HEIGHT);
type MakeWorld = fn() -> World;
const WORLDS: [(&str, MakeWorld); 2] = [("terrain", World::terrain), ("crates", World::crates)];
const CROWDS: [(&str, i32); 2] = [("sprites 16", 16), ("sprites 32", 32)];

/// A peer for the workloads that `prepare` knows by name.
type NamedPeer = (&'static str, fn(&str) -> Option<Frame>);

#[cfg(feature = "allegro")]
fn find<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

fn run(
    title: &str,
    workloads: Vec<Workload>,
    others: &[NamedPeer],
    enter: impl FnOnce(&mut Race),
) -> Result<Results> {
    let mut race = Race::new(workloads);
    race.set_time(Duration::from_millis(400));
    race.add_kernels();
    enter(&mut race);
    for &(name, prepare) in others {
        race.add_peer(name, move |workload| prepare(workload.name()));
    }
    let results = race.run(|percent| eprint!("\r{title}: {percent}%"))?;
    eprintln!();
    println!("## {title}\n\n{results}\n");
    Ok(results)
}

/// The fastest peer's time over each kernel's.
fn print_ratios(results: &Results) {
    let is_ours = |timing: &&Timing| timing.entrant.parse::<Kernel>().is_ok();
    for timings in results.by_workload() {
        let Some(peer) =
            timings.iter().filter(|timing| !is_ours(timing)).min_by_key(|timing| timing.fastest)
        else {
            continue;
        };
        let ratio = |ours: &Timing| {
            format!("{} {:.1}x", ours.entrant, peer.fastest.div_duration_f64(ours.fastest))
        };
        let ratios: Vec<_> = timings.iter().filter(is_ours).map(ratio).collect();
        println!("{} against {}: {}", peer.workload, peer.entrant, ratios.join(", "));
    }
    println!();
}

fn against_peers() -> Result<Results> {
    let mut workloads = polygons();
    for (name, world) in WORLDS {
        let (world, renderer) = (world(), Renderer::new());
        workloads.push(Workload::new(name, SIZE, move |canvas| world.draw(canvas, &renderer)));
    }
    for (name, side) in CROWDS {
        let crowd = Crowd::new(side);
        workloads
            .push(Workload::new(name, SIZE, move |canvas| crowd.draw(canvas, |sprite| sprite)));
    }
    let others: &[NamedPeer] = &[
        #[cfg(feature = "allegro")]
        ("Allegro polygon3d", |name| Some(peers::allegro::world(find(&WORLDS, name)?()))),
        #[cfg(feature = "allegro")]
        ("Allegro sprite", |name| {
            Some(peers::allegro::sprites(Crowd::new(find(&CROWDS, name)?), false))
        }),
        #[cfg(feature = "allegro")]
        ("Allegro RLE sprite", |name| {
            Some(peers::allegro::sprites(Crowd::new(find(&CROWDS, name)?), true))
        }),
    ];
    run("Against peers", workloads, others, |race| {
        for &(name, prepare) in peers::POLYGON_FILLERS {
            race.add_peer(name, move |workload| {
                prepare(Some(workload.shapes()).filter(|shapes| !shapes.is_empty())?)
            });
        }
    })
}

fn antialiased() -> Result<Results> {
    let table = Rc::new(CoverageTable::new(&Palette::vga()));
    let smooth = |plain: Workload| {
        let table = table.clone();
        Workload::new(plain.name().to_owned(), SIZE, move |canvas| {
            plain
                .shapes()
                .iter()
                .for_each(|shape| canvas.polygon_antialiased(&shape.ring, &table, shape.color));
        })
    };
    let others: &[NamedPeer] = &[
        #[cfg(feature = "cairo")]
        ("cairo", |name| {
            Some(peers::cairo::polygons(
                polygons().iter().find(|plain| plain.name() == name)?.shapes(),
                true,
            ))
        }),
    ];
    run("Antialiased", polygons().into_iter().map(smooth).collect(), others, |_| {})
}

/// Each workload beside the same with fractional corners and the non-zero rule.
fn harder() -> Result<Results> {
    let pair = |plain: Workload| {
        let shapes = off_the_grid(plain.shapes());
        let harder = Workload::new(format!("{}*", plain.name()), SIZE, move |canvas| {
            canvas.set_fill_rule(FillRule::NonZero);
            shapes.iter().for_each(|shape| shape.fill(canvas, shape.color));
        });
        [plain, harder]
    };
    run(
        "Fractional corners and the non-zero rule (*)",
        polygons().into_iter().flat_map(pair).collect(),
        &[],
        |_| {},
    )
}

fn main() -> Result<()> {
    let results = against_peers()?;
    print_ratios(&results);
    if let Some(path) = std::env::args_os().nth(1) {
        let (chart, palette) = results.chart()?;
        chart.save(path, &palette)?;
    }
    print_ratios(&antialiased()?);
    harder()?;
    run("The ladder", polygons(), &[], |race| {
        ladder::RUNGS.iter().for_each(|&(name, routine)| race.add_span_routine(name, routine));
    })?;
    Ok(())
}
