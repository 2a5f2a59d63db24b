//! The sandboxed Rhai engine.
//!
//! It is built without modules or clocks, so a script can reach neither files nor the time of day.
//! The functions are registered once and shared, which makes an engine cheap enough for each run
//! to have its own, with its own state.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use rhai::packages::{Package, StandardPackage};
use rhai::{Dynamic, Engine, Module, Scope};

use super::run::Run;
use super::words;
use crate::sketch::Cue;
use crate::terminal::tell;

/// The steps that one run may take: about ten frames' worth.
pub const MAX_STEPS: u64 = 1_000_000;

/// A backstop for steps that are each slow, such as sorting a long list.
const MAX_RUN_TIME: Duration = Duration::from_secs(1);

/// The clock is read once in this many steps.
const STEPS_BETWEEN_TIMINGS: u64 = 32;

/// Rhai's functions, and then ours, which win over them.
static MODULES: LazyLock<[Arc<Module>; 2]> =
    LazyLock::new(|| [StandardPackage::new().as_shared_module(), Arc::new(words::module())]);

/// An engine to compile with.
pub fn compiler() -> Engine {
    let mut engine = limited();
    engine.disable_symbol("eval");
    engine
}

/// An engine whose words work on `run`.
pub fn for_run(run: Arc<Run>) -> Engine {
    let stopwatch = Mutex::new(Stopwatch { last: Instant::now(), spent: Duration::ZERO });
    let is_overdue = move || stopwatch.lock().unwrap_or_else(PoisonError::into_inner).is_overdue();
    let mut engine = limited();
    engine
        .set_default_tag(Dynamic::from(run))
        .on_progress(move |steps| {
            (steps % STEPS_BETWEEN_TIMINGS == 0 && is_overdue()).then_some(Dynamic::UNIT)
        })
        .on_print(|text| tell(text))
        .on_debug(|text, _, position| tell(format_args!("{position}: {text}")));
    engine
}

fn limited() -> Engine {
    let mut engine = Engine::new_raw();
    for module in &*MODULES {
        engine.register_global_module(Arc::clone(module));
    }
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
        .set_fast_operators(false);
    engine
}

/// How long a run has taken.
struct Stopwatch {
    last: Instant,
    spent: Duration,
}

impl Stopwatch {
    fn is_overdue(&mut self) -> bool {
        let now = Instant::now();
        // One long gap is a suspended or starved process, which is not the script's fault.
        self.spent += (now - self.last).min(MAX_RUN_TIME / 8);
        self.last = now;
        self.spent > MAX_RUN_TIME
    }
}

/// The variables that scripts and formulas start with.
pub fn scope(cue: &Cue) -> Scope<'static> {
    let mut scope = Scope::new();
    scope
        .push_constant("t", cue.moment.time)
        .push_constant("phase", cue.phase)
        .push_constant("beat", cue.beat())
        .push_constant("bar", cue.beat() / 4.0)
        .push_constant("bpm", cue.bpm())
        .push_constant("onset", cue.onset())
        .push_constant("fps", cue.settings.time.fps)
        .push_constant("seed", cue.settings.seed as i64)
        .push_constant("aspect", cue.aspect())
        .push_constant("pi", std::f64::consts::PI)
        .push_constant("tau", std::f64::consts::TAU);
    for name in ["mouse_x", "mouse_y", "level", "bass", "mid", "treble"] {
        scope.push_constant(name, cue.signal(name));
    }
    scope
}
