//! What a refusal costs, and how the cost grows below a limit.

use crate::memory::measure_among;

/// A command, and the preset and the script that it finds as `p.toml` and `s.rhai`.
fn measure(line: &str, preset: &str, script: &str, succeeds: bool) -> (f64, f64) {
    measure_among(line, &[("p.toml", preset), ("s.rhai", script)], succeeds)
}

const RENDER: &str = "render p.toml -o a.png";
const SCRIPTED: &str = "sketch = 's'\ncanvas.size = [400, 400]";

fn genes(count: usize) -> String {
    format!(
        "monster.angles = {:?}",
        (0..count).map(|at| (20 + at as i32 * 7 % 50) * [1, -1, 1][at % 3]).collect::<Vec<_>>()
    )
}

fn monsters(count: usize) -> String {
    format!("for i in 0..{count} {{ monster.angles[0] = 20 + i / 50; draw(monster); }}")
}

pub fn refusals() {
    let cases = [
        ("file size", RENDER, "#\n".repeat(5_000_000), String::new()),
        ("nesting", RENDER, format!("seed = {}", "[".repeat(500_000)), String::new()),
        ("script nesting", RENDER, SCRIPTED.into(), "(".repeat(500_000)),
        ("genes", RENDER, genes(200_000), String::new()),
        ("depth", RENDER, "monster.depth = 41".into(), String::new()),
        ("pixels", "poster levy --paper A0 --dpi 2400 -o a.png", String::new(), String::new()),
        ("frames", "record sweep --set time.duration=80000 -o a.gif", String::new(), String::new()),
        (
            "population",
            "evolve --herd a.herd --set evolution.population=1000",
            String::new(),
            String::new(),
        ),
        ("script work", RENDER, SCRIPTED.into(), "loop {}".into()),
        ("script memory", RENDER, SCRIPTED.into(), "let a = [1]; loop { a = [a, a]; }".into()),
        ("monsters", RENDER, SCRIPTED.into(), monsters(100_000)),
    ];
    for (name, line, preset, script) in cases {
        let (megabytes, seconds) = measure(line, &preset, &script, false);
        println!("{name}: refused in {seconds:.2} s and {megabytes:.0} MB");
    }
}

pub fn growth() {
    type Job = fn(usize) -> (f64, f64);
    let jobs: [(&str, usize, Job); 6] = [
        ("genes", 16, |count| measure(RENDER, &genes(count), "", true)),
        ("pixels", 2_000_000, |count| {
            measure(&format!("render kraken -o a.png --size {0}x{0}", count.isqrt()), "", "", true)
        }),
        ("frames", 100, |count| {
            measure(
                &format!("record sweep --size 320x180 --set time.duration={} -o a.gif", count / 25),
                "",
                "",
                true,
            )
        }),
        ("population", 20, |count| {
            measure(
                &format!("evolve --herd a.herd --set evolution.population={count}"),
                "",
                "",
                true,
            )
        }),
        ("monsters", 60, |count| measure(RENDER, SCRIPTED, &monsters(count), true)),
        ("lines of bindings in a preset", 100, |count| {
            let line = |at: usize| format!("  '/fader/{at} -> style.exposure 0..4',\n");
            let lines: String = (0..count).map(line).collect();
            measure("check p.toml", &format!("control.osc = [\n{lines}]"), "", true)
        }),
    ];
    for (name, usual, job) in jobs {
        let [(low, quick), (high, slow)] = [usual, 10 * usual].map(job);
        println!(
            "{usual} {name}: {quick:.2} s and {low:.0} MB; ten times as many: {:.1}× the time, {:.1}× the memory",
            slow / quick,
            high / low
        );
    }
}
