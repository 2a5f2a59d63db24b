//! Gathering functions in a module that engines can share.

use rhai::{FuncRegistration, Module, RhaiNativeFunc};

/// The words so far.
#[derive(Default)]
pub struct Vocabulary {
    /// Where they are kept.
    pub module: Module,
}

impl Vocabulary {
    /// Adds `function` under `name`. A name can have several, for different arguments.
    pub fn add<
        Arguments: 'static,
        const COUNT: usize,
        const HAS_CALL: bool,
        Returned,
        const CAN_FAIL: bool,
    >(
        &mut self,
        name: &str,
        function: impl RhaiNativeFunc<Arguments, COUNT, HAS_CALL, Returned, CAN_FAIL>
        + Send
        + Sync
        + 'static,
    ) where
        Returned: Clone + Send + Sync + 'static,
    {
        FuncRegistration::new(name).set_into_module(&mut self.module, function);
    }
}
