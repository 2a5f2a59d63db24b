//! Threads for work that a show must not notice.

use thread_priority::{ThreadPriority, set_current_thread_priority};

use crate::fault::{Fault, Result};

/// Threads of the caller's own, so that the show's pictures never queue behind it. The calling
/// thread is left at their low priority.
pub fn background_pool() -> Result<rayon::ThreadPool> {
    // Sized first, or the show's own pool might be born at the lower priority.
    let threads = (rayon::current_num_threads() / 2).max(1);
    lower_priority();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
    pool.start_handler(|_| lower_priority()).build().map_err(|error| Fault::new(error.to_string()))
}

/// Gives this thread the lowest priority. On Linux the programs that it starts inherit that.
fn lower_priority() {
    let _ = set_current_thread_priority(ThreadPriority::Min);
}
