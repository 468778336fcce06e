use std::time::Duration;

use super::Rig;
use crate::app::SAMPLE_RATE;
use crate::app::shell::clock::Clock;

#[test]
fn a_70_hz_game_runs_at_70_on_any_monitor() {
    for monitor in [50, 60, 144, 240] {
        let mut rig = Rig::new(70);
        rig.window.refresh = Some(Duration::from_secs(1) / monitor);
        // The first update is the rig's own.
        let updates = 1 + rig.run(10).0;
        assert!((699..=701).contains(&updates), "{updates} updates at {monitor} Hz");

        // A browser calls at each refresh instead.
        let mut clock = Clock::new(70);
        let updates: u32 =
            (0..10 * monitor).map(|n| clock.due(Duration::from_secs(n.into()) / monitor)).sum();
        assert!((699..=701).contains(&updates), "{updates} updates at {monitor} Hz");
    }
}

#[test]
fn the_loop_sleeps_when_presenting_returns_at_once() {
    let mut rig = Rig::new(60);
    let (updates, turns) = rig.run(5);
    assert!(updates.abs_diff(300) <= 1 && turns <= 302, "{updates} updates in {turns} turns");
}

#[test]
fn a_slow_game_presents_only_what_is_new_and_still_answers() {
    let mut rig = Rig::new(1);
    let (updates, turns) = rig.run(3);
    assert_eq!(rig.window.presented as usize, 1 + updates);
    assert!(updates == 3 && (100..200).contains(&turns), "{updates} updates in {turns} turns");
}

#[test]
fn catching_up_after_a_stall_is_bounded() {
    let mut rig = Rig::new(60);
    assert_eq!(rig.turn(3600, []).len(), 6);
    assert_eq!(rig.turn(0, []).len(), 0);
    assert_eq!(rig.turn(1, []).len(), 1);
}

#[test]
fn a_jittery_monitor_of_the_games_rate_gets_one_tick_each_refresh() {
    let mut clock = Clock::new(60);
    for n in 0..600 {
        let jitter = Duration::from_micros([900, 0, 1800][n as usize % 3]);
        assert_eq!(clock.due(Duration::from_secs(n) / 60 + jitter), 1, "refresh {n}");
    }
}

#[test]
fn sound_neither_runs_dry_nor_lags_on_a_device_whose_clock_is_off() {
    for speed in [0.999, 1.001] {
        let mut rig = Rig::new(60);
        rig.window.sound_speed = speed;
        rig.run(50);
        let bounds = SAMPLE_RATE as usize / 50..SAMPLE_RATE as usize / 16;
        assert_eq!(rig.window.queued[1..].iter().find(|&queued| !bounds.contains(queued)), None);

        rig.turn(600, []);
        rig.turn(1, []);
        assert!(bounds.contains(rig.window.queued.last().unwrap()));
    }
}
