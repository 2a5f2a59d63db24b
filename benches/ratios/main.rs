//! Benchmarks, each a ratio measured in one run. Name groups to run only those:
//! `cargo bench --no-default-features -- ink`.

mod audience;
mod beats;
#[cfg(feature = "effects")]
mod effects;
mod fitting;
mod frames;
mod herds;
mod identifying;
mod limits;
mod memory;
mod peers;
mod reload;
mod shows;
mod silhouettes;
mod stage;
mod taste;
mod timing;
#[path = "../../tests/product/web.rs"]
mod web;

const GROUPS: &[(&str, fn())] = &[
    ("shows", shows::against_release),
    ("floor", shows::floor),
    ("serial", shows::serial_share),
    ("ink", frames::ink),
    ("lit", frames::lit),
    ("zoom", frames::zoom),
    #[cfg(feature = "effects")]
    ("effects", effects::overhead),
    ("peers", peers::dragons),
    ("gif", peers::gif),
    ("posters", memory::posters),
    ("frames", memory::long_recordings),
    ("runaway", frames::runaway),
    ("reload", reload::save_to_frame),
    ("thumbnails", herds::thumbnails),
    ("ageing", herds::ageing),
    ("taste", taste::votes_needed),
    ("formulas", stage::formulas),
    ("soak", stage::soak),
    ("audience", audience::full_room),
    ("beats", beats::against_aubio),
    ("refusals", limits::refusals),
    ("growth", limits::growth),
    ("identify", identifying::recovery),
    ("kinds", identifying::other_kinds),
    ("strangers", identifying::false_matches),
    ("fit", fitting::fitting),
];

fn main() {
    if std::env::var_os(shows::AS_TIMER).is_some() {
        return shows::loop_timer::main();
    }
    let wanted: Vec<String> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    for (name, run) in GROUPS {
        if wanted.is_empty() || wanted.iter().any(|it| it == name) {
            println!("\n## {name}");
            run();
        }
    }
}
