//! The one sandboxed Rhai engine that runs every script and formula.
//!
//! It is built without modules or clocks, so a script can reach neither files nor the time of day.

use std::cell::Cell;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use rhai::{AST, Dynamic, Engine, EvalAltResult, Scope};

use super::{Cue, drawing, herd_words, maths, motion};
use crate::terminal::tell;

/// What a function that scripts call gives back.
pub type Outcome<T> = Result<T, Box<EvalAltResult>>;

/// The steps that one run may take: about ten frames' worth.
pub const MAX_STEPS: u64 = 1_000_000;

/// A backstop for steps that are each slow, such as sorting a long list.
const MAX_RUN_TIME: Duration = Duration::from_secs(1);

thread_local! {
    /// When the running script was last timed, and how long it had run by then.
    static STOPWATCH: Cell<(Instant, Duration)> = Cell::new((Instant::now(), Duration::ZERO));
}

/// The engine.
pub static ENGINE: LazyLock<Engine> = LazyLock::new(|| {
    let mut engine = Engine::new();
    engine
        .set_max_operations(MAX_STEPS)
        .set_max_call_levels(24)
        .set_max_expr_depths(64, 48)
        .set_max_variables(256)
        .set_max_functions(256)
        .set_max_string_size(16_384)
        .set_max_array_size(32_768)
        .set_max_map_size(4096)
        .set_fail_on_invalid_map_property(true)
        // Rhai's shortcut for operators would bypass our division.
        .set_fast_operators(false)
        .disable_symbol("eval")
        .on_progress(|steps| (steps % 32 == 0 && is_overdue()).then_some(Dynamic::UNIT))
        .on_print(|text| tell(text))
        .on_debug(|text, _, position| tell(format_args!("{position}: {text}")))
        .register_fn("sleep", |_: i64| refuse_sleep())
        .register_fn("sleep", |_: f64| refuse_sleep());
    maths::register(&mut engine);
    motion::register(&mut engine);
    drawing::register(&mut engine);
    herd_words::register(&mut engine);
    engine
});

fn refuse_sleep() -> Outcome<()> {
    Err("a sketch cannot sleep; it is run anew for each frame, so go by `t` or `phase`".into())
}

fn is_overdue() -> bool {
    let ((last, spent), now) = (STOPWATCH.get(), Instant::now());
    // One long gap is a suspended or starved process, which is not the script's fault.
    let spent = spent + (now - last).min(MAX_RUN_TIME / 8);
    STOPWATCH.set((now, spent));
    spent > MAX_RUN_TIME
}

/// Runs compiled code within the limits.
pub fn run(code: &AST, scope: &mut Scope<'_>) -> Outcome<Dynamic> {
    STOPWATCH.set((Instant::now(), Duration::ZERO));
    ENGINE.eval_ast_with_scope(scope, code)
}

/// The variables that scripts and formulas start with.
pub fn scope(cue: &Cue) -> Scope<'static> {
    let (time, settings) = (cue.moment.time, &cue.settings);
    let (beat, bpm) =
        cue.moment.tempo.unwrap_or((time * settings.time.bpm / 60.0, settings.time.bpm));
    let mut scope = Scope::new();
    scope
        .push_constant("t", time)
        .push_constant("phase", cue.phase)
        .push_constant("beat", beat)
        .push_constant("bar", beat / 4.0)
        .push_constant("bpm", bpm)
        .push_constant("onset", (-8.0 * cue.moment.signals.since("onset")).exp())
        .push_constant("fps", settings.time.fps)
        .push_constant("seed", settings.seed as i64)
        .push_constant("aspect", settings.canvas.width as f64 / settings.canvas.height as f64)
        .push_constant("pi", std::f64::consts::PI)
        .push_constant("tau", std::f64::consts::TAU);
    for name in ["mouse_x", "mouse_y", "level", "bass", "mid", "treble"] {
        scope.push_constant(name, motion::signal(&cue.moment.signals, name));
    }
    scope
}
